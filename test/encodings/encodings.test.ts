import { parse } from "deferdom";
import { describe, expect, it } from "vitest";

const bytesOf = (latin1) => Buffer.from(latin1, "latin1");
const declaring = (label, content) => `<?xml version="1.0" encoding="${label}"?>\n<a>${content}</a>`;
const textOf = (input, options?) => parse(input, options).documentElement.textContent;
const fault = (details) => expect.objectContaining({ name: "XmlError", severity: "fatal", ...details });

function utf32(text, write) {
  const codes = Array.from(text, (char) => char.codePointAt(0));
  const bytes = Buffer.alloc(codes.length * 4);
  for (const [index, code] of codes.entries()) bytes[write](code, index * 4);
  return bytes;
}

const UNICODE = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32LE": (text) => utf32(text, "writeUInt32LE"),
  "UTF-32BE": (text) => utf32(text, "writeUInt32BE"),
};

describe.each(Object.entries(UNICODE))("%s", (name, encode) => {
  const family = name.replace(/[LB]E$/, "");
  const TEXT = "aé€😀\ufffd\ufeff";

  it("is read with or without a mark, and with or without a declaration", () => {
    for (const mark of ["", "\ufeff"]) {
      for (const xml of [`<a>${TEXT}</a>`, `\n<a>${TEXT}</a>`, declaring(name, TEXT), declaring(family, TEXT)]) {
        const document = parse(encode(mark + xml));
        expect([document.documentElement.textContent, document.inputEncoding]).toEqual([TEXT, name]);
      }
    }
  });

  it("is read in a long document", () => {
    expect(textOf(encode(`<a>${TEXT.repeat(20_000)}</a>`))).toBe(TEXT.repeat(20_000));
  });

  it("must not be contradicted by the declaration, unless the caller overrides that", () => {
    for (const label of ["ISO-8859-1", name === "UTF-16LE" ? "UTF-16BE" : "UTF-16LE"]) {
      const bytes = encode(`\ufeff${declaring(label, "é")}`);
      expect(() => parse(bytes)).toThrow(fault({ code: "encoding-mismatch", line: 1, column: 31 }));
      expect(textOf(bytes, { encoding: family })).toBe("é");
    }
  });
});

describe("a declared encoding", () => {
  it.each([
    ["ISO-8859-1", "\xe9\x80\x9f", "é\x80\x9f"],
    ["latin1", "\xff", "ÿ"],
    ["Windows-1252", "\x80\x93\xe9", "€“é"],
    ["Cp1251", "\xc6", "Ж"],
    ["iso8859_2", "\xb1", "ą"],
    ["ISO-8859-9", "\xf0\x80", "ğ\x80"],
    ["latin-9", "\xa4", "€"],
    ["TIS-620", "\xa1", "ก"],
    ["koi8-r", "\xf6", "Ж"],
    ["us-ascii", "a", "a"],
    ["utf8", "\xc3\xa9", "é"],
    ["SJIS", "\x95\x5c\xb1\x5c\x7f", "表ｱ\\\x7f"],
    ["euc-jp", "\xc9\xbd\x8e\xb1\x8f\xb0\xa1", "表ｱ丂"],
    ["ISO-2022-JP", "\x1b$BI=\x1b(J\x5c\x1b(B\x5c", "表¥\\"],
    ["EUC-KR", "\xb0\xa1\x81\x41\x8c\x63\xa1\x41\xc6\x52\xa2\xe6", "가갂똠좥힣€"],
    ["gb2312", "\xd6\xd0\x81\x40", "中丂"],
    ["GB18030", "\x94\x39\xfc\x36\x84\x31\xa4\x37", "😀\ufffd"],
    ["Big5", "\xa4\xa4\xb3\x5c", "中許"],
  ])("%s is read", (label, bytes, text) => {
    expect(textOf(bytesOf(declaring(label, bytes)))).toBe(text);
  });

  it.each([
    ["US-ASCII", "\xe9"],
    ["windows-1252", "\x81"],
    ["ISO-8859-3", "\xa5"],
    ["windows-874", "\xdb"],
    ["Shift_JIS", "\x81"],
    ["EUC-JP", "\x81\x41"],
    ["ISO-2022-JP", "\xb1"],
    ["ISO-2022-JP", "\x1b$A"],
    ["EUC-KR", "\xc7\x41"],
    ["GBK", "\xff"],
    ["Big5", "\x80"],
    ["UTF-8", "\xed\xa0\x80"],
    ["UTF-8", "\xc0\xaf"],
  ])("%s refuses %j at its position", (label, bytes) => {
    expect(() => parse(bytesOf(declaring(label, `xy${bytes}`)))).toThrow(
      fault({ code: "invalid-encoding", line: 2, column: 6 }),
    );
  });

  it("is not applied to a string", () => {
    for (const label of ["ISO-8859-1", "UTF-16", "unheard-of"]) expect(textOf(declaring(label, "é"))).toBe("é");
  });

  it("is refused if it is unknown, or the declaration is not written in it", () => {
    expect(() => parse(bytesOf(declaring("UTF-7", "")))).toThrow(fault({ code: "unsupported-encoding", column: 31 }));
    expect(() => parse(bytesOf(declaring("UTF-16", "")))).toThrow(fault({ code: "encoding-mismatch" }));
    expect(() => parse(UNICODE["UTF-16LE"](declaring("UTF-8", "")))).toThrow(fault({ code: "encoding-mismatch" }));
  });

  it("is an external entity's own", () => {
    const resolve = () => bytesOf('<?xml encoding="KOI8-R"?>\xf6');
    expect(textOf('<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>é&e;</a>', { resolve })).toBe("éЖ");
  });
});

describe("the encoding option", () => {
  it("overrides the declaration, but not a mark", () => {
    expect(textOf(bytesOf(declaring("UTF-8", "\x80")), { encoding: "windows-1252" })).toBe("€");
    expect(textOf(Buffer.from("\ufeff<a>é</a>"), { encoding: "windows-1252" })).toBe("é");
    expect(textOf(UNICODE["UTF-16LE"]("<a>é</a>"), { encoding: "utf-16" })).toBe("é");
  });

  it("must be known", () => {
    expect(() => parse(bytesOf("<a/>"), { encoding: "klingon" })).toThrow(fault({ code: "unsupported-encoding" }));
  });
});

describe("input that cannot be decoded", () => {
  it("is said to look like windows-1252 where it does", () => {
    expect(() => parse(bytesOf("<a>caf\xe9 </a>"))).toThrow(/windows-1252.*encoding option/);
  });

  it("is fatal at a lone surrogate", () => {
    const xml = "<a>é\ud83dx</a>";
    expect(() => parse(xml)).toThrow(fault({ code: "invalid-character", column: 5, offset: 5 }));
    for (const name of ["UTF-16LE", "UTF-32BE"])
      expect(() => parse(UNICODE[name](xml))).toThrow(fault({ code: "invalid-encoding", column: 5, offset: 5 }));
  });

  it("is fatal where it ends inside a character", () => {
    expect(() => parse(UNICODE["UTF-16LE"]("<a/>\n").subarray(0, -1))).toThrow(/truncated/);
  });

  it("does not hide an earlier fault", () => {
    expect(() => parse(bytesOf(declaring("US-ASCII", "&;\xe9")))).toThrow(fault({ code: "invalid-reference" }));
  });

  it("is named if it is EBCDIC", () => {
    expect(() => parse(bytesOf("\x4c\x6f\xa7\x94\x93"))).toThrow(/EBCDIC/);
  });
});

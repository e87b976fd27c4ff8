import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { deferdom, folderWith, utf16 } from "./support";

const PLAIN = ["<a><b><c>é</c></b></a>", "<a>\n  <b>\n    <c>é</c>\n  </b>\n</a>\n"];
const declaring = (encoding, bytes) =>
  [
    `<?xml version="1.0" encoding="${encoding}"?><a><b>${bytes}</b></a>`,
    `<?xml version="1.0" encoding="${encoding}"?>\n<a>\n  <b>${bytes}</b>\n</a>\n`,
  ].map((text) => Buffer.from(text, "latin1"));
const DOCTYPE = '<!DOCTYPE a SYSTEM "a.dtd" [ <!ENTITY e "v"> <!ENTITY m "<i/>"> <!ATTLIST b d CDATA "1"> ]>';
const CHILDREN = [
  "<b x = '&e;&#10;'>&e; &unread; &#233;</b >",
  "<b>&m;</b>",
  "<p>one <i><j/></i></p>",
  "<p><i>two</i> <i>words</i></p>",
  "<p><![CDATA[ ]]><i/></p>",
  "<p>&#10;<i/></p>",
  '<p xml:space="preserve"><i><j/></i></p>',
  "<p> </p>",
  "<p></p>",
  "<!-- <x> -->",
  "<?pi <x> ?>",
];

/** Each file before and after. */
const CASES = {
  "plain.xml": PLAIN,
  "formatted.xml": [PLAIN[1], PLAIN[1]],
  "crlf.xml": ["\ufeff<a>\r\n\r\n\t\t<b/><c/></a>", "\ufeff<a>\r\n  <b/>\r\n  <c/>\r\n</a>\r\n"],
  "utf-16le.xml": PLAIN.map(utf16),
  "utf-16be.xml": PLAIN.map((text) => utf16(text).swap16()),
  "latin-1.xml": declaring("ISO-8859-1", "\xe9"),
  "shift-jis.xml": declaring("Shift_JIS", "\x90\xec"),
  "spelling.xml": [
    `${DOCTYPE}<a>${CHILDREN.join("")}</a><!--<end-->`,
    `${DOCTYPE}\n<a>\n  ${CHILDREN.join("\n  ")}\n</a>\n<!--<end-->\n`,
  ],
  "broken.xml": ["<a><b></a>", "<a><b></a>"],
};

describe("format", () => {
  it("prints standard input with the indentation asked for", () => {
    expect(deferdom(["format", "--indent", "tab"], { input: PLAIN[0] })).toEqual({
      status: 0,
      stdout: PLAIN[1].replaceAll("  ", "\t"),
      stderr: "",
    });
  });

  it("changes only layout in place, and leaves a broken file alone", () => {
    const files = Object.fromEntries(Object.entries(CASES).map(([name, [before]]) => [name, before]));
    const cwd = folderWith({ ...files, "packed.xml.gz": gzipSync(PLAIN[0]) });
    const { status, stdout, stderr } = deferdom(["format", "-i", ...Object.keys(files), "packed.xml.gz"], { cwd });
    expect([status, stdout, stderr.match(/^\S+?:/gm)]).toEqual([1, "", ["broken.xml:"]]);
    for (const [name, [, after]] of Object.entries(CASES))
      expect(readFileSync(join(cwd, name), "latin1"), name).toBe(Buffer.from(after).toString("latin1"));
    expect(gunzipSync(readFileSync(join(cwd, "packed.xml.gz"))).toString()).toBe(PLAIN[1]);
  });

  it("names what --check would change, and says what it leaves alone", () => {
    const files = { "bad.xml": PLAIN[0], "good.xml": PLAIN[1], "spaces.xml": "<a> <b/> <b/> </a>\n" };
    const cwd = folderWith(files);
    const { status, stdout, stderr } = deferdom(["format", "--check", ...Object.keys(files)], { cwd });
    expect([status, stdout]).toEqual([1, "bad.xml: not formatted\n"]);
    expect(stderr).toMatch(/^spaces.xml: note: <a> on line 1 .*--reflow.*\n$/);
    expect(readFileSync(join(cwd, "bad.xml"), "utf8")).toBe(PLAIN[0]);
    expect(deferdom(["format", "--reflow", "spaces.xml"], { cwd }).stdout).toBe("<a>\n  <b/>\n  <b/>\n</a>\n");
  });

  it("minifies, and joins no words", () => {
    const input = "<!--c-->\n<a>\n  <b> x </b>\n  <p>\n    <i>two</i> <i>words</i>\n  </p>\n</a>\n\n";
    expect(deferdom(["format", "--minify"], { input }).stdout).toBe(
      "<!--c--><a><b> x </b><p><i>two</i> <i>words</i></p></a>\n",
    );
  });

  it("writes the canonical form", () => {
    const input = `<?xml version="1.0"?>\n<a xmlns:p="urn:p" xmlns:q="urn:q" z='1' b="&#65;"><!--c--><b/></a>\n`;
    const args = ["format", "--canonical", "--method", "exclusive", "--with-comments", "--inclusive-prefix", "q"];
    expect(deferdom(args, { input }).stdout).toBe('<a xmlns:q="urn:q" b="A" z="1"><!--c--><b></b></a>');
  });
});

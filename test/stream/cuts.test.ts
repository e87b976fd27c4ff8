import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { xmlconfFolder, xmlconfTests } from "../support/xmlconf.js";
import { cutAt, heard, inChunks, parsed, recorded, streamed, utf8 } from "./support.js";

const CONTENT = `<?xml version="1.0" standalone='yes' ?>\r\n<!-- é - -->\r<?pi a?b>?>
<r xmlns="u" xmlns:p="v" a = '1>\r\n"&#x1F600;'>\r\n <p:e p:x="é😀">a\r\nb&amp;&#233;]] ]></p:e >
<e><![CDATA[<]]]]><![CDATA[]]>😀<!----><?q?><é/></e><e/></r>\r\n<!--end-->\r\n`;

const WITH_DTD = `<!DOCTYPE r PUBLIC "p" 'a>[.dtd' [\r\n<!-- ' ] > --><?pi ]"?><!ENTITY t "t>]'"><!ENTITY m '<e n=" 1  2 ">&t;</e>'>
<!ENTITY % d "<!ELEMENT r (e)*>">%d;<!ATTLIST e n NMTOKENS "x" i ID #IMPLIED j IDREF #IMPLIED><!ENTITY x SYSTEM "x"> ] >
<r> &m;<e i="a" j="b">1&t;2</e>&x;<u/>text&undeclared;</r>`;

const resolve = ({ kind }) => (kind === "dtd" ? "<!ELEMENT e (#PCDATA)>" : "<e>\nx</e>");
const utf16 = (text) => new Uint8Array(Buffer.from(text, "utf16le"));
const bytesOf = (latin1) => new Uint8Array(Buffer.from(latin1, "latin1"));

const SAMPLES = [
  ["UTF-8", utf8(`\ufeff${CONTENT}`)],
  ["text", CONTENT],
  ["UTF-16", utf16(`\ufeff${CONTENT}`)],
  ["UTF-16 without a mark", utf16('<?xml version="1.0" encoding="utf-16"?><r><e>😀</e></r>')],
  ["Shift_JIS", bytesOf('<?xml version="1.0" encoding="Shift_JIS"?><r><e>\x95\x5c\xb1</e>\x81</r>')],
  ["ISO-2022-JP", bytesOf('<?xml version="1.0" encoding="iso-2022-jp"?><r><e>\x1b$B0!<!\x1b(B</e></r>')],
  ["XML 1.1", utf8('<?xml version="1.1"?>\r\u0085 \r\u0085<r\u2028a="\r\u0085"><e>\r\u0085\u2028&#1;</e></r>\r\u0085')],
  ["a DTD", utf8(WITH_DTD), { resolve }],
  ["a DTD, validating", utf8(WITH_DTD), { resolve, validate: true, entityReferenceNodes: true }],
];

async function outcomes(chunks, options) {
  return {
    tree: await streamed(chunks, options),
    events: await heard(chunks, options, true),
    // Validity errors may run ahead of the records.
    records: (await recorded(chunks, "e", options)).sort(),
  };
}

async function expectedOf(input, options) {
  return { ...(await outcomes([input], { ...options, scanner: "scalar" })), tree: await parsed(input, options) };
}

describe("a document that is cut into chunks", () => {
  it.each(SAMPLES)("gives the whole input's result at every offset: %s", async (_, input, options) => {
    const expected = await expectedOf(input, options);
    for (let offset = 0; offset <= input.length; offset++)
      expect(await outcomes(cutAt(input, [offset]), options), `cut at ${offset}`).toEqual(expected);
    for (const scanner of ["auto", "scalar"])
      expect(await outcomes([...inChunks(input, 1)], { ...options, scanner })).toEqual(expected);
  });

  it("gives the whole input's result or error when damaged and cut at random", async () => {
    const junk = fc.constantFrom("", "<", ">", "&", '"', "'", "]", "[", "-", "?", "\r", "\0", "\xe9", "<!", "]]>", " ");
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(3), junk), { maxLength: 2 });
    const cuts = fc.oneof(fc.array(fc.nat(), { maxLength: 12 }), fc.integer({ min: 1, max: 5 }));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...SAMPLES), damage, cuts, async ([, sample, options], edits, offsets) => {
        let input = sample;
        for (const [place, dropped, added] of edits) {
          const at = place % input.length;
          const [before, after] = [input.slice(0, at), input.slice(at + dropped)];
          input =
            typeof input === "string" ? before + added + after : Uint8Array.of(...before, ...bytesOf(added), ...after);
        }
        const chunks = Array.isArray(offsets)
          ? cutAt(
              input,
              offsets.map((offset) => offset % input.length),
            )
          : [...inChunks(input, offsets)];
        expect(await outcomes(chunks, options)).toEqual(await expectedOf(input, options));
      }),
      fuzzOptions(600),
    );
  });

  it("is an error wherever it ends early", async () => {
    const input = utf8(CONTENT.slice(0, CONTENT.indexOf("</r>") + 4));
    for (let length = 0; length < input.length; length++) {
      const part = input.subarray(0, length);
      const [error] = await parsed(part);
      expect(error).toMatch(/^fatal/);
      const { tree, events, records } = await outcomes([...inChunks(part, 7)], {});
      expect([tree[0], events.at(-1), records.find((line) => line.startsWith("fatal"))]).toEqual([error, error, error]);
    }
  });

  it("keeps positions true in what follows the bytes that were dropped", async () => {
    const piece = fc.constantFrom("\n", "\r\n", "\r", "é", "😀", "\t", "abcdefghijklmnopqrstuvwxyz0123456789", "<b/>");
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { minLength: 1 }),
        fc.integer({ min: 999, max: 70_000 }),
        async (pieces, size) => {
          const unit = pieces.join("");
          const before = `<r>${unit.repeat(Math.ceil(70_000 / unit.length))}`;
          const lines = before.split(/\r\n|\r|\n/);
          const place = `(line ${lines.length}, column ${[...lines.at(-1)].length + 1})`;
          const [error] = await recorded(inChunks(utf8(`${before}</x>`), size), "none");
          expect(error).toContain(`at ${utf8(before).length} `);
          expect(error).toContain(`<r> from line 1 is still open ${place}`);
        },
      ),
      fuzzOptions(40),
    );
  });
});

describe.skipIf(!xmlconfFolder)("the W3C conformance suite", () => {
  it("gives parse's trees and errors through parseStream in small chunks", async () => {
    const tests = xmlconfTests();
    expect(tests).toHaveLength(2240);
    for (const [index, { id, type, bytes, options }] of tests.entries()) {
      const validating = { ...options, validate: true };
      const outcome = await streamed(inChunks(bytes, bytes.length > 20_000 ? 509 : 1 + (index % 13)), validating);
      expect(outcome, id).toEqual(await parsed(bytes, validating));
      const has = (severity) => outcome.some((line) => line.startsWith(`${severity} `));
      expect(has("fatal") ? "not-wf" : has("error") ? "invalid" : "valid", id).toBe(type);
    }
  });
});

import { ancestorsOf, parse, records, SaxParser, serialize } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { collect, cutAt, heard, inChunks, recorded, utf8 } from "./support.js";

const multiple = true;
const markupOf = async (source, options?) =>
  (await collect(records(source, "/*", { multiple, ...options }))).map((record) => serialize(record));

/** Documents that would each be misread if anything were left over from another. */
const DOCUMENTS = [
  "<e/>",
  '<e xmlns="u" xmlns:p="v" p:a="é">text<p:c/></e>',
  '<?xml version="1.0"?>\r\n<!--before--><e>\u0085</e><?after it?>',
  '<?xml version="1.1"?><e>a\u0085b</e>',
  '\ufeff<?xml version="1.0" encoding="UTF-8"?><e><![CDATA[<?xml version="1.0"?><e/>]]></e>',
  '<!DOCTYPE e [<!ENTITY t "one"><!ATTLIST e d CDATA "1">]><e>&t;</e><!--<e/>-->',
  '<!DOCTYPE e [<!ENTITY t "<c>two</c>">]>\n<e>&t;</e>',
];

describe("records with multiple", () => {
  it("reads each document as parse would, however the stream is cut", async () => {
    const parts = fc.array(fc.tuple(fc.constantFrom(...DOCUMENTS), fc.constantFrom("", "\n", "\r\n", " \r")));
    const property = fc.asyncProperty(parts, fc.array(fc.nat(400)), fc.boolean(), async (list, cuts, isScalar) => {
      const chunks = cutAt(utf8(list.flat().join("")), cuts);
      const found = await collect(records(chunks, "/*", { multiple, scanner: isScalar ? "scalar" : "auto" }));
      const facts = (root) => [root.namespaceURI, root.getAttribute("d"), root.textContent, root.childElementCount];
      expect(found.map(facts)).toEqual(list.map(([xml]) => facts(parse(xml).documentElement)));
    });
    await fc.assert(property, fuzzOptions(150));
  });

  it("takes no document at all, and white space before the first", async () => {
    for (const empty of [[], "", " \r\n", "\ufeff"]) expect(await markupOf(empty)).toEqual([]);
    expect(await markupOf('\n<?xml version="1.0"?><e/>')).toEqual(["<e/>"]);
  });

  it("is needed for a second root", async () => {
    await expect(markupOf("<e/><e/>", { multiple: false })).rejects.toMatchObject({ code: "multiple-roots" });
  });

  it.each([
    ["<e/>text<e/>", "text-outside-root"],
    ["<e/></e>", "mismatched-tag"],
    ["<e/><e>", "unexpected-end"],
    ["<e/><", "unexpected-end"],
    ['<e/><?xml version="1.0"?>', "unexpected-end"],
    ['<!DOCTYPE e [<!ENTITY t "">]><e/><e>&t;</e>', "undeclared-entity"],
    ['<e xmlns:p="u"/><p:e/>', "unbound-prefix"],
  ])("delivers the first of %s and then fails", async (xml, code) => {
    for (const size of [1, 100]) {
      const log = await recorded(inChunks(xml, size), "/*", { multiple });
      expect(log).toEqual([expect.stringContaining("<e"), expect.stringContaining(`fatal ${code} `)]);
    }
  });

  it.each(["\n", "\r\n", "\r"])("counts positions from the start of the stream, with %j", async (end) => {
    const document = `<?xml version="1.0"?>${end}<f>é<e/></f>${end}`;
    const bytes = utf8(`${document.repeat(3000)}<f>${end}</g>`);
    const places = [];
    const reading = (async () => {
      for await (const record of records(inChunks(bytes, 7001), "e", { multiple }))
        places.push(`${record.lineNumber}:${record.columnNumber}`);
    })();
    await expect(reading).rejects.toMatchObject({
      line: 6002,
      offset: bytes.length - 4,
      message: expect.stringContaining("<f> from line 6001"),
    });
    expect(places).toEqual(Array.from({ length: 3000 }, (_, index) => `${2 * index + 2}:5`));
  });

  it("gives a record before the next document arrives, with the ancestors of its own", async () => {
    const seen = [];
    function* log() {
      for (const n of [1, 2]) {
        yield `<f n="${n}"><e/></f>`;
        seen.push("read on");
      }
    }
    for await (const record of records(log(), "e", { multiple })) seen.push(ancestorsOf(record)[0].getAttribute("n"));
    expect(seen).toEqual(["1", "read on", "2", "read on"]);
  });

  it("validates each document against its own DTD, with its own IDs", async () => {
    const dtd = "<!DOCTYPE e [<!ELEMENT e EMPTY><!ATTLIST e id ID #IMPLIED to IDREF #IMPLIED>]>";
    const lines = [];
    const xml = `${dtd}<e id="a"/>\n${dtd}<e id="a"/>\n${dtd}<e to="a"/>\n<e/>`;
    await markupOf(xml, { validate: true, onError: (error) => lines.push(error.line) });
    expect(lines).toEqual([3, 4]);
  });

  it("has one allowance for the entities of all documents", async () => {
    const bomb = `<!DOCTYPE e [<!ENTITY a "${"x".repeat(100)}"><!ENTITY b "${"&a;".repeat(30)}">]><e>${"&b;".repeat(20)}</e>`;
    const limits = { entityAllowance: 200_000 };
    expect(await markupOf(bomb, { limits })).toHaveLength(1);
    await expect(markupOf(bomb.repeat(20), { limits })).rejects.toThrow(/maxEntityAmplification/);
  });

  it("keeps to one encoding, and misreads no document that has another", async () => {
    const latin = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><e>é</e>', "latin1");
    const wide = Buffer.from('\ufeff<?xml version="1.0"?><e>é</e>', "utf16le");
    const both = ["<e>é</e>", "<e>é</e>"];
    expect(await markupOf([latin, latin])).toEqual(both);
    expect(await markupOf([latin, Buffer.from("<e>é</e>", "latin1")])).toEqual(both);
    expect(await markupOf([utf8("\r\n"), latin, utf8("\r\n"), latin])).toEqual(both);
    expect(await markupOf([wide, wide])).toEqual(both);
    for (const mixed of [
      [utf8("<e/>"), latin],
      [latin, utf8('<?xml version="1.0" encoding="UTF-8"?><e>é</e>')],
      [latin, utf8('<?xml version="1.0"?><e>é</e>')],
    ])
      await expect(markupOf(mixed)).rejects.toThrow(/which the stream began in.*one encoding/);
    expect(await markupOf([utf8("<e>é</e>"), utf8(latin.toString("latin1"))], { encoding: "utf-8" })).toEqual(both);
  });
});

describe("SaxParser with multiple", () => {
  it("reports each document as a parser of its own would, however the stream is cut", async () => {
    // The same name has element content in one DTD, and not in the other.
    const spaced = ["(c*)", "ANY"].map((model) => `<!DOCTYPE e [<!ELEMENT e ${model}>]><e> </e>`);
    const documents = fc.array(fc.constantFrom(...DOCUMENTS, ...spaced));
    const property = fc.asyncProperty(documents, fc.array(fc.nat(400)), async (list, cuts) => {
      const expected = [];
      for (const xml of list) expected.push(...(await heard([xml])));
      expect(await heard(cutAt(utf8(list.join("\n")), cuts), { multiple })).toEqual(expected);
    });
    await fc.assert(property, { ...fuzzOptions(100), examples: [[spaced, []]] });
  });

  it("locates events in the whole stream", () => {
    const places = [];
    let locator: { line: number; column: number; version: string };
    const handler = {
      setDocumentLocator(given) {
        locator = given;
      },
      startElement: () => places.push(`${locator.version} ${locator.line}:${locator.column}`),
    };
    new SaxParser(handler, { multiple }).end('<a/><b/>\r\n<?xml version="1.1"?>\n<c/>\n<d/>');
    expect(places).toEqual(["1.0 1:5", "1.0 1:9", "1.1 3:5", "1.0 4:5"]);
  });
});

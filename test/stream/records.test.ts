import { Readable } from "node:stream";
import { parse, records, serialize, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { collect, describeTree, inChunks, recorded, utf8 } from "./support.js";

const markupOf = async (source, match, options?) =>
  (await collect(records(source, match, options))).map((record) => serialize(record));

describe("the match of records", () => {
  const XML = '<f><e n="1"><e n="2"/></e><g><e n="3"/><p:e xmlns:p="u" n="4"/></g></f>';

  it.each([
    ["e", "1 3"],
    ["p:e", "4"],
    ["/f/e", "1"],
    ["/f/*/e", "2 3"],
    ["g/*", "3 4"],
    ["//e", "1 3"],
    ["/e", ""],
  ])("%s finds %s", async (match, expected) => {
    const found = await collect(records(XML, match, { onError() {} }));
    expect(found.map((record) => record.getAttribute("n")).join(" ")).toBe(expected);
  });

  it("may be the root", async () => {
    expect(await markupOf(XML, "*")).toEqual([XML]);
  });

  it.each(["", "/", "a//b", "a/", "e[1]", "@n", undefined])("cannot be %j", (match) => {
    expect(() => records(XML, match)).toThrow(/match must be a name/);
  });
});

describe("a record", () => {
  it("is the root of a small document that holds nothing else", async () => {
    const [first, second] = await collect(records("<f>before<e>1</e><e>2</e></f>", "e"));
    expect(first.ownerDocument.documentElement).toBe(first);
    expect(first.ownerDocument).not.toBe(second.ownerDocument);
    expect(stats(second.ownerDocument)).toMatchObject({ nodes: 3, sourceBytes: "<e>2</e>".length });
  });

  it("can be edited, and moved to another document", async () => {
    const [record] = await collect(records('<f xmlns:p="u"><e a="1"><p:x/>t</e></f>', "e"));
    record.setAttribute("a", "2");
    record.appendChild(record.ownerDocument.createElementNS("u", "p:x"));
    expect(record.getElementsByTagName("p:x")).toHaveLength(2);
    const target = parse("<all/>");
    target.documentElement.appendChild(record);
    expect(serialize(target)).toBe('<all><e xmlns:p="u" a="2"><p:x/>t<p:x/></e></all>');
  });

  it("declares the namespaces that were in scope", async () => {
    const xml = `<f xmlns="d" xmlns:p="1"><g xmlns:p="2" xmlns=""><e t="p:x"/></g><e xmlns:p="3"/><e/></f>`;
    const expected = ['<e xmlns:p="2" t="p:x"/>', '<e xmlns="d" xmlns:p="3"/>', '<e xmlns="d" xmlns:p="1"/>'];
    expect(await markupOf(xml, "e")).toEqual(expected);
    const [first] = await collect(records(xml, "e"));
    expect(first.lookupNamespaceURI("p")).toBe("2");
  });

  it("gets the DTD's entities, defaults and IDs, and may itself come from an entity", async () => {
    const xml = `<!DOCTYPE f [<!ATTLIST e d CDATA "v" i ID #IMPLIED><!ENTITY t "x"><!ENTITY m "<e>&t;</e>">]>
      <f><e i=" k ">a&t;&m;</e>&m;</f>`;
    expect(await markupOf(xml, "e")).toEqual(['<e i="k" d="v">ax<e d="v">x</e></e>', '<e d="v">x</e>']);
    const [first] = await collect(records(xml, "e"));
    expect(first.ownerDocument.getElementById("k")).toBe(first);
  });

  it("is shaped by the options, under the xml:space that it inherits", async () => {
    const xml = '<f><e>\n<!--c--><b>1<![CDATA[2]]></b>\n</e><g xml:space="preserve"><e>\n</e></g></f>';
    const options = { ignoreBlankText: true, ignoreComments: true, coalesce: true };
    expect(await markupOf(xml, "e", options)).toEqual(["<e><b>12</b></e>", "<e>\n</e>"]);
  });

  it("has the nodes and positions that parse gives, however long it is and however many names it has", async () => {
    const names = Array.from({ length: 20_000 }, (_, index) => `<n${index} a="${index}"/>\r\n`).join("");
    const long = "é\r\n&amp;".repeat(30_000);
    const xml = `<f>${" \n".repeat(40_000)}<e>${names}<n1/>${long}<![CDATA[${long}]]></e> <e>\n<n1/></e></f>`;
    const expected = Array.from(parse(xml).getElementsByTagName("e"), describeTree);
    expect(expected[1]).toContain("n1 null 120002:1");
    expect(await recorded(inChunks(utf8(xml), 5000), "e")).toEqual(expected);
  });
});

describe("records", () => {
  it("reads no further than it is asked, and break closes the source", async () => {
    let reads = 0;
    let isClosed = false;
    async function* source() {
      try {
        for (yield "<f>"; ; reads++) yield "<e/>";
      } finally {
        isClosed = true;
      }
    }
    let count = 0;
    for await (const _ of records(source(), "e")) if (++count === 3) break;
    expect([reads, isClosed]).toEqual([2, true]);

    const stream = Readable.from(source());
    for await (const _ of records(stream, "e")) break;
    expect(stream.destroyed).toBe(true);
  });

  it("closes a source that it has not read yet, or that is aborted while the consumer is away", async () => {
    const [unread, aborted] = [Readable.from(["<e/>"]), Readable.from(["<f><e/>", "</f>"])];
    await records(unread, "e").return();
    const controller = new AbortController();
    await records(aborted, "e", { signal: controller.signal }).next();
    controller.abort();
    expect([unread.destroyed, aborted.destroyed]).toEqual([true, true]);
  });

  it("answers calls that overlap in their order, and is over after a fault", async () => {
    const iterator = records(["<f><e>1</e><e>", "2</e><e>3</e></x>"], "e");
    const answers = Array.from({ length: 5 }, () =>
      iterator.next().then(
        ({ value }) => value?.textContent,
        (error) => error.code,
      ),
    );
    expect(await Promise.all(answers)).toEqual(["1", "2", "3", "mismatched-tag", undefined]);
  });

  it("delivers every complete record before a fault", async () => {
    const outcome = await recorded("<f><e/><e/><e>&</e></f>", "e");
    expect(outcome.map((line) => line.split(" ")[0])).toEqual(["e", "e", "fatal"]);
  });

  it("delivers valid records before an invalid one", async () => {
    const xml = "<!DOCTYPE f [<!ELEMENT f (e*)><!ELEMENT e EMPTY>]><f><e/><e>x</e><e/></f>";
    const outcome = await recorded(xml, "e", { validate: true, onError: undefined });
    expect(outcome).toEqual([expect.stringContaining("<e/>"), expect.stringContaining("/f/e[2]")]);
  });

  it("stops between two records at an abort", async () => {
    const controller = new AbortController();
    const iterator = records("<f><e/><e/></f>", "e", { signal: controller.signal });
    await iterator.next();
    controller.abort();
    await expect(iterator.next()).rejects.toBe(controller.signal.reason);
  });

  it.each([1e6, 50])("holds maxBytes to a record or a tag, not to the stream, in chunks of %d", async (size) => {
    const limited = (xml) => recorded(inChunks(xml, size), "e", { limits: { maxBytes: 100 } });
    const sized = (length) => `<e>${"x".repeat(length - 7)}</e>`;
    const filler = `${"text".repeat(40_000)}<![CDATA[${"data".repeat(100)}]]>`;
    expect(await limited(`<f>${sized(100).repeat(50)}${filler}</f>`)).toEqual(
      Array(50).fill(expect.stringMatching(/^e /)),
    );
    expect(await limited(`<f>${sized(101)}</f>`)).toEqual([expect.stringMatching(/limit-bytes at 3 .*maxBytes/)]);
    expect(await limited(`<f><g a="${"x".repeat(100)}"/></f>`)).toEqual([expect.stringMatching(/limit-bytes at 3 /)]);
  });

  it("takes a long expansion in parts", async () => {
    const xml = `<!DOCTYPE f [<!ENTITY a "${"<e>x</e>".repeat(200)}"><!ENTITY b "${"&a;".repeat(100)}">]><f>${" ".repeat(40_000)}&b;<e>y</e></f>`;
    let text = "";
    for await (const record of records(xml, "e")) text += record.textContent;
    expect(text).toBe(`${"x".repeat(20_000)}y`);
  });
});

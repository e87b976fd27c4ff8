import { ancestorsOf, parse, records, selectOne, serialize, serializeRecords } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { nodesBelow, source } from "./documents.js";
import { describe as describeNode, readAll, rootOf } from "./support.js";

const containerOf = (xml) => selectOne(parse(xml), "//*[local-name() = 'list']");
const written = async (xml, items, options) => `${await readAll(serializeRecords(containerOf(xml), items, options))}`;

/** What a stream gives before it ends, and how it fails. */
async function outcomeOf(stream) {
  let text = "";
  try {
    for await (const chunk of stream) text += Buffer.from(chunk);
  } catch (error) {
    return { text, error };
  }
  return { text };
}

describe("serializeRecords", () => {
  it("writes the whole document around the items", async () => {
    const xml = '<?xml version="1.0"?><a><h/><list n="1"><old/></list><t/></a><!--c-->';
    const items = [
      { b: { "@x": "<", c: [1, 2] } },
      rootOf("<d>&amp;</d>"),
      {},
      parse("<!--no--><e/>"),
      { f: ["", ""] },
    ];
    const inside = '<old/><b x="&lt;"><c>1</c><c>2</c></b><d>&amp;</d><e/><f/><f/>';
    expect(await written(xml, items)).toBe(xml.replace("<old/>", inside));
    expect(await written("<list/>", [])).toBe("<list></list>");
  });

  it("resolves objects' names in the container's scope, and repeats no declaration", async () => {
    const head = '<a xmlns:p="u"><list xmlns="d">';
    const items = [{ b: { "p:c": "" } }, rootOf('<b xmlns="d" xmlns:p="u" xmlns:q="v"/>'), rootOf("<b/>")];
    for (const preserve of [false, true])
      expect(await written(`${head}</list></a>`, items, { preserve })).toBe(
        `${head}<b><p:c/></b><b xmlns:q="v"/><b xmlns=""/></list></a>`,
      );
  });

  it("filters a feed, and with preserve keeps the spelling of its records", async () => {
    const feed = `<f xmlns='d' xmlns:p='u'><list p:n='1'><i  p:x='&#65;' /><i/><i>2</i></list></f>`;
    const all = [];
    for await (const record of records([feed], "i")) all.push(record);
    const stream = serializeRecords(ancestorsOf(all[0]).at(-1), [all[0], all[2]], { preserve: true });
    expect(`${await readAll(stream)}`).toMatch(
      /^<f xmlns=.d. xmlns:p=.u.><list p:n=.1.><i {2}p:x='&#65;' \/><i>2<\/i><\/list><\/f>$/,
    );
  });

  it.each([
    ["<a><list/></a>", { indent: 1 }, "<a>\n <list>\n  <b>\n   <c/>\n  </b>\n  <d/>\n </list>\n</a>"],
    ["<list>t</list>", { indent: 1 }, "<list>t<b><c/></b><d/></list>"],
    ["<list/>", { selfClosing: false }, "<list><b><c></c></b><d></d></list>"],
    ["<a  x='1'><list /></a >", { preserve: true }, "<a  x='1'><list ><b><c/></b><d/></list></a >"],
    [
      "<list>\r\n\t<old/>\r\n</list>\r\n",
      { preserve: true, indent: "auto" },
      "<list>\r\n\t<old/>\r\n\t<b>\r\n\t\t<c/>\r\n\t</b>\r\n\t<d/>\r\n</list>\r\n",
    ],
  ])("writes into %j with %j", async (xml, options, expected) => {
    expect(await written(xml, [{ b: { c: "" } }, rootOf("<d/>")], options)).toBe(expected);
  });

  it("keeps a line feed that follows the container's last carriage return", async () => {
    const output = await written("<list>a\r</list>", rootOf("<r>\nb</r>").childNodes, { preserve: true });
    expect(rootOf(output).textContent).toBe("a\n\nb");
  });

  it("gives the tree that appending the items would, in any encoding and version", async () => {
    const options = fc.record({ preserve: fc.boolean(), encoding: fc.constantFrom(undefined, "ascii", "UTF-16") });
    const property = fc.asyncProperty(source, source, fc.nat(), options, async (outer, inner, index, chosen) => {
      const document = parse(outer.bytes);
      const elements = [document.documentElement, ...nodesBelow(document.documentElement)].filter(
        (n) => n.nodeType === 1,
      );
      const container = elements[index % elements.length];
      const items = [...rootOf(inner.bytes).childNodes];
      const bytes = await readAll(serializeRecords(container, items, chosen));
      container.append(...items);
      expect(describeNode(rootOf(bytes))).toEqual(describeNode(document.documentElement));
    });
    await fc.assert(property, fuzzOptions(50));
  });

  it("asks for an item only when the reader wants one, and ends the items when it is cancelled", async () => {
    const seen = [];
    async function* items() {
      try {
        for (let i = 0; ; i++) yield { i: seen.push(i) };
      } finally {
        seen.push("closed");
      }
    }
    const reader = serializeRecords(containerOf("<list/>"), items()).getReader();
    for (let reads = 0; reads < 3; reads++) await reader.read();
    await new Promise((resolve) => setTimeout(resolve));
    expect(seen).toEqual([0, 1]);
    await reader.cancel();
    expect(seen).toEqual([0, 1, "closed"]);
  });

  it("can be cancelled while the items stall", async () => {
    async function* stalling() {
      yield await new Promise(() => {});
    }
    const reader = serializeRecords(containerOf("<list/>"), stalling()).getReader();
    await reader.read();
    const waiting = reader.read();
    await new Promise((resolve) => setTimeout(resolve));
    await reader.cancel();
    expect((await waiting).done).toBe(true);
  });

  it("lets items be made by the container's own document, and leaves that as it was", async () => {
    const list = containerOf("<list/>");
    function* items() {
      for (const name of ["a", "b"]) yield list.ownerDocument.createElement(name);
    }
    expect(`${await readAll(serializeRecords(list, items()))}`).toBe("<list><a/><b/></list>");
    expect(serialize(list)).toBe("<list/>");
  });

  it("fails with the items' error, and does not close the document", async () => {
    const error = new Error("lost the database");
    async function* items() {
      yield { a: 1 };
      throw error;
    }
    expect(await outcomeOf(serializeRecords(containerOf("<list/>"), items()))).toEqual({
      text: "<list><a>1</a>",
      error,
    });
  });

  const withNul = rootOf(`<b>${"<c/>".repeat(50_000)}</b>`);
  withNul.append("\0");

  it.each([
    [{ a: { b: [1, () => {}] } }, "items[1].a.b[1]"],
    [{ "q:a": 1 }, "items[1]"],
    ["<a/>", "items[1]"],
    [rootOf("<a x='1'/>").attributes[0], "items[1]"],
    [withNul, "U+0000"],
  ])("writes nothing of an item that it refuses (%#), and ends the items", async (bad, message) => {
    let isClosed = false;
    function* items() {
      try {
        yield* [{ a: 1 }, bad, { a: 2 }];
      } finally {
        isClosed = true;
      }
    }
    const { text, error } = await outcomeOf(serializeRecords(containerOf("<list/>"), items()));
    expect([text, isClosed]).toEqual(["<list><a>1</a>", true]);
    expect(error.message).toContain(message);
  });

  it("refuses wrong arguments at once", () => {
    expect(() => serializeRecords(parse("<a/>"), [])).toThrow(/pass its documentElement/);
    expect(() => serializeRecords(rootOf("<a/>"), { b: 1 })).toThrow(/must be an iterable/);
    expect(() => serializeRecords(rootOf("<a/>"), [], { indent: -1 })).toThrow(TypeError);
  });
});

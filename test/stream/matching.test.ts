import { execFileSync } from "node:child_process";
import { ancestorsOf, parse, records, serialize } from "deferdom";
import { describe, expect, it } from "vitest";
import { collect, inChunks } from "./support.js";

const FEED = `<f xmlns:a="http://x/a" xmlns:b="http://x/b">
<e n="1"/><a:e n="2"/><b:g><e n="3" xmlns="http://x/a"/><b:e n="4"/></b:g><h n="5"><e n="6"/></h></f>`;

const numbers = async (match, options?) =>
  (await collect(records(FEED, match, options))).map((record) => record.getAttribute("n")).join("");

describe("matching by namespace, and by several patterns", () => {
  it.each([
    ["{http://x/a}e", "23"],
    ["{*}e", "12346"],
    ["{}e", "16"],
    ["{http://x/a}*", "23"],
    ["/f/{http://x/b}g/{*}e", "34"],
    ["//{*}g/b:e", "4"],
    [["a:e", "/f/h"], "25"],
    [["h", "{}e", "e"], "135"],
  ])("%j finds %s", async (match, expected) => {
    expect(await numbers(match)).toBe(expected);
  });

  it.each([["{u"], ["{u}"], ["{u}p:e"], ["e{u}"], ["{a}{b}e"], [[]], [["e", 1]], [["e", ""]]])(
    "refuses %j",
    (match) => {
      expect(() => records(FEED, match)).toThrow(/match must be a name/);
    },
  );

  it("can ignore prefixes, but know no namespace, without namespaceAware", async () => {
    expect(await numbers("{*}e", { namespaceAware: false })).toBe("12346");
    expect(() => records(FEED, "{u}e", { namespaceAware: false })).toThrow(/namespaceAware/);
  });
});

describe("a match that finds nothing", () => {
  const XML = '<r xmlns:ns7="u">\n <ns7:item/><ns7:item/><x/></r>';
  async function warnings(match) {
    const heard = [];
    await collect(records(inChunks(XML, 5), match, { onError: (error) => heard.push(error) }));
    return heard;
  }

  it.each([["item"], ["p:item"], ["{v}item"], ["/ns7:item"], [["y", "item"]]])("warns once for %j", async (match) => {
    expect(await warnings(match)).toMatchObject([
      {
        code: "no-match",
        severity: "warning",
        line: 2,
        column: 2,
        path: "/r/ns7:item",
        message: expect.stringMatching(/<ns7:item> in the namespace "u".*"\{\*\}item"/),
      },
    ]);
  });

  it("is silent where the name never came, or something matched", async () => {
    expect([await warnings("entry"), await warnings(["item", "x"])]).toEqual([[], []]);
  });

  it("tells the console, once, where there is no onError", () => {
    const program = `import { records } from "deferdom"; console.warn = console.log;
      for (const _ of [1, 2]) for await (const _ of records(${JSON.stringify(XML)}, "item"));`;
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
    expect(output).toMatch(/^deferdom: Nothing matched "item".*\n$/);
  });
});

describe("ancestorsOf", () => {
  it("gives the open elements with their attributes, each in the one before", async () => {
    const xml = `<!DOCTYPE f [<!ATTLIST p:g d CDATA "x"><!ENTITY t "&#38;lt;">]>
      <f xmlns="u" xmlns:p="v" a="&t;">text<title/><p:g p:n="1"><!--c--><e/></p:g></f>`;
    const [record] = await collect(records(xml, "e"));
    const [outer, inner, ...rest] = ancestorsOf(record);
    const expected = '<f xmlns="u" xmlns:p="v" a="&lt;"><p:g p:n="1" d="x"/></f>';
    expect(serialize(outer.ownerDocument)).toBe(expected);
    expect(serialize(outer.ownerDocument, { preserve: true })).toBe(expected);
    expect([inner.parentNode === outer, inner.getAttributeNS("v", "n"), rest]).toEqual([true, "1", []]);
    inner.append(record);
    expect(serialize(inner)).toBe('<p:g xmlns:p="v" p:n="1" d="x"><e xmlns="u" xmlns:p="v"/></p:g>');
  });

  it("is right for records that are kept, long after the start tags were dropped", async () => {
    const groups = Array.from({ length: 30 }, (_, n) => `<g n="${n}">${"<x y='z'/>".repeat(n * 300)}<e/><e/></g>`);
    const kept = await collect(records(inChunks(`<f v="é">${groups.join("")}</f>`, 9000), "e"));
    expect(kept.map((record) => serialize(ancestorsOf(record)[0]))).toEqual(
      kept.map((_, index) => `<f v="é"><g n="${index >> 1}"/></f>`),
    );
    expect(kept).toHaveLength(60);
  });

  it("makes a new document for each call, and none for a root", async () => {
    const [record] = await collect(records("<f a='1'><e/></f>", "e"));
    ancestorsOf(record)[0].setAttribute("a", "2");
    expect(ancestorsOf(record)[0].getAttribute("a")).toBe("1");
    expect(ancestorsOf((await collect(records("<f/>", "f")))[0])).toEqual([]);
  });

  it("keeps XML 1.1, which a value may need", async () => {
    const [record] = await collect(records('<?xml version="1.1"?><f a="&#1;"><e/></f>', "e"));
    const written = serialize(ancestorsOf(record)[0].ownerDocument);
    expect(parse(written).documentElement.getAttribute("a")).toBe("\x01");
  });

  it("takes any depth", async () => {
    const xml = `${"<a>".repeat(30_000)}<e/>${"</a>".repeat(30_000)}`;
    const [record] = await collect(records(xml, "e", { limits: { maxDepth: 40_000 } }));
    expect(ancestorsOf(record).length).toBe(30_000);
  });

  it("refuses what is no record", async () => {
    const [record] = await collect(records("<f><e><c/></e></f>", "e"));
    for (const other of [record.firstChild, parse("<e/>").documentElement, null, "e"])
      expect(() => ancestorsOf(other)).toThrow(/that records\(\) gave/);
  });
});

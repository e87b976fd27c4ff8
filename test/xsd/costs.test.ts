import { parse } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz";
import { codes, compile, faultOf, heard, repeat, root, stream } from "./support";

const many = (count, child) => `<r>${child.repeat(count)}</r>`;
const children = (type, constraints = "") =>
  root(`<sequence><element name="a" maxOccurs="unbounded">${type}</element></sequence>`, constraints);
const restricted = (base, facets) => `<simpleType><restriction base="${base}">${facets}</restriction></simpleType>`;
const matching = (pattern) => children(restricted("xs:string", `<pattern value="${pattern}"/>`));
const withAttributes = (count, use) =>
  children(`<complexType>${repeat(count, (i) => `<attribute name="a${i}" ${use}/>`)}</complexType>`);
const doubled = (times) =>
  `<group name="g0"><sequence><element name="a"/></sequence></group>${repeat(times, (i) => `<group name="g${i + 1}"><sequence><group ref="g${i}"/><group ref="g${i}"/></sequence></group>`)}`;

it("matches counts within counts exactly", () => {
  const schema = compile(matching("((((a|aaa){30})|a){30}|a){30}"));
  // Each of the 30 outer turns takes one "a", or 30 and more.
  const lengths = [29, 30, 31, 58, 59, 60, 88, 2000];
  const matches = (length) => codes(schema, many(1, `<a>${"a".repeat(length)}</a>`)).length === 0;
  expect(lengths.filter(matches)).toEqual([30, 59, 88, 2000]);
});

describe("work out of proportion", () => {
  it.each([
    [
      "deeply counted patterns",
      matching("(((((a|aaa){30})|a){30}|a){30}|a){30}"),
      many(1, `<a>${"a".repeat(3000)}</a>`),
    ],
    ["thousands of particles of one name", doubled(12) + root('<group ref="g12"/>'), many(4096, "<a/>")],
    ["thousands of defaults", withAttributes(2000, 'default="1"'), many(2000, "<a/>")],
    [
      "a bound of great length",
      children(restricted("xs:decimal", `<maxInclusive value="${"9".repeat(100_000)}"/>`)),
      many(2000, "<a>&#49;</a>"),
    ],
    [
      "keys at every level of a deep document",
      root(
        '<sequence><element ref="r" minOccurs="0"/></sequence><attribute name="i"/>',
        '<unique name="k"><selector xpath=".//r|r"/><field xpath="@i"/></unique>',
      ),
      repeat(2000, (i) => `<r i="${i}">`) + "</r>".repeat(2000),
    ],
  ])("ends the validation: %s", (_, body, text) => {
    expect(codes(compile(body), text)).toEqual(["limit-validation"]);
  });

  it("ends a stream's validation too, and the stream goes on", () => {
    const schema = compile(withAttributes(2000, 'default="1"'));
    let count = 0;
    const errors = heard((onError) =>
      stream(many(2000, "<a/>"), { schema, onError }, 999, { endElement: () => count++ }),
    );
    expect([errors.map(({ code }) => code), count]).toEqual([["limit-validation"], 2001]);
  });

  it("refuses a small schema with many large content models", () => {
    const body = doubled(14) + repeat(40, (i) => `<complexType name="t${i}"><group ref="g14"/></complexType>`);
    expect(faultOf(() => compile(body))).toMatchObject({ code: "limit-schema" });
  });
});

describe("long namespaces in QName keys", () => {
  const long = "u".repeat(1_000_000);
  const key = '<unique name="k"><selector xpath="a"/><field xpath="."/></unique>';

  it("are not copied into each key, and still tell keys apart", () => {
    const values = `${repeat(10_000, (i) => `<a>p:n${i}</a>`)}<a>q:n1</a><a>same:n2</a>`;
    const document = parse(`<r xmlns:p="${long}1" xmlns:q="${long}2" xmlns:same="${long}1">${values}</r>`);
    const errors = compile(children(restricted("xs:QName", ""), key)).validate(document);
    expect(errors.map(({ path }) => path)).toEqual(["/r/a[10002]"]);
  });

  it("compare with those of the schema", () => {
    const schema = compile(children(restricted("xs:QName", '<enumeration value="s:n"/>')), `xmlns:s="${long}1"`);
    const text = `<r xmlns:p="${long}1" xmlns:q="${long}2"><a>p:n</a><a>q:n</a></r>`;
    expect(schema.validate(parse(text)).map(({ path }) => path)).toEqual(["/r/a[2]"]);
  });
});

describe("the paths of errors", () => {
  const schema = compile('<element name="a" type="xs:int"/><element name="b" type="xs:int"/>');

  it("come for each of 20,000 siblings, while they are edited", () => {
    const paths = [...parse(many(20_000, "<a/>")).documentElement.children].map((item, index) => {
      const [{ path }] = schema.validate(item);
      if (index % 2 === 0) item.remove();
      else item.textContent = "1";
      return path;
    });
    expect(paths.at(-1)).toBe("/r/a[10000]");
  });

  it("follow any edits", () => {
    const step = fc.tuple(fc.constantFrom("ask", "ask", "insert", "move", "rename", "remove"), fc.nat(), fc.nat());
    const property = fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), (steps) => {
      const document = parse(many(4, "<a/> <b/>"));
      const parent = document.documentElement;
      for (const [action, first, second] of steps) {
        const items = [...parent.children];
        const item = items[first % items.length];
        const place = parent.childNodes[second % (parent.childNodes.length + 1)] ?? null;
        if (action === "insert") parent.insertBefore(document.createElement("a"), place);
        else if (action === "move" && place !== item) parent.insertBefore(item, place);
        else if (action === "rename") document.renameNode(item, null, item.nodeName === "a" ? "b" : "a");
        else if (action === "remove" && items.length > 1) item.remove();
        else {
          const index = items.filter(({ nodeName }) => nodeName === item.nodeName).indexOf(item) + 1;
          expect(schema.validate(item)[0].path).toBe(`/r/${item.nodeName}${index > 1 ? `[${index}]` : ""}`);
        }
      }
    });
    fc.assert(property, fuzzOptions(100));
  });
});

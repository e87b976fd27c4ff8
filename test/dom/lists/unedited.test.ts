// In a document that was never edited, `childNodes` and `attributes` take short cuts.
import { NamedNodeMap, NodeList, parse, records } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzzOptions } from "../../support/fuzz.js";

function childrenByLinks(parent) {
  const children = [];
  for (let child = parent.firstChild; child !== null; child = child.nextSibling) children.push(child);
  return children;
}

const EDITS = [
  (root) => root.prepend("new"),
  (root) => root.firstChild?.remove(),
  (root) => root.replaceChildren(),
  (root) => parse("<other><x/></other>").documentElement.append(root),
];

it("gives children in any order of reading, before and after the first edit", () => {
  const moves = fc.array(fc.oneof(fc.constantFrom(1, 1, 0, -1), fc.integer({ min: -40, max: 40 })));
  const property = fc.property(fc.nat(20), moves, fc.constantFrom(...EDITS), (pairs, steps, edit) => {
    const root = parse(`<a>${"t<b c=''><d/></b>".repeat(pairs)}</a>`).documentElement;
    const list = root.childNodes;
    let index = 0;
    const read = () => {
      const expected = childrenByLinks(root);
      for (const step of [0, ...steps]) {
        index = Math.abs(index + step) % (pairs * 2 + 3);
        expect(list[index] === expected[index]).toBe(true);
      }
      expect(list.length).toBe(expected.length);
    };
    read();
    edit(root);
    read();
  });
  fc.assert(property, fuzzOptions(200));
});

it("counts children whose links are far", () => {
  const large = `<b>${"<c/>".repeat(40_000)}</b>`;
  const { childNodes } = parse(`<a>${large.repeat(3)}</a>`).documentElement;
  const lengths = [0, 1, 2, 3].map((index) => childNodes[index]?.childNodes.length);
  expect([childNodes.length, lengths]).toEqual([3, [40_000, 40_000, 40_000, undefined]]);
});

function attributesByIndex(top) {
  return [top, ...top.querySelectorAll("*")].map(({ attributes }) => {
    expect([attributes[attributes.length], attributes[attributes.length + 1]]).toEqual([undefined, undefined]);
    return Array.from({ length: attributes.length }, (_, index) => attributes[index].name).join("");
  });
}

it("gives an element its own attributes, whatever follows it", () => {
  const xml = `<a p="" q=""><b r=""/><c/><d s="" t="">text</d><e><f u="" v=""/></e><g w="" x="" y=""/></a>`;
  expect(attributesByIndex(parse(xml).documentElement)).toEqual(["pq", "r", "", "st", "", "uv", "wxy"]);
});

it("counts the defaults of a DTD and of a schema, and the attributes of a record", async () => {
  const withDtd = parse(`<!DOCTYPE a [<!ATTLIST b d CDATA "1">]><a><b/><b c=""/></a>`);
  expect(attributesByIndex(withDtd.documentElement)).toEqual(["", "d", "cd"]);

  const schema = compileSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><complexType>
    <sequence><element name="b" maxOccurs="2"><complexType>
      <attribute name="c"/><attribute name="d" default="1"/>
    </complexType></element></sequence></complexType></element></schema>`);
  expect(attributesByIndex(parse(`<a><b/><b c=""/></a>`, { schema }).documentElement)).toEqual(["", "d", "cd"]);

  const found = [];
  for await (const record of records(`<a z=""><b c=""><e f=""/></b><b c="" d=""/></a>`, "/a/b"))
    found.push(attributesByIndex(record));
  expect(found).toEqual([["c", "f"], ["cd"]]);
});

it("has the prototypes of the interfaces, and takes another", () => {
  const { childNodes, attributes } = parse(`<a b=""><c/></a>`).documentElement;
  expect(Object.getPrototypeOf(childNodes)).toBe(NodeList.prototype);
  expect(Object.getPrototypeOf(attributes)).toBe(NamedNodeMap.prototype);
  expect([childNodes.constructor, attributes.constructor]).toEqual([NodeList, NamedNodeMap]);

  const richer = Object.create(NodeList.prototype, { map: { value: Array.prototype.map } });
  Object.setPrototypeOf(childNodes, richer);
  expect(Object.getPrototypeOf(childNodes)).toBe(richer);
  expect([childNodes.map((node) => node.nodeName), childNodes.item(0).nodeName]).toEqual([["c"], "c"]);
});

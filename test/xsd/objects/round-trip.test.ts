import { parse, serialize } from "deferdom";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzzOptions } from "../../support/fuzz.js";
import { compile, faultOf, root, XSI } from "../support.js";
import { valuesOf } from "./same-values.mjs";

/** For each global element: the rest of its declaration, and some valid ways to write it. */
const ELEMENTS = {
  a: [
    'type="xs:int" nillable="true">',
    ["<a>007</a>", "<a>-1</a>", '<a xsi:nil="true"/>', '<a xsi:type="xs:byte">2</a>'],
  ],
  b: ['type="xs:string" default="d">', ["<b/>", "<b> 007&#13;&lt;</b>", "<m>member</m>"]],
  c: ['type="xs:NMTOKENS">', ["<c>x</c>", "<c> x y </c>"]],
  d: ['type="xs:QName">', ["<d>o:x</d>", "<d>x</d>"]],
  e: [">", ["<e/>", '<e type="1" o:type="2">t<a>1</a><o:a/></e>', '<e xsi:type="xs:double">1E2</e>']],
};
const GLOBALS = `${Object.entries(ELEMENTS)
  .map(([name, [rest]]) => `<element name="${name}" ${rest}</element>`)
  .join("")}<element name="m" substitutionGroup="b"/>`;

const occurs = fc.constantFrom([1, 1], [1, 1], [0, 1], [0, Infinity], [1, Infinity], [2, 3]);
const leaf = fc.constantFrom(...Object.keys(ELEMENTS), "any");
const { group } = fc.letrec((tie) => ({
  particle: fc.oneof({ maxDepth: 2 }, fc.record({ occurs, leaf }), tie("group")),
  group: fc.record({
    occurs,
    kind: fc.constantFrom("sequence", "choice"),
    particles: fc.array(tie("particle"), { minLength: 1, maxLength: 3 }),
  }),
}));

function markupOf({ occurs: [min, max], leaf, kind, particles }) {
  const counts = `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
  if (leaf === "any") return `<any namespace="##other" processContents="lax" ${counts}/>`;
  return leaf
    ? `<element ref="${leaf}" ${counts}/>`
    : `<${kind} ${counts}>${particles.map(markupOf).join("")}</${kind}>`;
}

function childrenFor({ occurs: [min, max], leaf, kind, particles }) {
  const parts = particles?.map(childrenFor);
  const once = leaf
    ? fc.constantFrom(...(ELEMENTS[leaf]?.[1] ?? ["<o:a>1</o:a>", '<o:z x="1"/>']))
    : kind === "choice"
      ? fc.oneof(...parts)
      : fc.tuple(...parts).map((all) => all.join(""));
  return fc.array(once, { minLength: min, maxLength: Math.min(max, 3) }).map((all) => all.join(""));
}

const withKeysReversed = (value) => {
  if (Array.isArray(value)) return value.map(withKeysReversed);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, item]) => [key, withKeysReversed(item)]),
  );
};

it("a valid document comes back valid, with the same values in the same order, whatever the order of keys", () => {
  const cases = group.chain((model) => fc.tuple(fc.constant(markupOf(model)), childrenFor(model)));
  const property = fc.property(cases, ([model, children]) => {
    fc.pre(faultOf(() => compile(GLOBALS + root(model)))?.code !== "cos-nonambig");
    const schema = compile(GLOBALS + root(model));
    const xml = `<r ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:o="urn:o">${children}</r>`;
    const document = parse(xml);
    fc.pre(schema.validate(document)[0]?.code !== "limit-counting");
    const data = schema.toObject(document);
    const again = parse(serialize(schema.fromObject(withKeysReversed(JSON.parse(JSON.stringify(data))))), { schema });
    expect(valuesOf(again)).toEqual(valuesOf(parse(xml, { schema })));
    expect(schema.toObject(again)).toEqual(data);
  });
  fc.assert(property, fuzzOptions(100));
});

import { parse } from "deferdom";
import { compileSchema } from "deferdom/xsd";

export function escaped(text) {
  return text.replace(/[<&"\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** `{ pattern: ["a", "b"], length: 1 }` as facet elements. */
export function facets(values = {}) {
  return Object.entries(values)
    .flatMap(([name, value]) => [value].flat().map((one) => `<xs:${name} value="${escaped(String(one))}"/>`))
    .join("");
}

/** The content of an xs:simpleType that restricts a built-in type, by one step for each set of facets. */
export function restriction(base, first = {}, ...steps) {
  const written = (step) => (typeof step === "string" ? step : facets(step));
  return steps.reduce(
    (inner, step) => `<xs:restriction><xs:simpleType>${inner}</xs:simpleType>${written(step)}</xs:restriction>`,
    `<xs:restriction base="xs:${base}">${written(first)}</xs:restriction>`,
  );
}

/** A schema whose element `v` has the simple type. */
export function schemaFor(type) {
  return compileSchema(
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:p="urn:p">
      <xs:element name="v"><xs:simpleType>${type}</xs:simpleType></xs:element>
    </xs:schema>`,
  );
}

/** The first fault in the value, or undefined. */
export function faultIn(schema, value) {
  return schema.validate(parse(`<v xmlns:q="urn:p" xmlns:p="urn:other">${escaped(value)}</v>`))[0];
}

/** Those of the values that are valid. */
export function validAmong(type, values) {
  const schema = schemaFor(type);
  return values.filter((value) => faultIn(schema, value) === undefined);
}

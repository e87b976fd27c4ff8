import { parse, SaxParser } from "deferdom";
import { compileSchema } from "deferdom/xsd";

export const XS = "http://www.w3.org/2001/XMLSchema";
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** A schema document. The body's elements are written without their `xs:`. */
export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="${XS}" ${attributes}>${body.replace(/<(\/?)(?=\w)/g, "<$1xs:")}</xs:schema>`;
}

export const compile = (body, attributes = "") => compileSchema(xsd(body, attributes));

/** The declaration of `<r>`, with the children of its type and then its identity constraints. */
export const root = (content, constraints = "") =>
  `<element name="r"><complexType>${content}</complexType>${constraints}</element>`;

export const codes = (schema, text, options = {}) => schema.validate(parse(text, options)).map((error) => error.code);

export const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

export const resolverOf =
  (files) =>
  ({ systemId }) =>
    files[systemId] ?? null;

export function faultOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** Writes the input to a SaxParser in chunks of one size. */
export function stream(input, options, size = 3, handler = {}) {
  const parser = new SaxParser(handler, options);
  for (let at = 0; at < input.length; at += size) parser.write(input.slice(at, at + size));
  parser.end();
}

/** What `onError` hears while `read` runs, as plain data. */
export function heard(read) {
  const errors = [];
  read(({ code, message, path, severity }) => errors.push({ code, message, path, severity }));
  return errors;
}

import { select, selectBoolean, selectOne } from "deferdom";
import fc from "fast-check";
import { ParseOption, XmlDocument } from "libxml2-wasm";
import { expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { content, ENTITY, expression, formsOf, NAMESPACES } from "./generate.js";

const options = { namespaces: NAMESPACES };

/** No two nodes of a document have the same. */
const signature = (node) =>
  `concat(name(${node}), ' ', count(${node}/ancestor::node()), ' ', count(${node}/preceding::node()), ' ', ${node})`;

/** libxml2-wasm cannot return every kind of node, so it is asked about each by position. */
function libxml2Answer(document, text, isNodeSet) {
  if (!isNodeSet) return document.eval(text, NAMESPACES);
  const length = document.eval(`count(${text})`, NAMESPACES);
  return Array.from({ length }, (_, i) => document.eval(signature(`(${text})[position() = ${i + 1}]`), NAMESPACES));
}

it("agrees with libxml2 on generated expressions, for parsed and edited trees", () => {
  let nodesCompared = 0;
  const property = fc.property(content, fc.array(expression, { minLength: 1, maxLength: 20 }), (xml, texts) => {
    // libxml2 keeps CDATA apart from the text around it, against §5.7, unless it is told not to.
    const theirs = XmlDocument.fromString(xml.replaceAll("&e;", ENTITY), { option: ParseOption.XML_PARSE_NOCDATA });
    const forms = Object.entries(formsOf(xml));
    try {
      for (const text of texts) {
        let expected: unknown;
        for (const [form, document] of forms) {
          const root = document.documentElement;
          const result = select(root, text, options);
          const isNodeSet = Array.isArray(result);
          expected ??= libxml2Answer(theirs.root, text, isNodeSet);
          const answer = isNodeSet ? result.map((node) => select(node, signature("."))) : result;
          expect(answer, `${text} (${form})`).toEqual(expected);
          if (!isNodeSet) continue;
          nodesCompared += result.length;
          expect(selectOne(root, text, options) === (result[0] ?? null), text).toBe(true);
          expect(selectBoolean(root, text, options), text).toBe(result.length > 0);
          expect(select(root, `count(${text})`, options), text).toBe(result.length);
        }
      }
    } finally {
      theirs.dispose();
    }
  });
  fc.assert(property, fuzzOptions(150));
  expect(nodesCompared).toBeGreaterThan(1000);
});

import { parse, stats } from "deferdom";
import { DocumentBuilderFactory } from "deferdom/jaxp";
import { compileSchema } from "deferdom/xsd";

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const repeat = (count, make) => times(count, make).join("");

/** Makes nodes and drops them, until the document has reclaimed all that is not in its tree. */
export function sweep(document) {
  const filler = " ".repeat(1 << 16);
  for (let before = 0; stats(document).nodes > before; document.createComment(filler)) before = stats(document).nodes;
}

/** The two ways in which a node's rows leave a document's tables, and become free for other nodes. */
export const DEPARTURES = {
  "removed and swept": (node) => {
    node.parentNode?.removeChild(node);
    sweep(node.ownerDocument);
  },
  "adopted by another document": (node) => parse("<other/>").adoptNode(node),
};

export function parseLevel3(text) {
  const factory = DocumentBuilderFactory.newInstance();
  factory.setNamespaceAware(true);
  return factory.newDocumentBuilder().parse(Buffer.from(text));
}

/** The body's elements are written without their `xs:`. */
export const schemaOf = (body) =>
  compileSchema(
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body.replace(/<(\/?)(?=\w)/g, "<$1xs:")}</xs:schema>`,
  );

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

import { ParseOption, XmlCData, XmlDocument, XmlElement, XmlText } from "libxml2-wasm";

export const takesBytes = true;
/** Its memory starts with megabytes to spare, and grows in large steps. */
export const leastMeasurableInput = 15_000_000;

// Internal entities are expanded and nothing external is read, as in deferdom by default.
const options = { option: ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NO_XXE };

export function parse(input) {
  return typeof input === "string" ? XmlDocument.fromString(input, options) : XmlDocument.fromBuffer(input, options);
}

export function dispose(document) {
  document.dispose();
}

function visit(element, reader) {
  if (!reader.element()) return false;
  // A processing instruction has no `next` in this binding.
  for (
    let node = element.firstChild;
    node !== null;
    node = "next" in node ? node.next : node.get("following-sibling::node()[1]")
  ) {
    if (node instanceof XmlText || node instanceof XmlCData) reader.text(node.content);
    else if (node instanceof XmlElement && !visit(node, reader)) return false;
  }
  return true;
}

export function walk(document, reader) {
  visit(document.root, reader);
}

export function serialize(document) {
  return document.toString({ format: false });
}

export function serializeToBytes(document) {
  const chunks = [];
  // Each chunk is a view of WebAssembly memory that the next one overwrites.
  const write = (chunk) => {
    chunks.push(chunk.slice());
    return chunk.length;
  };
  document.save({ write, close: () => true }, { format: false, encoding: "utf-8" });
  return chunks;
}

/** Steps between nodes, which are quicker in this library than XPath. */
export function readMessage({ root }) {
  const textOf = (name) => {
    let node = root.firstChild;
    while (!(node instanceof XmlElement && node.name === name)) node = node.next;
    return node.content;
  };
  return [root.attr("id").value, textOf("customer"), textOf("total")];
}

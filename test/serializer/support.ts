import { parse } from "deferdom";
import { ParseOption, XmlC14NMode, XmlDocument } from "libxml2-wasm";

export const XMLNS = "http://www.w3.org/2000/xmlns/";
export const XML = "http://www.w3.org/XML/1998/namespace";

export const rootOf = (xml, options) => parse(xml, options).documentElement;

export async function readAll(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const C14N_MODES = {
  "1.0": XmlC14NMode.XML_C14N_1_0,
  1.1: XmlC14NMode.XML_C14N_1_1,
  exclusive: XmlC14NMode.XML_C14N_EXCLUSIVE_1_0,
};

export function canonicalByLibxml2(bytes, { method = "1.0", comments = true } = {}) {
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_HUGE;
  const document = XmlDocument.fromBuffer(bytes, { option: option | ParseOption.XML_PARSE_DTDATTR });
  try {
    return document.canonicalizeToString({ mode: C14N_MODES[method], withComments: comments });
  } finally {
    document.dispose();
  }
}

function utf32(text) {
  return Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
}

/** Encoders that owe nothing to ours. */
export const ENCODERS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32LE": utf32,
  "UTF-32BE": (text) => utf32(text).swap32(),
  "ISO-8859-1": (text) => Buffer.from(text, "latin1"),
};

/** What a tree says, apart from prefixes, namespace declarations and where its text is cut. */
export function meaningOf(node) {
  const items = [];
  const add = (parent) => {
    for (let child = parent.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === 5) add(child);
      else if (child.nodeType !== 3 && child.nodeType !== 4) items.push(describe(child));
      else if (typeof items.at(-1) === "string") items[items.length - 1] += child.data;
      else if (child.data !== "") items.push(child.data);
    }
  };
  add(node);
  return items;
}

export function describe(node) {
  if (node.nodeType !== 1) return [node.nodeName, node.nodeValue];
  const attributes = Array.from(node.attributes)
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS)
    .map(({ namespaceURI, localName, value }) => `{${namespaceURI}}${localName}=${value}`);
  return [`{${node.namespaceURI}}${node.localName}`, attributes.sort(), meaningOf(node)];
}

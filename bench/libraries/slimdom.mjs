import { parseXmlDocument, XMLSerializer } from "slimdom";

export { readMessage, walk } from "./dom.mjs";

export function parse(text) {
  return parseXmlDocument(text);
}

export function serialize(document) {
  return new XMLSerializer().serializeToString(document);
}

import { DOMParser, XMLSerializer } from "@xmldom/xmldom";

export { listWalk, readMessage, walk } from "./dom.mjs";

export function parse(text) {
  return new DOMParser({ locator: false }).parseFromString(text, "text/xml");
}

export function serialize(document) {
  return new XMLSerializer().serializeToString(document);
}

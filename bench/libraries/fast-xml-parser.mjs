import { XMLBuilder, XMLParser } from "fast-xml-parser";

// By default it drops attributes, white space and order, and converts numbers. `htmlEntities` turns on character references.
const options = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  trimValues: false,
  parseTagValue: false,
  htmlEntities: true,
  commentPropName: "#comment",
};
const parser = new XMLParser(options);
const builder = new XMLBuilder(options);

/** A node is an object whose first key is its name. */
function nameOf(node) {
  for (const key in node) return key;
}

const isElementName = (name) => name[0] !== "#" && name[0] !== "?";
const rootOf = (nodes) => nodes.find((node) => isElementName(nameOf(node)));

export function parse(text) {
  return parser.parse(text);
}

function visit(children, reader) {
  if (!reader.element()) return false;
  for (const child of children) {
    const name = nameOf(child);
    if (name === "#text") reader.text(child[name]);
    else if (isElementName(name) && !visit(child[name], reader)) return false;
  }
  return true;
}

export function walk(nodes, reader) {
  const root = rootOf(nodes);
  visit(root[nameOf(root)], reader);
}

export function serialize(nodes) {
  return builder.build(nodes);
}

export function readMessage(nodes) {
  const root = rootOf(nodes);
  const textOf = (name) => root[nameOf(root)].find((child) => name in child)[name][0]["#text"];
  return [root[":@"].id, textOf("customer"), textOf("total")];
}

import * as txml from "txml/txml";

// By default it drops white space and comments, leaves references alone, and treats some HTML names as empty.
const options = { keepWhitespace: true, keepComments: true, decodeEntities: true, selfClosingTags: [] };

const isElement = (node) => typeof node !== "string" && node.tagName[0] !== "?";

export function parse(text) {
  return txml.parse(text, options);
}

function visit(element, reader) {
  if (!reader.element()) return false;
  for (const child of element.children) {
    if (typeof child === "string") {
      if (!child.startsWith("<!--")) reader.text(child);
    } else if (isElement(child) && !visit(child, reader)) return false;
  }
  return true;
}

export function walk(nodes, reader) {
  visit(nodes.find(isElement), reader);
}

function visitLists({ tagName, attributes, children }, reader) {
  reader.element(tagName);
  for (const name in attributes) reader.attribute(name, attributes[name]);
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    if (typeof child === "string") {
      if (!child.startsWith("<!--")) reader.text(child);
    } else if (isElement(child)) visitLists(child, reader);
  }
}

export function listWalk(nodes, reader) {
  visitLists(nodes.find(isElement), reader);
}

export function serialize(nodes) {
  return txml.stringify(nodes, { encodeEntities: true, keepWhitespace: true });
}

export function readMessage(nodes) {
  const root = nodes.find(isElement);
  const textOf = (name) => root.children.find((child) => child.tagName === name).children[0];
  return [root.attributes.id, textOf("customer"), textOf("total")];
}

// The way into the DOM. Its modules refer to each other, and this order loads each class before its subclasses.

export { Attr } from "./attr.js";
export { CDATASection, CharacterData, Comment, ProcessingInstruction, Text } from "./character-data.js";
export { DocumentType, Entity, EntityReference, Notation } from "./doctype.js";
export { Document, documentOf } from "./document.js";
export { Element } from "./element.js";
export { DOMException, refuse } from "./exception.js";
export { facadeOf, facadeOrNull, isNode, requireNode } from "./facade.js";
export { HTMLCollection, NodeList, nodeListOf } from "./lists/node-list.js";
export { Node } from "./node.js";
export { type NodeTables, nodeTables, type Stats, stats } from "./node-tables.js";
export { addObserver, type EditObserver, removeObserver } from "./observers.js";
export { DocumentFragment } from "./parent-node.js";

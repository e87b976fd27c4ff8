// The way into the DOM. Its modules refer to each other, so only those in this folder import them one by one.
//
// In this folder, "DOM §" cites the WHATWG DOM Standard. Its steps are renumbered often: ours are those of commit
// c731f1e of whatwg/dom, which still spells "ensure pre-insert validity" with "pre-insertion".
export { replaceContent } from "./adoption.js";
export { Attr } from "./attr.js";
export { CDATASection, CharacterData, Comment, ProcessingInstruction, Text } from "./character-data.js";
export { DocumentType, Entity, EntityReference, Notation } from "./doctype.js";
export { createEntity, createNotation, Document, documentOf, XMLDocument } from "./document.js";
export { stateOf } from "./document-state.js";
export { Element, type InsertPosition } from "./element.js";
export { DOMException, ExceptionCode, refuse } from "./exception.js";
export { facadeOf, isNode, requireNode } from "./facade.js";
export { DOMImplementation } from "./implementation.js";
export { NamedNodeMap } from "./lists/named-node-map.js";
export { HTMLCollection, NodeList, nodeListOf } from "./lists/node-list.js";
export { childIndexOf } from "./lists/sibling-source.js";
export { DOMTokenList } from "./lists/token-list.js";
export { parseFragment } from "./markup.js";
export { Node } from "./node.js";
export { type NodeTables, nodeTables, type Stats, stats } from "./node-tables.js";
export { addObserver, type EditObserver } from "./observers.js";
export { DocumentFragment } from "./parent-node.js";
export { ensureWritable, isReadOnly } from "./read-only.js";
export type { TypeInfo } from "./type-info.js";
export type { UserDataHandler } from "./user-data.js";
export { DOMExceptionName, NAMESPACE } from "./xmldom-names.js";

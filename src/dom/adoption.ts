// Cloning, importing and adopting.

import { isExpandedAttribute, mayHaveAttributeChildren, unmarkExpanded } from "../deferred/attribute-children.js";
import type { CopyListener } from "../deferred/copy.js";
import { countChange } from "../deferred/editing.js";
import { NodeType, Row } from "../deferred/row.js";
import { followingRow } from "../deferred/steps.js";
import { Store } from "../deferred/store.js";
import { bringHome, postponeSweep, sweepIfDue } from "../deferred/sweep.js";
import { copyTree, moveTree } from "../model/copying.js";
import { declarationEndsLine, dialectOf, infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { detachAttribute, makeOwnerless, resupplyDefaults } from "./attributes.js";
import type { Document } from "./document.js";
import { existingStateOf, stateOf } from "./document-state.js";
import { copyDeclaration, expandReference } from "./entities.js";
import { refuse } from "./exception.js";
import { existingFacade, facadeOf, isXmlDocument } from "./facade.js";
import { finishEdit, insertRow, observers, removeChildren, removeRow } from "./mutation.js";
import type { Node } from "./node.js";
import { describeType } from "./placement.js";
import { checkWritable } from "./read-only.js";
import { removeNode } from "./tree-edits.js";
import { callHandlers, handlersExist, hasUserData, Operation } from "./user-data.js";

/** Makes a tree that has come from another document follow this one's dialect and DTD. */
function naturalize(store: Store, root: number, from: Store): void {
  const { suppliesDefaults, attributesHaveChildren } = dialectOf(store);
  if (!suppliesDefaults && !mayHaveAttributeChildren(from)) return;
  for (let row = root; row >= 0; row = followingRow(store, row, root)) {
    const type = store.type(row);
    if (type === NodeType.Attribute && !attributesHaveChildren && isExpandedAttribute(store, row)) {
      const value = store.value(row);
      removeChildren(store, row);
      unmarkExpanded(store, row);
      store.writeValue(row, value);
    }
    if (!suppliesDefaults) continue;
    if (type === NodeType.Element) resupplyDefaults(store, row);
    else if (type === NodeType.EntityReference) expandReference(store, row);
  }
}

/** DOM §4.5 "adopt": takes a row from its parent, if it has one, and into `store`. Returns its row there. */
export function adopt(store: Store, from: Store, row: number): number {
  if (from.parent(row) >= 0) removeRow(from, row); // Step 2
  if (from === store) return row;
  if (from.home === store) return bringHome(from, row);
  const moved = moveTree(from, row, store);
  if (from.home === store.home) return moved;
  // Step 3: the document has changed.
  naturalize(store, moved, from);
  for (const observer of observers(from)) observer.adopted?.(store, moved);
  return moved;
}

/** Collects the nodes that have user data, with their copies, so that their handlers can be told afterwards. */
function collectCopies(from: Store, to: Store, copies: [Node, Node][]): CopyListener | undefined {
  if (!handlersExist()) return undefined;
  return (row, copy) => {
    const original = existingFacade(from, row);
    if (original !== undefined && hasUserData(original)) copies.push([original, facadeOf(to, copy)]);
  };
}

/** DOM §4.4 "clone a node", for all but documents. `copyTree` does steps 2 to 6. */
function copyNode(node: Node, to: Store, deep: boolean, operation: Operation): Node {
  // A sweep after the copy would move it aside, only for an insertion to bring it back.
  sweepIfDue(to);
  const { [STORE]: from, [ROW]: row } = node;
  const copies: [Node, Node][] = [];
  const type = from.type(row);
  const copy = copyTree(from, row, to, deep || type === NodeType.EntityReference, collectCopies(from, to, copies));
  if (type === NodeType.Attribute) makeOwnerless(to, copy);
  else if (type === NodeType.Entity || type === NodeType.Notation) copyDeclaration(node, to, copy);
  if (operation === Operation.Imported) naturalize(to, copy, from);
  const result = facadeOf(to, copy);
  countChange(to);
  for (const [original, duplicate] of copies) callHandlers(operation, original, duplicate);
  return result;
}

/** Copies a document's declaration, encoding and URI to an empty one and, if `deep`, its DTD and children too. */
function copyDocument(from: Store, to: Store, deep: boolean, listener?: CopyListener): void {
  const { declaration, inputEncoding, uri, dtd, namespaceAware, parseRules, externalEntities } = infoOf(from);
  Object.assign(infoOf(to), {
    declaration,
    inputEncoding,
    uri,
    dtd: deep ? dtd : null,
    namespaceAware,
    parseRules,
    externalEntities,
  });
  infoOf(to).declarationEndsLine = declarationEndsLine(from);
  for (let child = deep ? from.firstChild(Row.Document) : Row.None; child >= 0; child = from.nextSibling(child))
    insertRow(to, Row.Document, copyTree(from, child, to, true, listener), Row.None);
}

/** Exchanges all of a document's content for that of a parsed store. The old children keep their owner. */
export function replaceContent({ [STORE]: store }: Document, parsed: Store): void {
  removeChildren(store, Row.Document);
  copyDocument(parsed, store, true);
  finishEdit(store);
}

/** DOM §4.4 "clone a node" steps 3, 4 and 6, for a document. */
function cloneDocument(document: Document, deep: boolean): Document {
  const from = document[STORE];
  const to = new Store();
  infoOf(to).dialect = dialectOf(from);
  const clone = document.implementation.newDocument(to, isXmlDocument(document));
  if (existingStateOf(from) !== undefined) stateOf(to).contentType = document.contentType;
  const copies: [Node, Node][] = [[document, clone]];
  copyDocument(from, to, deep, collectCopies(from, to, copies));
  postponeSweep(to);
  for (const [original, duplicate] of copies) callHandlers(Operation.Cloned, original, duplicate);
  return clone;
}

// DOM §4.4 cloneNode()
export function cloneNode(node: Node, deep: boolean): Node {
  if (node[ROW] === Row.Document) return cloneDocument(node as Document, deep);
  return copyNode(node, node[STORE].home, deep, Operation.Cloned);
}

function refuseTransfer(verb: string, type: NodeType): never {
  refuse("NotSupportedError", `Cannot ${verb} ${describeType(type)}`);
}

function isBoundToDocument(store: Store, type: NodeType): boolean {
  return type === NodeType.Document || (type === NodeType.Doctype && !dialectOf(store).movesDoctypes);
}

// DOM §4.5 importNode()
export function importNode(store: Store, node: Node, deep: boolean): Node {
  if (isBoundToDocument(store, node.nodeType)) refuseTransfer("import", node.nodeType); // Step 1
  return copyNode(node, store, deep, Operation.Imported); // Step 2
}

// DOM §4.5 adoptNode()
export function adoptNode(store: Store, node: Node): void {
  const type = node.nodeType;
  if (isBoundToDocument(store, type)) refuseTransfer("adopt", type); // Step 1
  if (type === NodeType.Entity || type === NodeType.Notation)
    refuse("NoModificationAllowedError", `Cannot take ${describeType(type)} from its doctype`);
  // Step 4: "adopt". The removal comes first, as an edit of its own, because listeners may have to hear of it.
  if (type !== NodeType.Attribute) removeNode(node);
  else if (node[STORE].parent(node[ROW]) >= 0) {
    checkWritable(node[STORE], node[ROW]);
    detachAttribute(node[STORE], node[ROW]);
  }
  const from = node[STORE];
  if (from.home !== store) adopt(store, from, node[ROW]);
  const adopted: Node[] = [];
  for (let row = handlersExist() ? node[ROW] : Row.None; row >= 0; row = followingRow(node[STORE], row, node[ROW])) {
    const facade = existingFacade(node[STORE], row);
    if (facade !== undefined) adopted.push(facade);
  }
  finishEdit(from);
  finishEdit(store);
  for (const facade of adopted) callHandlers(Operation.Adopted, facade, null);
}

// For `new Text()` and its like. In a browser their document is the window's. Here there is one that they all share.
import { newContainer, newLeaf } from "../deferred/allocation.js";
import { NodeType } from "../deferred/row.js";
import { Store } from "../deferred/store.js";
import { STORE } from "../model/node-keys.js";
import type { Document } from "./document.js";
import { addFacade, ownerOf } from "./facade.js";
import { CharacterDataFields, OtherFields } from "./facade-fields.js";
import { finishCreation } from "./mutation.js";
import type { Node } from "./node.js";

let shared: Document | undefined;

export function defaultDocument(): Document {
  shared ??= ownerOf(new Store());
  return shared;
}

/** Makes an object that a program is constructing stand for a new row. */
export function constructLeaf(node: Node, type: NodeType, data: string): void {
  const { [STORE]: store } = defaultDocument();
  const row = newLeaf(store, type, data);
  new CharacterDataFields(node, store, row);
  addFacade(store, row, node);
  finishCreation(store, row);
}

/** As a parsed text is made. An object from the constructor would be one more kind of character data for the engine. */
export function newText(data: string): Node {
  const { [STORE]: store } = defaultDocument();
  return finishCreation(store, newLeaf(store, NodeType.Text, data));
}

export function constructFragment(node: Node): void {
  const { [STORE]: store } = defaultDocument();
  const row = newContainer(store, NodeType.Fragment);
  new OtherFields(node, store, row);
  addFacade(store, row, node);
  finishCreation(store, row);
}

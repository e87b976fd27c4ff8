// DOM Level 3 Core §1.1.1: entities, references to them and all below them cannot be changed.

import { nodeNameOf } from "../deferred/reading.js";
import { NodeType } from "../deferred/row.js";
import { followingRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { ROW, STORE } from "../model/node-keys.js";
import { existingStateOf, stateOf } from "./document-state.js";
import { refuse } from "./exception.js";
import { existingFacade, facadeOf } from "./facade.js";
import type { Node } from "./node.js";

function isEntityOrReference(type: NodeType): boolean {
  return type === NodeType.EntityReference || type === NodeType.Entity;
}

/** What `setReadOnly` has said of a row, if anything. */
export function readOnlySetting(store: Store, row: number): boolean | undefined {
  const settings = existingStateOf(store)?.readOnly;
  return settings?.get(existingFacade(store, row) as Node);
}

export function isReadOnly(store: Store, row: number): boolean {
  const setting = readOnlySetting(store, row);
  if (setting !== undefined) return setting;
  if (!store.home.hasEntityRows) return false;
  let at = row;
  while (at >= 0 && !isEntityOrReference(store.type(at))) at = store.parent(at);
  return at >= 0 && readOnlySetting(store, at) !== false;
}

export function refuseReadOnly(what: string): never {
  refuse("NoModificationAllowedError", `${what} is read-only`);
}

export function checkWritable(store: Store, row: number): void {
  if (isReadOnly(store, row) && existingStateOf(store)?.strictErrorChecking !== false)
    refuseReadOnly(`${nodeNameOf(store, row)} stands for an entity or its content, or was locked, so it`);
}

export function ensureWritable(node: Node): void {
  checkWritable(node[STORE], node[ROW]);
}

/** As in Xerces. */
export function setReadOnly(node: Node, readOnly: boolean, deep: boolean): void {
  const { [STORE]: store, [ROW]: root } = node;
  const state = stateOf(store);
  state.readOnly ??= new WeakMap();
  for (let row = root; row >= 0; row = deep ? followingRow(store, row, root) : -1)
    state.readOnly.set(facadeOf(store, row), readOnly);
}

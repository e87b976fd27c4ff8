import { isContainer, NodeType } from "../../deferred/row.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { type PlainObject, type PlainValue, rowToObject } from "../../objects/to-object.js";
import type { Document } from "../document.js";
import type { Node } from "../node.js";
import { requireNode } from "../support.js";

export interface ToObjectOptions {
  /** The qualified names of elements that are in an array even where there is only one. */
  alwaysArray?: Iterable<string> | undefined;
}

/** A node's content as plain data. A document gives `{ rootName: … }`, and an element what would stand under its name. */
export function toObject(node: Document, options?: ToObjectOptions): PlainObject;
export function toObject(node: Node, options?: ToObjectOptions): PlainValue;
export function toObject(node: Node, options?: ToObjectOptions): PlainValue {
  requireNode(node);
  const names = options?.alwaysArray;
  if (names !== undefined && (typeof names === "string" || typeof names?.[Symbol.iterator] !== "function")) {
    throw new TypeError("The option alwaysArray must be a list of element names");
  }
  if (!isContainer(node.nodeType)) return node.nodeValue ?? "";
  const value = rowToObject(node[STORE], node[ROW], names === undefined ? null : new Set(names));
  return value === "" && node.nodeType === NodeType.Document ? {} : value;
}

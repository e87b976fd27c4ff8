import { type OptionNames, warnOfUnknownOptions } from "../../base/option-names.js";
import { isContainer, NodeType } from "../../deferred/row.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { Shape } from "../../objects/shape.js";
import {
  type NillableObject,
  type NillableValue,
  type PlainObject,
  type PlainValue,
  rowToObject,
} from "../../objects/to-object.js";
import type { Document } from "../document.js";
import type { Node } from "../node.js";
import { requireNode } from "../support.js";

/** How `toObject` shapes its result. */
export interface ToObjectOptions {
  /**
   * The elements that are in an array even where there is only one: `true` for all but the root, or a list of keys
   * (`item`) and paths of keys (`order/item`, `/order/item`).
   */
  alwaysArray?: Iterable<string> | boolean | undefined;
  /** With `"local"`, keys lose their prefixes and namespace declarations are left out. Default: `"qualified"`. */
  names?: "qualified" | "local" | undefined;
  /** An element whose `xsi:nil` is true is `null`, whatever else it has. */
  nil?: boolean | undefined;
}

const OPTION_NAMES: OptionNames<ToObjectOptions> = { alwaysArray: true, names: true, nil: true };

function shapeOf(node: Node, options: ToObjectOptions): Shape | null {
  warnOfUnknownOptions("toObject", options, OPTION_NAMES);
  const { alwaysArray = false, names = "qualified", nil } = options;
  const isList = typeof alwaysArray !== "string" && typeof Object(alwaysArray)[Symbol.iterator] === "function";
  if (!isList && typeof alwaysArray !== "boolean")
    throw new TypeError("The option alwaysArray must be true, or a list of element names and paths");
  if (names !== "qualified" && names !== "local")
    throw new TypeError('The option names must be "qualified" or "local"');
  if (!alwaysArray && names === "qualified" && !nil) return null;
  return new Shape(node[STORE], node[ROW], alwaysArray, names === "local", Boolean(nil));
}

/** A document as plain data, `{ rootName: … }`, with `null` for each nil element. */
export function toObject(node: Document, options: ToObjectOptions & { nil: true }): NillableObject;
/** What would stand under an element's name, with `null` for each nil element. */
export function toObject(node: Node, options: ToObjectOptions & { nil: true }): NillableValue;
/** A document as plain data: `{ rootName: … }`. */
export function toObject(node: Document, options?: ToObjectOptions): PlainObject;
/** A node's content as plain data. An element gives what would stand under its name. */
export function toObject(node: Node, options?: ToObjectOptions): PlainValue;
/** A node's content as plain data of a type that you vouch for. Nothing checks it; `schema.toObject` does. */
export function toObject<Result = PlainValue>(node: Node, options?: ToObjectOptions): Result;
// `ReturnType<typeof toObject>` reads the last signature, so that one is not generic.
export function toObject(node: Node, options?: ToObjectOptions): PlainValue;
export function toObject(node: Node, options?: ToObjectOptions): NillableValue {
  requireNode(node);
  const shape = options ? shapeOf(node, options) : null;
  if (!isContainer(node.nodeType)) return node.nodeValue ?? "";
  if (node.nodeType === NodeType.Element && shape?.isNull(node[ROW])) return null;
  const value = rowToObject(node[STORE], node[ROW], shape);
  return value === "" && node.nodeType === NodeType.Document ? {} : value;
}

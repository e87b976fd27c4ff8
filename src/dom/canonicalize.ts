import { describeValue } from "../base/errors.js";
import { type OptionNames, warnOfUnknownOptions } from "../base/option-names.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { ROW, STORE } from "../model/node-keys.js";
import { type Bytes, type CanonicalForm, canonicalBytes } from "../serializer/index.js";
import { isNode, type Node } from "./index.js";
import { storeToWrite } from "./xml-serializer.js";

/** What `canonicalize` writes. */
export interface CanonicalizeOptions extends CanonicalForm {
  /** Nodes to leave out with all below them, such as an enveloped signature. */
  exclude?: Iterable<Node> | undefined;
}

const OPTION_NAMES: OptionNames<CanonicalizeOptions> = {
  method: true,
  comments: true,
  inclusivePrefixes: true,
  exclude: true,
};

/** A node that could exclude nothing is refused: in silence it would only show as a wrong digest. */
function excludedRows(store: Store, nodes: Iterable<Node>): Set<number> {
  if (isNode(nodes) || typeof nodes?.[Symbol.iterator] !== "function")
    throw new TypeError(`The exclude option must be a list of nodes, not ${describeValue(nodes)}`);
  const rows = new Set<number>();
  for (const node of nodes) {
    if (!isNode(node)) throw new TypeError(`The exclude option must list nodes, not ${describeValue(node)}`);
    if (node[STORE].home !== store.home) throw new TypeError("The exclude option lists a node of another document");
    if (node[STORE] === store) rows.add(node[ROW]);
  }
  return rows;
}

/** The canonical form of a document, or of an element in the context of its ancestors, as UTF-8. */
export function canonicalize(node: Node, options?: CanonicalizeOptions): Bytes {
  const store = storeToWrite(node);
  if (node.nodeType !== NodeType.Document && node.nodeType !== NodeType.Element)
    throw new TypeError(`Only a document or an element has a canonical form, not ${node.nodeName}`);
  if (options !== undefined && typeof options !== "object")
    throw new TypeError(`The options must be an object such as { method: "exclusive" }, not ${describeValue(options)}`);
  warnOfUnknownOptions("canonicalize", options, OPTION_NAMES);
  const excluded = options?.exclude === undefined ? null : excludedRows(store, options.exclude);
  return canonicalBytes(store, node[ROW], options ?? {}, excluded);
}

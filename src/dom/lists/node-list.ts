import type { Element } from "../element.js";
import type { Node } from "../node.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { IndexedList, type ListSource, OWNER, SOURCE } from "./indexed-list.js";
import { shared } from "./live.js";

export class NodeList<T extends Node = Node> extends IndexedList<T> {
  static {
    nameInterface(NodeList, "NodeList");
  }

  /** As in xmldom. */
  filter(predicate: (node: T, index: number) => unknown): T[] {
    return [...this].filter(predicate);
  }

  /** As in xmldom. */
  indexOf(node: Node): number {
    return [...this].indexOf(node as T);
  }

  /** The nodes as XML, as in xmldom. */
  override toString(): string {
    return [...this].map((node) => Reflect.apply(node.toString, node, arguments)).join("");
  }
}

/** A live list of elements. DOM Level 3 and xmldom call it a NodeList, so it is both. */
export class HTMLCollection extends NodeList<Element> {
  static {
    nameInterface(HTMLCollection, "HTMLCollection");
  }

  namedItem(id: string): Element | null {
    requireArguments(this[OWNER], 1, arguments.length);
    return this[SOURCE].named?.(this[OWNER], `${id}`) ?? null;
  }
}

class FixedSource<T> implements ListSource<T> {
  constructor(private readonly items: readonly T[]) {}

  count(): number {
    return this.items.length;
  }

  item(_owner: Node, index: number): T | null {
    return this.items[index] ?? null;
  }
}

function fixedList<T extends Node>(nodes: readonly T[]): NodeList<T> {
  return new NodeList(new FixedSource(nodes), null as never);
}

/** @internal A list that does not follow edits. It needs no Proxy: its items are its own properties. */
export function nodeListOf<T extends Node>(nodes: readonly T[]): NodeList<T> {
  const list = fixedList(nodes);
  for (let i = 0; i < nodes.length; i++) (list as Record<number, T>)[i] = nodes[i];
  return list;
}

let emptyList: NodeList | undefined;

/** @internal Nodes that can have no children share one list. */
export function noChildNodes(): NodeList {
  emptyList ??= shared(fixedList([]));
  return emptyList;
}

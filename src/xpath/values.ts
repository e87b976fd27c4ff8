// The four types of XPath 1.0 §1, and the conversions between them.
import { TextSet } from "../deferred/text-keys.js";
import { mapRows, type Rows } from "./row-list.js";
import type { Tree } from "./tree.js";

/** Some nodes of one tree, in document order. It is never empty. */
export interface Part {
  readonly tree: Tree;
  readonly nodes: Rows;
}

/** It has several parts, in order of rank, only where a variable or a function brought in another store's nodes. */
export class NodeSet {
  private strings: TextSet | null = null;
  private range: { least: number; greatest: number } | null = null;

  constructor(readonly parts: readonly Part[]) {}

  static of(tree: Tree, nodes: Rows): NodeSet {
    return new NodeSet(nodes.length === 0 ? [] : [{ tree, nodes }]);
  }

  get size(): number {
    return this.parts.reduce((size, part) => size + part.nodes.length, 0);
  }

  /** The distinct string-values. They are kept, which makes a join against one set linear. */
  get stringValues(): TextSet {
    this.strings ??= new TextSet(this.map((tree, node) => tree.stringValue(node)));
    return this.strings;
  }

  /** Of the string-values that are numbers. Both ends are NaN if none is. */
  get numericRange(): { least: number; greatest: number } {
    if (this.range === null) {
      const numbers = Array.from(this.stringValues, toNumber).filter((number) => !Number.isNaN(number));
      const [first = Number.NaN] = numbers;
      this.range = {
        least: numbers.reduce((a, b) => Math.min(a, b), first),
        greatest: numbers.reduce((a, b) => Math.max(a, b), first),
      };
    }
    return this.range;
  }

  map<T>(convert: (tree: Tree, node: number) => T): T[] {
    const lists = this.parts.map(({ tree, nodes }) => mapRows(nodes, (node) => convert(tree, node)));
    return lists.length === 1 ? lists[0] : lists.flat();
  }

  /** Replaces each part's nodes. */
  transform(change: (part: Part) => Rows): NodeSet {
    const parts: Part[] = [];
    for (const part of this.parts) {
      const nodes = change(part);
      if (nodes.length > 0) parts.push({ tree: part.tree, nodes });
    }
    return new NodeSet(parts);
  }

  union(other: NodeSet): NodeSet {
    const parts = [...this.parts];
    for (const { tree, nodes } of other.parts) {
      const index = parts.findIndex((part) => part.tree === tree);
      if (index < 0) parts.push({ tree, nodes });
      else parts[index] = { tree, nodes: tree.merge(parts[index].nodes, nodes) };
    }
    return new NodeSet(parts.length > 1 ? parts.sort(byRank) : parts);
  }
}

export function byRank(a: Part, b: Part): number {
  return a.tree.rank - b.tree.rank;
}

export type Value = NodeSet | string | number | boolean;

export function typeNameOf(value: Value): string {
  return typeof value === "object" ? "node-set" : typeof value;
}

// §4.2 string()
export function toText(value: Value): string {
  if (typeof value === "number") return formatNumber(value);
  if (typeof value !== "object") return String(value);
  const [first] = value.parts;
  return first === undefined ? "" : first.tree.stringValue(first.nodes[0]);
}

/** As JavaScript writes it, but never with an exponent. */
function formatNumber(value: number): string {
  const text = String(value);
  const e = text.indexOf("e");
  if (e < 0) return text;
  const sign = value < 0 ? "-" : "";
  const digits = text.slice(sign.length, e).replace(".", "");
  const exponent = Number(text.slice(e + 1));
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0"));
}

const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

// §4.4 number()
export function toNumber(value: Value): number {
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  const text = typeof value === "string" ? value : toText(value);
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

// §4.3 boolean()
export function toBoolean(value: Value): boolean {
  return typeof value === "object" ? value.parts.length > 0 : Boolean(value);
}

// DOM §5.2: boundary points.

import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { compareRows } from "../../model/order.js";
import type { CharacterData } from "../character-data.js";
import type { Node } from "../node.js";
import { childIndexOf, refuse } from "../support.js";
import { Offset } from "./bookmark.js";

/** In `node` at `offset`, which is 0 unless the node holds data; or, if `offset` is `Offset.After`, just after it. */
export interface Boundary {
  readonly node: Node;
  readonly offset: number;
}

export function holdsData(node: Node): node is CharacterData {
  const type = node.nodeType;
  return (
    type === NodeType.Text || type === NodeType.CData || type === NodeType.Comment || type === NodeType.Instruction
  );
}

export function after(node: Node): Boundary {
  return { node, offset: Offset.After };
}

export function startOf(node: Node): Boundary {
  return { node, offset: 0 };
}

export function before(node: Node): Boundary {
  const previous = node.previousSibling;
  return previous ? after(previous) : startOf(node.parentNode as Node);
}

export function endOf(node: Node): Boundary {
  if (holdsData(node)) return { node, offset: node.data.length };
  return node.lastChild ? after(node.lastChild) : startOf(node);
}

/**
 * Converts the standard's (node, offset), whose offset counts characters in a node that holds data, and children in any
 * other. It refuses an offset beyond the node's length, as "set the start or end" step 2 does.
 */
export function boundaryAt(node: Node, givenOffset: number): Boundary {
  const offset = givenOffset >>> 0;
  if (offset === 0 || (holdsData(node) && offset <= node.data.length)) return { node, offset };
  return after(
    node.childNodes[offset - 1] ?? refuse("IndexSizeError", `The offset ${givenOffset} lies outside ${node.nodeName}`),
  );
}

export function containerOf({ node, offset }: Boundary): Node {
  return offset === Offset.After ? (node.parentNode as Node) : node;
}

/**
 * The last offset worked out for each boundary. `childIndexOf` is quick only near the child that it was last asked
 * about, so reading a range's start and end in turn would be slow without this.
 */
const counted = new WeakMap<Boundary, { node: Node; store: Store; shapeVersion: number; offset: number }>();

/** The offset as the standard counts it, within `containerOf(boundary)`. */
export function offsetOf(boundary: Boundary): number {
  const { node, offset } = boundary;
  if (offset !== Offset.After) return offset;
  const { [STORE]: store } = node;
  let known = counted.get(boundary);
  if (known?.node !== node || known.store !== store || known.shapeVersion !== store.shapeVersion) {
    known = { node, store, shapeVersion: store.shapeVersion, offset: childIndexOf(node) + 1 };
    counted.set(boundary, known);
  }
  return known.offset;
}

export function childAfter({ node, offset }: Boundary): Node | null {
  return offset === Offset.After ? node.nextSibling : node.firstChild;
}

export function isSameBoundary(a: Boundary, b: Boundary): boolean {
  return a.node === b.node && a.offset === b.offset;
}

/** The node first, and its root last. */
export function inclusiveAncestors(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let at: Node | null = node; at !== null; at = at.parentNode) ancestors.push(at);
  return ancestors;
}

/** The nearest common ancestor of two boundaries, and the path to it from each. */
export interface Fork {
  /** Null if they are in different trees. */
  readonly common: Node | null;
  /** For each boundary, its container and the ancestors of that, as far as they are below `common`. */
  readonly first: Node[];
  readonly second: Node[];
}

export function forkOf(a: Boundary, b: Boundary): Fork {
  const container = containerOf(a);
  if (container === containerOf(b)) return { common: container, first: [], second: [] };
  const first = inclusiveAncestors(container);
  const second = inclusiveAncestors(containerOf(b));
  let common: Node | null = null;
  while (first.length > 0 && first.at(-1) === second.at(-1)) {
    common = first.pop() as Node;
    second.pop();
  }
  return { common, first, second };
}

/** The "position" of a boundary point: -1, 0 or 1 as `a` is before, at or after `b`; null in different trees. */
export function compareBoundaries(a: Boundary, b: Boundary): number | null {
  const { common, first, second } = forkOf(a, b);
  if (common === null) return null;
  if (holdsData(common)) return Math.sign(a.offset - b.offset); // Step 2
  // For steps 3 to 5: each boundary is in or after a child of `common`, or at its start. Compare those children.
  const childA = first.at(-1) ?? a.node;
  const childB = second.at(-1) ?? b.node;
  if (childA === childB) return Math.sign(second.length - first.length);
  if (childA === common || childB === common) return childA === common ? -1 : 1;
  return Math.sign(compareRows(common[STORE], childA[ROW], childB[ROW]));
}

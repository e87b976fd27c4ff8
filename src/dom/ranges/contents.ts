// DOM §5.5: what lies between two boundaries. The standard recurses on the nodes that a range cuts through; these loop.

import { newContainer } from "../../deferred/allocation.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { cloneNode } from "../adoption.js";
import type { CharacterData } from "../character-data.js";
import { finishCreation } from "../mutation.js";
import type { Node } from "../node.js";
import type { DocumentFragment } from "../parent-node.js";
import { refuse } from "../support.js";
import { editData } from "../text-edits.js";
import { Direction, Stepper } from "../traversal/stepper.js";
import { append, preInsert, preRemove } from "../tree-edits.js";
import { after, type Boundary, childAfter, containerOf, forkOf, holdsData, isSameBoundary } from "./boundary.js";

/** What the range holds of a "partially contained" node, or of the common ancestor: data, or whole children. */
interface Slice {
  readonly node: Node;
  readonly children: readonly Node[];
  readonly from: number;
  readonly to: number;
}

/** Found before anything changes, so that a refusal leaves the tree as it was. */
export interface Contents {
  /** From the start's container upwards. */
  readonly leading: readonly Slice[];
  /** Of the common ancestor. */
  readonly middle: Slice;
  /** From the end's container upwards. */
  readonly trailing: readonly Slice[];
  /** Where the range collapses to once all this has been removed: the standard's "new node" and "new offset". */
  readonly remains: Boundary;
}

function dataSlice(node: CharacterData, from: number, to = node.data.length): Slice {
  return { node, children: [], from, to };
}

function childrenSlice(node: Node, first: Node | null, stop: Node | null): Slice {
  const children: Node[] = [];
  for (let child = first; child !== null && child !== stop; child = child.nextSibling) children.push(child);
  return { node, children, from: 0, to: 0 };
}

export function contentsBetween(start: Boundary, end: Boundary): Contents {
  const fork = forkOf(start, end);
  const { first, second } = fork;
  const common = fork.common as Node;
  const firstWhole = (level: number): Node | null => (level === 0 ? childAfter(start) : first[level - 1].nextSibling);
  const firstBeyond = (level: number): Node | null => (level === 0 ? childAfter(end) : second[level - 1]);
  return {
    leading: first.map((node, level) =>
      holdsData(node) ? dataSlice(node, start.offset) : childrenSlice(node, firstWhole(level), null),
    ),
    middle:
      holdsData(common) && !isSameBoundary(start, end)
        ? dataSlice(common, start.offset, end.offset)
        : childrenSlice(common, firstWhole(first.length), firstBeyond(second.length)),
    trailing: second.map((node, level) =>
      holdsData(node) ? dataSlice(node, 0, end.offset) : childrenSlice(node, node.firstChild, firstBeyond(level)),
    ),
    remains: first.length === 0 ? { node: start.node, offset: start.offset } : after(first[first.length - 1]),
  };
}

/** In document order. */
export function slicesOf({ leading, middle, trailing }: Contents): Slice[] {
  return [...leading, middle, ...trailing.toReversed()];
}

/** deleteContents() steps 3 and 7 to 9 */
export function deleteContents(contents: Contents): void {
  for (const { node, children, from, to } of slicesOf(contents)) {
    if (holdsData(node) && to > from) editData(node, from, to - from, "");
    // A mutation event's listener may have taken a child away already.
    for (const child of children) if (child.parentNode === node) preRemove(node, child);
  }
}

export function refuseDoctype({ middle }: Contents): void {
  if (middle.children.some((child) => child.nodeType === NodeType.Doctype)) {
    refuse("HierarchyRequestError", "The range holds a doctype, which cannot go into a fragment");
  }
}

/**
 * "Clone the contents" or, if `extracting`, "extract", whose step numbers these are. Both copy the partially contained
 * nodes. The contained ones are copied by the first, and moved by the second.
 */
export function gatherContents({ leading, middle, trailing }: Contents, extracting: boolean): DocumentFragment {
  const fill = (target: Node, { children }: Slice): void => {
    for (const child of children) append(target, extracting ? child : cloneNode(child, true));
  };
  const copyOf = (slice: Slice): Node => {
    const { node, from, to } = slice;
    // The copy of a reference would stand for the whole entity, so a part of its content goes in a fragment instead.
    const copy = node.nodeType === NodeType.EntityReference ? newFragment() : cloneNode(node, false);
    if (holdsData(node)) {
      (copy as CharacterData).data = node.data.slice(from, to);
      if (extracting && to > from) editData(node, from, to - from, "");
    }
    fill(copy, slice);
    return copy;
  };
  const newFragment = (): DocumentFragment => {
    const { home } = middle.node[STORE];
    return finishCreation(home, newContainer(home, NodeType.Fragment));
  };

  const fragment = newFragment();
  // Steps 15 and 16: the first partially contained child.
  const head = leading.map(copyOf);
  for (let level = 0; level < head.length; level++) {
    const parent = head[level + 1] ?? fragment;
    preInsert(parent, head[level], parent.firstChild);
  }
  // Step 4 within one node's data, or else step 17: the contained children.
  if (middle.to > middle.from) append(fragment, copyOf(middle));
  else fill(fragment, middle);
  // Steps 18 and 19: the last partially contained child.
  const tail = trailing.toReversed().map(copyOf).reverse();
  for (let level = 0; level < tail.length; level++) append(tail[level + 1] ?? fragment, tail[level]);
  return fragment;
}

/** The first node that begins after a boundary; null if there is none. */
function stepperAfter(boundary: Boundary): Stepper | null {
  const next = childAfter(boundary);
  const stepper = new Stepper(next ?? containerOf(boundary));
  return next !== null || stepper.passSubtree(null) ? stepper : null;
}

/** The "stringification behavior": the text and CDATA between two boundaries. */
export function textBetween(start: Boundary, end: Boundary): string {
  const textIn = (boundary: Boundary, from: number, to?: number): string => {
    const node = containerOf(boundary);
    return isTextual(node.nodeType) ? (node as CharacterData).data.slice(from, to) : "";
  };
  const last = containerOf(end);
  if (holdsData(last) && containerOf(start) === last) return textIn(start, start.offset, end.offset); // Step 2
  let text = textIn(start, start.offset); // Step 3
  // Step 4: the contained text.
  const stop = holdsData(last) ? last[ROW] : stepperAfter(end)?.row;
  const stepper = stepperAfter(start);
  while (stepper !== null && stepper.row !== stop) {
    if (isTextual(stepper.type)) text += stepper.store.value(stepper.row);
    if (!stepper.toChild(Direction.Forward) && !stepper.passSubtree(null)) break;
  }
  return text + textIn(end, 0, end.offset); // Step 5
}

// DOM §5.5 "live range": the state behind a `Range`, and the algorithms that its members share. Programs never see it.

import { isTextual, NodeType } from "../../deferred/row.js";
import type { Dialect } from "../../model/dialect.js";
import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import type { DocumentFragment } from "../parent-node.js";
import { ensurePreInsertValidity, Placement } from "../placement.js";
import { ensureWritable, refuse, requireNode } from "../support.js";
import { splitText } from "../text-edits.js";
import { append, preInsert, preRemove } from "../tree-edits.js";
import { Bookmark } from "./bookmark.js";
import {
  after,
  type Boundary,
  before,
  boundaryAt,
  childAfter,
  compareBoundaries,
  containerOf,
  endOf,
  forkOf,
  holdsData,
  inclusiveAncestors,
  isSameBoundary,
  startOf,
} from "./boundary.js";
import { type Contents, contentsBetween, deleteContents, gatherContents, refuseDoctype, slicesOf } from "./contents.js";
import { refuseBoundaries, refuseNodeType } from "./range-exception.js";

const isOneOf = (node: Node, ...types: NodeType[]): boolean => types.includes(node.nodeType);

export class LiveRange {
  readonly start: Bookmark;
  readonly end: Bookmark;
  private detached = false;

  constructor(document: Node) {
    this.start = new Bookmark(null, document, 0);
    this.end = new Bookmark(null, document, 0);
  }

  /** Throws if the range has been detached. */
  usable(): this {
    return this.detached ? refuse("InvalidStateError", "The range has been detached") : this;
  }

  // DOM Level 2 Range §2.13 detach()
  detach(): void {
    this.usable().detached = this.dialect.detaches;
  }

  setBoundaries(start: Boundary, end = start): void {
    this.start.moveTo(start.node, start.offset);
    this.end.moveTo(end.node, end.offset);
  }

  /** "Set the start", step 4: an end that would be earlier, or in another tree, comes along. */
  setTheStart(start: Boundary): void {
    this.setBoundaries(start, compareBoundaries(start, this.end) === -1 ? this.end : start);
  }

  /** "Set the end", step 4: a start that would be later, or in another tree, comes along. */
  setTheEnd(end: Boundary): void {
    this.setBoundaries(compareBoundaries(this.start, end) === -1 ? this.start : end, end);
  }

  // "Select"
  select(node: Node): void {
    this.checkChild(node); // Steps 1 and 2
    this.setBoundaries(before(node), after(node)); // Steps 3 to 5
  }

  // comparePoint()
  comparePoint(node: Node, offset: number): number {
    // Step 1
    if (!this.sharesTreeWith(node)) refuse("WrongDocumentError", "The node and the range are in different trees");
    const point = boundaryAt(this.checkContainer(node), offset); // Steps 2 and 3
    if (compareBoundaries(point, this.start) === -1) return -1; // Step 4
    return compareBoundaries(point, this.end) === 1 ? 1 : 0; // Steps 5 and 6
  }

  // deleteContents()
  deleteContents(): void {
    const contents = this.removableContents(); // Steps 2 and 4 to 6
    this.setBoundaries(contents.remains); // Step 10, early, so that the range follows what listeners do to the tree
    deleteContents(contents); // Steps 3 and 7 to 9
  }

  // "Extract"
  extract(): DocumentFragment {
    const contents = this.removableContents(); // Steps 5 to 11, 13 and 14
    refuseDoctype(contents); // Step 12
    this.setBoundaries(contents.remains); // Step 20, early as in `deleteContents`
    return gatherContents(contents, true); // Steps 4 and 15 to 19
  }

  // "Clone the contents"
  cloneTheContents(): DocumentFragment {
    const contents = contentsBetween(this.usable().start, this.end); // Steps 5 to 11
    refuseDoctype(contents); // Step 12
    return gatherContents(contents, false); // Steps 4 and 13 to 17
  }

  // "Insert"
  insert(node: Node): void {
    this.checkInsertion(node); // Steps 1 and 6
    const container = containerOf(this.start);
    const parent = holdsData(container) ? (container.parentNode as Node) : container; // Step 5
    let next = holdsData(container) ? splitText(container, this.start.offset) : childAfter(this.start); // Steps 4 and 7
    if (next === node) next = node.nextSibling; // Step 8
    preInsert(parent, node, next); // Steps 9 and 12
    // Step 13: a collapsed range grows to hold what was inserted.
    if (isSameBoundary(this.usable().start, this.end)) this.setTheEnd(next?.parentNode ? before(next) : endOf(parent));
  }

  // surroundContents()
  surroundContents(newParent: Node): void {
    requireNode(newParent, "The new parent");
    // Step 1: only text may be partially contained.
    const { first, second } = forkOf(this.usable().start, this.end);
    const cut = [...first, ...second].find((node) => !isTextual(node.nodeType));
    if (cut) refuseBoundaries(cut, `The range holds only a part of ${cut.nodeName}`);
    // Step 2
    if (isOneOf(newParent, NodeType.Document, NodeType.Doctype, NodeType.Fragment)) {
      refuseNodeType(this.start.node, `${newParent.nodeName} cannot surround a range`);
    }
    if (this.dialect.confinedToDocument) this.checkInsertable(newParent);
    const fragment = this.extract(); // Step 3
    while (newParent.firstChild !== null) preRemove(newParent, newParent.firstChild); // Step 4
    this.insert(newParent); // Step 5
    append(newParent, fragment); // Step 6
    this.select(newParent); // Step 7
  }

  sharesTreeWith(node: Node): boolean {
    requireNode(node);
    return forkOf(this.usable().start, startOf(node)).common !== null;
  }

  private get dialect(): Dialect {
    return dialectOf(this.start.node[STORE]);
  }

  private checkOwner(node: Node): void {
    if (this.dialect.confinedToDocument && node[STORE].home !== this.start.node[STORE].home) {
      refuse("WrongDocumentError", `${node.nodeName} belongs to another document than the range`);
    }
  }

  checkContainer(node: Node): Node {
    requireNode(node);
    const top = this.usable().dialect.confinedToDocument ? (inclusiveAncestors(node).pop() as Node) : node;
    if (node.nodeType === NodeType.Doctype || isOneOf(top, NodeType.Entity, NodeType.Notation)) {
      refuseNodeType(this.start.node, "A range cannot begin or end in a doctype, an entity or a notation");
    }
    this.checkOwner(node);
    return node;
  }

  checkChild(node: Node): Node {
    requireNode(node);
    this.usable();
    this.checkContainer(node.parentNode ?? refuseNodeType(this.start.node, `${node.nodeName} has no parent`));
    return node;
  }

  private checkInsertable(node: Node): void {
    if (isOneOf(node, NodeType.Attribute, NodeType.Entity, NodeType.Notation, NodeType.Document)) {
      refuseNodeType(this.start.node, `${node.nodeName} cannot be inserted in a range`);
    }
    this.checkOwner(node);
  }

  /** Refuses before the text at the start is split. */
  private checkInsertion(node: Node): void {
    requireNode(node);
    const container = containerOf(this.usable().start);
    if (this.dialect.confinedToDocument) this.checkInsertable(node);
    if (!holdsData(container)) return;
    if (!isTextual(container.nodeType) || container.parentNode === null || container === node) {
      refuse(
        "HierarchyRequestError",
        `${node.nodeName} cannot be inserted in the ${container.nodeName} where the range starts`,
      );
    }
    ensurePreInsertValidity(container.parentNode, [node], Placement.Before, container);
  }

  private removableContents(): Contents {
    const contents = contentsBetween(this.usable().start, this.end);
    for (const { node, children, from, to } of slicesOf(contents)) {
      if (children.length > 0 || to > from) ensureWritable(node);
    }
    return contents;
  }
}

import { isTextual, NodeType, Row } from "../../deferred/row.js";
import type { Dialect } from "../../model/dialect.js";
import { dialectOf } from "../../model/document-info.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Text } from "../character-data.js";
import type { Document } from "../document.js";
import { ownerOf } from "../facade.js";
import { parseFragment } from "../markup.js";
import type { Node } from "../node.js";
import type { DocumentFragment } from "../parent-node.js";
import { ensureInsertable, ensureWritable, refuse, requireNode } from "../support.js";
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
  offsetOf,
  startOf,
} from "./boundary.js";
import {
  type Contents,
  contentsBetween,
  deleteContents,
  gatherContents,
  refuseDoctype,
  slicesOf,
  textBetween,
} from "./contents.js";
import { refuseBoundaries, refuseNodeType } from "./range-exception.js";

const isOneOf = (node: Node, ...types: NodeType[]): boolean => types.includes(node.nodeType);

/** DOM §5.5, and DOM Level 2 Range in a dom3 document. */
export class Range {
  static readonly START_TO_START = 0;
  static readonly START_TO_END = 1;
  static readonly END_TO_END = 2;
  static readonly END_TO_START = 3;

  private readonly start: Bookmark;
  private readonly end: Bookmark;
  private detached = false;

  /** A range at the start of `document`, as from its `createRange()`. */
  constructor(document: Document) {
    requireNode(document, "The range's document");
    this.start = new Bookmark(null, document, 0);
    this.end = new Bookmark(null, document, 0);
  }

  static {
    Object.assign(Range.prototype, { ...Range });
  }

  declare readonly START_TO_START: 0;
  declare readonly START_TO_END: 1;
  declare readonly END_TO_END: 2;
  declare readonly END_TO_START: 3;

  get startContainer(): Node {
    return containerOf(this.usable().start);
  }
  get startOffset(): number {
    return offsetOf(this.usable().start);
  }
  get endContainer(): Node {
    return containerOf(this.usable().end);
  }
  get endOffset(): number {
    return offsetOf(this.usable().end);
  }
  get collapsed(): boolean {
    return isSameBoundary(this.usable().start, this.end);
  }
  get commonAncestorContainer(): Node {
    return forkOf(this.usable().start, this.end).common as Node;
  }

  setStart(node: Node, offset: number): void {
    this.moveStart(boundaryAt(this.checkContainer(node), offset));
  }
  setEnd(node: Node, offset: number): void {
    this.moveEnd(boundaryAt(this.checkContainer(node), offset));
  }
  setStartBefore(node: Node): void {
    this.moveStart(before(this.checkChild(node)));
  }
  setStartAfter(node: Node): void {
    this.moveStart(after(this.checkChild(node)));
  }
  setEndBefore(node: Node): void {
    this.moveEnd(before(this.checkChild(node)));
  }
  setEndAfter(node: Node): void {
    this.moveEnd(after(this.checkChild(node)));
  }
  collapse(toStart = false): void {
    this.usable().select(toStart ? this.start : this.end);
  }
  selectNode(node: Node): void {
    this.select(before(this.checkChild(node)), after(node));
  }
  selectNodeContents(node: Node): void {
    this.select(startOf(this.checkContainer(node)), endOf(node));
  }

  /** `how` names a boundary of `source` first, then one of this range. */
  compareBoundaryPoints(how: number, source: Range): number {
    if (!(source instanceof Range)) throw new TypeError("compareBoundaryPoints needs a deferdom Range");
    const { start, end } = source.usable();
    const pair = [
      [this.start, start],
      [this.end, start],
      [this.end, end],
      [this.start, end],
    ][how & 0xffff];
    if (pair === undefined)
      refuse("NotSupportedError", `${how} is not one of Range.START_TO_START to Range.END_TO_START`);
    this.usable();
    return compareBoundaries(pair[0], pair[1]) ?? refuse("WrongDocumentError", "The ranges are in different trees");
  }

  /** -1, 0 or 1 as the point is before, in or after the range. */
  comparePoint(node: Node, offset: number): number {
    if (!this.sharesTreeWith(node)) refuse("WrongDocumentError", "The node and the range are in different trees");
    const point = boundaryAt(this.checkContainer(node), offset);
    if (compareBoundaries(point, this.start) === -1) return -1;
    return compareBoundaries(point, this.end) === 1 ? 1 : 0;
  }

  isPointInRange(node: Node, offset: number): boolean {
    return this.sharesTreeWith(node) && this.comparePoint(node, offset) === 0;
  }

  intersectsNode(node: Node): boolean {
    if (!this.sharesTreeWith(node)) return false;
    if (node.parentNode === null) return true;
    return compareBoundaries(before(node), this.end) === -1 && compareBoundaries(after(node), this.start) === 1;
  }

  deleteContents(): void {
    const contents = this.removableContents();
    this.select(contents.remains);
    deleteContents(contents);
  }

  extractContents(): DocumentFragment {
    const contents = this.removableContents();
    refuseDoctype(contents);
    this.select(contents.remains);
    return gatherContents(contents, true);
  }

  cloneContents(): DocumentFragment {
    const contents = contentsBetween(this.usable().start, this.end);
    refuseDoctype(contents);
    return gatherContents(contents, false);
  }

  insertNode(node: Node): void {
    this.checkInsertion(node);
    const container = this.startContainer;
    const parent = holdsData(container) ? (container.parentNode as Node) : container;
    let next = holdsData(container) ? (container as Text).splitText(this.start.offset) : childAfter(this.start);
    if (next === node) next = node.nextSibling;
    parent.insertBefore(node, next);
    if (this.collapsed) this.moveEnd(next?.parentNode ? before(next) : endOf(parent));
  }

  surroundContents(newParent: Node): void {
    requireNode(newParent, "The new parent");
    const { first, second } = forkOf(this.usable().start, this.end);
    const cut = [...first, ...second].find((node) => !isTextual(node.nodeType));
    if (cut) refuseBoundaries(cut, `The range holds only a part of ${cut.nodeName}`);
    if (isOneOf(newParent, NodeType.Document, NodeType.Doctype, NodeType.Fragment)) {
      refuseNodeType(this.start.node, `${newParent.nodeName} cannot surround a range`);
    }
    if (this.dialect.confinedToDocument) this.checkInsertable(newParent);
    const fragment = this.extractContents();
    while (newParent.firstChild !== null) newParent.removeChild(newParent.firstChild);
    this.insertNode(newParent);
    newParent.appendChild(fragment);
    this.selectNode(newParent);
  }

  /** Parses markup with the namespaces that are in scope at the start. */
  createContextualFragment(markup: string): DocumentFragment {
    const container = this.startContainer;
    const context = container.nodeType === NodeType.Element ? container : container.parentElement;
    return parseFragment(container[STORE], context?.[ROW] ?? Row.None, String(markup));
  }

  cloneRange(): Range {
    const copy = new Range(ownerOf(this.usable().start.node[STORE]));
    copy.select(this.start, this.end);
    return copy;
  }

  /** Ends the use of a dom3 range. It does nothing in the web dialect, and no range needs it. */
  detach(): void {
    this.usable().detached = this.dialect.detaches;
  }

  toString(): string {
    return textBetween(this.usable().start, this.end);
  }

  private get dialect(): Dialect {
    return dialectOf(this.start.node[STORE]);
  }

  private usable(): this {
    return this.detached ? refuse("InvalidStateError", "The range has been detached") : this;
  }

  private select(start: Boundary, end = start): void {
    this.start.moveTo(start.node, start.offset);
    this.end.moveTo(end.node, end.offset);
  }

  private moveStart(start: Boundary): void {
    this.select(start, compareBoundaries(start, this.end) === -1 ? this.end : start);
  }

  private moveEnd(end: Boundary): void {
    this.select(compareBoundaries(this.start, end) === -1 ? this.start : end, end);
  }

  private sharesTreeWith(node: Node): boolean {
    requireNode(node);
    return forkOf(this.usable().start, startOf(node)).common !== null;
  }

  private checkOwner(node: Node): void {
    if (this.dialect.confinedToDocument && node[STORE].home !== this.start.node[STORE].home) {
      refuse("WrongDocumentError", `${node.nodeName} belongs to another document than the range`);
    }
  }

  private checkContainer(node: Node): Node {
    requireNode(node);
    const top = this.usable().dialect.confinedToDocument ? (inclusiveAncestors(node).pop() as Node) : node;
    if (node.nodeType === NodeType.Doctype || isOneOf(top, NodeType.Entity, NodeType.Notation)) {
      refuseNodeType(this.start.node, "A range cannot begin or end in a doctype, an entity or a notation");
    }
    this.checkOwner(node);
    return node;
  }

  private checkChild(node: Node): Node {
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
    const container = this.startContainer;
    if (this.dialect.confinedToDocument) this.checkInsertable(node);
    if (!holdsData(container)) return;
    if (!isTextual(container.nodeType) || container.parentNode === null || container === node) {
      refuse(
        "HierarchyRequestError",
        `${node.nodeName} cannot be inserted in the ${container.nodeName} where the range starts`,
      );
    }
    ensureInsertable(container.parentNode, node, container);
  }

  private removableContents(): Contents {
    const contents = contentsBetween(this.usable().start, this.end);
    for (const { node, children, from, to } of slicesOf(contents)) {
      if (children.length > 0 || to > from) ensureWritable(node);
    }
    return contents;
  }
}

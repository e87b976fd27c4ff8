import { FieldsOn } from "../../base/private-fields.js";
import { NodeType, Row } from "../../deferred/row.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { defaultDocument } from "../construction.js";
import type { Document } from "../document.js";
import { ownerOf } from "../facade.js";
import { parseFragment } from "../markup.js";
import type { Node } from "../node.js";
import type { DocumentFragment } from "../parent-node.js";
import { refuse, requireNode } from "../support.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { AbstractRange } from "./abstract-range.js";
import {
  after,
  before,
  boundaryAt,
  compareBoundaries,
  containerOf,
  endOf,
  forkOf,
  isSameBoundary,
  offsetOf,
  startOf,
} from "./boundary.js";
import { textBetween } from "./contents.js";
import { LiveRange } from "./live-range.js";

class RangeFields extends FieldsOn {
  readonly #live: LiveRange;

  constructor(range: Range, live: LiveRange) {
    super(range);
    this.#live = live;
  }

  static liveRangeOf(range: object): LiveRange {
    return (range as RangeFields).#live;
  }
}

const { liveRangeOf } = RangeFields;

/** DOM §5.5, and DOM Level 2 Range in a dom3 document. */
export class Range extends AbstractRange {
  static readonly START_TO_START = 0;
  static readonly START_TO_END = 1;
  static readonly END_TO_END = 2;
  static readonly END_TO_START = 3;

  /** A range at the start of `document`, as from its `createRange()`. Without one it goes where its points are set. */
  constructor(document: Document = defaultDocument()) {
    super();
    requireNode(document, "The range's document");
    new RangeFields(this, new LiveRange(document));
  }

  static {
    nameInterface(Range, "Range");
    Object.assign(Range.prototype, { ...Range });
  }

  declare readonly START_TO_START: 0;
  declare readonly START_TO_END: 1;
  declare readonly END_TO_END: 2;
  declare readonly END_TO_START: 3;

  get startContainer(): Node {
    return containerOf(liveRangeOf(this).usable().start);
  }
  get startOffset(): number {
    return offsetOf(liveRangeOf(this).usable().start);
  }
  get endContainer(): Node {
    return containerOf(liveRangeOf(this).usable().end);
  }
  get endOffset(): number {
    return offsetOf(liveRangeOf(this).usable().end);
  }
  get collapsed(): boolean {
    const { start, end } = liveRangeOf(this).usable();
    return isSameBoundary(start, end);
  }
  get commonAncestorContainer(): Node {
    const { start, end } = liveRangeOf(this).usable();
    return forkOf(start, end).common as Node;
  }

  setStart(node: Node, offset: number): void {
    requireArguments(liveRangeOf(this).start.node, 2, arguments.length);
    const live = liveRangeOf(this);
    live.setTheStart(boundaryAt(live.checkContainer(node), offset));
  }
  setEnd(node: Node, offset: number): void {
    requireArguments(liveRangeOf(this).start.node, 2, arguments.length);
    const live = liveRangeOf(this);
    live.setTheEnd(boundaryAt(live.checkContainer(node), offset));
  }
  setStartBefore(node: Node): void {
    const live = liveRangeOf(this);
    live.setTheStart(before(live.checkChild(node)));
  }
  setStartAfter(node: Node): void {
    const live = liveRangeOf(this);
    live.setTheStart(after(live.checkChild(node)));
  }
  setEndBefore(node: Node): void {
    const live = liveRangeOf(this);
    live.setTheEnd(before(live.checkChild(node)));
  }
  setEndAfter(node: Node): void {
    const live = liveRangeOf(this);
    live.setTheEnd(after(live.checkChild(node)));
  }
  collapse(toStart = false): void {
    const live = liveRangeOf(this).usable();
    live.setBoundaries(toStart ? live.start : live.end);
  }
  selectNode(node: Node): void {
    liveRangeOf(this).select(node);
  }
  selectNodeContents(node: Node): void {
    const live = liveRangeOf(this);
    live.setBoundaries(startOf(live.checkContainer(node)), endOf(node));
  }

  /** `how` names a boundary of `source` first, then one of this range. */
  compareBoundaryPoints(how: number, source: Range): number {
    if (!(source instanceof Range)) throw new TypeError("compareBoundaryPoints needs a deferdom Range");
    const live = liveRangeOf(this);
    const { start, end } = liveRangeOf(source).usable();
    // Steps 1 and 3: the two points that `how` names.
    const pair = [
      [live.start, start],
      [live.end, start],
      [live.end, end],
      [live.start, end],
    ][how & 0xffff];
    if (pair === undefined)
      refuse("NotSupportedError", `${how} is not one of Range.START_TO_START to Range.END_TO_START`);
    live.usable();
    // Steps 2 and 4
    return compareBoundaries(pair[0], pair[1]) ?? refuse("WrongDocumentError", "The ranges are in different trees");
  }

  /** -1, 0 or 1 as the point is before, in or after the range. */
  comparePoint(node: Node, offset: number): number {
    requireArguments(liveRangeOf(this).start.node, 2, arguments.length);
    return liveRangeOf(this).comparePoint(node, offset);
  }

  isPointInRange(node: Node, offset: number): boolean {
    requireArguments(liveRangeOf(this).start.node, 2, arguments.length);
    const live = liveRangeOf(this);
    return live.sharesTreeWith(node) && live.comparePoint(node, offset) === 0;
  }

  intersectsNode(node: Node): boolean {
    const live = liveRangeOf(this);
    if (!live.sharesTreeWith(node)) return false; // Step 1
    if (node.parentNode === null) return true; // Step 3
    // Steps 5 and 6
    return compareBoundaries(before(node), live.end) === -1 && compareBoundaries(after(node), live.start) === 1;
  }

  deleteContents(): void {
    liveRangeOf(this).deleteContents();
  }

  extractContents(): DocumentFragment {
    return liveRangeOf(this).extract();
  }

  cloneContents(): DocumentFragment {
    return liveRangeOf(this).cloneTheContents();
  }

  insertNode(node: Node): void {
    liveRangeOf(this).insert(node);
  }

  surroundContents(newParent: Node): void {
    liveRangeOf(this).surroundContents(newParent);
  }

  /** Parses markup with the namespaces that are in scope at the start. */
  createContextualFragment(markup: string): DocumentFragment {
    requireArguments(liveRangeOf(this).start.node, 1, arguments.length);
    const container = containerOf(liveRangeOf(this).usable().start);
    const context = container.nodeType === NodeType.Element ? container : container.parentElement;
    return parseFragment(container[STORE], context?.[ROW] ?? Row.None, `${markup}`);
  }

  cloneRange(): Range {
    const { start, end } = liveRangeOf(this).usable();
    const copy = new Range(ownerOf(start.node[STORE]));
    liveRangeOf(copy).setBoundaries(start, end);
    return copy;
  }

  /** Ends the use of a dom3 range. It does nothing in the web dialect, and no range needs it. */
  detach(): void {
    liveRangeOf(this).detach();
  }

  override toString(): string {
    const { start, end } = liveRangeOf(this).usable();
    return textBetween(start, end);
  }
}

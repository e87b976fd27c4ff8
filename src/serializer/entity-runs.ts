/*
 * Parsing replaces an entity reference by its nodes, and joins the text that then touches. A run is the siblings that
 * one stretch of the source became in that way: `x&e;y` may be a text, an element and a text. The stretch can be copied
 * only if the run is whole. Parsed rows are numbered in document order, so the rows beside a run show whether it is.
 */
import { Flag, NodeType, Row } from "../deferred/layout.js";
import { sourceStart } from "../deferred/positions.js";
import type { Store } from "../deferred/store.js";
import type { SourceMarkup } from "./source-markup.js";

export interface Run {
  readonly last: number;
  /** Of its stretch of the source, which starts at the origin of its first row. */
  readonly end: number;
}

export class EntityRuns {
  constructor(
    private readonly store: Store,
    private readonly markup: SourceMarkup,
  ) {}

  /** Null unless a run starts at `first` and is still as it was parsed. */
  runFrom(first: number): Run | null {
    const { store, markup } = this;
    const { parsedRows, droppedNodes, dtd } = store.info;
    if (first >= parsedRows || (droppedNodes && dtd !== null) || !this.startsRun(first)) return null;
    let last = first;
    let limit = store.source.length;
    for (;;) {
      if (store.hasFlag(last, Flag.Edited)) return null;
      const next = this.rowAfterSubtree(last);
      if (next >= parsedRows) break;
      if (!this.isParsed(next)) return null;
      if (!this.mayShareReference(last, next)) {
        limit = sourceStart(store, next);
        break;
      }
      if (store.nextSibling(last) !== next) return null;
      last = next;
    }
    const end = markup.endOfCharacterData(store.origin(first), limit);
    // Text that was joined across a dropped comment goes on after it.
    return droppedNodes && end < limit && markup.has("<!--", end) ? null : { last, end };
  }

  private isParsed(row: number): boolean {
    return this.store.type(row) !== NodeType.Free && this.store.origin(row) >= 0;
  }

  private startsRun(first: number): boolean {
    const { store } = this;
    if (!store.hasFlag(first, Flag.Supplied)) return true;
    let before = first - 1;
    if (store.type(before) === NodeType.Attribute) {
      const element = store.parent(before);
      // Among an edited element's attributes may be one that took the row of a removed node.
      const isOwn = this.isParsed(before) || store.hasFlag(before, Flag.Supplied);
      if (element < 0 || element > before || (!isOwn && store.hasFlag(element, Flag.Edited))) return false;
      before = element;
    }
    if (!this.isParsed(before) || store.origin(before) >= store.origin(first)) return false;
    const parent = store.parent(before);
    const isEnclosed = parent >= 0 && store.hasFlag(parent, Flag.Supplied) && !store.hasFlag(parent, Flag.Edited);
    return isEnclosed || !this.mayShareReference(before, first);
  }

  /** Whether one reference may have given content to both of two rows that were parsed one after the other. */
  private mayShareReference(earlier: number, later: number): boolean {
    const { store } = this;
    if (!store.hasFlag(earlier, Flag.Supplied) || !store.hasFlag(later, Flag.Supplied)) return false;
    const from = store.origin(earlier);
    const to = store.origin(later);
    return from === to || (store.type(earlier) === NodeType.Text && this.markup.endOfCharacterData(from, to) === to);
  }

  /** For an unedited subtree, whose rows are consecutive. */
  private rowAfterSubtree(root: number): number {
    const { store } = this;
    let last = root;
    for (let child = store.lastChild(last); child >= 0; child = store.lastChild(last)) last = child;
    let attribute = store.type(last) === NodeType.Element ? store.firstAttribute(last) : Row.None;
    for (; attribute === last + 1; attribute = store.nextSibling(attribute)) last++;
    return last + 1;
  }
}

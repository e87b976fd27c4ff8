/*
 * Lets a search for the first match go on from where it last ended. Without that, a loop that finds the first match
 * and then removes or changes it would pass all that it has passed before on every turn.
 *
 * It is only for tests that read nothing after the element and its attributes. An edit then changes no answer before
 * its own place, and only has to pull the mark back to there.
 */
import { Attachment, SideTable } from "../deferred/attachment.js";
import { mayHaveAttributeChildren } from "../deferred/attribute-children.js";
import { type EditWatcher, watchEdits } from "../deferred/editing.js";
import { NodeType, Row } from "../deferred/row.js";
import type { RowFilter } from "../deferred/row-filter.js";
import { lastDescendant, preceding } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { compareByWalking, isInclusiveAncestor } from "./order.js";

/** A search that ends within this many rows is not worth a mark. */
export const SHORT_SEARCH = 64;
/** Each edit looks at each mark. */
const MOST_MARKS = 4;

/** Stands for a test by its identity: the filter itself, or a symbol for a test that checks more. */
type TestKey = RowFilter | symbol;

interface SearchMark {
  readonly test: TestKey;
  readonly root: number;
  /** Nothing below the root passes the test up to this row, in document order. */
  passed: number;
  /** The steps that may still be spent on following edits. A search restores it. */
  credit: number;
}

/** An edit of an attribute, or in DOM Level 3 of anything below one, counts as an edit of its element. */
function placeInTree(store: Store, row: number): number {
  let place = row;
  for (let at = row; at >= 0; at = mayHaveAttributeChildren(store) ? store.parent(at) : Row.None) {
    if (store.type(at) === NodeType.Attribute && store.parent(at) >= 0) place = store.parent(at);
  }
  return place;
}

class SearchMarks extends SideTable implements EditWatcher {
  marks: SearchMark[] = [];

  constructor(private readonly store: Store) {
    super();
    watchEdits(store, this);
  }

  touched(row: number): void {
    if (this.marks.length === 0) return;
    const place = placeInTree(this.store, row);
    this.marks = this.marks.filter((mark) => this.survives(mark, place));
  }

  free(row: number): void {
    if (this.marks.some(({ root }) => root === row)) this.marks = this.marks.filter(({ root }) => root !== row);
  }

  /** A copy has not been searched. */
  copy(): void {}

  private survives(mark: SearchMark, place: number): boolean {
    const { store } = this;
    const order = compareByWalking(store, place, mark.passed);
    mark.credit -= Math.abs(order);
    if (order <= 0) {
      if (place === mark.root || !isInclusiveAncestor(store, mark.root, place)) return false;
      mark.passed = preceding(store, place);
    }
    return mark.credit >= 0;
  }
}

const MARKS = new Attachment((store) => new SearchMarks(store));

function markOf(store: Store, test: TestKey, root: number): SearchMark | undefined {
  return MARKS.existing(store)?.marks.find((mark) => mark.test === test && mark.root === root);
}

function endsSoon(store: Store, root: number, found: number): boolean {
  for (let row = root, steps = 0; steps < SHORT_SEARCH; steps++) {
    row = store.following(row, root);
    if (row === found) return true;
  }
  return false;
}

/**
 * The first match below `root`, or -1. `search` finds the first after a row, which is `root` or below it.
 * Call it only for a store that is no longer `ordered`: no other has had the edits that make such a loop.
 */
export function firstMatch(store: Store, test: TestKey, root: number, search: (after: number) => number): number {
  const known = markOf(store, test, root);
  const found = search(known?.passed ?? root);
  if (known === undefined && endsSoon(store, root, found)) return found;
  const passed = found === Row.None ? lastDescendant(store, root) : preceding(store, found);
  const table = MARKS.of(store);
  const others = table.marks.filter((mark) => mark !== known).slice(1 - MOST_MARKS);
  table.marks = [...others, { test, root, passed, credit: store.rowCount }];
  return found;
}

import { SpecimenKeeper } from "../base/specimens.js";
import { Attachment } from "../deferred/attachment.js";
import { Row } from "../deferred/row.js";
import type { RowFilter } from "../deferred/row-filter.js";
import { rootElementOf } from "../deferred/steps.js";
import { Store } from "../deferred/store.js";
import { elementsWithPlainId } from "../model/ids.js";
import { enclosingElement } from "../model/namespace-lookup.js";
import { isInclusiveAncestor, rootOf } from "../model/order.js";
import { firstMatch } from "../model/search-marks.js";
import { cached } from "../xpath/query-text.js";
import { RowList, type Rows } from "../xpath/row-list.js";
import { candidateFilter, compileList } from "./compiler.js";
import { parseSelectorList } from "./grammar.js";
import { Matching, RowMemo, type Test } from "./matching.js";
import type { FilterSource } from "./names.js";
import { looksAhead, type RequiredId, requiredId, usesScope } from "./syntax.js";

const SPECIMENS = /* @__PURE__ */ new SpecimenKeeper(() => [
  new Matching(new Store(), 0, false),
  new RowMemo(),
  new RowList(),
]);

/** An index of ids costs as much as a few searches of the whole document, so it waits until there have been as many. */
const SEARCHES_BEFORE_INDEX = 4;
const ID_SEARCHES = new Attachment(() => ({ count: 0 }));

/** The elements of the document that have the id. Null where a search from `root` is the better way. */
function idHolders(store: Store, root: number, id: string): number[] | null {
  if (store !== store.home || ++ID_SEARCHES.of(store).count <= SEARCHES_BEFORE_INDEX) return null;
  return rootOf(store, root) === Row.Document ? elementsWithPlainId(store, id) : null;
}

/** A compiled selector list. */
export class Selector {
  private readonly test: Test;
  private readonly candidates: FilterSource;
  private readonly required: RequiredId | null;
  /** Whether `search-marks.ts` can follow the whole selector, and not only its last name. */
  private readonly isResumable: boolean;
  private readonly key = Symbol();

  constructor(source: string) {
    SPECIMENS.keep();
    const list = parseSelectorList(source);
    this.test = compileList(list);
    this.candidates = candidateFilter(list);
    this.required = requiredId(list);
    this.isResumable = !looksAhead(list) && !(this.required !== null && usesScope(list));
  }

  /** The first `limit` elements below `root` that match, in document order. */
  below(store: Store, root: number, limit: number): Rows {
    // Selectors 4 §8.4: for a document, `:scope` is `:root`. After a search of the whole document, the memos are not
    // kept.
    const isDocument = root === Row.Document;
    const matching = new Matching(store, isDocument ? rootElementOf(store) : root, !isDocument);
    const { required } = this;
    const holders = required === null ? null : idHolders(store, root, required.id);
    if (holders === null) return this.search(matching, [root], limit);
    if (required?.isOwn) {
      const isMatch = (row: number) =>
        row !== root && isInclusiveAncestor(store, root, row) && this.test(matching, row);
      return holders.filter(isMatch).slice(0, limit);
    }
    if (holders.some((holder) => isInclusiveAncestor(store, holder, root))) return this.search(matching, [root], limit);
    const isOutermost = (row: number, index: number) =>
      isInclusiveAncestor(store, root, row) &&
      !holders.slice(0, index).some((earlier) => isInclusiveAncestor(store, earlier, row));
    return this.search(matching, holders.filter(isOutermost), limit);
  }

  /** The matches below `roots`, which are in document order and not in one another. */
  private search(matching: Matching, roots: readonly number[], limit: number): Rows {
    const { store } = matching;
    const filter = this.candidates(matching);
    const found = new RowList();
    // Gathering within the filter makes the search one pass, where it would start anew after each candidate.
    const { test } = this;
    const lastWanted = filter.and((_, row) => test(matching, row) && found.push(row) === limit);
    for (const root of roots) {
      const start = store.ordered || limit > 1 ? filter.next(store, root, root) : this.resume(matching, filter, root);
      if (start >= 0 && (lastWanted.passes(store, start) || lastWanted.next(store, start, root) >= 0)) break;
    }
    return found.finish();
  }

  /** A candidate before which nothing below `root` matches, or -1. */
  private resume(matching: Matching, filter: RowFilter, root: number): number {
    const { store } = matching;
    if (!this.isResumable) return firstMatch(store, filter, root, (after) => filter.next(store, after, root));
    return firstMatch(store, this.key, root, (after) => {
      let row = filter.next(store, after, root);
      while (row >= 0 && !this.test(matching, row)) row = filter.next(store, row, root);
      return row;
    });
  }

  matches(store: Store, element: number): boolean {
    return this.test(new Matching(store, element, true), element);
  }

  closest(store: Store, element: number): number {
    const matching = new Matching(store, element, true);
    let row = element;
    while (row >= 0 && !this.test(matching, row)) row = enclosingElement(store, row);
    return row;
  }
}

export const selectorOf: (source: string) => Selector = /* @__PURE__ */ cached((source) => new Selector(source));

import { parse } from "css-what";
import { SpecimenKeeper } from "../base/specimens.js";
import { Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import { Store } from "../deferred/store.js";
import { enclosingElement } from "../model/namespace-lookup.js";
import { cached } from "../xpath/query-text.js";
import { RowList, type Rows } from "../xpath/row-list.js";
import { candidateFilter, compileList } from "./compiler.js";
import { plainSelector } from "./grammar.js";
import { Matching, RowMemo, type Test } from "./matching.js";
import type { FilterSource } from "./names.js";

const SPECIMENS = /* @__PURE__ */ new SpecimenKeeper(() => [
  new Matching(new Store(), 0, false),
  new RowMemo(),
  new RowList(),
]);

/** A compiled selector list. */
export class Selector {
  private readonly test: Test;
  private readonly candidates: FilterSource;

  constructor(source: string) {
    SPECIMENS.keep();
    const list = parse(plainSelector(source));
    this.test = compileList(list);
    this.candidates = candidateFilter(list);
  }

  /** The first `limit` elements below `root` that match, in document order. */
  below(store: Store, root: number, limit: number): Rows {
    // Selectors 4 §8.4: for a document, `:scope` is `:root`. After a search of the whole document, the memos are not
    // kept.
    const isDocument = root === Row.Document;
    const matching = new Matching(store, isDocument ? rootElementOf(store) : root, !isDocument);
    const filter = this.candidates(matching);
    const found = new RowList();
    for (let row = filter.next(store, root, root); row >= 0; row = filter.next(store, row, root)) {
      if (this.test(matching, row) && found.push(row) === limit) break;
    }
    return found.finish();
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

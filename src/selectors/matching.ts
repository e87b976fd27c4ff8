import { Attachment } from "../deferred/attachment.js";
import type { Store } from "../deferred/store.js";
import type { NameIndex } from "../xpath/name-index.js";
import { treeOf } from "../xpath/tree.js";

const enum Page {
  Shift = 8,
  Size = 256,
  Mask = 255,
}

/**
 * A number for each row, 0 until it is set. It is paged, so its memory depends on the rows that were set and not on the
 * size of the store.
 */
export class RowMemo {
  private readonly pages = new Map<number, Int32Array>();

  get(row: number): number {
    const page = this.pages.get(row >> Page.Shift);
    return page === undefined ? 0 : page[row & Page.Mask];
  }

  set(row: number, value: number): void {
    let page = this.pages.get(row >> Page.Shift);
    if (page === undefined) {
      page = new Int32Array(Page.Size);
      this.pages.set(row >> Page.Shift, page);
    }
    page[row & Page.Mask] = value;
  }
}

/** A string, for what all selectors can share, or else the part of a selector that the memo serves. */
export type MemoKey = string | object;
type Memos = Map<MemoKey, RowMemo>;

const MAX_KEPT_MEMOS = 32;
const KEPT = new Attachment<{ version: number; memos: Memos }>(({ version }) => ({ version, memos: new Map() }));

function keptMemosOf(store: Store): Memos {
  const kept = KEPT.of(store);
  if (kept.version !== store.version || kept.memos.size > MAX_KEPT_MEMOS) {
    kept.version = store.version;
    kept.memos = new Map();
  }
  return kept.memos;
}

/** One call's matching. What it learns about siblings and ancestors is noted, so that no walk is made twice. */
export class Matching {
  readonly names: NameIndex;
  private kept: Memos | null = null;
  private scoped: Memos | null = null;

  /**
   * With `keepMemos`, the memos last until the next edit, so that matching each of many siblings in turn takes linear
   * time in all.
   */
  constructor(
    readonly store: Store,
    readonly scope: number,
    private readonly keepMemos: boolean,
  ) {
    this.names = treeOf(store).names;
  }

  memo(key: MemoKey, dependsOnScope: boolean): RowMemo {
    let memos: Memos;
    if (this.keepMemos && !dependsOnScope) memos = this.kept ??= keptMemosOf(this.store);
    else memos = this.scoped ??= new Map();
    let memo = memos.get(key);
    if (memo === undefined) {
      memo = new RowMemo();
      memos.set(key, memo);
    }
    return memo;
  }
}

/** A compiled part of a selector. It is only ever given elements. */
export type Test = (matching: Matching, element: number) => boolean;

import type { Store } from "./store.js";

/** Follows a row wherever it moves, as a facade does. */
export interface Anchor {
  store: Store;
  row: number;
}

/** A store refers to no more holders than this, so those that a program has dropped do not pile up. */
const MOST_HOLDERS = 32;

/**
 * Stands on a row that may have no facade, and survives its moving to another store. Call `settle()` before
 * reading `store` and `row`; until the next edit, `row` may then be set to any row of that store.
 */
export class RowHolder {
  anchor: Anchor | null = null;

  constructor(
    public store: Store,
    public row: number,
  ) {
    this.register();
  }

  settle(): void {
    if (this.anchor === null) return;
    this.store = this.anchor.store;
    this.row = this.anchor.row;
    this.anchor = null;
    this.register();
  }

  private register(): void {
    const { store } = this;
    if (store.holders?.length === MOST_HOLDERS) anchorHolders(store);
    store.holders ??= [];
    store.holders.push(this);
  }
}

/** Ties each holder to its row, and lets go of it. Whatever moves or frees rows calls this first. */
export function anchorHolders(store: Store): void {
  if (store.holders === null) return;
  store.anchors ??= new Map();
  for (const holder of store.holders) {
    const { row } = holder;
    holder.anchor = store.anchors.get(row) ?? { store, row };
    store.anchors.set(row, holder.anchor);
  }
  store.holders = null;
}

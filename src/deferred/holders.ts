import { Attachment, SideTable } from "./attachment.js";
import type { Store } from "./store.js";

/** Where a row is now. It is kept up to date when the row moves. */
interface Anchor {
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
  /** Set once the store has let go of this holder. */
  anchor: Anchor | null = null;

  constructor(
    public store: Store,
    public row: number,
  ) {
    HOLDERS.of(store).add(this);
  }

  settle(): void {
    if (this.anchor === null) return;
    this.store = this.anchor.store;
    this.row = this.anchor.row;
    this.anchor = null;
    HOLDERS.of(this.store).add(this);
  }
}

/**
 * A holder changes its row without telling anybody. So before rows move, each holder is given an anchor on its
 * current row, and it is the anchors that are moved. The holder reads its anchor when it is next used.
 */
class Holders extends SideTable {
  private withoutAnchor: RowHolder[] = [];
  private readonly anchors = new Map<number, Anchor>();

  add(holder: RowHolder): void {
    if (this.withoutAnchor.length === MOST_HOLDERS) this.beforeMoving();
    this.withoutAnchor.push(holder);
  }

  override beforeMoving(): void {
    for (const holder of this.withoutAnchor) {
      const { store, row } = holder;
      holder.anchor = this.anchors.get(row) ?? { store, row };
      this.anchors.set(row, holder.anchor);
    }
    this.withoutAnchor = [];
  }

  override holds(row: number): boolean {
    return this.anchors.has(row);
  }

  override move(row: number, to: Store, newRow: number): void {
    const anchor = this.anchors.get(row);
    if (anchor === undefined) return;
    anchor.store = to;
    anchor.row = newRow;
    HOLDERS.of(to).anchors.set(newRow, anchor);
  }

  free(row: number): void {
    this.anchors.delete(row);
  }

  copy(): void {}
}

const HOLDERS: Attachment<Holders> = new Attachment(() => new Holders());

/** False if no holder has ever stood on a row of the store. */
export function mayHaveHolders(store: Store): boolean {
  return HOLDERS.existing(store) !== undefined;
}

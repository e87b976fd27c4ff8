// How the layers above keep state with a store, which knows nothing of their types.
import type { Store } from "./store.js";

/** State about single rows. It says here, once, what becomes of an entry when its row is freed, copied or moved. */
export abstract class SideTable {
  /** The row is gone, and its number will be used again. */
  abstract free(row: number): void;

  /** `copy` is a new row of `to` that says the same as `row`. */
  abstract copy(row: number, to: Store, copy: number): void;

  /** The node of `row` lives on as `newRow` of `to`. `free(row)` follows. */
  move(row: number, to: Store, newRow: number): void {
    this.copy(row, to, newRow);
  }

  /** Whether a program may still reach the row through this table, so that a sweep has to keep it. */
  holds(_row: number): boolean {
    return false;
  }

  /** Called before a sweep, and before and after a tree moves to another store. */
  beforeMoving(): void {}
  afterMoving(): void {}
}

let attachmentCount = 0;

export function roomForAttachments(): unknown[] {
  return new Array(attachmentCount);
}

/** One kind of state that a store can have. It is made on first use, so a document pays only for what it needs. */
export class Attachment<T> {
  private readonly index = attachmentCount++;

  constructor(private readonly create: (store: Store) => T) {}

  existing(store: Store): T | undefined {
    return store.attachments[this.index] as T | undefined;
  }

  of(store: Store): T {
    return this.existing(store) ?? this.attach(store);
  }

  /** The next `of` makes it anew. */
  drop(store: Store): void {
    const state = this.existing(store);
    if (state instanceof SideTable) store.sideTables = store.sideTables.filter((table) => table !== state);
    store.attachments[this.index] = undefined;
  }

  private attach(store: Store): T {
    const state = this.create(store);
    store.attachments[this.index] = state;
    if (state instanceof SideTable)
      store.sideTables = store.sideTables.length === 0 ? [state] : [...store.sideTables, state];
    return state;
  }
}

/** Takes the side tables from a store whose rows are about to get other numbers. */
export function takeSideTables(store: Store): readonly SideTable[] {
  const { sideTables, attachments } = store;
  for (const table of sideTables) attachments[attachments.indexOf(table)] = undefined;
  store.sideTables = [];
  store.facades = null;
  return sideTables;
}

import { isContainer, Row } from "./row.js";
import type { Store } from "./store.js";

/**
 * Goes through a subtree in document order, for work that has something to undo when a container ends.
 * It stops at a leaf once, and at a container twice: to enter it and to leave it. Attributes are passed over.
 */
export class TreeWalk {
  row: number = Row.None;
  isLeaving = false;
  /** How many containers below the root, or the root itself, are around the row. */
  depth = 0;
  private descends = false;

  constructor(
    private readonly store: Store,
    private readonly root: number,
  ) {}

  /** Moves on, at first to the root. Returns false once that is over. */
  next(): boolean {
    const { store, row } = this;
    if (row < 0) return this.enter(this.root);
    if (this.descends) {
      const child = store.firstChild(row);
      if (child < 0) return this.leave(row);
      this.depth++;
      return this.enter(child);
    }
    if (row === this.root) return false;
    const sibling = store.nextSibling(row);
    if (sibling >= 0) return this.enter(sibling);
    this.depth--;
    return this.leave(store.parent(row));
  }

  /** Passes over the container that was just entered: neither its children nor its end are seen. */
  skip(): void {
    this.descends = false;
  }

  private enter(row: number): true {
    this.row = row;
    this.isLeaving = false;
    this.descends = isContainer(this.store.type(row));
    return true;
  }

  private leave(row: number): true {
    this.row = row;
    this.isLeaving = true;
    this.descends = false;
    return true;
  }
}

// Which of two siblings comes first, in a tree whose rows are no longer in order.
import { Attachment } from "../deferred/attachment.js";
import { type EditWatcher, watchEdits } from "../deferred/editing.js";
import { NodeType } from "../deferred/row.js";
import { SideColumn } from "../deferred/side-column.js";
import type { Store } from "../deferred/store.js";

/** Siblings that are this close to each other, or to an end, are compared by walking. */
const NEAR = 32;

/**
 * Numbers for siblings that are far apart. A row loses its number when it is edited or moved, and the others keep
 * theirs, so a loop that moves one child after another need not walk past all the rest each time.
 */
class SiblingNumbers implements EditWatcher {
  private numbers = new SideColumn<number>();
  /** The steps that may still go into passing rows without a number, before numbering anew is the cheaper way. */
  private credit = 0;
  /** The rows that were numbered, and the edits since the last comparison. */
  private numbered = 0;
  private idleEdits = 0;

  constructor(private readonly store: Store) {
    // Other watchers compare the row that has just been moved.
    watchEdits(store, this, true);
  }

  touched(row: number): void {
    if (this.numbered === 0) return;
    // Numbers that nobody asks for would only slow every later edit down.
    if (++this.idleEdits > NEAR + this.numbered / NEAR) this.forget();
    else this.numbers.clear(row);
  }

  private forget(): void {
    this.numbers = new SideColumn();
    this.numbered = this.credit = 0;
  }

  isBefore(a: number, b: number): boolean {
    this.idleEdits = 0;
    if (this.credit <= 0) this.numberSiblingsOf(a);
    const fromA = this.nextNumbered(a, b);
    if (fromA === b) return true;
    const fromB = this.nextNumbered(b, a);
    if (fromB === a || fromA < 0) return false;
    return fromB < 0 || (this.numbers.get(fromA) as number) < (this.numbers.get(fromB) as number);
  }

  /** The first sibling from `row` on that has a number or is `other`, or -1. */
  private nextNumbered(row: number, other: number): number {
    let at = row;
    for (; at >= 0 && at !== other && this.numbers.get(at) === undefined; this.credit--)
      at = this.store.nextSibling(at);
    return at;
  }

  private numberSiblingsOf(row: number): void {
    const { store } = this;
    let first = row;
    while (store.previousSibling(first) >= 0) first = store.previousSibling(first);
    let count = 0;
    for (let at = first; at >= 0; at = store.nextSibling(at)) this.numbers.set(at, count++);
    this.credit = count;
    this.numbered = Math.min(this.numbered + count, store.rowCount);
  }
}

const NUMBERS = new Attachment((store) => new SiblingNumbers(store));

/** Negative if `a` comes first; the magnitude is about the steps that it took. Attributes come before children. */
export function compareSiblings(store: Store, a: number, b: number): number {
  const isAttribute = store.type(a) === NodeType.Attribute;
  if (isAttribute !== (store.type(b) === NodeType.Attribute)) return isAttribute ? -1 : 1;
  for (let afterA = a, beforeA = a, afterB = b, beforeB = b, steps = 1; steps < NEAR; steps++) {
    afterA = store.nextSibling(afterA);
    beforeA = store.previousSibling(beforeA);
    afterB = store.nextSibling(afterB);
    beforeB = store.previousSibling(beforeB);
    if (afterA === b || beforeA < 0 || afterB < 0) return -steps;
    if (afterB === a || beforeB < 0 || afterA < 0) return steps;
  }
  return NUMBERS.of(store).isBefore(a, b) ? -NEAR : NEAR;
}

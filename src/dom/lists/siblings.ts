import { firstChildOf, lastChildOf } from "../../deferred/attribute-children.js";
import { lastAttribute } from "../../deferred/attribute-index.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { Gaps } from "./gaps.js";
import { Sequence } from "./sequence.js";

const NEAR_END = 64;

export const enum Siblings {
  Children,
  Elements,
  Attributes,
}

/** The first row of the siblings that a list of this kind is made of. */
export function firstSibling(store: Store, parent: number, kind: Siblings): number {
  return kind === Siblings.Attributes ? store.firstAttribute(parent) : firstChildOf(store, parent);
}

/** The children, child elements or attributes of one node that has many. */
export class SiblingSequence extends Sequence {
  constructor(
    store: Store,
    parent: number,
    private readonly kind: Siblings,
  ) {
    super(store, parent);
  }

  /** For a list of all children. It looks both ways for the place or an end, whichever is nearest. */
  indexOf(store: Store, row: number): number {
    const { length, at } = this;
    let steps = 0;
    let behind = row;
    let ahead = row;
    for (; behind >= 0 && ahead >= 0 && behind !== at && ahead !== at; steps++) {
      behind = store.previousSibling(behind);
      ahead = store.nextSibling(ahead);
    }
    let passed = behind === at ? this.passed + steps : this.passed - steps;
    if (behind < 0) passed = steps;
    else if (ahead < 0) passed = length + 1 - steps;
    // A row near an end is found from there next time too, so the place stays where it may be of more use.
    if (steps > NEAR_END || (behind >= 0 && ahead >= 0)) this.arrive(row, passed, steps);
    this.refresh();
    return passed - 1;
  }

  /** The nearest member beyond a row that is none, or -1. */
  memberBeyond(row: number, isForward: boolean): number {
    return this.crossGap(this.gaps ?? new Gaps(), row, isForward);
  }

  entered(store: Store, row: number): void {
    if (this.isMember(store, row)) this.adjust(store, row, 1);
  }

  leaving(store: Store, row: number): void {
    const members = this.isMember(store, row) ? 1 : 0;
    if (this.gaps?.hasEnd(row))
      this.gaps.trim(store.previousSibling(row), store.nextSibling(row), (end) => end === row);
    if (row === this.at) this.stepOutOf(store, row, members);
    this.adjust(store, row, -members);
  }

  protected after(store: Store, row: number): number {
    return row >= 0 ? store.nextSibling(row) : firstSibling(store, this.root, this.kind);
  }

  protected before(store: Store, row: number): number {
    if (row >= 0) return store.previousSibling(row);
    const parent = this.root;
    return this.kind === Siblings.Attributes ? lastAttribute(store, parent) : lastChildOf(store, parent);
  }

  protected isMember(store: Store, row: number): boolean {
    return this.kind !== Siblings.Elements || store.type(row) === NodeType.Element;
  }
}

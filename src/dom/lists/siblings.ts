import { firstChildOf, lastChildOf } from "../../deferred/attribute-children.js";
import { lastAttribute } from "../../deferred/attribute-index.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { facadeOf } from "../facade.js";
import type { Node } from "../node.js";
import { Gaps } from "./gaps.js";
import { Sequence } from "./sequence.js";

const NEAR_END = 64;

export const enum Siblings {
  Children,
  Elements,
  Attributes,
}

/** The most rows that a short list has. */
export const enum Short {
  Children = 12,
  Attributes = 32,
}

/** The children, child elements or attributes of one node. */
export class SiblingSequence<T extends Node = Node> extends Sequence<T> {
  constructor(
    owner: Node,
    readonly kind: Siblings,
  ) {
    super(owner);
  }

  /** Whether its list is to get all its items at once. */
  get isShort(): boolean {
    const most = this.kind === Siblings.Attributes ? Short.Attributes : Short.Children;
    if (this.total > most) return false;
    const { store } = this.owner;
    let row = this.after(store, -1);
    for (let seen = 0; row >= 0 && seen < most; seen++) row = store.nextSibling(row);
    return row < 0;
  }

  /** It learns nothing from this, so that a filled list stays small. */
  allItems(): T[] {
    const { store } = this.owner;
    const items: T[] = [];
    for (let row = this.after(store, -1); row >= 0; row = store.nextSibling(row))
      if (this.isMember(store, row)) items.push(facadeOf<T>(store, row));
    return items;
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
    if (row >= 0) return store.nextSibling(row);
    const parent = this.owner.row;
    return this.kind === Siblings.Attributes ? store.firstAttribute(parent) : firstChildOf(store, parent);
  }

  protected before(store: Store, row: number): number {
    if (row >= 0) return store.previousSibling(row);
    const parent = this.owner.row;
    return this.kind === Siblings.Attributes ? lastAttribute(store, parent) : lastChildOf(store, parent);
  }

  protected isMember(store: Store, row: number): boolean {
    return this.kind !== Siblings.Elements || store.type(row) === NodeType.Element;
  }
}

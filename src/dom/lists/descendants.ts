import { NodeType, Row } from "../../deferred/row.js";
import { RowFilter } from "../../deferred/row-filter.js";
import { lastDescendant, preceding } from "../../deferred/steps.js";
import type { Store } from "../../deferred/store.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { isInclusiveAncestor } from "../../model/order.js";
import type { Node } from "../node.js";
import type { HTMLCollection } from "./node-list.js";
import { listsOf } from "./registry.js";
import { Sequence } from "./sequence.js";

export type ElementTest = (store: Store, element: number) => boolean;

/** Hearing of an edit at all takes about as long as this many steps of a walk. */
const STEPS_PER_EDIT = 8;

/** The elements below a row that pass a test. */
export class DescendantSequence extends Sequence {
  /** Whether the store tells it of edits. If not, what it knows is good only for `version` of the store. */
  isFollowing = false;
  private version = -1;
  private readonly members: RowFilter;

  constructor(
    readonly owner: Node,
    /** Equal for equal tests. */
    readonly query: string,
    test: ElementTest,
    readonly list: { readonly collection: HTMLCollection; sequence: DescendantSequence | null },
  ) {
    super(owner[STORE], owner[ROW]);
    this.members = RowFilter.ofType(NodeType.Element, test);
  }

  /** False once the owner has moved to another row. */
  get isCurrent(): boolean {
    return this.owner[STORE] === this.store && this.owner[ROW] === this.root;
  }

  stopFollowing(): void {
    this.isFollowing = false;
    this.version = this.store.version;
  }

  /** Its list starts a new sequence when it is next read, and until then does not keep this store alive. */
  abandon(): void {
    this.isFollowing = false;
    this.list.sequence = null;
  }

  /** A subtree has been inserted. If not `deep`, one element has changed in a way that the test may notice. */
  entered(store: Store, row: number, deep: boolean): void {
    if (this.covers(store, row)) this.adjust(store, row, this.count(store, row, deep));
  }

  leaving(store: Store, row: number, deep: boolean): void {
    if (this.covers(store, row)) this.adjust(store, row, -this.count(store, row, deep));
  }

  protected override prepare(): void {
    if (this.isFollowing) return;
    const { store } = this;
    if (store.version !== this.version) this.forget();
    this.isFollowing = true;
    listsOf(store).follow(this);
  }

  protected after(store: Store, row: number): number {
    return store.following(row < 0 ? this.root : row, this.root);
  }

  protected override memberAfter(store: Store, row: number): number {
    if (!store.ordered) return super.memberAfter(store, row);
    const { root } = this;
    const from = row < 0 ? root : row;
    const member = this.members.next(store, from, root);
    const end = member >= 0 ? member : store.afterSubtree(root, Row.Document);
    this.worth += (end >= 0 ? end : store.rowCount) - from - 1;
    return member;
  }

  protected before(store: Store, row: number): number {
    const { root } = this;
    const previous = row < 0 ? lastDescendant(store, root) : preceding(store, row);
    return previous === root ? Row.None : previous;
  }

  protected isMember(store: Store, row: number): boolean {
    return this.members.passes(store, row);
  }

  private covers(store: Store, row: number): boolean {
    const { root } = this;
    let above = store.parent(row);
    for (; above >= 0 && above !== root && store.type(above) !== NodeType.Attribute; this.credit--)
      above = store.parent(above);
    this.credit -= STEPS_PER_EDIT;
    return above === root;
  }

  /** The members at `root`. If the place or the end of a gap is among its rows, that steps out. */
  private count(store: Store, root: number, deep: boolean): number {
    let members = 0;
    for (let row = root; row >= 0; row = deep ? store.following(row, root) : Row.None) {
      if (this.isMember(store, row)) members++;
      if (deep && this.gaps?.hasEnd(row)) {
        const after = store.afterSubtree(root, this.root);
        this.gaps.trim(this.before(store, root), after, (end) => isInclusiveAncestor(store, root, end));
      }
      if (deep && row === this.at) this.stepOutOf(store, root, members);
      this.credit--;
    }
    return members;
  }
}

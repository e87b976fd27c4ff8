// Where a store keeps its live lists, and how edits reach them.
import { Attachment, SideTable } from "../../deferred/attachment.js";
import { NodeType } from "../../deferred/row.js";
import { SideColumn } from "../../deferred/side-column.js";
import type { Store } from "../../deferred/store.js";
import type { Node } from "../node.js";
import type { DescendantSequence } from "./descendants.js";
import type { IndexedList } from "./indexed-list.js";
import { type SiblingSequence, Siblings } from "./siblings.js";

/** Each edit visits the descendant lists that follow edits, and the store keeps them alive, so they are few. */
const MOST_FOLLOWERS = 16;

export class LiveLists extends SideTable {
  /** For each kind of `Siblings`, the lists by their owner's row. */
  readonly siblings = [0, 1, 2].map(() => new SideColumn<IndexedList<unknown>>());
  private followers: DescendantSequence[] = [];

  constructor(private readonly store: Store) {
    super();
  }

  /** Only a row with a facade has lists, and that is moved first. */
  free(): void {}
  copy(): void {}

  override afterMoving(): void {
    this.dismiss(this.store);
  }

  follower(owner: Node, query: string): DescendantSequence | undefined {
    return this.followers.find((sequence) => sequence.owner === owner && sequence.query === query);
  }

  /** Where there is no room, the list that is cheapest to recount makes way, and the others age by as much. */
  follow(sequence: DescendantSequence): void {
    const { followers } = this;
    if (followers.length < MOST_FOLLOWERS) {
      followers.push(sequence);
      return;
    }
    const cheapest = followers.reduce((best, other) => (other.credit < best.credit ? other : best));
    const age = Math.max(cheapest.credit, 1);
    for (const other of followers) other.credit -= age;
    cheapest.stopFollowing();
    followers[followers.indexOf(cheapest)] = sequence;
  }

  /** A child or an attribute has been linked. */
  entered(store: Store, row: number): void {
    this.tell(store, row, "entered");
  }

  /** A child or an attribute is about to be unlinked. */
  leaving(store: Store, row: number): void {
    this.tell(store, row, "leaving");
  }

  /** Runs `change`, which alters an element's name or classes. */
  retest(store: Store, element: number, change: () => void): void {
    for (const sequence of this.followers) sequence.leaving(store, element, false);
    change();
    for (const sequence of this.followers) sequence.entered(store, element, false);
    this.dismiss(store);
  }

  /** Hands the lists of a row over to the row that it has moved to. */
  override move(row: number, to: Store, newRow: number): void {
    this.siblings.forEach((column, kind) => {
      const list = column.get(row);
      if (list === undefined) return;
      (list.source as SiblingSequence).forget();
      column.set(row, undefined);
      listsOf(to).siblings[kind].set(newRow, list);
    });
  }

  /** Lets go of lists whose owner has left the store, and of those that nobody has read for many edits. */
  dismiss(store: Store): void {
    const stays = (sequence: DescendantSequence): boolean => sequence.credit >= 0 && sequence.owner.store === store;
    if (this.followers.every(stays)) return;
    for (const sequence of this.followers) {
      if (stays(sequence)) continue;
      sequence.stopFollowing();
      sequence.forget();
    }
    this.followers = this.followers.filter((sequence) => sequence.isFollowing);
  }

  private tell(store: Store, row: number, event: "entered" | "leaving"): void {
    const parent = store.parent(row);
    if (store.type(row) === NodeType.Attribute) {
      this.sequenceOf(Siblings.Attributes, parent)?.[event](store, row);
      return;
    }
    this.sequenceOf(Siblings.Children, parent)?.[event](store, row);
    this.sequenceOf(Siblings.Elements, parent)?.[event](store, row);
    if (this.followers.length === 0) return;
    for (const sequence of this.followers) sequence[event](store, row, true);
    this.dismiss(store);
  }

  private sequenceOf(kind: Siblings, row: number): SiblingSequence | undefined {
    return this.siblings[kind].get(row)?.source as SiblingSequence | undefined;
  }
}

const LISTS = new Attachment((store) => new LiveLists(store));

export function existingListsOf(store: Store): LiveLists | null {
  return LISTS.existing(store) ?? null;
}

export function listsOf(store: Store): LiveLists {
  return LISTS.of(store);
}

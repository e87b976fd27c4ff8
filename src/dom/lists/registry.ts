// Where a store keeps the sequences of its live lists, and how edits reach them.
import { Attachment, SideTable } from "../../deferred/attachment.js";
import { NodeType } from "../../deferred/row.js";
import { SideColumn } from "../../deferred/side-column.js";
import type { Store } from "../../deferred/store.js";
import type { Node } from "../node.js";
import type { DescendantSequence } from "./descendants.js";
import { SiblingSequence, Siblings } from "./siblings.js";

/** Each edit visits the descendant lists that follow edits, and the store keeps them alive, so they are few. */
const MOST_FOLLOWERS = 16;

function stays(sequence: DescendantSequence): boolean {
  return sequence.credit >= 0 && sequence.isCurrent;
}

export class LiveLists extends SideTable {
  /** For each kind of `Siblings`, the sequences by their parent's row. */
  private readonly siblings = [0, 1, 2].map(() => new SideColumn<SiblingSequence>());
  private followers: DescendantSequence[] = [];

  constructor(private readonly store: Store) {
    super();
  }

  existingSequence(parent: number, kind: Siblings): SiblingSequence | undefined {
    return this.siblings[kind].get(parent);
  }

  sequence(parent: number, kind: Siblings): SiblingSequence {
    let sequence = this.existingSequence(parent, kind);
    if (sequence === undefined) {
      sequence = new SiblingSequence(this.store, parent, kind);
      this.siblings[kind].set(parent, sequence);
    }
    return sequence;
  }

  free(row: number): void {
    for (const column of this.siblings) column.clear(row);
  }

  /** The list of a row that was copied or moved starts a new sequence when it needs one. */
  copy(): void {}

  override afterMoving(): void {
    this.dismiss();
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
    this.tell(store, row, true);
  }

  /** A child or an attribute is about to be unlinked. */
  leaving(store: Store, row: number): void {
    this.tell(store, row, false);
  }

  /** Runs `change`, which alters an element's name or classes. */
  retest(store: Store, element: number, change: () => void): void {
    for (const sequence of this.followers) sequence.leaving(store, element, false);
    change();
    for (const sequence of this.followers) sequence.entered(store, element, false);
    this.dismiss();
  }

  /** Lets go of lists whose owner has left the store, and of those that nobody has read for many edits. */
  private dismiss(): void {
    if (this.followers.every(stays)) return;
    for (const sequence of this.followers) if (!stays(sequence)) sequence.abandon();
    this.followers = this.followers.filter((sequence) => sequence.isFollowing);
  }

  private tell(store: Store, row: number, hasEntered: boolean): void {
    if (store.type(row) === NodeType.Attribute) {
      this.tellSiblings(Siblings.Attributes, row, hasEntered);
      return;
    }
    this.tellSiblings(Siblings.Children, row, hasEntered);
    this.tellSiblings(Siblings.Elements, row, hasEntered);
    if (this.followers.length === 0) return;
    for (const sequence of this.followers) {
      if (hasEntered) sequence.entered(store, row, true);
      else sequence.leaving(store, row, true);
    }
    this.dismiss();
  }

  private tellSiblings(kind: Siblings, row: number, hasEntered: boolean): void {
    if (this.siblings[kind].isEmpty) return;
    const { store } = this;
    const sequence = this.existingSequence(store.parent(row), kind);
    if (hasEntered) sequence?.entered(store, row);
    else sequence?.leaving(store, row);
  }
}

const LISTS = new Attachment((store) => new LiveLists(store));

export function existingListsOf(store: Store): LiveLists | null {
  return LISTS.existing(store) ?? null;
}

export function listsOf(store: Store): LiveLists {
  return LISTS.of(store);
}

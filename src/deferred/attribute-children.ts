// In DOM Level 3 an attribute has child nodes. Its row has no field for them, so its last child is kept here.
import { Attachment, SideTable } from "./attachment.js";
import { Row } from "./row.js";
import type { Store } from "./store.js";

class AttributeChildren extends SideTable {
  readonly last = new Map<number, number>();

  free(row: number): void {
    this.last.delete(row);
  }

  /** Linking the copies of its children makes the copy's entry. */
  copy(): void {}
}

const CHILDREN = new Attachment(() => new AttributeChildren());

/** False for a store in which no attribute ever had child nodes. */
export function mayHaveAttributeChildren(store: Store): boolean {
  return CHILDREN.existing(store) !== undefined;
}

/** Whether the row is an attribute whose value is that of its child nodes, of which it may have none. */
export function isExpandedAttribute(store: Store, row: number): boolean {
  return CHILDREN.existing(store)?.last.has(row) ?? false;
}

export function setLastAttributeChild(store: Store, attribute: number, child: number): void {
  CHILDREN.of(store).last.set(attribute, child);
}

export function markExpanded(store: Store, attribute: number): void {
  setLastAttributeChild(store, attribute, Row.None);
}

/** For an attribute that has no children left. */
export function unmarkExpanded(store: Store, attribute: number): void {
  CHILDREN.existing(store)?.free(attribute);
}

/** As `store.lastChild`, but it also knows the children of an attribute. */
export function lastChildOf(store: Store, row: number): number {
  return CHILDREN.existing(store)?.last.get(row) ?? store.lastChild(row);
}

export function firstChildOf(store: Store, row: number): number {
  const last = lastChildOf(store, row);
  return last < 0 ? Row.None : store.firstOfRing(last);
}

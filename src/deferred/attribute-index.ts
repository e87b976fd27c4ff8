// Finds attributes by name in constant time, however many an element has.
import { Attachment, SideTable } from "./attachment.js";
import { type Name, namespaceKeyOf } from "./names.js";
import { Row } from "./row.js";
import type { Store } from "./store.js";

/** Up to this many attributes, looking at each is quicker than an index. */
const FEW = 24;
const VERY_FEW = 4;

/** No name holds a space, so this cannot be mistaken for a qualified name. */
function expandedName(namespaceKey: string, localName: string): string {
  return `${localName} ${namespaceKey}`;
}

/** One element's attributes, each under both its qualified and its expanded name. */
class AttributeIndex {
  last: number = Row.None;
  private readonly rows = new Map<string, number[]>();
  /** The namespace of the last look-up, and its key: making that reads all of a long one. */
  private askedURI: string | null = null;
  private askedKey = "";

  /** Returns false if the order among attributes of one name is no longer known. */
  add(name: Name, row: number, isLast: boolean): boolean {
    if (isLast) this.last = row;
    const isOnlyQualified = this.addUnder(name.qName, row);
    const isOnlyExpanded = this.addUnder(expandedName(name.namespaceKey, name.localName), row);
    return isLast || (isOnlyQualified && isOnlyExpanded);
  }

  remove(name: Name, row: number, previous: number): void {
    if (this.last === row) this.last = previous;
    for (const key of [name.qName, expandedName(name.namespaceKey, name.localName)]) {
      const rows = this.rows.get(key) as number[];
      if (rows.length === 1) this.rows.delete(key);
      else rows.splice(rows.indexOf(row), 1);
    }
  }

  find(key: string): number {
    return this.rows.get(key)?.[0] ?? Row.None;
  }

  findNS(namespaceURI: string | null, localName: string): number {
    if (namespaceURI !== this.askedURI) {
      this.askedURI = namespaceURI;
      this.askedKey = namespaceKeyOf(namespaceURI);
    }
    return this.find(expandedName(this.askedKey, localName));
  }

  private addUnder(key: string, row: number): boolean {
    const rows = this.rows.get(key);
    if (rows === undefined) this.rows.set(key, [row]);
    else rows.push(row);
    return rows === undefined;
  }
}

class AttributeIndexes extends SideTable {
  readonly byElement = new Map<number, AttributeIndex>();

  free(row: number): void {
    this.byElement.delete(row);
  }

  /** A copy builds its own index when it needs one. */
  copy(): void {}
}

const INDEXES = new Attachment(() => new AttributeIndexes());

export function indexLinkedAttribute(store: Store, element: number, row: number): void {
  const indexes = INDEXES.existing(store)?.byElement;
  if (indexes?.get(element)?.add(store.name(row), row, store.nextSibling(row) < 0) === false) indexes.delete(element);
}

/** For an attribute that is about to be unlinked. */
export function unindexAttribute(store: Store, element: number, row: number): void {
  INDEXES.existing(store)?.byElement.get(element)?.remove(store.name(row), row, store.previousSibling(row));
}

function indexOf(store: Store, element: number): AttributeIndex {
  const { byElement } = INDEXES.of(store);
  let index = byElement.get(element);
  if (index === undefined) {
    index = new AttributeIndex();
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row))
      index.add(store.name(row), row, true);
    byElement.set(element, index);
  }
  return index;
}

/** Whether to ask the index after `seen` attributes. One that exists is asked early, one that does not is made late. */
function turnsToIndex(store: Store, element: number, seen: number): boolean {
  return seen === FEW || (seen === VERY_FEW && INDEXES.existing(store)?.byElement.has(element) === true);
}

/** As `findAttribute`, for a store that only edits change. */
export function attributeNamed(store: Store, element: number, qName: string): number {
  let row = store.firstAttribute(element);
  for (let seen = 0; row >= 0 && store.name(row).qName !== qName; row = store.nextSibling(row)) {
    if (turnsToIndex(store, element, ++seen))
      return qName.includes(" ") ? Row.None : indexOf(store, element).find(qName);
  }
  return row;
}

export function attributeNamedNS(
  store: Store,
  element: number,
  namespaceURI: string | null,
  localName: string,
): number {
  for (let row = store.firstAttribute(element), seen = 0; row >= 0; row = store.nextSibling(row)) {
    const name = store.name(row);
    if (name.localName === localName && name.namespaceURI === namespaceURI) return row;
    if (turnsToIndex(store, element, ++seen))
      return localName.includes(" ") ? Row.None : indexOf(store, element).findNS(namespaceURI, localName);
  }
  return Row.None;
}

/** The attribute with the namespace and local name of `wanted`. It never compares the namespaces' text. */
export function attributeLike(store: Store, element: number, { namespaceKey, localName }: Name): number {
  for (let row = store.firstAttribute(element), seen = 0; row >= 0; row = store.nextSibling(row)) {
    const name = store.name(row);
    if (name.localName === localName && name.namespaceKey === namespaceKey) return row;
    if (turnsToIndex(store, element, ++seen))
      return indexOf(store, element).find(expandedName(namespaceKey, localName));
  }
  return Row.None;
}

export function lastAttribute(store: Store, element: number): number {
  let last: number = Row.None;
  for (let row = store.firstAttribute(element), seen = 0; row >= 0; row = store.nextSibling(row)) {
    if (turnsToIndex(store, element, ++seen)) return indexOf(store, element).last;
    last = row;
  }
  return last;
}

// Finds rows by type and name without looking at a string: most tests come down to one comparison of a row's head.
import { XML_NAMESPACE } from "../base/characters.js";
import { Field, Layout, type NodeType, Row } from "../deferred/layout.js";
import type { Name, NameTable } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";

/** Passes the rows where `(head & mask) === bits`, and which `check`, if there is one, passes too. */
export class RowFilter {
  constructor(
    readonly mask: number,
    readonly bits: number,
    readonly check: ((store: Store, row: number) => boolean) | null,
  ) {}

  static ofType(type: NodeType, check: RowFilter["check"] = null): RowFilter {
    return new RowFilter(Layout.TypeMask, type, check);
  }

  static ofNames(type: NodeType, ids: readonly number[]): RowFilter {
    if (ids.length === 0) return new RowFilter(0, 1, null);
    if (ids.length === 1) {
      return new RowFilter(~Layout.KindMask | Layout.TypeMask, (ids[0] << Layout.NameShift) | type, null);
    }
    const wanted = new Set(ids);
    return RowFilter.ofType(type, (store, row) => wanted.has(store.nameId(row)));
  }

  passes(store: Store, row: number): boolean {
    return (store.head(row) & this.mask) === this.bits && (this.check === null || this.check(store, row));
  }

  /** The first row that passes after `from`, in document order and below `root`, or -1. */
  next(store: Store, from: number, root: number): number {
    if (this.mask === 0 && this.bits !== 0) return Row.None;
    let row = from;
    do row = store.ordered ? this.scan(store, row + 1, root) : this.walk(store, row, root);
    while (row >= 0 && this.check !== null && !this.check(store, row));
    return row;
  }

  /** Ordered rows: a subtree ends at the first row whose parent comes before its root. This meets attributes too. */
  private scan(store: Store, from: number, root: number): number {
    const { mask, bits } = this;
    const { chunks, rowCount } = store;
    for (let row = from; row < rowCount; ) {
      const chunk = chunks[row >> Layout.ChunkShift];
      const end = Math.min(rowCount, (row | Layout.ChunkMask) + 1);
      for (let at = (row & Layout.ChunkMask) * Layout.RowWidth; row < end; row++, at += Layout.RowWidth) {
        if (chunk[at + Field.Parent] < root) return Row.None;
        if ((chunk[at + Field.Head] & mask) === bits) return row;
      }
    }
    return Row.None;
  }

  private walk(store: Store, from: number, root: number): number {
    const { mask, bits } = this;
    let row = store.following(from, root);
    while (row >= 0 && (store.head(row) & mask) !== bits) row = store.following(row, root);
    return row;
  }
}

function afterColon(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** It splits a name that was made without namespaces too. */
export function localPartOf(name: Name): string {
  return name.namespaceAware ? name.localName : afterColon(name.qName);
}

/** `setAttribute("xml:lang", …)` makes a name in no namespace, but that prefix has only one meaning. */
export function namespaceOf(name: Name): string | null {
  return !name.namespaceAware && name.qName.startsWith("xml:") ? XML_NAMESPACE : name.namespaceURI;
}

/** Searching a table this small costs less than indexing it, which matters where each of many records has one. */
const MAX_UNINDEXED_NAMES = 32;

let editions = 0;

/** Finds the ids of a name table by local name. It indexes each name once, however often the table grows. */
export class NameIndex {
  private ids: Map<string, number[]> | null = null;
  private indexed = 1;
  private current = 0;
  private lengthOfCurrent = 0;

  constructor(readonly table: NameTable) {}

  /** Differs between tables, and changes when one grows. A compiled query keeps this, and so pins no document. */
  get edition(): number {
    if (this.lengthOfCurrent !== this.table.list.length) {
      this.lengthOfCurrent = this.table.list.length;
      this.current = ++editions;
    }
    return this.current;
  }

  /** The ids of the names that `accept` passes. It must pass none with another local name. */
  find(localName: string, accept: (name: Name) => boolean): number[] {
    const { list } = this.table;
    if (list.length > MAX_UNINDEXED_NAMES)
      return (this.index().get(afterColon(localName)) ?? []).filter((id) => accept(list[id]));
    const ids: number[] = [];
    for (let id = 1; id < list.length; id++) if (accept(list[id])) ids.push(id);
    return ids;
  }

  private index(): Map<string, number[]> {
    this.ids ??= new Map();
    for (const { list } = this.table; this.indexed < list.length; this.indexed++) {
      const key = localPartOf(list[this.indexed]);
      const ids = this.ids.get(key);
      if (ids === undefined) this.ids.set(key, [this.indexed]);
      else ids.push(this.indexed);
    }
    return this.ids;
  }
}

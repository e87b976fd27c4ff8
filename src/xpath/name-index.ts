// Finds the names of a document that a query's name test accepts.

import { XML_NAMESPACE } from "../base/characters.js";
import type { Name, NameTable } from "../deferred/names.js";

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

/** As `namespaceOf`, for comparing. */
export function namespaceKeyOfName(name: Name): string {
  return name.namespaceAware ? name.namespaceKey : (namespaceOf(name) ?? "");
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

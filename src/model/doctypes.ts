// What each doctype node says besides its name.
import { Attachment, SideTable } from "../deferred/attachment.js";
import type { Store } from "../deferred/store.js";
import type { Doctype } from "./declarations.js";

class Doctypes extends SideTable {
  readonly byRow = new Map<number, Doctype>();

  free(row: number): void {
    this.byRow.delete(row);
  }

  copy(row: number, to: Store, copy: number): void {
    const doctype = this.byRow.get(row);
    if (doctype !== undefined) setDoctype(to, copy, doctype);
  }
}

const DOCTYPES = new Attachment(() => new Doctypes());

export function doctypeAt(store: Store, row: number): Doctype {
  return DOCTYPES.of(store).byRow.get(row) as Doctype;
}

export function setDoctype(store: Store, row: number, doctype: Doctype): void {
  DOCTYPES.of(store).byRow.set(row, doctype);
}

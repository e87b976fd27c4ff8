import { Attachment } from "../deferred/attachment.js";
import { NodeType, Row } from "../deferred/row.js";
import { followingRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { TextKeys, TextSet } from "../deferred/text-keys.js";
import { dialectOf } from "./document-info.js";
import { compareRows, rootOf } from "./order.js";

const MOST_LISTED = 32;

/** Whether the row is an attribute of type ID: by a DTD, a schema or `setIdAttribute`, or by being `xml:id`. */
export function isIdAttribute(store: Store, row: number): boolean {
  return store.type(row) === NodeType.Attribute && (store.hasIdType(row) || store.name(row).qName === "xml:id");
}

/** The ID that the row gives its element, or "". The WHATWG DOM also counts any attribute named `id`. */
function idGivenBy(store: Store, row: number): string {
  if (store.type(row) !== NodeType.Attribute) return "";
  if (store.hasIdType(row)) return store.value(row);
  const { qName, namespaceURI } = store.name(row);
  // xml:id §4: it is normalised as an ID, declared or not.
  if (qName === "xml:id") return store.value(row).replace(/^ +| +$/g, "");
  return qName === "id" && namespaceURI === null && dialectOf(store).idsByName ? store.value(row) : "";
}

/** The value that a selector's `#` is compared with, or "". No DTD or dialect changes that. */
function plainIdOf(store: Store, row: number): string {
  if (store.type(row) !== NodeType.Attribute) return "";
  const { localName, namespaceURI } = store.name(row);
  return localName === "id" && namespaceURI === null ? store.value(row) : "";
}

/** For each ID, the attributes that may give it. Edits only add entries; a look-up drops those that are out of date. */
class IdTable {
  private readonly keys = new TextKeys();
  private readonly candidates = new Map<string, number | number[]>();
  /** For an ID that several attributes give, the first in document order. It is cleared after an edit. */
  private readonly winners = new Map<string, number>();
  private winnersVersion = -1;
  /**
   * How many more rows `note` may read. At zero the table is dropped, since building it anew at the next look-up is
   * cheaper than keeping it up to date.
   */
  private credit: number;

  constructor(
    private readonly store: Store,
    private readonly idOf: (store: Store, row: number) => string,
    private readonly attachment: Attachment<IdTable>,
  ) {
    this.credit = 2 * store.rowCount + 64;
    this.note(Row.Document);
  }

  note(root: number): void {
    const { store, candidates } = this;
    for (let row = root; row >= 0; row = followingRow(store, row, root)) {
      if (--this.credit < 0) {
        this.attachment.drop(store);
        return;
      }
      const id = this.idOf(store, row);
      if (id === "") continue;
      const key = this.keys.keyOf(id);
      const known = candidates.get(key);
      if (typeof known === "object") known.push(row);
      else if (known !== row) candidates.set(key, known === undefined ? row : [known, row]);
    }
  }

  /** The first attribute in the document that gives the ID, or -1. */
  find(id: string): number {
    const { store, winners } = this;
    const key = this.keys.keyOf(id);
    const known = this.candidates.get(key);
    if (known === undefined) return Row.None;
    if (typeof known === "number") return this.gives(known, id) ? known : Row.None;
    if (this.winnersVersion !== store.version) winners.clear();
    this.winnersVersion = store.version;
    let first = winners.get(key);
    if (first === undefined) {
      const rows = [...new Set(known)].filter((row) => this.gives(row, id));
      first = rows.reduce((best, row) => (compareRows(store, row, best) < 0 ? row : best), rows[0] ?? Row.None);
      this.candidates.set(key, rows);
      winners.set(key, first);
    }
    return first;
  }

  /** The attributes in the document that give the ID, in document order. Null if they are more than `most`. */
  findAll(id: string, most: number): number[] | null {
    const known = this.candidates.get(this.keys.keyOf(id)) ?? [];
    if (typeof known === "number") return this.gives(known, id) ? [known] : [];
    if (known.length > most) return null;
    return [...new Set(known)].filter((row) => this.gives(row, id)).sort((a, b) => compareRows(this.store, a, b));
  }

  private gives(row: number, id: string): boolean {
    return this.idOf(this.store, row) === id && rootOf(this.store, row) === Row.Document;
  }
}

const IDS: Attachment<IdTable> = new Attachment((store) => new IdTable(store, idGivenBy, IDS));
const PLAIN_IDS: Attachment<IdTable> = new Attachment((store) => new IdTable(store, plainIdOf, PLAIN_IDS));

/** Call for a subtree or an attribute that has been inserted or changed. */
export function noteIds(store: Store, root: number): void {
  IDS.existing(store)?.note(root);
  PLAIN_IDS.existing(store)?.note(root);
}

/** The document's elements that have this `id` attribute, in order. Null where they are too many to be worth listing. */
export function elementsWithPlainId(store: Store, id: string): number[] | null {
  const attributes = PLAIN_IDS.of(store).findAll(id, MOST_LISTED);
  return attributes && [...new Set(attributes.map((row) => store.parent(row)))];
}

/** The first element with the ID in the tree at `root`, or -1. */
export function elementById(store: Store, id: string, root: number = Row.Document): number {
  if (id === "") return Row.None;
  let row = root;
  if (root === Row.Document) row = IDS.of(store).find(id);
  else while (row >= 0 && idGivenBy(store, row) !== id) row = followingRow(store, row, root);
  return row < 0 ? Row.None : store.parent(row);
}

/** The IDs in the document, in document order. */
export function identifiersOf(store: Store): string[] {
  const ids = new TextSet();
  for (let row: number = Row.Document; row >= 0; row = followingRow(store, row, Row.Document)) {
    const id = idGivenBy(store, row);
    if (id !== "") ids.add(id);
  }
  return [...ids];
}

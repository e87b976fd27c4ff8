// What validation adds to a document (Part 1 §2.4: infoset contributions). It is gathered first and applied after.

import { type DefaultValue, insertDefaults, setDefault } from "../../deferred/insert-defaults.js";
import { Rewriter } from "../../deferred/rewriter.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { setSchemaTypes, type TypeIds } from "../../model/schema-types.js";
import type { TypeTable } from "../components/type-table.js";
import type { ErrorSite } from "./reporter.js";

export interface Default extends DefaultValue {
  readonly typeId: number;
}

export interface DefaultSink {
  addDefault(element: ErrorSite, supplied: Default): void;
}

/** `xsi:type` can add each built-in type to the table while a document is validated. */
const ROOM_FOR_BUILTINS = 64;

/** Up to here a plain array is small enough, and much quicker to allocate than a typed one. */
const FEW_ROWS = 256;

function createTypeIds(types: TypeTable, length: number): TypeIds {
  if (length <= FEW_ROWS) return new Array(length).fill(0);
  const count = types.infos.length + ROOM_FOR_BUILTINS;
  if (count <= 0x100) return new Uint8Array(length);
  return count <= 0x10000 ? new Uint16Array(length) : new Uint32Array(length);
}

/** The rows after a dropped one move up, and their `typeIds` with them. */
function dropTexts(store: Store, dropped: ReadonlySet<number>, typeIds: TypeIds): void {
  const rewriter = new Rewriter(store);
  rewriter.run((row) => {
    if (dropped.has(row)) return;
    const kept = rewriter.keep(row);
    // An element was kept with its attributes.
    for (let to = kept; to < store.rowCount; to++) typeIds[to] = typeIds[row + to - kept];
  });
  typeIds.fill(0, store.rowCount);
}

export class Contributions implements DefaultSink {
  readonly typeIds: TypeIds;
  readonly idAttributes: number[] = [];
  /** Attributes and texts whose normalised value is not what they hold. A text that becomes empty is to go. */
  readonly values = new Map<number, string>();
  /** The defaults, in document order, and beside them their elements. */
  readonly defaults: Default[] = [];
  readonly defaultedElements: number[] = [];

  constructor(
    readonly store: Store,
    readonly types: TypeTable,
    readonly normalizes: boolean,
    /** One element of many gets a sparse array, so that it does not pay for the whole document. */
    isWholeDocument: boolean,
  ) {
    this.typeIds = isWholeDocument ? createTypeIds(types, store.rowCount) : [];
  }

  addDefault(element: number, supplied: Default): void {
    this.defaults.push(supplied);
    this.defaultedElements.push(element);
  }

  /** The element's first text gets the whole value, and any others go. */
  replaceText(element: number, value: string): void {
    const { store } = this;
    let rest = value;
    for (let row = store.firstChild(element); row >= 0; row = store.following(row, element)) {
      if (!isTextual(store.type(row))) continue;
      this.values.set(row, rest);
      rest = "";
    }
  }

  /** For tables that are fresh from the parser. They stay in document order. */
  applyToParsed(): void {
    const { store } = this;
    for (const row of this.idAttributes) store.setIdType(row, true);
    let emptied: number[] = [];
    for (const [row, value] of this.values) {
      if (store.isDefaulted(row)) setDefault(store, row, value);
      else if (value !== "" || store.type(row) === NodeType.Attribute) store.writeValue(row, value);
      else emptied.push(row);
    }
    let { typeIds } = this;
    if (this.defaults.length > 0) {
      const { newRows, defaultRows } = insertDefaults(store, this.defaultedElements, this.defaults);
      typeIds = this.movedTypeIds(newRows, defaultRows);
      emptied = emptied.map((row) => newRows[row]);
    }
    if (emptied.length > 0) dropTexts(store, new Set(emptied), typeIds);
    setSchemaTypes(store, typeIds, this.types.infos);
  }

  private movedTypeIds(newRows: Int32Array, defaultRows: readonly number[]): TypeIds {
    const { typeIds, defaults } = this;
    const moved = createTypeIds(this.types, this.store.rowCount);
    for (let row = 0; row < newRows.length; row++) moved[newRows[row]] = typeIds[row];
    for (let i = 0; i < defaults.length; i++) moved[defaultRows[i]] = defaults[i].typeId;
    return moved;
  }
}

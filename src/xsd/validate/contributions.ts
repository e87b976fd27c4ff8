// What validation adds to a document (Part 1 §2.4: infoset contributions). It is gathered first and applied after.

import type { Name } from "../../deferred/names.js";
import { Rewriter } from "../../deferred/rewriter.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { setSchemaTypes, type TypeIds } from "../../model/schema-types.js";
import type { TypeTable } from "../components/type-table.js";
import type { ErrorSite } from "./reporter.js";

/** A default value: an attribute's, or, without a name, an element's text. */
export interface Default {
  readonly name: Name | null;
  readonly value: string;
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
    const emptied = new Set<number>();
    for (const [row, value] of this.values) {
      if (store.isDefaulted(row)) store.setDefault(row, value);
      else if (value !== "" || store.type(row) === NodeType.Attribute) store.writeValue(row, value);
      else emptied.add(row);
    }
    const typeIds = emptied.size > 0 || this.defaults.length > 0 ? this.rewriteRows(emptied) : this.typeIds;
    setSchemaTypes(store, typeIds, this.types.infos);
  }

  /** Writes the rows again, with the defaults among them and without the `dropped` ones. Returns their types. */
  private rewriteRows(dropped: ReadonlySet<number>): TypeIds {
    const { store, defaults, defaultedElements } = this;
    const typeIds = createTypeIds(this.types, store.rowCount + defaults.length);
    const rewriter = new Rewriter(store, true);
    const { old, builder } = rewriter;
    let next = 0;
    rewriter.run((row) => {
      if (dropped.has(row)) return;
      const kept = rewriter.keep(row);
      if (old.type(row) !== NodeType.Element) return;
      typeIds[kept] = this.typeIds[row];
      for (
        let from = old.firstAttribute(row), to = store.firstAttribute(kept);
        from >= 0;
        from = old.nextSibling(from)
      ) {
        typeIds[to] = this.typeIds[from];
        to = store.nextSibling(to);
      }
      let text: string | null = null;
      for (; next < defaults.length && defaultedElements[next] === row; next++) {
        const { name, value, typeId } = defaults[next];
        if (name === null) text = value;
        else typeIds[builder.addDefault(store.names.intern(name), value)] = typeId;
      }
      if (text !== null) builder.addPooledLeaf(NodeType.Text, 0, text, -1, false);
    });
    return typeIds;
  }
}

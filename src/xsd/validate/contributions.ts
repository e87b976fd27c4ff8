// What validation adds to a document (Part 1 §2.4: infoset contributions). It is gathered first and applied after.
import { RowBuilder } from "../../deferred/builder.js";
import { Field, Flag, Layout, NodeType, Row } from "../../deferred/layout.js";
import type { Name } from "../../deferred/names.js";
import type { Store } from "../../deferred/store.js";
import { isContainer, Tables } from "../../deferred/tables.js";
import { setSchemaTypes, type TypeIds } from "../../model/schema-types.js";
import { isTextual } from "../../model/text.js";

import type { ValueConstraint } from "../components/components.js";
import { entryOf } from "../components/names.js";
import type { TypeTable } from "../components/type-table.js";
import { canonicalForm, type SimpleType } from "../datatypes/index.js";

/** A default value: an attribute's, or, without a name, an element's text. */
export interface Default {
  readonly name: Name | null;
  readonly value: string;
  readonly typeId: number;
}

const canonicalForms = new WeakMap<ValueConstraint, Map<SimpleType, string>>();

/** §3.3.5, §3.4.5: what is supplied is the canonical form. `xsi:type` can give one default several types. */
export function suppliedText(constraint: ValueConstraint, type: SimpleType): string {
  if (!canonicalForms.has(constraint)) canonicalForms.set(constraint, new Map());
  const byType = canonicalForms.get(constraint) as Map<SimpleType, string>;
  return entryOf(byType, type, () => canonicalForm(type, constraint.text, constraint.context));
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

export class Contributions {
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
  ) {
    this.typeIds = createTypeIds(types, store.rowCount);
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
    for (const row of this.idAttributes) store.setFlag(row, Flag.Id);
    let dropsRows = false;
    for (const [row, value] of this.values) {
      const supplied = store.head(row) & Flag.Supplied;
      store.writeValue(row, value);
      store.setFlag(row, supplied);
      if (value !== "" || store.type(row) === NodeType.Attribute) continue;
      store.setField(row, Field.Head, NodeType.Free);
      dropsRows = true;
    }
    setSchemaTypes(store, dropsRows || this.defaults.length > 0 ? this.rewriteRows() : this.typeIds, this.types.infos);
  }

  /** Writes the rows again, with the defaults among them and without the freed ones. Returns their types. */
  private rewriteRows(): TypeIds {
    const { store, defaults, defaultedElements } = this;
    const count = store.rowCount;
    const old = new Tables();
    for (const chunk of store.chunks) old.chunks.push(chunk.slice());
    const typeIds = createTypeIds(this.types, count + defaults.length);
    const heads = new Map<Default, { head: number; slot: number }>();
    const describe = ({ name, value }: Default) => ({
      head: NodeType.Attribute | Flag.Pooled | Flag.Supplied | (store.names.intern(name as Name) << Layout.NameShift),
      slot: store.addToPool(value),
    });
    const builder = new RowBuilder(store);
    const open: number[] = [Row.Document];
    let next = 0;
    store.rowCount = 1;
    for (let row = 1; row < count; row++) {
      const head = old.head(row);
      const type = head & Layout.TypeMask;
      if (type === NodeType.Free) continue;
      for (const parent = old.parent(row); open[open.length - 1] !== parent; open.pop()) builder.leave();
      const added = builder.add(head, old.field(row, Field.Length), old.field(row, Field.Value));
      if (!isContainer(type)) continue;
      typeIds[added] = this.typeIds[row];
      const container = row;
      open.push(container);
      for (; row + 1 < count && old.type(row + 1) === NodeType.Attribute; row++) {
        const attribute = builder.addAttribute(
          old.head(row + 1),
          old.field(row + 1, Field.Length),
          old.field(row + 1, Field.Value),
        );
        typeIds[attribute] = this.typeIds[row + 1];
      }
      let text: string | null = null;
      for (; next < defaults.length && defaultedElements[next] === container; next++) {
        const supplied = defaults[next];
        if (supplied.name === null) text = supplied.value;
        else {
          const { head, slot } = entryOf(heads, supplied, () => describe(supplied));
          typeIds[builder.addAttribute(head, -1, slot)] = supplied.typeId;
        }
      }
      builder.enter();
      if (text !== null) builder.add(NodeType.Text | Flag.Pooled, -1, store.addToPool(text));
    }
    while (open.pop() !== Row.Document) builder.leave();
    builder.closeRing();
    return typeIds;
  }
}

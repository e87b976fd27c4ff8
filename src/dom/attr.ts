import { includeMembers } from "../base/private-fields.js";
import { firstChildOf, lastChildOf } from "../deferred/attribute-children.js";
import { dialectOf } from "../model/document-info.js";
import { isIdAttribute } from "../model/ids.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { Element } from "./element.js";
import { facadeOrNull } from "./facade.js";
import { AttrFields } from "./facade-fields.js";
import { childNodesOf } from "./lists/children.js";
import type { NodeList } from "./lists/node-list.js";
import { expandAttribute, finishEdit, setAttributeValue } from "./mutation.js";
import { Node } from "./node.js";
import { checkWritable } from "./read-only.js";
import { type TypeInfo, typeInfoOf } from "./type-info.js";
import { nameInterface } from "./web-idl.js";

export class Attr extends Node {
  static {
    nameInterface(Attr, "Attr");
  }

  get name(): string {
    return this[STORE].name(this[ROW]).qName;
  }

  get value(): string {
    return this[STORE].value(this[ROW]);
  }

  set value(value: string) {
    const text = `${value}`;
    const { [STORE]: store, [ROW]: row } = this;
    checkWritable(store, row);
    setAttributeValue(store, row, text);
    finishEdit(store);
  }

  override get nodeValue(): string {
    return this[STORE].value(this[ROW]);
  }

  override set nodeValue(value: string | null) {
    this.value = value ?? "";
  }

  get ownerElement(): Element | null {
    return facadeOrNull(this[STORE], this[STORE].parent(this[ROW]));
  }

  /** False for a default from a DTD or a schema that has not been set since. */
  get specified(): boolean {
    return !this[STORE].isDefaulted(this[ROW]);
  }

  /** Whether a DTD, a schema, the name `xml:id` or `setIdAttribute` makes it an ID. */
  get isId(): boolean {
    return isIdAttribute(this[STORE], this[ROW]);
  }

  /** The type that a DTD or the `schema` parse option gave it. */
  get schemaTypeInfo(): TypeInfo {
    return typeInfoOf(this);
  }

  // Its row is linked to its element and to the other attributes, but as a node it has neither parent nor siblings.
  override get parentNode(): null {
    return null;
  }

  override get previousSibling(): null {
    return null;
  }

  override get nextSibling(): null {
    return null;
  }

  override get firstChild(): Node | null {
    expandAttribute(this[STORE], this[ROW]);
    return facadeOrNull(this[STORE], firstChildOf(this[STORE], this[ROW]));
  }

  override get lastChild(): Node | null {
    expandAttribute(this[STORE], this[ROW]);
    return facadeOrNull(this[STORE], lastChildOf(this[STORE], this[ROW]));
  }

  override get childNodes(): NodeList {
    expandAttribute(this[STORE], this[ROW]);
    return childNodesOf(this, dialectOf(this[STORE]).attributesHaveChildren);
  }

  override hasChildNodes(): boolean {
    return this.firstChild !== null;
  }
}

includeMembers(Attr.prototype, AttrFields);

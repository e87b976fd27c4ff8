import { firstChildOf, lastChildOf } from "../deferred/attribute-children.js";
import { dialectOf } from "../model/document-info.js";
import { isIdAttribute } from "../model/ids.js";
import type { Element } from "./element.js";
import { facadeOrNull } from "./facade.js";
import { childNodesOf, type NodeList } from "./lists/node-list.js";
import { expandAttribute, finishEdit, setAttributeValue } from "./mutation.js";
import { Node } from "./node.js";
import { checkWritable } from "./read-only.js";
import { type TypeInfo, typeInfoOf } from "./type-info.js";

export class Attr extends Node {
  get name(): string {
    return this.store.name(this.row).qName;
  }

  get value(): string {
    return this.store.value(this.row);
  }

  set value(value: string) {
    const text = `${value}`;
    const { store, row } = this;
    checkWritable(store, row);
    setAttributeValue(store, row, text);
    finishEdit(store);
  }

  override get nodeValue(): string {
    return this.store.value(this.row);
  }

  override set nodeValue(value: string | null) {
    this.value = value ?? "";
  }

  get ownerElement(): Element | null {
    return facadeOrNull(this.store, this.store.parent(this.row));
  }

  /** False for a default from a DTD or a schema that has not been set since. */
  get specified(): boolean {
    return !this.store.isDefaulted(this.row);
  }

  get isId(): boolean {
    return isIdAttribute(this.store, this.row);
  }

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
    expandAttribute(this.store, this.row);
    return facadeOrNull(this.store, firstChildOf(this.store, this.row));
  }

  override get lastChild(): Node | null {
    expandAttribute(this.store, this.row);
    return facadeOrNull(this.store, lastChildOf(this.store, this.row));
  }

  override get childNodes(): NodeList {
    expandAttribute(this.store, this.row);
    return childNodesOf(this, dialectOf(this.store).attributesHaveChildren);
  }

  override hasChildNodes(): boolean {
    return this.firstChild !== null;
  }
}

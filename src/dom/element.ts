import { includeMembers } from "../base/private-fields.js";
import { attributeNamed, attributeNamedNS } from "../deferred/attribute-index.js";
import { attributeNamesOf } from "../deferred/reading.js";
import { NodeType, Row } from "../deferred/row.js";
import { dialectOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { containerText } from "../model/text.js";
import { serializePlainly } from "../serializer/index.js";
import type { Attr } from "./attr.js";
import {
  removeAttribute,
  removeAttributeNode,
  requireAttribute,
  setAttribute,
  setAttributeNode,
  setAttributeNS,
  setIdFlag,
} from "./attributes.js";
import { ChildNode } from "./child-node.js";
import type { Document } from "./document.js";
import { refuse } from "./exception.js";
import { facadeOrNull, ownerOf, requireNode } from "./facade.js";
import { ATTRIBUTES, CHILD_NODES, ElementFields } from "./facade-fields.js";
import { newAttributes } from "./lists/attribute-map.js";
import { newChildNodes } from "./lists/child-nodes.js";
import type { NamedNodeMap } from "./lists/named-node-map.js";
import type { NodeList } from "./lists/node-list.js";
import { classListOf, type DOMTokenList } from "./lists/token-list.js";
import { insertMarkup } from "./markup.js";
import { orNull, plainName } from "./names.js";
import type { Node } from "./node.js";
import { ParentNode } from "./parent-node.js";
import { type Item, Placement } from "./placement.js";
import { closest, matches } from "./query/selectors.js";
import { checkWritable } from "./read-only.js";
import { placeBeside, placeItems, stringReplaceAll } from "./tree-edits.js";
import { type TypeInfo, typeInfoOf } from "./type-info.js";
import { nameInterface, requireArguments } from "./web-idl.js";

export type InsertPosition = "beforebegin" | "afterbegin" | "beforeend" | "afterend";

function rowNamed({ [STORE]: store, [ROW]: row }: Node, qualifiedName: string): number {
  return attributeNamed(store, row, `${qualifiedName}`);
}

function rowNamedNS({ [STORE]: store, [ROW]: row }: Node, namespace: string | null, localName: string): number {
  return attributeNamedNS(store, row, orNull(namespace), `${localName}`);
}

/** -1 unless the attribute is the element's. */
function rowOwned(element: Node, attribute: Attr): number {
  requireAttribute(element[STORE], attribute);
  return attribute[STORE] === element[STORE] && attribute[STORE].parent(attribute[ROW]) === element[ROW]
    ? attribute[ROW]
    : Row.None;
}

function valueAt({ [STORE]: store }: Node, attribute: number): string | null {
  return attribute < 0 ? dialectOf(store).missingAttribute : store.value(attribute);
}

function markId(element: Node, attribute: number, isId: boolean): void {
  checkWritable(element[STORE], element[ROW]);
  if (attribute < 0) refuse("NotFoundError", `${element.nodeName} has no such attribute`);
  setIdFlag(element[STORE], attribute, isId);
}

/** Whether a position of `insertAdjacent…` is outside the element, and the placement that it means. */
function readPosition(position: string): [isOutside: boolean, placement: Placement] {
  switch (`${position}`.toLowerCase()) {
    case "beforebegin":
      return [true, Placement.Before];
    case "afterbegin":
      return [false, Placement.After];
    case "beforeend":
      return [false, Placement.Before];
    case "afterend":
      return [true, Placement.After];
    default:
      return refuse("SyntaxError", `"${position}" is not beforebegin, afterbegin, beforeend or afterend`);
  }
}

/** DOM §4.9 "insert adjacent". Returns false if there is no parent to insert into. */
function insertAdjacent(element: Node, position: string, item: Item): boolean {
  const [isOutside, placement] = readPosition(position);
  if (isOutside && element[STORE].parent(element[ROW]) < 0) return false;
  if (isOutside) placeBeside(element, [item], placement);
  else placeItems(element, [item], placement, null);
  return true;
}

/** The element in whose namespaces markup is read that is to stand beside this one, or -1. */
function contextBeside({ [STORE]: store, [ROW]: row }: Node): number {
  const parent = store.parent(row);
  if (parent <= Row.Document) refuse("NoModificationAllowedError", "Markup cannot go beside a root element");
  return store.type(parent) === NodeType.Element ? parent : Row.None;
}

export class Element extends ParentNode {
  static {
    nameInterface(Element, "Element");
  }

  declare readonly previousElementSibling: Element | null;
  declare readonly nextElementSibling: Element | null;
  declare before: ChildNode["before"];
  declare after: ChildNode["after"];
  declare replaceWith: ChildNode["replaceWith"];
  declare remove: ChildNode["remove"];

  /** @internal */
  declare [CHILD_NODES]: NodeList | undefined;
  /** @internal */
  declare [ATTRIBUTES]: NamedNodeMap | undefined;

  /** @internal */
  override get childNodes(): NodeList {
    this[CHILD_NODES] ??= newChildNodes(this);
    return this[CHILD_NODES];
  }

  // Node has these too. With copies of their own, the two usual classes keep a walk's loads monomorphic.
  override get nodeType(): number {
    return NodeType.Element;
  }

  override get firstChild(): Node | null {
    const store = this[STORE];
    return facadeOrNull(store, store.firstChild(this[ROW]));
  }

  override get nextSibling(): Node | null {
    const store = this[STORE];
    return facadeOrNull(store, store.nextSibling(this[ROW]));
  }

  override get nodeName(): string {
    return this[STORE].name(this[ROW]).qName;
  }

  /** In the dom3 dialect it is null for an element from `createElement`, as DOM Level 3 demands. */
  override get localName(): string {
    return super.localName as string;
  }

  override get ownerDocument(): Document {
    return ownerOf(this[STORE]);
  }

  override get textContent(): string {
    return containerText(this[STORE], this[ROW]);
  }

  override set textContent(value: string | null) {
    stringReplaceAll(this, `${value ?? ""}`);
  }

  get tagName(): string {
    return this[STORE].name(this[ROW]).qName;
  }

  get id(): string {
    return valueAt(this, rowNamedNS(this, null, "id")) ?? "";
  }

  set id(value: string) {
    setAttributeNS(this, null, "id", `${value}`);
  }

  get className(): string {
    return valueAt(this, rowNamedNS(this, null, "class")) ?? "";
  }

  set className(value: string) {
    setAttributeNS(this, null, "class", `${value}`);
  }

  get classList(): DOMTokenList {
    return classListOf(this);
  }

  set classList(value: string) {
    this.className = value;
  }

  /** The type that the `schema` parse option gave it. */
  get schemaTypeInfo(): TypeInfo {
    return typeInfoOf(this);
  }

  override get attributes(): NamedNodeMap {
    this[ATTRIBUTES] ??= newAttributes(this);
    return this[ATTRIBUTES];
  }

  override hasAttributes(): boolean {
    return this[STORE].firstAttribute(this[ROW]) >= 0;
  }

  getAttributeNames(): string[] {
    return attributeNamesOf(this[STORE], this[ROW]);
  }

  hasAttribute(qualifiedName: string): boolean {
    requireArguments(this, 1, arguments.length);
    return rowNamed(this, qualifiedName) >= 0;
  }

  hasAttributeNS(namespace: string | null, localName: string): boolean {
    requireArguments(this, 2, arguments.length);
    return rowNamedNS(this, namespace, localName) >= 0;
  }

  /** For a missing attribute: null, or "" in the dom3 dialect. */
  getAttribute(qualifiedName: string): string | null {
    requireArguments(this, 1, arguments.length);
    return valueAt(this, rowNamed(this, qualifiedName));
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    requireArguments(this, 2, arguments.length);
    return valueAt(this, rowNamedNS(this, namespace, localName));
  }

  getAttributeNode(qualifiedName: string): Attr | null {
    requireArguments(this, 1, arguments.length);
    return facadeOrNull(this[STORE], rowNamed(this, qualifiedName));
  }

  getAttributeNodeNS(namespace: string | null, localName: string): Attr | null {
    requireArguments(this, 2, arguments.length);
    return facadeOrNull(this[STORE], rowNamedNS(this, namespace, localName));
  }

  setAttribute(qualifiedName: string, value: string): void {
    requireArguments(this, 2, arguments.length);
    setAttribute(this, `${qualifiedName}`, `${value}`);
  }

  setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void {
    requireArguments(this, 3, arguments.length);
    setAttributeNS(this, namespace, `${qualifiedName}`, `${value}`);
  }

  setAttributeNode(attribute: Attr): Attr | null {
    return setAttributeNode(this, attribute, false);
  }

  setAttributeNodeNS(attribute: Attr): Attr | null {
    return setAttributeNode(this, attribute, true);
  }

  removeAttribute(qualifiedName: string): void {
    requireArguments(this, 1, arguments.length);
    removeAttribute(this, rowNamed(this, qualifiedName));
  }

  removeAttributeNS(namespace: string | null, localName: string): void {
    requireArguments(this, 2, arguments.length);
    removeAttribute(this, rowNamedNS(this, namespace, localName));
  }

  removeAttributeNode(attribute: Attr): Attr {
    return removeAttributeNode(this, rowOwned(this, attribute), attribute.name);
  }

  toggleAttribute(qualifiedName: string, force?: boolean): boolean {
    requireArguments(this, 1, arguments.length);
    const { qName } = plainName(this[STORE], `${qualifiedName}`);
    const row = rowNamed(this, qName);
    const isThere = row >= 0;
    const isWanted = force === undefined ? !isThere : Boolean(force);
    if (isWanted && !isThere) setAttribute(this, qName, "");
    else if (isThere && !isWanted) removeAttribute(this, row);
    return isWanted;
  }

  /** Makes an attribute an ID that `getElementById` finds, or with `false` undoes that. */
  setIdAttribute(qualifiedName: string, isId: boolean): void {
    markId(this, rowNamed(this, qualifiedName), isId);
  }

  /** As `setIdAttribute`, by namespace and local name. */
  setIdAttributeNS(namespace: string | null, localName: string, isId: boolean): void {
    markId(this, rowNamedNS(this, namespace, localName), isId);
  }

  /** As `setIdAttribute`, for one of this element's attribute nodes. */
  setIdAttributeNode(attribute: Attr, isId: boolean): void {
    markId(this, rowOwned(this, attribute), isId);
  }

  matches(selectors: string): boolean {
    requireArguments(this, 1, arguments.length);
    return matches(this, selectors);
  }

  /** The old name of `matches`. */
  webkitMatchesSelector(selectors: string): boolean {
    requireArguments(this, 1, arguments.length);
    return matches(this, selectors);
  }

  closest(selectors: string): Element | null;
  closest<T extends Element = Element>(selectors: string): T | null;
  closest(selectors: string): Element | null {
    requireArguments(this, 1, arguments.length);
    return closest(this, selectors);
  }

  insertAdjacentElement<T extends Element>(position: InsertPosition, element: T): T | null {
    requireNode(element);
    if (element.nodeType !== NodeType.Element) throw new TypeError(`${element.nodeName} is not an element`);
    return insertAdjacent(this, position, element) ? element : null;
  }

  insertAdjacentText(position: InsertPosition, data: string): void {
    requireArguments(this, 2, arguments.length);
    insertAdjacent(this, position, `${data}`);
  }

  /** The markup is XML. */
  insertAdjacentHTML(position: InsertPosition, markup: string): void {
    requireArguments(this, 2, arguments.length);
    const [isOutside] = readPosition(position);
    const context = isOutside ? contextBeside(this) : this[ROW];
    insertMarkup(this[STORE], context, `${markup}`, (fragment) => insertAdjacent(this, position, fragment));
  }

  /** The children as XML. */
  get innerHTML(): string {
    return serializePlainly(this[STORE], this[ROW], true);
  }

  set innerHTML(markup: string) {
    insertMarkup(this[STORE], this[ROW], `${markup ?? ""}`, (fragment) =>
      placeItems(this, [fragment], Placement.InsteadOfAll, null),
    );
  }

  get outerHTML(): string {
    return serializePlainly(this[STORE], this[ROW]);
  }

  set outerHTML(markup: string) {
    if (this[STORE].parent(this[ROW]) < 0) return;
    insertMarkup(this[STORE], contextBeside(this), `${markup ?? ""}`, (fragment) =>
      placeBeside(this, [fragment], Placement.Instead),
    );
  }
}

includeMembers(Element.prototype, ChildNode);
includeMembers(Element.prototype, ElementFields);

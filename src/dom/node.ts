import { includeMembers } from "../base/private-fields.js";
import { nodeNameOf } from "../deferred/reading.js";
import { isContainer, NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { dialectOf } from "../model/document-info.js";
import { areEqualTrees } from "../model/equality.js";
import { lookupNamespaceURI, lookupPrefix, scopeElement } from "../model/namespace-lookup.js";
import { ROW, STORE } from "../model/node-keys.js";
import { positionOf } from "../model/positions.js";
import { serializePlainly } from "../serializer/index.js";
import { cloneNode } from "./adoption.js";
import { baseURIOf } from "./base-uri.js";
import type { Document } from "./document.js";
import { compareDocumentPosition, contains } from "./document-position.js";
import type { Element } from "./element.js";
import { EventTarget } from "./events/event-target.js";
import { facadeOf, facadeOrNull, ownerOf, requireNode } from "./facade.js";
import { FOR_A_ROW, OtherFields, RELOCATE } from "./facade-fields.js";
import { describeNode } from "./inspect.js";
import { childNodesOf } from "./lists/children.js";
import type { NamedNodeMap } from "./lists/named-node-map.js";
import type { NodeList } from "./lists/node-list.js";
import { orNull } from "./names.js";
import { Placement } from "./placement.js";
import { setReadOnly } from "./read-only.js";
import { setPrefix } from "./rename.js";
import { normalize } from "./text-edits.js";
import { placeItems, preInsert, preRemove } from "./tree-edits.js";
import { getUserData, setUserData, type UserDataHandler } from "./user-data.js";
import { nameInterface, refuseConstruction, requireArguments } from "./web-idl.js";

/** The top of a node's tree. An attribute is the top of its own. */
function treeRoot({ [STORE]: store, [ROW]: row }: Node): number {
  let root = row;
  while (store.type(root) !== NodeType.Attribute && store.parent(root) >= 0) root = store.parent(root);
  return root;
}

/** A facade: the one object that stands for a row. All that it holds is where that row is. */
export class Node extends EventTarget {
  static {
    nameInterface(Node, "Node");
  }

  static readonly ELEMENT_NODE = 1;
  static readonly ATTRIBUTE_NODE = 2;
  static readonly TEXT_NODE = 3;
  static readonly CDATA_SECTION_NODE = 4;
  static readonly ENTITY_REFERENCE_NODE = 5;
  static readonly ENTITY_NODE = 6;
  static readonly PROCESSING_INSTRUCTION_NODE = 7;
  static readonly COMMENT_NODE = 8;
  static readonly DOCUMENT_NODE = 9;
  static readonly DOCUMENT_TYPE_NODE = 10;
  static readonly DOCUMENT_FRAGMENT_NODE = 11;
  static readonly NOTATION_NODE = 12;
  static readonly DOCUMENT_POSITION_DISCONNECTED = 1;
  static readonly DOCUMENT_POSITION_PRECEDING = 2;
  static readonly DOCUMENT_POSITION_FOLLOWING = 4;
  static readonly DOCUMENT_POSITION_CONTAINS = 8;
  static readonly DOCUMENT_POSITION_CONTAINED_BY = 16;
  static readonly DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC = 32;

  declare readonly ELEMENT_NODE: 1;
  declare readonly ATTRIBUTE_NODE: 2;
  declare readonly TEXT_NODE: 3;
  declare readonly CDATA_SECTION_NODE: 4;
  declare readonly ENTITY_REFERENCE_NODE: 5;
  declare readonly ENTITY_NODE: 6;
  declare readonly PROCESSING_INSTRUCTION_NODE: 7;
  declare readonly COMMENT_NODE: 8;
  declare readonly DOCUMENT_NODE: 9;
  declare readonly DOCUMENT_TYPE_NODE: 10;
  declare readonly DOCUMENT_FRAGMENT_NODE: 11;
  declare readonly NOTATION_NODE: 12;
  declare readonly DOCUMENT_POSITION_DISCONNECTED: 1;
  declare readonly DOCUMENT_POSITION_PRECEDING: 2;
  declare readonly DOCUMENT_POSITION_FOLLOWING: 4;
  declare readonly DOCUMENT_POSITION_CONTAINS: 8;
  declare readonly DOCUMENT_POSITION_CONTAINED_BY: 16;
  declare readonly DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32;

  /** @internal `facade-fields.ts` has these three. */
  declare readonly [STORE]: Store;
  /** @internal */
  declare readonly [ROW]: number;
  /** @internal */
  declare [RELOCATE]: (store: Store, row: number) => void;

  /** @internal */
  constructor(key: typeof FOR_A_ROW) {
    super();
    if (key !== FOR_A_ROW) refuseConstruction("a document's create methods make nodes");
  }

  get nodeType(): number {
    return this[STORE].type(this[ROW]);
  }

  get nodeName(): string {
    return nodeNameOf(this[STORE], this[ROW]);
  }

  get nodeValue(): string | null {
    return null;
  }

  /** Where it is null, setting it has no effect. */
  set nodeValue(_value: string | null) {}

  get textContent(): string | null {
    return this.nodeValue;
  }

  set textContent(value: string | null) {
    this.nodeValue = value;
  }

  /** An element's or an attribute's namespace, or null. */
  get namespaceURI(): string | null {
    return this[STORE].name(this[ROW]).namespaceURI;
  }

  get prefix(): string | null {
    return this[STORE].name(this[ROW]).prefix;
  }

  /** Only in the dom3 dialect. */
  set prefix(prefix: string | null) {
    setPrefix(this, orNull(prefix));
  }

  /** An element's or an attribute's name without its prefix. Null for other nodes. */
  get localName(): string | null {
    const { [STORE]: store, [ROW]: row } = this;
    if (store.type(row) > NodeType.Attribute) return null;
    const name = store.name(row);
    return name.namespaceAware || dialectOf(store).plainLocalNames ? name.localName : null;
  }

  get baseURI(): string | null {
    return dialectOf(this[STORE]).honoursXmlBase ? baseURIOf(this) : ownerOf(this[STORE]).documentURI;
  }

  // Each interface has its own from `nameInterface`. The type is an accessor so that a subclass may override it with one.
  get [Symbol.toStringTag](): string {
    return "Node";
  }

  /** Where the node starts in the source, from 1. Undefined for a node that an edit made. */
  get lineNumber(): number | undefined {
    return positionOf(this[STORE], this[ROW])?.line;
  }

  /** The column at which it starts in the source, from 1. Undefined where `lineNumber` is. */
  get columnNumber(): number | undefined {
    return positionOf(this[STORE], this[ROW])?.column;
  }

  get ownerDocument(): Document | null {
    return this[ROW] === Row.Document ? null : ownerOf(this[STORE]);
  }

  get isConnected(): boolean {
    return treeRoot(this) === Row.Document;
  }

  get parentNode(): Node | null {
    return facadeOrNull(this[STORE], this[STORE].parent(this[ROW]));
  }

  get parentElement(): Element | null {
    const { [STORE]: store } = this;
    const parent = store.type(this[ROW]) === NodeType.Attribute ? Row.None : store.parent(this[ROW]);
    return parent >= 0 && store.type(parent) === NodeType.Element ? facadeOf<Element>(store, parent) : null;
  }

  get firstChild(): Node | null {
    return facadeOrNull(this[STORE], this[STORE].firstChild(this[ROW]));
  }

  get lastChild(): Node | null {
    return facadeOrNull(this[STORE], this[STORE].lastChild(this[ROW]));
  }

  get previousSibling(): Node | null {
    return facadeOrNull(this[STORE], this[STORE].previousSibling(this[ROW]));
  }

  get nextSibling(): Node | null {
    return facadeOrNull(this[STORE], this[STORE].nextSibling(this[ROW]));
  }

  get childNodes(): NodeList {
    return childNodesOf(this, isContainer(this[STORE].type(this[ROW])));
  }

  /** Null but for an element. */
  get attributes(): NamedNodeMap | null {
    return null;
  }

  /** Whether it is an element with at least one attribute. */
  hasAttributes(): boolean {
    return false;
  }

  hasChildNodes(): boolean {
    return this[STORE].lastChild(this[ROW]) >= 0;
  }

  getRootNode(_options?: { composed?: boolean }): Node {
    return facadeOf(this[STORE], treeRoot(this));
  }

  appendChild<T extends Node>(node: T): T {
    requireNode(node, "The new child");
    preInsert(this, node, null);
    return node;
  }

  insertBefore<T extends Node>(node: T, child: Node | null = null): T {
    requireNode(node, "The new child");
    if (child !== null) requireNode(child, "The reference child");
    preInsert(this, node, child);
    return node;
  }

  replaceChild<T extends Node>(node: Node, child: T): T {
    requireNode(node, "The new child");
    requireNode(child, "The old child");
    placeItems(this, [node], Placement.Instead, child);
    return child;
  }

  removeChild<T extends Node>(child: T): T {
    preRemove(this, child);
    return child;
  }

  cloneNode(deep = false): this {
    return cloneNode(this, Boolean(deep)) as this;
  }

  normalize(): void {
    normalize(this);
  }

  isSameNode(other: Node | null): boolean {
    requireArguments(this, 1, arguments.length);
    if (other !== null && other !== undefined && dialectOf(this[STORE]).countsArguments) requireNode(other);
    return this === other;
  }

  isEqualNode(other: Node | null): boolean {
    requireArguments(this, 1, arguments.length);
    if (other === null || other === undefined) return false;
    requireNode(other);
    return areEqualTrees(this[STORE], this[ROW], other[STORE], other[ROW]);
  }

  contains(other: Node | null): boolean {
    requireArguments(this, 1, arguments.length);
    return other !== null && other !== undefined && contains(this, other);
  }

  compareDocumentPosition(other: Node): number {
    return compareDocumentPosition(this, other);
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    requireArguments(this, 1, arguments.length);
    if ((prefix === "" || prefix === "xml" || prefix === "xmlns") && !dialectOf(this[STORE]).laxLookups) return null;
    return lookupNamespaceURI(this[STORE], this[ROW], orNull(prefix));
  }

  lookupPrefix(namespace: string | null): string | null {
    requireArguments(this, 1, arguments.length);
    const namespaceURI = orNull(namespace);
    return namespaceURI && lookupPrefix(this[STORE], this[ROW], namespaceURI, !dialectOf(this[STORE]).laxLookups);
  }

  isDefaultNamespace(namespace: string | null): boolean {
    requireArguments(this, 1, arguments.length);
    if (!dialectOf(this[STORE]).laxLookups && scopeElement(this[STORE], this[ROW]) < 0) return false;
    return lookupNamespaceURI(this[STORE], this[ROW], null) === orNull(namespace);
  }

  /** The same as `implementation.hasFeature`. */
  isSupported(feature: string, version?: string | null): boolean {
    return ownerOf(this[STORE]).implementation.hasFeature(feature, version);
  }

  /** A node has every feature itself, so this is the node or null. */
  getFeature(feature: string, version?: string | null): unknown {
    return ownerOf(this[STORE]).implementation.hasFeature(feature, version) ? this : null;
  }

  /** What `setUserData` stored under the key, or null. */
  getUserData(key = ""): unknown {
    return getUserData(this, key);
  }

  /** Returns what the key held before. */
  setUserData(key: string, data: unknown, handler?: UserDataHandler | null): unknown;
  /** As in Xerces: the key is "". */
  setUserData(data: unknown): unknown;
  setUserData(...args: [unknown, unknown?, (UserDataHandler | null)?]): unknown {
    if (args.length === 1) return setUserData(this, "", args[0], null);
    return setUserData(this, `${args[0]}`, args[1], args[2] ?? null);
  }

  /** As in Xerces: locks or unlocks the node and, if `deep`, all that is now below it. */
  setReadOnly(readOnly: boolean, deep = false): void {
    setReadOnly(this, Boolean(readOnly), deep);
  }

  /** The node as XML, as in xmldom. */
  override toString(): string {
    const { [STORE]: store, [ROW]: row } = this;
    return dialectOf(store).stringifier?.(store, row, arguments) ?? serializePlainly(store, row);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return describeNode(this);
  }
}

includeMembers(Node.prototype, OtherFields);

// Instances have the constants too.
Object.assign(Node.prototype, { ...Node });

import { Attachment, SideTable } from "../deferred/attachment.js";
import { NodeType, Row } from "../deferred/row.js";
import { SideColumn } from "../deferred/side-column.js";
import { Store } from "../deferred/store.js";
import { ROW, STORE } from "../model/node-keys.js";
import { bare } from "./bare-nodes.js";
import type { Document } from "./document.js";
import { existingStateOf } from "./document-state.js";
import { AttrFields, CharacterDataFields, ElementFields, FOR_A_ROW, OtherFields, RELOCATE } from "./facade-fields.js";
import type { Node } from "./node.js";

export type FacadeClass = new (key: typeof FOR_A_ROW) => Node;

/** By node type. `document.ts` fills it: the classes need this file, so it cannot import them. */
export const FACADE_CLASSES: FacadeClass[] = [];

/** The place of `XMLDocument` among them, which no type of node has. */
export const XML_DOCUMENT = 0;

class Facades extends SideTable {
  readonly byRow = new SideColumn<Node>();
  count = 0;

  constructor(readonly classes: readonly FacadeClass[]) {
    super();
  }

  add(row: number, facade: Node): void {
    this.byRow.set(row, facade);
    this.count++;
  }

  override holds(row: number): boolean {
    return this.byRow.get(row) !== undefined;
  }

  override move(row: number, to: Store, newRow: number): void {
    const facade = this.byRow.get(row);
    if (facade === undefined) return;
    facade[RELOCATE](to, newRow);
    addFacade(to, newRow, facade);
  }

  free(row: number): void {
    if (!this.holds(row)) return;
    this.byRow.set(row, undefined);
    this.count--;
  }

  /** A copy gets its own facade when it is reached. */
  copy(): void {}
}

const FACADES = new Attachment((store) => new Facades(existingStateOf(store)?.facadeClasses ?? FACADE_CLASSES));

function facadesOf(store: Store): Facades {
  store.facades ??= FACADES.of(store);
  return store.facades as Facades;
}

export function addFacade(store: Store, row: number, facade: Node): void {
  facadesOf(store).add(row, facade);
}

/** For a facade that no program has seen. */
export function dropFacade({ [STORE]: store, [ROW]: row }: Node): void {
  facadesOf(store).free(row);
}

export function countFacades(store: Store): number {
  return facadesOf(store).count;
}

/** A document's constructor takes its store, and adds the facade itself. */
function newDocument(store: Store, kind: number = NodeType.Document): Document {
  return new (FACADE_CLASSES[kind] as unknown as typeof Document)(store);
}

/** For a store that has no document yet. */
export function newXmlDocument(store: Store): Document {
  return newDocument(store, XML_DOCUMENT);
}

export function isXmlDocument(node: Node): boolean {
  return node instanceof FACADE_CLASSES[XML_DOCUMENT];
}

/**
 * Long on purpose. V8 inlines no function above 460 bytes of bytecode, so this one is compiled by itself, with room to
 * inline its constructors. A shorter one was inlined without them, which made a walk a tenth slower (the parse benchmark).
 */
function createFacade(store: Store, row: number): Node {
  const facades = facadesOf(store);
  const { classes } = facades;
  const type = store.type(row);
  let facade: Node;
  switch (type) {
    case NodeType.Text:
      facade = bare.text();
      new CharacterDataFields(facade, store, row);
      break;
    case NodeType.Element:
      facade = classes === FACADE_CLASSES ? bare.element() : new classes[NodeType.Element](FOR_A_ROW);
      new ElementFields(facade, store, row);
      break;
    case NodeType.Attribute:
      facade = classes === FACADE_CLASSES ? bare.attribute() : new classes[NodeType.Attribute](FOR_A_ROW);
      new AttrFields(facade, store, row);
      break;
    case NodeType.CData:
      facade = new classes[NodeType.CData](FOR_A_ROW);
      new CharacterDataFields(facade, store, row);
      break;
    case NodeType.Comment:
      facade = new classes[NodeType.Comment](FOR_A_ROW);
      new CharacterDataFields(facade, store, row);
      break;
    case NodeType.Instruction:
      facade = new classes[NodeType.Instruction](FOR_A_ROW);
      new CharacterDataFields(facade, store, row);
      break;
    case NodeType.EntityReference:
      facade = new classes[NodeType.EntityReference](FOR_A_ROW);
      new OtherFields(facade, store, row);
      break;
    case NodeType.Fragment:
      facade = new classes[NodeType.Fragment](FOR_A_ROW);
      new OtherFields(facade, store, row);
      break;
    case NodeType.Document:
      return store.home === store ? newDocument(store) : ownerOf(store);
    default:
      facade = new classes[type](FOR_A_ROW);
      new OtherFields(facade, store, row);
  }
  facades.add(row, facade);
  return facade;
}

/** The one object that stands for a row. */
export function facadeOf<T extends Node = Node>(store: Store, row: number): T {
  return ((store.facades as Facades | null)?.byRow.get(row) ?? createFacade(store, row)) as T;
}

export function facadeOrNull<T extends Node = Node>(store: Store, row: number): T | null {
  return row < 0 ? null : facadeOf<T>(store, row);
}

/** The document that a store's nodes belong to. */
export function ownerOf(store: Store): Document {
  return facadeOf(store.home, Row.Document);
}

export function isNode(value: unknown): value is Node {
  return (value as Node | null | undefined)?.[STORE] instanceof Store && (value as Node).nodeType <= NodeType.Notation;
}

/** Throws unless `value` is one of our nodes. */
export function requireNode(value: unknown, role = "The argument"): asserts value is Node {
  if (!isNode(value)) refuseNonNode(value, role);
}

export function refuseNonNode(value: unknown, role: string): never {
  const isForeign = typeof (value as Node | null | undefined)?.nodeType === "number";
  const found = isForeign ? "a node of another DOM" : value === null ? "null" : typeof value;
  throw new TypeError(`${role} must be a deferdom node, not ${found}`);
}

export function existingFacade(store: Store, row: number): Node | undefined {
  return (store.facades as Facades | null)?.byRow.get(row);
}

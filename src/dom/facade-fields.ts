/*
 * What a facade holds: where its row is and, for an element, its two usual lists. The fields are private, so a program can
 * neither see nor change them, and a frozen node can still be moved.
 *
 * The four classes are alike on purpose. V8 is quick with a private field only while at most four kinds of object have
 * it. With one class for all nodes, making a facade and reading it was several times slower (the users benchmark).
 */
import { FieldsOn } from "../base/private-fields.js";
import type { Store } from "../deferred/store.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { NamedNodeMap } from "./lists/named-node-map.js";
import type { NodeList } from "./lists/node-list.js";
import type { Node } from "./node.js";

export const RELOCATE: unique symbol = Symbol("relocate");
export const ROOT: unique symbol = Symbol("root");
export const FIND_ROOT: unique symbol = Symbol("find root");
export const CHILD_NODES: unique symbol = Symbol("childNodes");
export const ATTRIBUTES: unique symbol = Symbol("attributes");

/** What a constructor of a facade must be given, so that programs cannot call it. */
export const FOR_A_ROW: unique symbol = Symbol("for a row");

/** Of an element. */
export class ElementFields extends FieldsOn {
  #store: Store;
  #row = 0;
  #childNodes: NodeList | undefined;
  #attributes: NamedNodeMap | undefined;

  constructor(facade: Node, store: Store, row: number) {
    super(facade);
    this.#store = store;
    this.#row = row;
  }

  get [STORE](): Store {
    return this.#store;
  }

  get [ROW](): number {
    return this.#row;
  }

  [RELOCATE](store: Store, row: number): void {
    this.#store = store;
    this.#row = row;
  }

  get [CHILD_NODES](): NodeList | undefined {
    return this.#childNodes;
  }

  set [CHILD_NODES](list: NodeList | undefined) {
    this.#childNodes = list;
  }

  get [ATTRIBUTES](): NamedNodeMap | undefined {
    return this.#attributes;
  }

  set [ATTRIBUTES](list: NamedNodeMap | undefined) {
    this.#attributes = list;
  }
}

/** Of an attribute. */
export class AttrFields extends FieldsOn {
  #store: Store;
  #row = 0;

  constructor(facade: Node, store: Store, row: number) {
    super(facade);
    this.#store = store;
    this.#row = row;
  }

  get [STORE](): Store {
    return this.#store;
  }

  get [ROW](): number {
    return this.#row;
  }

  [RELOCATE](store: Store, row: number): void {
    this.#store = store;
    this.#row = row;
  }
}

/** Of text, CDATA sections, comments and instructions. */
export class CharacterDataFields extends FieldsOn {
  #store: Store;
  #row = 0;

  constructor(facade: Node, store: Store, row: number) {
    super(facade);
    this.#store = store;
    this.#row = row;
  }

  get [STORE](): Store {
    return this.#store;
  }

  get [ROW](): number {
    return this.#row;
  }

  [RELOCATE](store: Store, row: number): void {
    this.#store = store;
    this.#row = row;
  }
}

/** Of all other nodes. */
export class OtherFields extends FieldsOn {
  #store: Store;
  #row = 0;

  constructor(facade: Node, store: Store, row: number) {
    super(facade);
    this.#store = store;
    this.#row = row;
  }

  get [STORE](): Store {
    return this.#store;
  }

  get [ROW](): number {
    return this.#row;
  }

  [RELOCATE](store: Store, row: number): void {
    this.#store = store;
    this.#row = row;
  }
}

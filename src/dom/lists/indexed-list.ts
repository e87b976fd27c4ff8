// What the lists share. A live list is a Proxy that asks its source on every read, so it is never out of date.

import { Char } from "../../base/char.js";
import type { Node } from "../node.js";
import { requireArguments } from "../web-idl.js";

/** Where a list's items come from. A source that keeps no state serves the lists of all owners. */
export interface ListSource<T> {
  count(owner: Node): number;
  item(owner: Node, index: number): T | null;
  /** For Web IDL's named properties. */
  named?(owner: Node, name: string): T | null;
  names?(owner: Node): Iterable<string>;
}

/** These keys lead from a list to what it was made with, through its Proxy too. */
export const SOURCE: unique symbol = Symbol("source");

export const OWNER: unique symbol = Symbol("owner");

/** The array index that a key spells, or -1. */
function indexOfKey(key: string): number {
  const { length } = key;
  let index = 0;
  for (let i = 0; i < length; i++) {
    const digit = key.charCodeAt(i) - Char.Zero;
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
  }
  return length === 1 || (index < 0xffffffff && key.charCodeAt(0) > Char.Zero) ? index : -1;
}

/** A class, because the engine can inline its `next`, and not a generator's. */
class ItemIterator<T> implements IterableIterator<T> {
  #index = 0;
  readonly #source: ListSource<T>;
  readonly #owner: Node;

  constructor(list: IndexedList<T>) {
    this.#source = list[SOURCE];
    this.#owner = list[OWNER];
  }

  next(): IteratorResult<T> {
    const value = this.#source.item(this.#owner, this.#index++);
    return value === null ? { done: true, value: undefined } : { done: false, value };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** What NodeList, HTMLCollection, NamedNodeMap and DOMTokenList share. */
export abstract class IndexedList<T> implements Iterable<T> {
  readonly [index: number]: T;
  readonly #source: ListSource<T>;
  readonly #owner: Node;

  /** @internal */
  constructor(source: ListSource<T>, owner: Node) {
    this.#source = source;
    this.#owner = owner;
  }

  // Each interface has its own from `nameInterface`. The type is an accessor so that a subclass may override it with one.
  get [Symbol.toStringTag](): string {
    return "Object";
  }

  get length(): number {
    return this[SOURCE].count(this[OWNER]);
  }

  item(index: number): T | null {
    requireArguments(this[OWNER], 1, arguments.length);
    return this[SOURCE].item(this[OWNER], index >>> 0);
  }

  [Symbol.iterator](): IterableIterator<T> {
    return new ItemIterator(this);
  }

  /** Iterates over the items. */
  values(): IterableIterator<T> {
    return new ItemIterator(this);
  }

  /** Iterates over the indices. */
  *keys(): IterableIterator<number> {
    for (let i = 0; i < this.length; i++) yield i;
  }

  /** Iterates over `[index, item]` pairs. */
  *entries(): IterableIterator<[number, T]> {
    let i = 0;
    for (const item of this) yield [i++, item];
  }

  /** Calls back with each item, its index and the list. */
  forEach(callback: (item: T, index: number, list: this) => void, thisArgument?: unknown): void {
    const { [SOURCE]: source, [OWNER]: owner } = this;
    for (let i = 0, length = source.count(owner); i < length; i++) {
      const item = source.item(owner, i);
      if (item !== null) callback.call(thisArgument, item, i, this);
    }
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, options: object, inspect: (...args: unknown[]) => string) {
    const { length } = this;
    const shown = Array.from({ length: Math.min(length, 10) }, (_, i) => inspect(this.item(i), options));
    if (length > shown.length) shown.push(`… ${length - shown.length} more`);
    return `${this[Symbol.toStringTag]}(${length}) [${shown.join(", ")}]`;
  }

  /** @internal */
  get [SOURCE](): ListSource<T> {
    return this.#source;
  }

  /** @internal */
  get [OWNER](): Node {
    return this.#owner;
  }
}

type AnyList = IndexedList<unknown>;

function isIndex(key: string | symbol): boolean {
  return typeof key === "string" && indexOfKey(key) >= 0;
}

/** The item that a key stands for, by index or by name, or null. A member of the list hides an item of its name. */
function itemUnder(list: AnyList, key: string | symbol): unknown {
  if (typeof key !== "string") return null;
  const source = list[SOURCE];
  const index = indexOfKey(key);
  if (index >= 0) return source.item(list[OWNER], index);
  return source.named === undefined || key in list ? null : source.named(list[OWNER], key);
}

/** Whether the key belongs to the items, so that a program's own property cannot have it. */
function isReserved(list: AnyList, key: string | symbol): boolean {
  return isIndex(key) || itemUnder(list, key) !== null;
}

// Web IDL §3.9, legacy platform objects. Assigning to an item is ignored, and not an error, as xmldom's clients do it.
const LIVE: ProxyHandler<AnyList> = {
  get(list, key, receiver) {
    if (typeof key !== "string")
      return key === SOURCE || key === OWNER ? list[key as typeof OWNER] : Reflect.get(list, key, receiver);
    const index = indexOfKey(key);
    if (index >= 0) return list[SOURCE].item(list[OWNER], index) ?? undefined;
    if (key === "length") return list[SOURCE].count(list[OWNER]);
    const member = Reflect.get(list, key, receiver);
    return member === undefined ? (itemUnder(list, key) ?? undefined) : member;
  },
  has: (list, key) => itemUnder(list, key) !== null || key in list,
  set: (list, key, value, receiver) => isReserved(list, key) || Reflect.set(list, key, value, receiver),
  defineProperty: (list, key, descriptor) =>
    key !== "length" && !isReserved(list, key) && Reflect.defineProperty(list, key, descriptor),
  deleteProperty: (list, key) => isReserved(list, key) || Reflect.deleteProperty(list, key),
  preventExtensions: () => false,
  getOwnPropertyDescriptor(list, key) {
    const value = itemUnder(list, key);
    if (value === null) return Reflect.getOwnPropertyDescriptor(list, key);
    return { value, writable: false, enumerable: isIndex(key), configurable: true };
  },
  ownKeys(list) {
    const { [SOURCE]: source, [OWNER]: owner } = list;
    const indices = Array.from({ length: source.count(owner) }, (_, index) => `${index}`);
    const names = [...new Set(source.names?.(owner))].filter((name) => !isIndex(name) && !(name in list));
    return [...indices, ...names, ...Reflect.ownKeys(list)];
  },
};

/** What a program is given for a list that follows edits. */
export function live<List extends AnyList>(list: List): List {
  return new Proxy(list, LIVE) as List;
}

/** As `live`, for a list that many nodes share. It takes no property, which would show on them all. */
export function shared<List extends AnyList>(list: List): List {
  return new Proxy(list, {
    ...LIVE,
    set: () => true,
    defineProperty: () => false,
    setPrototypeOf: () => false,
  }) as List;
}

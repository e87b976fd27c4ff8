// What the lists share. A list asks its source on every read, so it is never out of date.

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
    const owner = this[OWNER];
    requireArguments(owner, 1, arguments.length);
    return this[SOURCE].item(owner, index >>> 0);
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

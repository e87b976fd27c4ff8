/*
 * `list[i]` is quick only as an own property, and an own property can go stale. So a list is in one of two states:
 *
 *   filled  every item is an own property, and the prototype is the class's
 *   lazy    a Proxy among its prototypes answers for missing items, and keeps them as own properties if the source allows
 *
 * Before its items change, the source calls `dropItems`, which leaves the list lazy and empty.
 */

/** @internal */
export interface ListSource<T> {
  readonly length: number;
  item(index: number): T | null;
  /** Whether the source undertakes to call `dropItems` on the list before its items next change. */
  watch?(list: IndexedList<T>): boolean;
}

function indexOfKey(key: string | symbol): number {
  if (typeof key !== "string") return -1;
  const index = Number(key);
  return index >>> 0 === index && `${index}` === key ? index : -1;
}

/** A class, because the engine can inline its `next`, and not a generator's. */
class ItemIterator<T> implements IterableIterator<T> {
  private index = 0;

  constructor(private readonly list: IndexedList<T>) {}

  next(): IteratorResult<T> {
    const value = this.list.item(this.index++);
    return value === null ? { done: true, value: undefined } : { done: false, value };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

const lazyPrototypes = new WeakMap<object, object>();

/** What NodeList, HTMLCollection, NamedNodeMap and DOMTokenList share. */
export abstract class IndexedList<T> implements Iterable<T> {
  readonly [index: number]: T;
  readonly #source: ListSource<T>;
  /** How many items a filled list has; for a lazy one, the indices of the items that it keeps. */
  #kept: number | number[];

  /** @internal With `items`, which must be all that the source has, the list is filled. */
  constructor(source: ListSource<T>, items: readonly T[] | null) {
    this.#source = source;
    this.#kept = 0;
    if (items === null) this.dropItems();
    else this.fill(items);
  }

  get length(): number {
    const kept = this.#kept;
    return typeof kept === "number" ? kept : this.#source.length;
  }

  item(index: number): T | null {
    const kept = this.#kept;
    const at = index >>> 0;
    if (typeof kept !== "number") return this.#source.item(at);
    return at < kept ? this[at] : null;
  }

  [Symbol.iterator](): IterableIterator<T> {
    return new ItemIterator(this);
  }

  values(): IterableIterator<T> {
    return this[Symbol.iterator]();
  }

  *keys(): IterableIterator<number> {
    for (let i = 0; i < this.length; i++) yield i;
  }

  *entries(): IterableIterator<[number, T]> {
    let i = 0;
    for (const item of this) yield [i++, item];
  }

  forEach(callback: (item: T, index: number, list: this) => void, thisArgument?: unknown): void {
    for (let i = 0, { length } = this; i < length; i++) {
      const item = this.item(i);
      if (item !== null) callback.call(thisArgument, item, i, this);
    }
  }

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, options: object, inspect: (...args: unknown[]) => string) {
    const { length } = this;
    const shown = Array.from({ length: Math.min(length, 10) }, (_, i) => inspect(this.item(i), options));
    if (length > shown.length) shown.push(`… ${length - shown.length} more`);
    return `${this.constructor.name}(${length}) [${shown.join(", ")}]`;
  }

  /** @internal */
  get source(): ListSource<T> {
    return this.#source;
  }

  /** @internal */
  get isFilled(): boolean {
    return typeof this.#kept === "number";
  }

  /** @internal `items` must be all that the source has. */
  fill(items: readonly T[]): void {
    if (!this.isFilled) Object.setPrototypeOf(this, this.constructor.prototype);
    for (let i = 0; i < items.length; i++) (this as Record<number, T>)[i] = items[i];
    this.#kept = items.length;
  }

  /** @internal */
  dropItems(): void {
    const kept = this.#kept;
    const items = this as Record<number, T>;
    if (typeof kept === "number") {
      for (let i = kept - 1; i >= 0; i--) delete items[i];
      Object.setPrototypeOf(this, IndexedList.#lazyPrototype(Object.getPrototypeOf(this)));
      this.#kept = [];
    } else while (kept.length > 0) delete items[kept.pop() as number];
  }

  #readMissing(index: number): T | undefined {
    const value = this.#source.item(index);
    if (value === null) return undefined;
    if (this.#source.watch?.(this)) {
      Object.defineProperty(this, index, { value, writable: true, enumerable: true, configurable: true });
      (this.#kept as number[]).push(index);
    }
    return value;
  }

  static #lazyPrototype(prototype: object): object {
    let lazy = lazyPrototypes.get(prototype);
    if (lazy !== undefined) return lazy;
    const fallback = new Proxy(Object.create(prototype), {
      get(target, key, list: IndexedList<unknown>) {
        const index = indexOfKey(key);
        return index < 0 ? Reflect.get(target, key, list) : list.#readMissing(index);
      },
      // The trap is not told which list is asked. Array methods ask only below `length`, where the answer is yes.
      has: (target, key) => indexOfKey(key) >= 0 || key in target,
      set: (target, key, value, list) => indexOfKey(key) < 0 && Reflect.set(target, key, value, list),
    });
    // Members stand in front of the Proxy too, so that only items pay for it.
    let members = {};
    for (let owner = prototype; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
      members = { ...Object.getOwnPropertyDescriptors(owner), ...members };
    lazy = Object.create(fallback, members) as object;
    lazyPrototypes.set(prototype, lazy);
    return lazy;
  }
}

/** @internal A source whose items never change. */
export function fixedSource<T>(items: readonly T[]): ListSource<T> {
  return { length: items.length, item: (index) => items[index] ?? null };
}

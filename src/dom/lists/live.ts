// A live list is a Proxy: Web IDL §3.9, legacy platform objects.

import { Char } from "../../base/char.js";
import { type IndexedList, OWNER, SOURCE } from "./indexed-list.js";

/** The array index that a key spells, or -1. */
export function indexOfKey(key: string): number {
  const { length } = key;
  let index = 0;
  for (let i = 0; i < length; i++) {
    const digit = key.charCodeAt(i) - Char.Zero;
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
  }
  return length === 1 || (index < 0xffffffff && key.charCodeAt(0) > Char.Zero) ? index : -1;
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

/** The `get` trap for every key but an index and `length`. */
export function memberOf(list: AnyList, key: string | symbol, receiver: unknown): unknown {
  if (typeof key !== "string")
    return key === SOURCE || key === OWNER ? list[key as typeof OWNER] : Reflect.get(list, key, receiver);
  const member = Reflect.get(list, key, receiver);
  return member === undefined ? (itemUnder(list, key) ?? undefined) : member;
}

// Assigning to an item is ignored, and not an error, as xmldom's clients do it.
const LIVE: ProxyHandler<AnyList> = {
  get(list, key, receiver) {
    if (typeof key === "string") {
      const index = indexOfKey(key);
      if (index >= 0) return list[SOURCE].item(list[OWNER], index) ?? undefined;
      if (key === "length") return list[SOURCE].count(list[OWNER]);
    }
    return memberOf(list, key, receiver);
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

/**
 * The handler for the two lists that every element has, whose targets are of a light class of their own. A subclass of
 * the interface would not do: its chain of constructors is not inlined, and cost a twentieth of the list walk (the users
 * benchmark). The light class stands between a target and the prototype of its interface, and programs never see it.
 */
export function lightHandler<Target extends object>(
  { prototype }: { prototype: Target },
  Interface: { prototype: object },
  get: (list: Target & AnyList, key: string | symbol, receiver: unknown) => unknown,
): ProxyHandler<Target> {
  Reflect.deleteProperty(prototype, "constructor");
  Object.setPrototypeOf(prototype, Interface.prototype);
  const handler: ProxyHandler<Target & AnyList> = {
    ...LIVE,
    get,
    getPrototypeOf: (list) => Object.getPrototypeOf(Object.getPrototypeOf(list)),
    setPrototypeOf: (list, other) =>
      Reflect.setPrototypeOf(list, Object.create(other, Object.getOwnPropertyDescriptors(prototype))),
  };
  return handler as ProxyHandler<Target>;
}

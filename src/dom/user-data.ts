// DOM Level 3's user data. It is kept by facade, so it goes wherever its node goes.
import type { Node } from "./node.js";

/** `operation` is 1 for cloned, 2 for imported, 4 for renamed and 5 for adopted. Deletion (3) cannot be observed. */
type Handle = (operation: number, key: string, data: unknown, source: Node | null, destination: Node | null) => void;

/** Is told when a node that has user data is cloned, imported, renamed or adopted. */
export type UserDataHandler = Handle | { handle: Handle };

/** @internal */
export const enum Operation {
  Cloned = 1,
  Imported = 2,
  Renamed = 4,
  Adopted = 5,
}

const entries = new WeakMap<Node, Map<string, { data: unknown; handler: UserDataHandler | null }>>();
let hasHadHandler = false;

/** @internal Until a program sets a handler, copying need not look for any. */
export function handlersExist(): boolean {
  return hasHadHandler;
}

/** @internal */
export function hasUserData(node: Node): boolean {
  return entries.has(node);
}

/** @internal */
export function getUserData(node: Node, key: string): unknown {
  return entries.get(node)?.get(key)?.data ?? null;
}

/** @internal Returns what the key held before. Null removes it. */
export function setUserData(node: Node, key: string, data: unknown, handler: UserDataHandler | null): unknown {
  const old = getUserData(node, key);
  if (data === null || data === undefined) entries.get(node)?.delete(key);
  else entries.set(node, (entries.get(node) ?? new Map()).set(key, { data, handler }));
  hasHadHandler ||= handler !== null;
  return old;
}

/** @internal */
export function callHandlers(operation: Operation, source: Node, destination: Node | null): void {
  for (const [key, { data, handler }] of [...(entries.get(source) ?? [])]) {
    if (typeof handler === "function") handler(operation, key, data, source, destination);
    else handler?.handle(operation, key, data, source, destination);
  }
}

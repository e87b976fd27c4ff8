// What Web IDL asks of every interface: its name, and a TypeError for a missing argument.
import { keepName } from "../base/class-names.js";
import { dialectOf } from "../model/document-info.js";
import { STORE } from "../model/node-keys.js";
import type { Node } from "./node.js";

/** Gives a class its `name` and `toStringTag` as text, which a bundler or a minifier leaves alone. */
export function nameInterface(Class: { prototype: object }, name: string): void {
  keepName(Class, name);
  Object.defineProperty(Class.prototype, Symbol.toStringTag, { value: name, writable: true, configurable: true });
}

/** `given` is `arguments.length`: an argument that is `undefined` is not missing. `node` decides the dialect. */
export function requireArguments(node: Node | null, needed: number, given: number): void {
  if (given < needed) refuseTooFew(node, needed, given);
}

function refuseTooFew(node: Node | null, needed: number, given: number): void {
  if (node !== null && !dialectOf(node[STORE]).countsArguments) return;
  throw new TypeError(`The method needs ${needed} argument${needed === 1 ? "" : "s"}, but got ${given}`);
}

export function refuseConstruction(advice: string): never {
  throw new TypeError(`Illegal constructor: ${advice}`);
}

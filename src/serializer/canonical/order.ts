// Canonical XML 1.0 §2.2: the order of attributes and declarations.

import { LONGEST_PLAIN_KEY } from "../../deferred/names.js";
import type { Namespace } from "../output-bindings.js";

/** Unlike `<`, it puts characters beyond U+FFFF last. */
export function compareCodePoints(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++)
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  return a.length - b.length;
}

export class NamespaceOrder {
  /** By the keys of two long namespaces, so that each pair is read once. */
  private readonly longPairs = new Map<string, number>();

  compare(a: Namespace, b: Namespace): number {
    if (a.key === b.key) return 0;
    if (a.uri.length <= LONGEST_PLAIN_KEY || b.uri.length <= LONGEST_PLAIN_KEY) return compareCodePoints(a.uri, b.uri);
    const order = this.longPairs.get(a.key + b.key) ?? compareCodePoints(a.uri, b.uri);
    this.longPairs.set(a.key + b.key, order);
    return order;
  }
}

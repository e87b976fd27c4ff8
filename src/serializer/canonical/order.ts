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

export interface SortedAttribute {
  readonly namespace: Namespace;
  readonly localName: string;
}

/** Up to here, sorting by insertion beats the call of `sort`. */
const FEW = 12;

export class AttributeOrder {
  /** By the keys of two long namespaces, so that each pair is read once. */
  private readonly longPairs = new Map<string, number>();

  sort(attributes: SortedAttribute[]): void {
    if (attributes.length > FEW) {
      attributes.sort((a, b) => this.compare(a, b));
      return;
    }
    for (let i = 1; i < attributes.length; i++) {
      const attribute = attributes[i];
      let at = i;
      for (; at > 0 && this.compare(attributes[at - 1], attribute) > 0; at--) attributes[at] = attributes[at - 1];
      attributes[at] = attribute;
    }
  }

  private compare({ namespace: a, localName }: SortedAttribute, other: SortedAttribute): number {
    const b = other.namespace;
    if (a.key === b.key) return compareCodePoints(localName, other.localName);
    if (a.uri.length <= LONGEST_PLAIN_KEY || b.uri.length <= LONGEST_PLAIN_KEY) return compareCodePoints(a.uri, b.uri);
    const order = this.longPairs.get(a.key + b.key) ?? compareCodePoints(a.uri, b.uri);
    this.longPairs.set(a.key + b.key, order);
    return order;
  }
}

import { XML_NAMESPACE } from "../base/characters.js";
import { namespaceKeyOf } from "../deferred/names.js";

export interface Namespace {
  readonly uri: string;
  /** Compared in place of `uri`, which may be very long. See `namespaceKeyOf`. */
  readonly key: string;
}

export function namespaceNamed(uri: string): Namespace {
  return { uri, key: namespaceKeyOf(uri) };
}

export const NO_NAMESPACE: Namespace = { uri: "", key: "" };
const XML: Namespace = { uri: XML_NAMESPACE, key: XML_NAMESPACE };

let stamps = 0;

interface Undo {
  readonly prefix: string;
  readonly namespace: Namespace;
  readonly stamp: number;
}

/**
 * The bindings that the output has made so far.
 * It is no `BindingStack`, because undoing a binding here also brings back the earlier `stamp`. That is what lets a
 * name that was checked once be written with one comparison ("Serialize" in bench/suites/parse.mjs).
 */
export class OutputBindings {
  /** Identifies the current bindings. No other serialization uses the same number. */
  protected stamp = ++stamps;
  /** The stamp for names that can be written as they are under any bindings. */
  protected readonly anyBindingsStamp = ++stamps;
  private readonly namespaces = new Map<string, Namespace>();
  /** By the key of each namespace: the prefixes that were bound to it, latest last. Some may be shadowed. */
  private readonly prefixes = new Map<string, string[]>();
  private readonly undo: Undo[] = [];

  /** What `restore` goes back to. */
  get mark(): number {
    return this.undo.length;
  }

  restore(mark: number): void {
    while (this.undo.length > mark) {
      const { prefix, namespace, stamp } = this.undo.pop() as Undo;
      this.prefixes.get(this.get(prefix).key)?.pop();
      this.namespaces.set(prefix, namespace);
      this.stamp = stamp;
    }
  }

  /** A copy of the bindings as they are now. */
  snapshot(): Map<string, Namespace> {
    return new Map([...this.namespaces].filter(([, { key }]) => key !== ""));
  }

  get(prefix: string): Namespace {
    return this.namespaces.get(prefix) ?? (prefix === "xml" ? XML : NO_NAMESPACE);
  }

  bind(prefix: string, namespace: Namespace): void {
    const shadowed = this.get(prefix);
    if (shadowed.key === namespace.key) return;
    this.undo.push({ prefix, namespace: shadowed, stamp: this.stamp });
    this.namespaces.set(prefix, namespace);
    const prefixes = this.prefixes.get(namespace.key);
    if (prefixes === undefined) this.prefixes.set(namespace.key, [prefix]);
    else prefixes.push(prefix);
    this.stamp = ++stamps;
  }

  /** The latest prefix that is still bound to the namespace, and is suitable. */
  protected findPrefix(key: string, suits: (prefix: string) => boolean): string | undefined {
    if (key === XML.key) return "xml";
    return this.prefixes.get(key)?.findLast((prefix) => suits(prefix) && this.get(prefix).key === key);
  }
}

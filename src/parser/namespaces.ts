import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { hashText, LONGEST_PLAIN_KEY, mixHash, Name, namespaceKeyOf, shortKey } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import type { NameSymbol } from "./symbols.js";

let stamps = 0;

/**
 * One binding on top of those of its parent. Unlike a `BindingStack`, a scope never changes. So it can key a cache of
 * resolved names, and the kernel can return to one by its index (bench/suites/parse.mjs).
 */
export class Scope {
  readonly depth: number;
  readonly uriHash: number;
  /** Unique in the process; renewed when the name table is. */
  stamp = ++stamps;
  /** Its place in the kernel's list of scopes, if it is there. */
  kernelIndex = 0;

  constructor(
    readonly parent: Scope | null,
    /** The `shortKey` of the prefix; empty for the default namespace. */
    readonly key: string,
    readonly uri: string | null,
    /** The binding of the same prefix that this one hides. */
    readonly shadowed: Scope | undefined,
    readonly uriKey = namespaceKeyOf(uri),
  ) {
    this.depth = parent === null ? 0 : parent.depth + 1;
    this.uriHash = uriKey === lastHashed ? lastHash : hashUriKey(uriKey);
  }
}

let lastHashed = "";
let lastHash = hashText("");

function hashUriKey(key: string): number {
  lastHashed = key;
  lastHash = hashText(key);
  return lastHash;
}

const NO_NAMESPACE = new Scope(null, "", null, undefined);
const XML_BINDING = new Scope(null, "xml", XML_NAMESPACE, undefined);
const XMLNS_BINDING = new Scope(null, "xmlns", XMLNS_NAMESPACE, undefined);

export const enum Unresolved {
  NotQName = -1,
  Unbound = -2,
}

/** Namespaces §3: why a declaration is forbidden, if it is. */
export function declarationFault(attribute: NameSymbol, uri: string, xml11: boolean): string | undefined {
  const prefix = attribute.prefix === null ? "" : attribute.localName;
  if (prefix === "xmlns") return 'The prefix "xmlns" is reserved and must not be declared';
  if (uri === XMLNS_NAMESPACE) return `Nothing may be bound to ${XMLNS_NAMESPACE}`;
  if ((prefix === "xml") !== (uri === XML_NAMESPACE))
    return `The prefix "xml" and ${XML_NAMESPACE} may be bound only to each other`;
  if (prefix !== "" && uri === "" && !xml11)
    return `${abridge(attribute.text)}="" undeclares a prefix, which only XML 1.1 allows`;
  return undefined;
}

/** Resolves spelt names to the ids of a store, under the bindings of the current scope. */
export class NameResolver {
  scope = new Scope(null, "", null, undefined);
  private bindings: Map<string, Scope> | null = null;
  private staleUpTo = 0;

  constructor(
    private readonly store: Store,
    private readonly namespaceAware: boolean,
  ) {}

  /** The declaration must have passed `declarationFault`. */
  declare(attribute: NameSymbol, value: string): void {
    const key = attribute.prefix === null ? "" : shortKey(attribute.localName);
    const uri = value === "" ? null : value;
    this.bindings ??= new Map();
    const shadowed = this.bindings.get(key);
    const uriKey = shortKey(value);
    if ((shadowed?.uriKey ?? "") === uriKey) return;
    this.scope = new Scope(this.scope, key, uri, shadowed, uriKey);
    this.bindings.set(key, this.scope);
  }

  /** Undoes and redoes bindings through the common ancestor, so the cost is that of the declarations passed. */
  moveTo(target: Scope): void {
    if (target === this.scope) return;
    const bindings = this.bindings as Map<string, Scope>;
    const entered: Scope[] = [];
    for (let from = this.scope, to = target; from !== to; ) {
      if (from.depth >= to.depth) {
        if (from.shadowed) bindings.set(from.key, from.shadowed);
        else bindings.delete(from.key);
        from = from.parent as Scope;
      } else {
        entered.push(to);
        to = to.parent as Scope;
      }
    }
    for (let i = entered.length - 1; i >= 0; i--) bindings.set(entered[i].key, entered[i]);
    this.scope = target;
    if (target.stamp <= this.staleUpTo) target.stamp = ++stamps;
  }

  /** Whether only one prefix stands for the namespace. With many bindings, or a long URI, it says no without looking. */
  isBoundOnce(uri: string | null): boolean {
    if (this.bindings === null || this.bindings.size > 64 || (uri?.length ?? 0) > LONGEST_PLAIN_KEY) return false;
    let count = 0;
    for (const binding of this.bindings.values()) if (binding.uri === uri && binding.key !== "") count++;
    return count === 1;
  }

  /** The hash of the namespace that the name's prefix is bound to. */
  uriHashOf(symbol: NameSymbol): number {
    return (this.bindings?.get(shortKey(symbol.prefix ?? "")) ?? NO_NAMESPACE).uriHash;
  }

  /** Call after the store got a new name table. */
  forgetIds(): void {
    this.staleUpTo = stamps;
    this.scope.stamp = ++stamps;
  }

  /** An id, or an `Unresolved`. */
  elementId(symbol: NameSymbol): number {
    if (symbol.elementStamp !== this.scope.stamp) {
      symbol.elementId = this.resolve(symbol, false);
      symbol.elementStamp = this.scope.stamp;
    }
    return symbol.elementId;
  }

  /** An id, or an `Unresolved`. */
  attributeId(symbol: NameSymbol): number {
    if (symbol.attributeStamp !== this.scope.stamp) {
      symbol.attributeId = this.resolve(symbol, true);
      symbol.attributeStamp = this.scope.stamp;
    }
    return symbol.attributeId;
  }

  /** For a name that keeps its unbound prefix, and has no namespace. */
  unboundId(symbol: NameSymbol): number {
    // The plain scanner takes a current stamp to mean a resolved name, and would pass the next one without a warning.
    symbol.elementStamp = symbol.attributeStamp = -1;
    return this.intern(symbol, NO_NAMESPACE, true);
  }

  /** For a name that namespaces do not apply to: a target, an entity or a doctype. */
  plainId(symbol: NameSymbol): number {
    return this.intern(symbol, NO_NAMESPACE, false);
  }

  private resolve(symbol: NameSymbol, isAttribute: boolean): number {
    if (!this.namespaceAware) return this.plainId(symbol);
    if (!symbol.isQName) return Unresolved.NotQName;
    const { prefix } = symbol;
    if (isAttribute && symbol.declaresNamespace) return this.intern(symbol, XMLNS_BINDING, true);
    if (prefix === null)
      return this.intern(symbol, isAttribute ? NO_NAMESPACE : (this.bindings?.get("") ?? NO_NAMESPACE), true);
    const binding = prefix === "xml" ? XML_BINDING : this.bindings?.get(shortKey(prefix));
    return binding === undefined || binding.uri === null ? Unresolved.Unbound : this.intern(symbol, binding, true);
  }

  private intern(symbol: NameSymbol, binding: Scope, namespaceAware: boolean): number {
    const { uri, uriKey } = binding;
    const hash = mixHash(symbol.textHash, binding.uriHash);
    let name = symbol.lastName;
    if (name === null || name.hash !== hash || name.namespaceKey !== uriKey || name.namespaceAware !== namespaceAware) {
      const { text } = symbol;
      name = namespaceAware
        ? new Name(text, symbol.prefix, symbol.localName, uri, true, uriKey, hash)
        : new Name(text, null, text, null, false, "", hash);
      if (uri === null || uri.length <= LONGEST_PLAIN_KEY) symbol.lastName = name;
    }
    return this.store.names.intern(name);
  }
}

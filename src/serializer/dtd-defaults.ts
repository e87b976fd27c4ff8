// The defaults of a DTD that have a bearing on namespaces. A reader supplies them whether or not the tree has them.

import type { Dtd } from "../model/declarations.js";
import { type Namespace, namespaceNamed } from "./output-bindings.js";

export interface ElementDefaults {
  /** What `xmlns` defaults bind, by prefix. */
  readonly declarations: Map<string, Namespace>;
  /** The names of other defaults whose prefix needs a declaration. */
  readonly prefixed: string[];
}

/** By element name. An element without such defaults has no entry. */
export type NamespaceDefaults = ReadonlyMap<string, ElementDefaults>;

const known = new WeakMap<Dtd, NamespaceDefaults>();

function collect(dtd: Dtd): NamespaceDefaults {
  const byElement = new Map<string, ElementDefaults>();
  for (const [element, attributes] of dtd.attributeLists) {
    const defaults: ElementDefaults = { declarations: new Map(), prefixed: [] };
    for (const { name, defaultValue: uri } of attributes.values()) {
      if (uri === null) continue;
      if (/^xmlns(?::|$)/.test(name)) defaults.declarations.set(name.slice("xmlns:".length), namespaceNamed(uri));
      else if (name.includes(":") && !name.startsWith("xml:")) defaults.prefixed.push(name);
    }
    if (defaults.declarations.size + defaults.prefixed.length > 0) byElement.set(element, defaults);
  }
  return byElement;
}

export function namespaceDefaultsOf(dtd: Dtd): NamespaceDefaults {
  const defaults = known.get(dtd) ?? collect(dtd);
  known.set(dtd, defaults);
  return defaults;
}

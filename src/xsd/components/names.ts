import { abridge } from "../../base/errors.js";
import type { AttributeDeclaration, ElementDeclaration, IdentityConstraint, Type } from "./components.js";

/** The identity constraints whose selector can end at an element of some name, or whose fields at such an attribute. */
export interface NameUses {
  readonly selectors: readonly IdentityConstraint[];
  readonly fields: readonly IdentityConstraint[];
}

/** A namespace and a local name, with the global components of that name. One schema's names compare with `===`. */
export class ExpandedName {
  element: ElementDeclaration | null = null;
  attribute: AttributeDeclaration | null = null;
  type: Type | null = null;
  isNotation = false;
  /** Made when a document first needs it. */
  uses: NameUses | null = null;

  constructor(
    readonly namespace: string | null,
    readonly localName: string,
    /** False for a name that a document has and the schema never mentions. */
    readonly isPooled: boolean,
  ) {}

  toString(): string {
    const localName = abridge(this.localName);
    return this.namespace === null ? `"${localName}"` : `"{${abridge(this.namespace, 120)}}${localName}"`;
  }
}

export class NamePool {
  private readonly byLocalName = new Map<string, Map<string | null, ExpandedName>>();

  intern(namespace: string | null, localName: string): ExpandedName {
    const byNamespace = entryOf(this.byLocalName, localName, () => new Map());
    return entryOf(byNamespace, namespace, () => new ExpandedName(namespace, localName, true));
  }

  /** For names from documents, which must not make the pool grow. */
  lookUp(namespace: string | null, localName: string): ExpandedName {
    return this.byLocalName.get(localName)?.get(namespace) ?? new ExpandedName(namespace, localName, false);
  }

  /** Call when the schema has gained identity constraints. */
  forgetUses(): void {
    for (const byNamespace of this.byLocalName.values()) for (const name of byNamespace.values()) name.uses = null;
  }

  withLocalName(localName: string): ExpandedName[] {
    return [...(this.byLocalName.get(localName)?.values() ?? [])];
  }
}

/** The map's value for the key, which `create` makes on first use. */
export function entryOf<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export function describeNamespace(namespace: string | null): string {
  return namespace === null ? "no namespace" : `the namespace "${abridge(namespace, 120)}"`;
}

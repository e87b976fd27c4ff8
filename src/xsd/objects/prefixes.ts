import { XML_NAMESPACE, XSI_NAMESPACE } from "../../base/characters.js";
import type { ElementDeclaration } from "../components/components.js";
import { XSD_NAMESPACE } from "../datatypes/index.js";
import type { BindingChain } from "../documents/schema-node.js";

const CUSTOMARY = new Map([
  [XSI_NAMESPACE, "xsi"],
  [XSD_NAMESPACE, "xs"],
]);

/** The prefixes of a document that is being made. Each namespace gets one, which the root declares. */
export class Prefixes {
  /** From prefix to namespace. */
  readonly declared = new Map<string, string>();
  /** The namespaces whose prefix the user has chosen, or XML has. */
  readonly chosen = new Set<string | null>([XML_NAMESPACE]);
  /** Whether something needs the default namespace to be none. */
  usesNoNamespace = false;
  private readonly byNamespace = new Map([[XML_NAMESPACE, "xml"]]);
  /** What the schema documents so far call their namespaces. Readers know those prefixes. */
  private readonly suggested = new Map(CUSTOMARY);
  private readonly seen = new Set<BindingChain>();

  choose(prefix: string, namespace: string): void {
    this.chosen.add(namespace);
    this.declare(prefix, namespace);
  }

  private declare(prefix: string, namespace: string): void {
    this.declared.set(prefix, namespace);
    if (!this.byNamespace.has(namespace)) this.byNamespace.set(namespace, prefix);
  }

  learnFrom({ source }: ElementDeclaration): void {
    for (let chain = source.bindings; chain !== null && !this.seen.has(chain); chain = chain.outer) {
      this.seen.add(chain);
      for (const [prefix, namespace] of chain.own)
        if (prefix !== "" && namespace !== null && !this.suggested.has(namespace.uri))
          this.suggested.set(namespace.uri, prefix);
    }
  }

  qualify(namespace: string | null, localName: string): string {
    if (namespace === null) return localName;
    let prefix = this.byNamespace.get(namespace);
    if (prefix === undefined) {
      prefix = this.suggested.get(namespace);
      for (let number = this.declared.size + 1; prefix === undefined || this.declared.has(prefix); number++)
        prefix = `ns${number}`;
      this.declare(prefix, namespace);
    }
    return `${prefix}:${localName}`;
  }
}

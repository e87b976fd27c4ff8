// Turns the keys and values of a user's object into names and text, and refuses what XML cannot hold.
import { isNCName, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import { isForbiddenBinding } from "../../model/namespace-bindings.js";
import { explainIllegalText, explainWrongKind } from "../../objects/values.js";
import type { Components } from "../components/components.js";
import type { ExpandedName } from "../components/names.js";
import { type SimpleType, XSD_NAMESPACE } from "../datatypes/index.js";
import { faultAt, inside, type ObjectPath } from "./draft.js";
import type { Prefixes } from "./prefixes.js";
import { atomText } from "./typed-values.js";

const KNOWN_PREFIXES = new Map([
  ["xml", XML_NAMESPACE],
  ["xsi", XSI_NAMESPACE],
  ["xs", XSD_NAMESPACE],
  ["xsd", XSD_NAMESPACE],
]);

/** A word, or `{uri}local`, whose namespace may have spaces. */
const WORDS = /\{([^{}]*)\}([^ \t\r\n]*)|[^ \t\r\n]+/g;

export class ValueWriter {
  /** The prefixes that keys may use. */
  private readonly bound = new Map(KNOWN_PREFIXES);

  constructor(
    private readonly schema: Components,
    private readonly prefixes: Prefixes,
  ) {}

  /** For an `@xmlns:prefix` of the root. */
  declare(prefix: string, value: unknown, place: ObjectPath): void {
    const namespace = this.text(null, value, place);
    if (!isNCName(prefix)) throw faultAt(place, "object-key", "the key is no XML name");
    if (namespace === "" || isForbiddenBinding(prefix, namespace))
      throw faultAt(place, "object-value", "that prefix cannot be bound to that namespace");
    this.bound.set(prefix, namespace);
    this.prefixes.choose(prefix, namespace);
  }

  /** The name that `{uri}local` or `prefix:local` spells out. Null for a local name, which the schema has to place. */
  spelledName(key: string, place: ObjectPath): ExpandedName | null {
    const isBraced = key.startsWith("{");
    const end = isBraced ? key.lastIndexOf("}") : key.indexOf(":");
    const localName = key.slice(end + 1);
    if (!isNCName(localName)) throw faultAt(place, "object-key", `"${abridge(key)}" is no XML name`);
    if (end < 0) return null;
    const namespace = isBraced ? this.checkNamespace(key.slice(1, end), place) : this.bound.get(key.slice(0, end));
    if (namespace !== undefined) return this.schema.names.lookUp(namespace || null, localName);
    const why = `the prefix is not bound; write "${abridge(localName)}", or "{namespace}${abridge(localName)}"`;
    throw faultAt(place, "object-key", why);
  }

  qName({ namespace, localName }: Pick<ExpandedName, "namespace" | "localName">): string {
    if (namespace === null) this.prefixes.usesNoNamespace = true;
    return this.prefixes.qualify(namespace, localName);
  }

  /** `type` is null where the schema gives none. */
  text(type: SimpleType | null, value: unknown, place: ObjectPath): string {
    const itemType = type?.itemType;
    if (!itemType || !Array.isArray(value)) return this.atom(type, value, place);
    const items = Array.from(value, (item, index) => {
      const text = this.atom(itemType, item, inside(place, index));
      if (text !== "" && !/[ \t\r\n]/.test(text)) return text;
      throw faultAt(inside(place, index), "object-value", "an item of a list cannot be empty or hold white space");
    });
    return items.join(" ");
  }

  private atom(type: SimpleType | null, value: unknown, place: ObjectPath): string {
    const text = atomText(type, value);
    const fault = text === undefined ? explainWrongKind(value, false) : explainIllegalText(text, false);
    if (text === undefined || fault !== null) throw faultAt(place, "object-value", fault as string);
    if (!type?.needsContext) return text;
    return text.replace(WORDS, (word, namespace: string | undefined, localName: string) => {
      if (namespace !== undefined)
        return this.qName({ namespace: this.checkNamespace(namespace, place) || null, localName });
      return word.includes(":") ? word : this.qName({ namespace: null, localName: word });
    });
  }

  private checkNamespace(namespace: string, place: ObjectPath): string {
    const fault = namespace === XMLNS_NAMESPACE ? "that namespace is reserved" : explainIllegalText(namespace, false);
    if (fault !== null) throw faultAt(place, "object-key", fault);
    return namespace;
  }
}

import { Char } from "../base/char.js";
import { isQName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { Name, type NameTable, namespaceKeyOf } from "../deferred/names.js";
import { BindingStack } from "../model/binding-stack.js";
import { type Bindings, declarationName } from "../model/namespace-bindings.js";

interface Namespace {
  readonly uri: string | null;
  readonly key: string;
}

const NO_NAMESPACE: Namespace = { uri: null, key: "" };
const XMLNS: Namespace = { uri: XMLNS_NAMESPACE, key: XMLNS_NAMESPACE };

/** A key that is a name, with what it meant when it was last used. */
interface KnownKey {
  readonly qName: string;
  readonly prefix: string | null;
  /** Set where the bindings have no say. */
  readonly fixed: Namespace | null;
  namespace: Namespace | null;
  nameId: number;
  generation: number;
}

/** The prefix that a key like `@xmlns:p` declares, "" for `@xmlns`, or null. */
export function prefixDeclaredBy(key: string): string | null {
  if (key.charCodeAt(1) !== Char.LowerX || !key.startsWith("@xmlns")) return null;
  return key.length === "@xmlns".length || key["@xmlns".length] === ":" ? key.slice("@xmlns:".length) : null;
}

function readKey(key: string): KnownKey | undefined {
  const isAttribute = key.startsWith("@");
  const qName = isAttribute ? key.slice(1) : key;
  if (!isQName(qName)) return undefined;
  const colon = qName.indexOf(":");
  const prefix = colon < 0 ? null : qName.slice(0, colon);
  const fixed = prefixDeclaredBy(key) !== null ? XMLNS : isAttribute && prefix === null ? NO_NAMESPACE : null;
  return { qName, prefix, fixed, namespace: null, nameId: 0, generation: -1 };
}

/** Turns the keys of objects into names, by the namespaces that are in scope. Each key is checked only once. */
export class KeyNames {
  private readonly bindings = new BindingStack<Namespace>();
  private readonly known = new Map<string, KnownKey>();
  /** Counts the changes to the bindings. */
  private generation = 0;

  constructor(
    private readonly table: NameTable,
    inScope: Bindings,
  ) {
    this.bind("xml", XML_NAMESPACE);
    for (const [prefix, uri] of inScope) this.bind(prefix, uri);
  }

  get mark(): number {
    return this.bindings.mark;
  }

  bind(prefix: string, uri: string): void {
    this.bindings.bind(prefix, uri === "" ? NO_NAMESPACE : { uri, key: namespaceKeyOf(uri) });
    this.generation++;
  }

  restore(mark: number): void {
    if (mark === this.bindings.mark) return;
    this.bindings.restore(mark);
    this.generation++;
  }

  namespaceOf(prefix: string): string | null {
    return this.bindings.get(prefix)?.uri ?? null;
  }

  /** The id of the name of `item` or `@id`, or 0 if it has none, which `explain` then says why. */
  idOf(key: string): number {
    const known = this.known.get(key);
    return known?.generation === this.generation ? known.nameId : this.resolve(key, known);
  }

  explain(key: string): string {
    const prefix = readKey(key)?.prefix;
    if (prefix === "xmlns") return "the prefix xmlns is only for attributes that declare a namespace";
    if (prefix) return `the prefix "${abridge(prefix)}" is not bound; add "@${declarationName(abridge(prefix))}"`;
    if (/^[#?!$]/.test(key)) return 'the key is no XML name; the other keys are "@name", "#text" and "#content"';
    return "the key is no XML name";
  }

  private resolve(key: string, seen: KnownKey | undefined): number {
    const known = seen ?? readKey(key);
    if (known === undefined) return 0;
    if (seen === undefined) this.known.set(key, known);
    const { qName, prefix } = known;
    const namespace = known.fixed ?? this.bindings.get(prefix ?? "") ?? NO_NAMESPACE;
    if (prefix !== null && namespace.uri === null) return 0;
    if (namespace.key !== known.namespace?.key) {
      const localName = prefix === null ? qName : qName.slice(prefix.length + 1);
      known.nameId = this.table.intern(new Name(qName, prefix, localName, namespace.uri, true, namespace.key));
      known.namespace = namespace;
    }
    known.generation = this.generation;
    return known.nameId;
  }
}

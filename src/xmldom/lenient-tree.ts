// Makes the rows of what `lenient-reader.ts` finds.
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { newContainer, newLeaf } from "../deferred/allocation.js";
import { linkAttribute, linkChild } from "../deferred/editing.js";
import { Name, namespaceKeyOf } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import { Store } from "../deferred/store.js";
import { postponeSweep } from "../deferred/sweep.js";
import { BindingStack } from "../model/binding-stack.js";
import { declaredPrefix } from "../model/namespace-bindings.js";

interface Namespace {
  readonly uri: string | null;
  /** Made once, since that reads all of a long namespace. */
  readonly key: string;
}

const namespaceOf = (uri: string | null): Namespace => ({ uri, key: namespaceKeyOf(uri) });
const NO_NAMESPACE = namespaceOf(null);
const DECLARATIONS = namespaceOf(XMLNS_NAMESPACE);

export class LenientTree {
  readonly store = new Store();
  hasRoot = false;
  private parent: number = Row.Document;
  private readonly bindings = new BindingStack<Namespace>();
  /** One for each open element. */
  private readonly marks: number[] = [];
  /** Text that has no row yet, since more may follow. */
  private pendingText = "";

  constructor(bindings: Readonly<Record<string, string>> = {}) {
    for (const [prefix, uri] of Object.entries({ ...bindings, xml: XML_NAMESPACE }))
      this.bindings.bind(prefix, namespaceOf(uri));
  }

  /** The name of the innermost open element, or null. */
  get openName(): string | null {
    return this.parent === Row.Document ? null : this.store.name(this.parent).qName;
  }

  get defaultNamespace(): string | null {
    return this.bindings.get("")?.uri ?? null;
  }

  addText(text: string): void {
    this.pendingText += text;
  }

  addLeaf(type: NodeType, value: string, name?: string): number {
    this.flushText();
    return this.append(newLeaf(this.store, type, value, name === undefined ? null : Name.plain(name)));
  }

  openElement(qName: string, attributes: ReadonlyMap<string, string>): number {
    const { store, bindings } = this;
    this.flushText();
    this.marks.push(bindings.mark);
    for (const [name, value] of attributes) {
      const prefix = declaredPrefix(Name.plain(name));
      if (prefix !== null) bindings.bind(prefix, namespaceOf(value || null));
    }
    const element = this.append(newContainer(store, NodeType.Element, this.resolve(qName, false)));
    let previous: number = Row.None;
    for (const [name, value] of attributes) {
      const row = newLeaf(store, NodeType.Attribute, value, this.resolve(name, true));
      linkAttribute(store, element, row, previous);
      previous = row;
    }
    this.hasRoot = true;
    this.parent = element;
    return element;
  }

  closeElement(): void {
    this.flushText();
    this.bindings.restore(this.marks.pop() as number);
    this.parent = this.store.parent(this.parent);
  }

  finish(): Store {
    this.flushText();
    postponeSweep(this.store);
    return this.store;
  }

  private resolve(qName: string, isAttribute: boolean): Name {
    const colon = qName.indexOf(":");
    const prefix = colon > 0 ? qName.slice(0, colon) : null;
    let namespace = isAttribute && prefix === null ? undefined : this.bindings.get(prefix ?? "");
    if (isAttribute && (prefix ?? qName) === "xmlns") namespace = DECLARATIONS;
    const { uri, key } = namespace ?? NO_NAMESPACE;
    return new Name(qName, prefix, prefix === null ? qName : qName.slice(colon + 1), uri, true, key);
  }

  private append(row: number): number {
    linkChild(this.store, this.parent, row, Row.None);
    return row;
  }

  private flushText(): void {
    if (this.pendingText !== "") this.append(newLeaf(this.store, NodeType.Text, this.pendingText));
    this.pendingText = "";
  }
}

import { Char } from "../../base/char.js";
import { abridge } from "../../base/errors.js";
import { Name } from "../../deferred/names.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { declarationName, declaredPrefix } from "../../model/namespace-bindings.js";
import { unwritable } from "../faults.js";
import type { Format } from "../format.js";
import { NamespaceScope, type Tag } from "../namespaces.js";
import type { Output } from "../output.js";
import { type Namespace, NO_NAMESPACE, OutputBindings } from "../output-bindings.js";
import { Spelling, spellingOf } from "../spelling.js";
import { inheritedAttributes } from "./inheritance.js";
import type { CanonicalForm } from "./options.js";
import { AttributeOrder, compareCodePoints, type SortedAttribute } from "./order.js";
import type { CanonicalValueWriter } from "./values.js";

interface Attribute extends SortedAttribute {
  readonly spelling: Spelling;
  /** For an inherited attribute, the element. */
  readonly row: number;
  /** Null where it is the row's. */
  readonly value: string | null;
}

// RFC 3986 §3.1
const SCHEME = /^[a-z][a-z\d+.-]*:/i;

/**
 * Writes canonical start tags. Names get the prefixes and declarations that `serialize` would give them first, so an
 * edited tree has the canonical form of its text, and a signature of it can be checked there.
 */
export class StartTagWriter {
  /** What the document binds. */
  private readonly scope: NamespaceScope;
  /** What the output has declared of that. */
  private readonly rendered = new OutputBindings();
  /** For each open element, the marks of `scope` and of `rendered`. */
  private readonly marks: number[] = [];
  private readonly order = new AttributeOrder();
  private readonly isExclusive: boolean;
  private readonly inclusivePrefixes: ReadonlySet<string>;
  /** The prefixes that the next tag declares, unless the output has already bound them alike. */
  private readonly pending: string[] = [];

  constructor(
    private readonly store: Store,
    private readonly out: Output,
    private readonly values: CanonicalValueWriter,
    format: Format,
    private readonly form: CanonicalForm,
    private readonly excluded: ReadonlySet<number> | null,
  ) {
    this.scope = new NamespaceScope(store, format);
    this.isExclusive = form.method === "exclusive";
    const prefixes = form.inclusivePrefixes?.filter((prefix) => prefix !== "");
    this.inclusivePrefixes = new Set(prefixes?.map((prefix) => (prefix === "#default" ? "" : prefix)));
  }

  /** Binds what the ancestors of the top element bind. */
  enterAncestors(top: number): void {
    const { store } = this;
    const ancestors: number[] = [];
    for (let row = store.parent(top); row >= 0; row = store.parent(row))
      if (store.type(row) === NodeType.Element) ancestors.push(row);
    for (const ancestor of ancestors.reverse()) this.enterScope(ancestor);
  }

  /** Writes the tag, and returns the name for the end tag. `leave` has to follow that. */
  write(element: number, isTop: boolean): Spelling {
    const { store, scope, out } = this;
    this.marks.push(scope.mark, this.rendered.mark);
    let spelling = spellingOf(store.names.list, store.nameId(element));
    let attributes = scope.fitsElement(spelling, element) ? this.ordinaryAttributes(element) : null;
    if (attributes === null) {
      const tag = this.enterScope(element);
      if (tag.qName !== spelling.name.qName) spelling = new Spelling(Name.plain(tag.qName));
      attributes = this.attributesOf(tag);
    }
    if (isTop && !this.isExclusive) attributes = this.withInherited(element, attributes);
    this.use(spelling.prefix, element);
    out.startTagName(spelling);
    if (this.pending.length > 0) this.writeDeclarations(element);
    this.order.sort(attributes);
    for (const attribute of attributes) this.writeAttribute(attribute);
    out.byte(Char.GreaterThan);
    return spelling;
  }

  leave(): void {
    this.rendered.restore(this.marks.pop() as number);
    this.scope.restore(this.marks.pop() as number);
  }

  private enterScope(element: number): Tag {
    const { store } = this;
    const rows: number[] = [];
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) rows.push(row);
    const tag = this.scope.enter(element, rows);
    for (const attribute of tag.attributes) {
      const prefix = declaredPrefix(Name.plain(attribute.qName));
      if (prefix !== null && (!this.isExclusive || this.inclusivePrefixes.has(prefix))) this.pending.push(prefix);
    }
    return tag;
  }

  /** Null if one of them is a declaration, or needs one. */
  private ordinaryAttributes(element: number): Attribute[] | null {
    const { store, scope } = this;
    const first = store.firstAttribute(element);
    for (let row = first; row >= 0; row = store.nextSibling(row))
      if (!scope.fitsAttribute(spellingOf(store.names.list, store.nameId(row)), row)) return null;
    const attributes: Attribute[] = [];
    for (let row = first; row >= 0; row = store.nextSibling(row))
      if (!this.excluded?.has(row))
        attributes.push(this.attribute(spellingOf(store.names.list, store.nameId(row)), row));
    return attributes;
  }

  private attributesOf(tag: Tag): Attribute[] {
    return tag.attributes
      .filter((attribute) => declaredPrefix(Name.plain(attribute.qName)) === null && !this.excluded?.has(attribute.row))
      .map(({ qName, row }) => this.attribute(new Spelling(Name.plain(qName)), row));
  }

  private withInherited(element: number, own: Attribute[]): Attribute[] {
    const inherited = inheritedAttributes(this.store, element, this.form.method === "1.1" ? "1.1" : "1.0");
    const attributes = own.filter(({ spelling }) => !inherited.has(spelling.name.qName));
    for (const [qName, value] of inherited)
      if (value !== null) attributes.push(this.attribute(new Spelling(Name.plain(qName)), element, value));
    return attributes;
  }

  private attribute(spelling: Spelling, row: number, value: string | null = null): Attribute {
    const { prefix, localName } = spelling;
    return { spelling, row, value, localName, namespace: prefix === "" ? NO_NAMESPACE : this.use(prefix, row) };
  }

  /** Exclusive XML Canonicalization §3: a prefix is declared where a name uses it. Returns its namespace. */
  private use(prefix: string, row: number): Namespace {
    const namespace = this.scope.get(prefix);
    if (prefix !== "" && namespace.key === "")
      throw unwritable(this.store, row, "unwritable-node", "its prefix is not bound, so it has no canonical form");
    if (this.isExclusive && this.rendered.get(prefix).key !== namespace.key) this.pending.push(prefix);
    return namespace;
  }

  private writeDeclarations(element: number): void {
    const { rendered } = this;
    for (const prefix of this.pending.splice(0).sort(compareCodePoints)) {
      const namespace = this.scope.get(prefix);
      const { uri, key } = namespace;
      if (rendered.get(prefix).key === key) continue;
      // Canonical XML 1.0 §2.1
      if (uri !== "" && !SCHEME.test(uri)) {
        const why = `the namespace "${abridge(uri)}" is a relative URI, which has no canonical form`;
        throw unwritable(this.store, element, "relative-namespace", why);
      }
      rendered.bind(prefix, namespace);
      this.out.text(` ${declarationName(prefix)}="${this.values.escape(uri, Char.Quote, element)}"`);
    }
  }

  private writeAttribute({ spelling, row, value }: Attribute): void {
    const { out, values } = this;
    out.attributeName(spelling);
    if (value === null) values.attribute(row);
    else out.text(values.escape(value, Char.Quote, row));
    out.byte(Char.Quote);
  }
}

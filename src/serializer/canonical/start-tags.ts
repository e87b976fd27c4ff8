import { Char } from "../../base/char.js";
import { abridge } from "../../base/errors.js";
import { Name } from "../../deferred/names.js";
import { NodeType } from "../../deferred/row.js";
import { RowReader } from "../../deferred/row-reader.js";
import type { Store } from "../../deferred/store.js";
import { declarationName, declaredPrefix } from "../../model/namespace-bindings.js";
import { unwritable } from "../faults.js";
import type { Format } from "../format.js";
import { NamespaceScope, type Tag, type TagAttribute } from "../namespaces.js";
import type { Output } from "../output.js";
import { type Namespace, NO_NAMESPACE, OutputBindings } from "../output-bindings.js";
import { Spelling, spellingOf } from "../spelling.js";
import { inheritedAttributes } from "./inheritance.js";
import type { CanonicalForm } from "./options.js";
import { compareCodePoints, NamespaceOrder } from "./order.js";
import { enterElement, PrefixNumbering } from "./prefix-numbering.js";
import type { CanonicalValueWriter } from "./values.js";

interface Attribute {
  readonly namespace: Namespace;
  readonly spelling: Spelling;
  /** For an inherited attribute, the element. */
  readonly row: number;
  /** Null where it is the row's. */
  readonly value: string | null;
}

/** Up to so many attributes are sorted by insertion. */
const FEW = 32;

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
  private readonly order = new NamespaceOrder();
  private numbering: PrefixNumbering | null = null;
  private readonly isExclusive: boolean;
  private readonly inclusivePrefixes: ReadonlySet<string>;
  /** The prefixes that the next tag declares, unless the output has already bound them alike. */
  private readonly pending: string[] = [];
  private readonly reader: RowReader;
  /** For `writeUsualTag`: the attributes in order, and the start and end of each value. */
  private readonly spellings: Spelling[] = [];
  private readonly ranges: number[] = [];

  constructor(
    private readonly store: Store,
    private readonly out: Output,
    private readonly values: CanonicalValueWriter,
    private readonly format: Format,
    private readonly form: CanonicalForm,
    private readonly excluded: ReadonlySet<number> | null,
  ) {
    this.scope = new NamespaceScope(store, format);
    this.reader = new RowReader(store);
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
    if (!isTop && this.writeUsualTag(element, spelling)) return spelling;
    const tag = this.enterScope(element);
    spelling = this.spellingAs(tag.qName, element);
    let attributes = this.attributesOf(tag);
    if (isTop && !this.isExclusive) attributes = this.withInherited(element, attributes);
    this.use(spelling.prefix, element);
    out.startTagName(spelling);
    if (this.pending.length > 0) this.writeDeclarations(element);
    attributes.sort(
      (a, b) =>
        this.order.compare(a.namespace, b.namespace) || compareCodePoints(a.spelling.localName, b.spelling.localName),
    );
    for (const attribute of attributes) this.writeAttribute(attribute);
    out.byte(Char.GreaterThan);
    return spelling;
  }

  leave(): void {
    this.rendered.restore(this.marks.pop() as number);
    this.scope.restore(this.marks.pop() as number);
  }

  private enterScope(element: number): Tag {
    const { store, scope } = this;
    const { mark, generated } = scope;
    let tag = enterElement(scope, store, element);
    // Only a tag that needs a made-up prefix pays for finding its number.
    if (scope.generated !== generated) {
      this.numbering ??= new PrefixNumbering(store, this.format, element);
      scope.restore(mark);
      scope.generated = this.numbering.before(element);
      tag = enterElement(scope, store, element);
    }
    for (const attribute of tag.attributes) {
      const prefix = this.prefixDeclaredBy(attribute);
      if (prefix !== null && (!this.isExclusive || this.inclusivePrefixes.has(prefix))) this.pending.push(prefix);
    }
    return tag;
  }

  /**
   * Most tags declare nothing, and have a few attributes that can be copied from the source. This writes such
   * a tag without making an object, and returns false at any other. The canonical benchmark is its reason.
   */
  private writeUsualTag(element: number, name: Spelling): boolean {
    const { store, scope, out, reader, spellings, ranges } = this;
    if (!scope.fitsElement(name, element) || !this.isRendered(name)) return false;
    let count = 0;
    for (let row = store.firstAttribute(element); row >= 0; row = reader.nextSibling) {
      const spelling = spellingOf(store.names.list, reader.read(row).nameId);
      if (count === FEW || !reader.isVerbatim || store.source[reader.end] !== Char.Quote) return false;
      if (!scope.fitsAttribute(spelling, row) || this.excluded?.has(row)) return false;
      if (spelling.prefix !== "" && !this.isRendered(spelling)) return false;
      let at = count++;
      for (; at > 0 && this.isAfter(spellings[at - 1], spelling); at--) {
        spellings[at] = spellings[at - 1];
        ranges[2 * at] = ranges[2 * at - 2];
        ranges[2 * at + 1] = ranges[2 * at - 1];
      }
      spellings[at] = spelling;
      ranges[2 * at] = reader.start;
      ranges[2 * at + 1] = reader.end;
    }
    out.startTagName(name);
    for (let i = 0; i < count; i++) {
      out.attributeName(spellings[i]);
      // With the closing quote.
      this.values.copy(ranges[2 * i], ranges[2 * i + 1] + 1);
    }
    out.byte(Char.GreaterThan);
    return true;
  }

  /** Whether the output has declared the name's namespace, for a name that fits the scope. */
  private isRendered({ prefix, name }: Spelling): boolean {
    if (prefix !== "" && name.namespaceURI === null) return false;
    if (!this.isExclusive) return true;
    return this.rendered.get(prefix).key === (name.namespaceAware ? name.namespaceKey : this.scope.get("").key);
  }

  private isAfter(a: Spelling, b: Spelling): boolean {
    if (a.name.namespaceKey === b.name.namespaceKey) return compareCodePoints(a.localName, b.localName) > 0;
    return this.order.compare(this.namespaceOf(a), this.namespaceOf(b)) > 0;
  }

  private namespaceOf({ prefix }: Spelling): Namespace {
    return prefix === "" ? NO_NAMESPACE : this.scope.get(prefix);
  }

  private prefixDeclaredBy({ qName, row, uri }: TagAttribute): string | null {
    return declaredPrefix(uri === null ? this.store.name(row) : Name.plain(qName));
  }

  private attributesOf(tag: Tag): Attribute[] {
    return tag.attributes
      .filter((attribute) => this.prefixDeclaredBy(attribute) === null && !this.excluded?.has(attribute.row))
      .map(({ qName, row }) => this.attribute(this.spellingAs(qName, row), row));
  }

  private spellingAs(qName: string, row: number): Spelling {
    const own = spellingOf(this.store.names.list, this.store.nameId(row));
    return own.name.qName === qName ? own : new Spelling(Name.plain(qName));
  }

  private withInherited(element: number, own: Attribute[]): Attribute[] {
    const inherited = inheritedAttributes(this.store, element, this.form.method === "1.1" ? "1.1" : "1.0");
    const attributes = own.filter(({ spelling }) => !inherited.has(spelling.name.qName));
    for (const [qName, value] of inherited)
      if (value !== null) attributes.push(this.attribute(new Spelling(Name.plain(qName)), element, value));
    return attributes;
  }

  private attribute(spelling: Spelling, row: number, value: string | null = null): Attribute {
    const { prefix } = spelling;
    return { spelling, row, value, namespace: prefix === "" ? NO_NAMESPACE : this.use(prefix, row) };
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

import { Char } from "../base/char.js";
import { collapseSpaces, isNameStartChar } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import type { Span } from "../deferred/builder.js";
import { Name, NameTable } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { expandAttValue, scanAttValue, scanUnquotedValue } from "./attribute-value.js";
import type { ContentScanner } from "./content.js";
import type { AttributeDefault } from "./dtd/attribute-rules.js";
import { EXPANSION_COST } from "./expansion-cost.js";
import { declarationFault, Unresolved } from "./namespaces.js";
import type { NameSymbol } from "./symbols.js";

/** An attribute of the tag being read. Nothing is written until the tag is whole, so it can be read again. */
class PendingAttribute implements Span {
  start = 0;
  end = 0;
  escaped = false;
  deferrable = true;
  /** Set where the value is not a range of the source. */
  text: string | null = null;
  isDefault = false;
  nameStart = 0;
  id = 0;

  constructor(public name: NameSymbol) {}
}

/** Up to this many attributes, comparing all pairs beats a table. */
const FEW = 16;

/** A name that equals another only if the two cannot be attributes of one element. */
function withoutPrefix(name: Name): Name {
  const { localName, namespaceURI, namespaceKey } = name;
  return namespaceURI === null ? name : new Name(localName, null, localName, namespaceURI, true, namespaceKey);
}

export class StartTagScanner {
  /** Whether the last tag was an empty-element tag. */
  isEmpty = false;
  private readonly attributes: PendingAttribute[] = [];
  private count = 0;

  constructor(private readonly content: ContentScanner) {}

  /** XML 1.0 §3.1 [40] STag, [44] EmptyElemTag. Binds its namespaces and adds its rows. */
  scan(): NameSymbol {
    const { reader, entities } = this.content;
    const start = reader.pos++;
    const name = reader.scanName('a name after "<" (in text, write &lt;)');
    const { maxAttributes } = reader.settings.limits;
    this.count = 0;
    for (;;) {
      const spaced = reader.peek() !== Char.GreaterThan && reader.skipSpace();
      const byte = reader.peek();
      if (byte === Char.GreaterThan || byte === Char.Slash) {
        this.isEmpty = byte === Char.Slash;
        if (this.isEmpty && reader.at(++reader.pos) !== Char.GreaterThan) reader.unexpected('">" after "/"');
        reader.pos++;
        break;
      }
      if (!spaced) reader.unexpected(`white space, ">" or "/>" in the tag <${abridge(name.text)}>`);
      const nameStart = reader.pos;
      const attribute = this.nextAttribute(reader.scanName('the name of an attribute, ">" or "/>"'), nameStart);
      if (this.count > maxAttributes) {
        reader.fail(
          "limit-attributes",
          `An element has more than ${maxAttributes} attributes; limits.maxAttributes raises that`,
          nameStart,
        );
      }
      if (reader.peek() !== Char.Equals) {
        const nameEnd = reader.pos;
        reader.skipSpace();
        if (reader.peek() !== Char.Equals) {
          this.repairMissingValue(attribute, nameEnd);
          continue;
        }
      }
      let isQuoted = reader.at(++reader.pos) === Char.Quote;
      if (!isQuoted) {
        reader.skipSpace();
        isQuoted = reader.peek() === Char.Apostrophe || reader.peek() === Char.Quote;
      }
      attribute.deferrable = isQuoted
        ? scanAttValue(reader, entities, attribute)
        : scanUnquotedValue(reader, entities, attribute);
    }
    this.complete(name, start);
    return name;
  }

  /** Gives an attribute its name as its value, and goes back to the end of that name; or fails. */
  private repairMissingValue(attribute: PendingAttribute, nameEnd: number): void {
    const { reader } = this.content;
    const { text } = attribute.name;
    const expected = `"=" and a value after the attribute ${abridge(text)}`;
    const next = reader.codePointAt(reader.pos);
    if (next !== Char.GreaterThan && next !== Char.Slash && !isNameStartChar(next)) reader.unexpected(expected);
    const { patches } = reader.repairOrFail("attributes", "syntax", reader.describeUnexpected(expected, "attributes"));
    patches.replace(nameEnd, nameEnd, '="');
    patches.close(nameEnd, `${text}"`);
    attribute.text = text;
    attribute.deferrable = true;
    reader.pos = attribute.start = attribute.end = nameEnd;
  }

  private nextAttribute(name: NameSymbol, nameStart: number): PendingAttribute {
    if (this.count === this.attributes.length) this.attributes.push(new PendingAttribute(name));
    const attribute = this.attributes[this.count++];
    attribute.name = name;
    attribute.nameStart = nameStart;
    attribute.text = null;
    attribute.isDefault = false;
    return attribute;
  }

  private complete(name: NameSymbol, start: number): void {
    const { content, attributes } = this;
    const { reader, resolver } = content;
    for (let i = 0; i < this.count; i++) {
      const attribute = attributes[i];
      if (!attribute.deferrable) attribute.text = expandAttValue(reader, content.entities, attribute);
      else if (!reader.inDocument || reader.isPatched(attribute.start, attribute.end))
        attribute.text ??= content.decode(attribute, NodeType.Attribute);
    }
    if (content.rules !== null) this.supplyDefaults(content.rules.defaultsOf(name.text), start);
    const { count } = this;
    if (reader.settings.namespaceAware) {
      for (let i = 0; i < count; i++) if (attributes[i].name.declaresNamespace) this.declare(name, attributes[i]);
    }
    let id = resolver.elementId(name);
    if (id < 0) id = this.repairUnresolved(name, id, start + 1);
    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];
      attribute.id = resolver.attributeId(attribute.name);
      if (attribute.id < 0) attribute.id = this.repairUnresolved(attribute.name, attribute.id, attribute.nameStart);
    }
    if (count > 1) this.checkUnique();
    this.addElement(id, start);
  }

  // XML 1.0 §3.3.2
  private supplyDefaults(defaults: readonly AttributeDefault[], start: number): void {
    if (defaults.length === 0) return;
    const given = new Set<string>();
    for (let i = 0; i < this.count; i++) given.add(this.attributes[i].name.text);
    for (const supplier of defaults) {
      if (given.has(supplier.name.text)) continue;
      this.content.entities.charge(supplier.cost, start);
      const attribute = this.nextAttribute(supplier.name, start);
      attribute.isDefault = true;
      attribute.text = supplier.value;
    }
  }

  private declare(element: NameSymbol, attribute: PendingAttribute): void {
    const { content } = this;
    const { reader } = content;
    if (!attribute.name.isQName) this.failNotQName(attribute.name, attribute.nameStart);
    let uri = attribute.text ?? content.decode(attribute, NodeType.Attribute);
    if (content.rules?.isTokenized(element.text, attribute.name.text)) uri = collapseSpaces(uri);
    const fault = declarationFault(attribute.name, uri, reader.xml11);
    if (fault !== undefined) reader.fail("invalid-namespace-declaration", fault, attribute.nameStart);
    content.resolver.declare(attribute.name, uri);
  }

  private failNotQName(name: NameSymbol, pos: number): never {
    return this.content.reader.fail(
      "invalid-qname",
      `"${abridge(name.text)}" is not a qualified name, which is a name or two with one colon between; namespaceAware: false accepts it`,
      pos,
    );
  }

  /** The id of a name whose prefix is not bound, if that is to be repaired. Otherwise it fails. */
  private repairUnresolved(name: NameSymbol, why: Unresolved, pos: number): number {
    const { reader, resolver } = this.content;
    if (why === Unresolved.NotQName) this.failNotQName(name, pos);
    const text = abridge(name.text);
    if (name.prefix === "xmlns")
      reader.fail("invalid-qname", `An element cannot have the prefix "xmlns", as <${text}> does`, pos);
    const prefix = abridge(name.prefix as string);
    const reason = `The prefix "${prefix}" of ${text} is not bound; declare it with xmlns:${prefix}="…"`;
    reader.repairOrFail("unbound-prefixes", "unbound-prefix", reason, pos);
    return resolver.unboundId(name);
  }

  // XML 1.0 §3.1 WFC: Unique Att Spec; Namespaces §6.3
  private checkUnique(): void {
    const { attributes, count } = this;
    const { list } = this.content.store.names;
    const seen = count > FEW ? new NameTable() : null;
    for (let i = 0; i < count; i++) {
      const { id } = attributes[i];
      const name = list[id];
      if (seen !== null && seen.intern(withoutPrefix(name)) === i + 1) continue;
      for (let j = 0; j < i; j++) {
        const earlier = attributes[j].id;
        if (
          earlier === id ||
          (name.namespaceURI !== null &&
            list[earlier].localName === name.localName &&
            list[earlier].namespaceKey === name.namespaceKey)
        ) {
          const alias = earlier === id ? "" : `: ${abridge(list[earlier].qName)} has the same namespace and local name`;
          this.content.reader.fail(
            "duplicate-attribute",
            `The attribute ${abridge(name.qName)} is given twice${alias}`,
            attributes[i].nameStart,
          );
        }
      }
    }
  }

  private addElement(id: number, start: number): void {
    const { content, attributes, count } = this;
    const { builder, reader } = content;
    const { inDocument } = reader;
    if (!inDocument) content.entities.charge(EXPANSION_COST * (count + 1), start);
    builder.addElement(id, content.originOf(start), !inDocument);
    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];
      const { text } = attribute;
      if (text === null) builder.addAttribute(attribute.id, attribute.start, attribute.end, attribute.escaped);
      else if (attribute.isDefault) builder.addDefault(attribute.id, text);
      else builder.addPooledAttribute(attribute.id, text, inDocument ? attribute.start : -1);
    }
  }
}

// Writes data as the document that a schema describes. What is still to be written is on an explicit stack.
import { isQName, XSI_NAMESPACE } from "../../base/characters.js";
import { describeValue, listChoices } from "../../base/errors.js";
import { CYCLE, cycleCheckpoint, firstRepeat } from "../../objects/faults.js";
import { prefixDeclaredBy } from "../../objects/key-names.js";
import { type Data, explainWrongKind, isPlainObject, scalarText } from "../../objects/values.js";
import type { Components, ElementDeclaration, Type } from "../components/components.js";
import { builtinTypeNamed, simpleTypeOf } from "../components/derivation.js";
import type { ExpandedName } from "../components/names.js";
import { Process } from "../components/wildcard.js";
import type { LeafTerm, ModelState } from "../content/content-model.js";
import { arrange, stepTo } from "./child-order.js";
import { type Child, type Children, childrenOf } from "./children.js";
import { Draft, type DraftAttribute, END_TAG, faultAt, inside, type ObjectPath } from "./draft.js";
import { attributeMeant, bracedName, isXsi, rootMeant, typeMeant } from "./keys.js";
import { attributeTypeOf } from "./typed-values.js";
import { ValueWriter } from "./value-writer.js";

/** The value of one child element. */
interface Item {
  readonly child: Child;
  readonly value: unknown;
  readonly place: ObjectPath;
}

interface PendingElement {
  readonly name: ExpandedName;
  readonly declaration: ElementDeclaration | null;
  /** A wildcard skips it, so the schema says nothing about it or what is in it. */
  readonly isSkipped: boolean;
  readonly value: unknown;
  readonly place: ObjectPath;
  readonly depth: number;
}

const isAbsent = (value: unknown): boolean => value === undefined || value === null;

function declarationOf(term: LeafTerm | undefined, name: ExpandedName): ElementDeclaration | null {
  if (term?.kind === "element") return term;
  return term?.process === Process.Skip ? null : name.element;
}

function isList(declaration: ElementDeclaration | null): boolean {
  return declaration !== null && Boolean(simpleTypeOf(declaration.type)?.itemType);
}

function arrayAt(value: unknown, place: ObjectPath): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw faultAt(place, "object-value", `it is ${describeValue(value)}; expected an array`);
}

export class ObjectWriter {
  private readonly draft = new Draft();
  private readonly values: ValueWriter;
  private readonly pending: (PendingElement | string | typeof END_TAG)[] = [];
  /** The element that is being written, and those around it, by depth. */
  private readonly open: PendingElement[] = [];

  constructor(private readonly schema: Components) {
    this.values = new ValueWriter(schema, this.draft.prefixes);
  }

  write(data: Data): Draft {
    const { pending, draft } = this;
    pending.push(this.rootOf(data));
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next === END_TAG || typeof next === "string") draft.add(next);
      else this.writeElement(next);
    }
    return draft;
  }

  private rootOf(data: Data): PendingElement {
    const [key, second] = Object.keys(data).filter((name) => data[name] !== undefined);
    if (key === undefined) throw faultAt(null, "object-root", "it has no key for the root element");
    if (second !== undefined)
      throw faultAt(inside(null, second), "object-root", "a document has only one root element");
    const place = inside(null, key);
    const value = data[key];
    for (const [attribute, namespace] of isPlainObject(value) ? Object.entries(value) : []) {
      const prefix = prefixDeclaredBy(attribute);
      if (prefix && !isAbsent(namespace)) this.values.declare(prefix, namespace, inside(place, attribute));
    }
    const name = this.values.spelledName(key, place) ?? rootMeant(this.schema, key);
    if (name.element === null) this.refuseIfAmbiguous(name, place, (other) => other.element !== null);
    return { name, declaration: name.element, isSkipped: false, value, place, depth: 0 };
  }

  /** For a name that is not allowed, where several with its local name are. */
  private refuseIfAmbiguous(name: ExpandedName, place: ObjectPath, isAllowed: (name: ExpandedName) => boolean): void {
    const allowed = this.schema.names.withLocalName(name.localName).filter(isAllowed);
    if (allowed.length < 2) return;
    const keys = allowed.map(({ namespace, localName }) => `"${bracedName(namespace, localName)}"`);
    throw faultAt(place, "object-key", `the schema has that name in several namespaces; write ${listChoices(keys)}`);
  }

  private writeElement(element: PendingElement): void {
    const { name, declaration, value, place } = element;
    const { draft, pending } = this;
    if (declaration !== null) draft.prefixes.learnFrom(declaration);
    this.enter(element);
    const declared = declaration?.type ?? this.schema.anyType;
    if (!isPlainObject(value)) {
      const hasText = Array.isArray(value) ? isList(declaration) : scalarText(value) !== undefined;
      if (value !== null && !hasText) throw faultAt(place, "object-value", explainWrongKind(value, true));
      const nil = { name: this.schema.names.lookUp(XSI_NAMESPACE, "nil"), text: "true", place };
      draft.add({ name, attributes: value === null ? [nil] : [], place });
      if (value !== null) draft.add(this.textOf(element, declared, value, place));
      draft.add(END_TAG);
      return;
    }
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    const typeKey = ["@xsi:type", "@type"].find(
      (key) => keys.includes(key) && value[key] !== null && isXsi(this.attributeName(declared, key, place), "type"),
    );
    const named = typeKey === undefined ? null : this.typeName(value[typeKey], inside(place, typeKey));
    const isChosen = named !== null && !element.isSkipped;
    const type = (isChosen && (builtinTypeNamed(named, this.schema.anyType) ?? named.type)) || declared;
    draft.add({ name, attributes: this.attributesOf(element, type, keys, typeKey, named), place });
    pending.push(END_TAG);
    const contentKeys = keys.filter((key) => !key.startsWith("@") && (value[key] !== null || !key.startsWith("#")));
    const content = this.contentOf(element, type, value, contentKeys);
    for (let at = content.length - 1; at >= 0; at--) pending.push(content[at]);
  }

  private enter(element: PendingElement): void {
    const { open } = this;
    const { depth, value } = element;
    open[depth] = element;
    if (depth === 0 || open[cycleCheckpoint(depth)].value !== value) return;
    throw faultAt(open[firstRepeat(open.map((outer) => outer.value))].place, "object-cycle", CYCLE);
  }

  /** Null for what is no name, which a skipped element may have and any other is reported for. */
  private typeName(value: unknown, place: ObjectPath): ExpandedName | null {
    const text = this.values.text(null, value, place);
    if (!text.startsWith("{") && !isQName(text)) return null;
    return this.values.spelledName(text, place) ?? typeMeant(this.schema, text);
  }

  private attributeName(type: Type, key: string, element: ObjectPath): ExpandedName {
    const place = inside(element, key);
    const written = key.slice(1);
    const name = this.values.spelledName(written, place) ?? attributeMeant(this.schema, type, written);
    if (type.kind === "complex" && !type.slots.has(name) && !type.attributes.wildcard?.allows(name.namespace))
      this.refuseIfAmbiguous(name, place, (other) => type.slots.has(other));
    return name;
  }

  private attributesOf(
    element: PendingElement,
    type: Type,
    keys: readonly string[],
    typeKey: string | undefined,
    named: ExpandedName | null,
  ): DraftAttribute[] {
    const { schema, values } = this;
    const data = element.value as Data;
    const attributes = new Map<string, DraftAttribute>();
    for (const key of keys) {
      if (!key.startsWith("@") || data[key] === null) continue;
      const place = inside(element.place, key);
      const prefix = prefixDeclaredBy(key);
      if (prefix && element.depth === 0) continue;
      if (prefix !== null)
        throw faultAt(place, "object-key", 'the schema supplies namespaces; only the root may have "@xmlns:prefix"');
      const name =
        key === typeKey ? schema.names.lookUp(XSI_NAMESPACE, "type") : this.attributeName(type, key, element.place);
      const text =
        key === typeKey && named !== null
          ? values.qName(named)
          : values.text(element.isSkipped ? null : attributeTypeOf(schema, type, name), data[key], place);
      const identity = `${name.localName} ${name.namespace ?? ""}`;
      if (attributes.has(identity) || identity === "xmlns ")
        throw faultAt(place, "object-key", "another attribute or a declaration has that name");
      attributes.set(identity, { name, text, place });
    }
    return [...attributes.values()];
  }

  private textOf({ declaration }: PendingElement, type: Type, value: unknown, place: ObjectPath): string {
    const simpleType = simpleTypeOf(type);
    const text = this.values.text(simpleType, value, place);
    const constraint = declaration?.valueConstraint;
    if (text !== "" || !constraint?.text) return text;
    // An empty element would be read as the default.
    if (simpleType?.memberFor(" ", constraint.context).whiteSpace === "collapse") return " ";
    throw faultAt(place, "object-value", "it is empty, and an empty element stands for the schema's default");
  }

  /** The element's texts and children, in order. */
  private contentOf(element: PendingElement, type: Type, data: Data, keys: string[]): (PendingElement | string)[] {
    const { schema } = this;
    const { place } = element;
    // Where the type has no children, any are written as they come, and validation reports them.
    const children = (type.kind === "complex" && childrenOf(schema, type)) || childrenOf(schema, schema.anyType);
    const rules = children as Children;
    let parts: (Item | string)[];
    if (keys.includes("#content")) {
      const other = keys.find((key) => key !== "#content");
      if (other !== undefined)
        throw faultAt(inside(place, other), "object-key", 'it has no place in the order; put it in "#content"');
      parts = this.listedParts(rules, data["#content"], inside(place, "#content"));
    } else {
      parts = this.keyedItems(rules, data, keys, place);
      if (keys.includes("#text")) parts.unshift(this.textOf(element, type, data["#text"], inside(place, "#text")));
    }
    let state: ModelState | null = rules.model.start();
    return parts.map((part) => {
      if (typeof part === "string") return part;
      const { name, terms } = part.child;
      const step = stepTo(state, part.child);
      state = step?.next ?? null;
      const term = step?.term ?? terms[0];
      const isSkipped = element.isSkipped || (term?.kind === "wildcard" && term.process === Process.Skip);
      const declaration = isSkipped ? null : declarationOf(term, name);
      return { name, declaration, isSkipped, value: part.value, place: part.place, depth: element.depth + 1 };
    });
  }

  private childOf(children: Children, key: string, place: ObjectPath): Child {
    const spelled = this.values.spelledName(key, place);
    const child = spelled === null ? children.withLocalKey(key) : children.named(spelled);
    if (child.terms.length === 0)
      this.refuseIfAmbiguous(child.name, place, (other) => children.named(other).terms.length > 0);
    return child;
  }

  /** An array is several elements, unless it is the value of one that has a list type. */
  private itemsOf(child: Child, value: unknown, place: ObjectPath, mayRepeat: boolean): Item[] {
    const isOne =
      !Array.isArray(value) || (!mayRepeat && child.terms.some((term) => isList(declarationOf(term, child.name))));
    const items = isOne
      ? [{ child, value, place }]
      : value.map((item, index) => ({ child, value: item, place: inside(place, index) }));
    return items.filter((item) => item.value !== undefined);
  }

  private listedParts(children: Children, content: unknown, place: ObjectPath): (Item | string)[] {
    return arrayAt(content, place).flatMap((part, index): (Item | string)[] => {
      const partPlace = inside(place, index);
      if (!isPlainObject(part)) return isAbsent(part) ? [] : [this.values.text(null, part, partPlace)];
      return Object.entries(part).flatMap(([key, value]) => {
        const keyPlace = inside(partPlace, key);
        return this.itemsOf(this.childOf(children, key, keyPlace), value, keyPlace, false);
      });
    });
  }

  private keyedItems(children: Children, data: Data, keys: readonly string[], place: ObjectPath): Item[] {
    const groups = keys
      .filter((key) => key !== "#text" && key !== "#order")
      .map((key) => {
        const keyPlace = inside(place, key);
        const child = this.childOf(children, key, keyPlace);
        const items = this.itemsOf(child, data[key], keyPlace, child.mayRepeat);
        return { key, child, items, count: items.length, taken: 0 };
      });
    if (!keys.includes("#order")) return arrange(children, groups).map((group) => group.items[group.taken++]);
    const orderPlace = inside(place, "#order");
    const byKey = new Map<unknown, (typeof groups)[number]>(groups.map((group) => [group.key, group]));
    const refuse = (key: unknown): never => {
      const why = `it must name "${String(key)}" once for each such child; correct it, or remove it to get the schema's order`;
      throw faultAt(orderPlace, "object-value", why);
    };
    const items = Array.from(arrayAt(data["#order"], orderPlace), (key) => {
      const group = byKey.get(key);
      return group?.items[group.taken++] ?? refuse(key);
    });
    for (const { key, count, taken } of groups) if (taken < count) refuse(key);
    return items;
  }
}

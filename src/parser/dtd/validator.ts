import { Char } from "../../base/char.js";
import { isBlank, isSpace } from "../../base/characters.js";
import { abridge, listChoices, XmlError } from "../../base/errors.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TextKeys } from "../../deferred/text-keys.js";
import type { AttributeDeclaration, Dtd, ElementDeclaration } from "../../model/declarations.js";
import { sourceStart } from "../../model/positions.js";
import type { ContentScanner } from "../content.js";
import type { Entities } from "../entities.js";
import type { RowListener } from "../listener.js";
import { DEFAULT_LIMITS } from "../options.js";
import type { InputPlace, Reader } from "../reader.js";
import { expectedForm } from "./attribute-types.js";
import { DtdContentModel, type DtdModelState, type ModelAccount } from "./content-model.js";

/** Models outlive a document where the grammar cache keeps their declarations. */
const models = new WeakMap<ElementDeclaration, DtdContentModel>();

/**
 * A DTD can make each of many elements wrong in many ways. Beyond this many missing attributes or unknown names, one error
 * tells of them all.
 */
const MOST_ERRORS_ALIKE = 16;

/** The steps through content models that any document may take, as a part of `limits.entityAllowance`. */
const STEPS_PER_ALLOWED_BYTE = 1 / 4;

/** What a forward reference holds besides its value, and what all may hold before the first pruning. */
const REFERENCE_BYTES = 64;
const FIRST_PRUNING = 65_536;

/** An IDREF or IDREFS value with a name that no element had yet. */
interface ForwardReference {
  readonly value: string;
  readonly place: InputPlace;
  readonly path: string;
}

/** What the DTD says about one element name. */
class ElementType {
  readonly model: DtdContentModel | null = null;
  readonly required: string[] = [];
  /** Its attribute names as an error message lists them. Made for the first such message. */
  attributeChoices: string | null = null;
  /**
   * By depth: the serial number of the parent in which this type was last seen, and in `counts` how many children of
   * this type that parent has had. They give the indexes in an error's path.
   */
  readonly parents: number[] = [];
  readonly counts: number[] = [];

  constructor(
    readonly name: string,
    readonly declaration: ElementDeclaration | undefined,
    readonly attributes: Map<string, AttributeDeclaration> | undefined,
    account: ModelAccount,
  ) {
    if (declaration?.particle) {
      this.model = models.get(declaration) ?? new DtdContentModel(declaration.particle, account);
      models.set(declaration, this.model);
    }
    for (const attribute of attributes?.values() ?? [])
      if (attribute.mode === "#REQUIRED") this.required.push(attribute.name);
  }
}

class OpenElement {
  serial = 0;
  /** Its place among the siblings of its name, from 1. */
  index = 1;
  state: DtdModelState | null = null;
  /** A child did not fit the content model, so incomplete content is not reported as well. */
  isAstray = false;
  /** Text or other content that it may not have was reported. */
  isReported = false;
  openEntities = 0;
  path: string | null = null;

  constructor(public type: ElementType) {}
}

/** Checks rows against a DTD as the scanner makes them. XML 1.0 §2.8, §2.9, §3 and §3.3. */
export class DtdValidator implements RowListener, ModelAccount {
  remembered = 0;
  private steps = 0;
  private readonly entities: Entities;
  private readonly reader: Reader;
  private readonly store: Store;
  private readonly types = new Map<string, ElementType>();
  /** Reused, so its length is not the depth. */
  private readonly elements: OpenElement[] = [];
  /** Those of the current element's attributes. Reused as well. */
  private readonly declarations: (AttributeDeclaration | undefined)[] = [];
  private depth = 0;
  private serials = 0;
  private readonly ids = new Set<string>();
  private readonly idKeys = new TextKeys();
  private forwardReferences: ForwardReference[] = [];
  /** The IDREFS and ENTITIES defaults that were checked. Each element that gets one would only repeat the errors. */
  private readonly checkedDefaults = new Set<AttributeDeclaration>();
  /** About the memory that they hold. Each time that has doubled, those whose IDs have come are dropped. */
  private referenceLength = 0;
  private lengthAtPruning = FIRST_PRUNING;
  private readonly normalized: Set<number> | null = null;
  private readonly standalone: boolean;

  constructor(
    content: ContentScanner,
    private readonly dtd: Dtd,
    /** Null where no DOCTYPE names one. */
    private readonly rootName: string | null,
  ) {
    this.reader = content.reader;
    this.store = content.store;
    this.entities = content.entities;
    this.standalone = content.entities.standalone;
    if (this.standalone && content.rules !== null) this.normalized = content.rules.normalized = new Set();
  }

  open(row: number): void {
    const parent = this.depth > 0 ? this.elements[this.depth - 1] : null;
    if (parent !== null && this.store.type(row) === NodeType.EntityReference) {
      if (parent.type.declaration?.content === "empty") this.refuseContent(parent, row, "an entity reference");
      parent.openEntities++;
      return;
    }
    const name = this.store.name(row).qName;
    const type = this.types.get(name) ?? this.addType(name);
    this.push(type, parent?.serial ?? 0);
    if (parent !== null) this.checkChild(parent, name, row);
    else if (this.rootName !== null && name !== this.rootName)
      this.invalid(
        "wrong-root",
        `The root is <${abridge(name)}>; the DOCTYPE expects <${abridge(this.rootName)}>`,
        row,
      );
    if (type.declaration === undefined)
      this.invalid("undeclared-element", `The element <${abridge(name)}> is not declared`, row);
    this.checkAttributes(type, row);
  }

  leaf(row: number): void {
    if (this.depth === 0) return;
    const element = this.elements[this.depth - 1];
    const { declaration } = element.type;
    if (declaration === undefined || declaration.content === "mixed" || declaration.content === "any") return;
    const type = this.store.type(row);
    if (type === NodeType.CData) this.refuseContent(element, row, "a CDATA section");
    else if (type !== NodeType.Text) {
      if (declaration.content === "empty")
        this.refuseContent(element, row, type === NodeType.Comment ? "a comment" : "a processing instruction");
    } else if (declaration.content === "empty" || !this.isLiteralSpace(row)) this.refuseContent(element, row, "text");
    else if (this.standalone && declaration.declaredExternally && !element.isReported) {
      element.isReported = true;
      this.invalid(
        "not-standalone",
        `<${abridge(declaration.name)}> holds white space that only an external declaration makes ignorable; expected standalone="no"`,
        row,
      );
    }
  }

  close(end: number): void {
    const element = this.elements[this.depth - 1];
    if (element.openEntities > 0) {
      element.openEntities--;
      return;
    }
    const { state, type } = element;
    if (state !== null && !state.accepts && !element.isAstray) {
      const place = this.placeAt(this.store.source.lastIndexOf(Char.LessThan, end - 1));
      this.report(
        "incomplete-content",
        `<${abridge(type.name)}> ends too early; expected ${describeNext(element)}`,
        place,
        this.path(),
      );
    }
    this.depth--;
  }

  /** XML 1.0 §3.3.1 VC: IDREF */
  finish(): void {
    for (const { value, place, path } of this.forwardReferences) {
      for (const subject of describeUnknown(value, (id) => this.ids.has(this.idKeys.keyOf(id))))
        this.report("unknown-id", `${subject} expected to be the ID of an element, but none has it`, place, path);
    }
  }

  spend(steps: number): void {
    this.steps += steps;
    const { reader } = this;
    const { entityAllowance, maxEntityAmplification } = reader.settings.limits;
    // Lowering the limits on entities does not lower this one.
    const allowed = Math.max(entityAllowance, DEFAULT_LIMITS.entityAllowance) * STEPS_PER_ALLOWED_BYTE;
    if (this.steps <= allowed) return;
    const perByte = Math.max(maxEntityAmplification, DEFAULT_LIMITS.maxEntityAmplification);
    const { document } = reader;
    if (this.steps <= perByte * (document.base.offset + document.end + this.entities.externalBytes)) return;
    reader.fail(
      "limit-content-model",
      `The DTD's content models are so large or so ambiguous that checking them takes more than ${allowed} steps, and more than ${perByte} for each byte of input; limits.maxEntityAmplification or limits.entityAllowance raises that`,
    );
  }

  private addType(name: string): ElementType {
    const type = new ElementType(name, this.dtd.elements.get(name), this.dtd.attributeLists.get(name), this);
    // A stream of undeclared names must not fill memory.
    if (type.declaration !== undefined || this.types.size < this.dtd.elements.size + 1024) this.types.set(name, type);
    return type;
  }

  private push(type: ElementType, parentSerial: number): void {
    const depth = this.depth++;
    if (depth === this.elements.length) this.elements.push(new OpenElement(type));
    const element = this.elements[depth];
    element.type = type;
    element.serial = ++this.serials;
    element.index = type.counts[depth] = type.parents[depth] === parentSerial ? type.counts[depth] + 1 : 1;
    type.parents[depth] = parentSerial;
    element.state = type.model === null ? null : type.model.start;
    element.isAstray = element.isReported = false;
    element.path = null;
  }

  // XML 1.0 §3 VC: Element Valid
  private checkChild(parent: OpenElement, name: string, row: number): void {
    const { model, declaration } = parent.type;
    if (model !== null) {
      const next = model.next(parent.state as DtdModelState, name, this);
      if (next !== undefined) {
        parent.state = next;
        return;
      }
      // After one misplaced child, more errors would probably only follow from it. Mixed content has no order, so there
      // each is reported.
      if (parent.isAstray && declaration?.content !== "mixed") return;
    } else if (declaration?.content !== "empty") return;
    parent.isAstray = true;
    this.invalid(
      "unexpected-element",
      `<${abridge(name)}> is not allowed here in <${abridge(parent.type.name)}>; expected ${describeNext(parent)}`,
      row,
    );
  }

  private refuseContent(element: OpenElement, row: number, found: string): void {
    if (element.isReported) return;
    element.isReported = true;
    const { name, declaration } = element.type;
    const expected =
      declaration?.content === "empty"
        ? "no content, as it is declared EMPTY"
        : `only elements, as in ${abridge(declaration?.model ?? "", 200)}`;
    this.invalid("unexpected-content", `<${abridge(name)}> holds ${found}; expected ${expected}`, row);
  }

  /** White space that a character reference gives is text. */
  private isLiteralSpace(row: number): boolean {
    const { store, reader } = this;
    // A row from an entity reaches listeners as soon as it is scanned, so the reader is just past this one.
    const fromEntity = store.isPooled(row);
    const bytes = fromEntity ? reader.bytes : store.source;
    const end = fromEntity ? reader.pos : store.valueEnd(row);
    let at = fromEntity ? reader.input.constructStart : store.valueStart(row);
    while (at < end && isSpace(bytes[at])) at++;
    return (
      at === end || (reader.xml11 && !bytes.subarray(at, end).includes(Char.Ampersand) && isBlank(store.value(row)))
    );
  }

  private checkAttributes(type: ElementType, element: number): void {
    const { store, declarations } = this;
    // The element starts before its attributes do, so what it lacks is reported first.
    let count = 0;
    let required = 0;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const declaration = type.attributes?.get(store.name(row).qName);
      declarations[count++] = declaration;
      if (declaration?.mode === "#REQUIRED") required++;
    }
    if (required < type.required.length) this.reportMissing(type, element, count, type.required.length - required);
    for (let index = 0; index < count; index++) {
      const declaration = declarations[index];
      const row = element + 1 + index;
      if (declaration === undefined) this.reportUndeclared(type, row);
      else if (declaration.type !== "CDATA" || declaration.mode === "#FIXED" || this.standalone)
        this.checkValue(declaration, row);
    }
  }

  private reportMissing(type: ElementType, element: number, count: number, missing: number): void {
    const given = new Set(this.declarations.slice(0, count).map((declaration) => declaration?.name));
    const expected = `<${abridge(type.name)}> is expected to have the required attribute`;
    for (const name of type.required) {
      if (given.has(name)) continue;
      const others = missing > MOST_ERRORS_ALIKE ? `, and ${missing - 1} more` : "";
      this.invalid("missing-attribute", `${expected} ${abridge(name)}${others}`, element);
      if (others !== "") return;
    }
  }

  private reportUndeclared(type: ElementType, row: number): void {
    if (type.declaration === undefined) return;
    const name = abridge(this.store.name(row).qName);
    type.attributeChoices ??= type.attributes ? listChoices([...type.attributes.keys()]) : "no attributes";
    this.invalid(
      "undeclared-attribute",
      `The attribute ${name} is not declared for <${abridge(type.name)}>; expected ${type.attributeChoices}`,
      row,
    );
  }

  private checkValue(declaration: AttributeDeclaration, row: number): void {
    const { type, name } = declaration;
    const isDefault = this.store.isDefaulted(row);
    if (this.standalone && (this.normalized?.delete(row) || isDefault) && declaration.declaredExternally) {
      const effect = isDefault ? "supplies" : "normalises";
      this.invalid(
        "not-standalone",
        `An external declaration ${effect} the attribute ${abridge(name)}; expected standalone="no"`,
        row,
      );
    }
    const isReference = type === "IDREF" || type === "IDREFS" || type === "ENTITY" || type === "ENTITIES";
    // The form of a default was checked where it was declared.
    if (isDefault && (!isReference || this.checkedDefaults.has(declaration))) return;
    if (isDefault && type.endsWith("S")) this.checkedDefaults.add(declaration);
    const value = this.store.value(row);
    const isWrongFixed = declaration.mode === "#FIXED" && value !== declaration.defaultValue;
    const expected = isWrongFixed
      ? `the fixed value "${abridge(declaration.defaultValue ?? "")}"`
      : expectedForm(declaration, value, this.reader.settings.namespaceAware);
    if (expected !== undefined) {
      if (!isDefault)
        this.invalid(
          "invalid-attribute-value",
          `The attribute ${abridge(name)} is "${abridge(value)}"; expected ${expected}`,
          row,
        );
    } else if (type === "ID") {
      if (this.ids.has(this.idKeys.keyOf(value)))
        this.invalid(
          "duplicate-id",
          `The ID "${abridge(value)}" was expected to be unique, but an earlier element has it`,
          row,
        );
      this.ids.add(this.idKeys.keyOf(value));
    } else if (type === "IDREF" || type === "IDREFS") this.checkIdReferences(value, row);
    else if (isReference) this.checkEntityNames(value, row);
  }

  private checkEntityNames(value: string, row: number): void {
    for (const subject of describeUnknown(value, (name) => Boolean(this.dtd.entities.get(name)?.notationName)))
      this.invalid("unknown-unparsed-entity", `${subject} expected to name an unparsed entity`, row);
  }

  private checkIdReferences(value: string, row: number): void {
    if (this.hasIds(value)) return;
    this.forwardReferences.push({ value, place: this.placeOf(row), path: this.path() });
    this.referenceLength += value.length + REFERENCE_BYTES;
    if (this.referenceLength < this.lengthAtPruning) return;
    this.forwardReferences = this.forwardReferences.filter((reference) => !this.hasIds(reference.value));
    this.referenceLength = this.forwardReferences.reduce(
      (sum, reference) => sum + reference.value.length + REFERENCE_BYTES,
      0,
    );
    this.lengthAtPruning = this.referenceLength * 2 + FIRST_PRUNING;
  }

  private hasIds(value: string): boolean {
    return value.split(" ").every((id) => this.ids.has(this.idKeys.keyOf(id)));
  }

  /** The path of the innermost open element. */
  private path(): string {
    const { elements } = this;
    let known = this.depth;
    while (known > 0 && elements[known - 1].path === null) known--;
    let path = known > 0 ? (elements[known - 1].path as string) : "";
    for (; known < this.depth; known++) {
      const { type, index } = elements[known];
      path += index > 1 ? `/${type.name}[${index}]` : `/${type.name}`;
      elements[known].path = path;
    }
    return path;
  }

  private placeOf(row: number): InputPlace {
    const { store } = this;
    return this.placeAt(sourceStart(store, store.origin(row) < 0 ? store.parent(row) : row));
  }

  private placeAt(offset: number): InputPlace {
    const { reader } = this;
    return reader.placeOf(reader.inDocument ? offset : reader.input.constructStart);
  }

  private invalid(code: string, reason: string, row: number): void {
    this.report(code, reason, this.placeOf(row), this.path());
  }

  private report(code: string, reason: string, place: InputPlace, path: string): void {
    this.reader.settings.report(new XmlError(code, reason, { ...place, path, severity: "error" }));
  }
}

function describeNext({ state, type }: OpenElement): string {
  if (state === null) return "no content, as it is declared EMPTY";
  const isMixed = type.declaration?.content === "mixed";
  const choices = isMixed ? ["text"] : [];
  for (const name of state.stepsByName.keys()) if (choices.push(`<${abridge(name, 190)}>`) > 12) break;
  if (!isMixed && state.accepts) choices.push(`</${abridge(type.name, 190)}>`);
  return listChoices(choices, state.stepsByName.size + (isMixed || state.accepts ? 1 : 0));
}

/** The start of a message for each name in a list that is not known, or of one for all if they are many. */
function describeUnknown(list: string, isKnown: (name: string) => boolean): string[] {
  const unknown = list.split(" ").filter((name) => !isKnown(name));
  if (unknown.length <= MOST_ERRORS_ALIKE) return unknown.map((name) => `"${abridge(name)}" was`);
  return [`"${abridge(unknown[0])}", like ${unknown.length - 1} more names in the value, was`];
}

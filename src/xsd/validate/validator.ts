// Part 1 §3.3.4 and §3.4.4: validates elements as it hears of their rows, in document order, from a tree or a stream.

import { isQName, XSI_NAMESPACE } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import { hasBlankValue } from "../../deferred/reading.js";
import { Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import {
  type ComplexType,
  type Components,
  ContentKind,
  type ElementDeclaration,
  type Type,
  type ValueConstraint,
} from "../components/components.js";
import { builtinTypeNamed, isValidlyDerived, simpleTypeOf } from "../components/derivation.js";
import type { ExpandedName } from "../components/names.js";
import { Process } from "../components/wildcard.js";
import { type LeafTerm, type ModelState, modelOf, TooManyCountings } from "../content/content-model.js";
import { choicesOf, describeChoices } from "../content/expected.js";
import { collapse, type SimpleType } from "../datatypes/index.js";
import { explainUnread } from "../documents/document-set.js";
import { type Allowance, LimitReached } from "./allowance.js";
import { AttributeChecker } from "./attributes.js";
import { constraintValue } from "./constraint-values.js";
import type { Contributions, DefaultSink } from "./contributions.js";
import { type FieldValue, IdentityChecker } from "./identity.js";
import { declarationIn } from "./record-places.js";
import type { ErrorSite, Reporter } from "./reporter.js";
import { ValidationScope } from "./scope.js";
import { UnreadImports } from "./unread-imports.js";
import { ValueChecker } from "./values.js";

/** An open element. Frames are reused. */
class ElementFrame {
  site: ErrorSite = Row.None;
  declaration: ElementDeclaration | null = null;
  content: ContentKind = ContentKind.Empty;
  isNil = false;
  hasValueConstraint = false;
  /** Null unless the content is element-only or mixed, and has matched so far. */
  state: ModelState | null = null;
  /** Text that is not allowed, or a child of an element that allows none, is reported once. */
  hasFaultyContent = false;
  hasChildElements = false;
  scopeMark = 0;

  constructor(public type: Type) {}
}

/** Is told of each element that is not skipped, in document order. `type` follows `xsi:type`. */
export type ElementObserver = (row: number, declaration: ElementDeclaration | null, type: Type, isNil: boolean) => void;

/** Those who want more of a validation than its errors. */
export interface Audience {
  /** Only for a tree. */
  readonly contributions?: Contributions | null;
  readonly defaults?: DefaultSink | null;
  readonly observe?: ElementObserver | undefined;
}

export class SchemaValidator {
  private readonly scope: ValidationScope;
  private readonly values: ValueChecker;
  private readonly identity: IdentityChecker;
  private readonly attributes: AttributeChecker;
  private readonly unreadImports: UnreadImports;
  private readonly frames: ElementFrame[];
  private readonly contributions: Contributions | null;
  private readonly defaults: DefaultSink | null;
  private readonly observe: ElementObserver | undefined;
  private depth = -1;
  /** The type of the element around the root, where that is a record. */
  private outerType: Type | null = null;
  // The text of the innermost element, as far as it will be needed. A first and only piece stays a row, because most
  // values can be checked without making a string.
  private textRow: number = Row.None;
  private heldText = "";

  constructor(
    private readonly store: Store,
    private readonly schema: Components,
    private readonly reporter: Reporter,
    readonly allowance: Allowance,
    { contributions = null, defaults = contributions, observe }: Audience,
  ) {
    this.contributions = contributions;
    this.defaults = defaults;
    this.observe = observe;
    this.frames = [new ElementFrame(schema.anyType)];
    this.scope = new ValidationScope(store, schema.names);
    this.values = new ValueChecker(store, this.scope, reporter, allowance, contributions);
    this.identity = new IdentityChecker(schema.identityConstraints, reporter);
    this.unreadImports = new UnreadImports(schema.unread, reporter);
    this.attributes = new AttributeChecker(
      store,
      schema,
      this.scope,
      this.values,
      this.identity,
      this.unreadImports,
      reporter,
      contributions,
      defaults,
    );
  }

  /** For a root that is not the document's: takes in the namespaces that it inherits. */
  startWithin(root: number): void {
    this.scope.enterAncestorsOf(root);
  }

  /** For a root that is a record, in an element of `outerType`. Returns whether that gives it a declaration. */
  startRecord(root: number, outerType: Type | null): boolean {
    const { scope } = this;
    this.outerType = outerType;
    scope.enter(root);
    return declarationIn(outerType, scope.elementName(root)) !== null;
  }

  /** Call when the schema has gained names. */
  forgetNames(): void {
    this.scope.forgetNames();
  }

  /** Call before the rows so far are dropped. Returns the length of the text that is then held. */
  holdText(): number {
    if (this.textRow >= 0 && this.wantsText(this.frames[this.depth])) this.heldText = this.store.value(this.textRow);
    this.textRow = Row.None;
    return this.heldText.length;
  }

  /** Reports a limit that was reached, after which nothing more may be heard. Anything else is thrown again. */
  giveUp(thrown: unknown): void {
    if (!(thrown instanceof LimitReached)) throw thrown;
    this.reporter.fault(this.frames[Math.max(this.depth, 0)].site, thrown.code, thrown.message);
  }

  unread(reference: number): void {
    this.reporter.fault(
      reference,
      "cvc-assess-elt",
      `The entity "${abridge(this.store.name(reference).qName)}" was not read, so what it holds cannot be validated`,
    );
  }

  /** Returns false for an element that a wildcard skips. Its content and its end are then not to be heard. */
  enter(row: number, site: ErrorSite): boolean {
    const { scope, schema, reporter } = this;
    const scopeMark = scope.bindings.mark;
    const mayHaveXsi = scope.enter(row);
    const name = scope.elementName(row);
    this.textRow = Row.None;
    this.heldText = "";
    if (this.depth < 0) this.frames[0].site = site;
    const term = this.depth < 0 ? declarationIn(this.outerType, name) : this.match(row, name, this.frames[this.depth]);
    if (term?.kind === "wildcard" && term.process === Process.Skip) {
      scope.bindings.restore(scopeMark);
      return false;
    }
    const declaration = term?.kind === "element" ? term : name.element;
    const depth = ++this.depth;
    if (depth === this.frames.length) this.frames.push(new ElementFrame(schema.anyType));
    const frame = this.frames[depth];
    frame.site = site;
    frame.scopeMark = scopeMark;
    frame.declaration = declaration;
    frame.hasValueConstraint = declaration !== null && declaration.valueConstraint !== null;
    frame.type = declaration?.type ?? schema.anyType;
    frame.isNil = frame.hasFaultyContent = frame.hasChildElements = false;
    const namesType = mayHaveXsi && this.applyXsi(row, frame);
    const { type } = frame;

    if (declaration === null) {
      if (!namesType && (depth === 0 || (term?.kind === "wildcard" && term.process === Process.Strict)))
        this.reportUndeclared(row, name);
      else if (!namesType) this.unreadImports.warn(row, name);
    } else if (declaration.isAbstract) {
      reporter.fault(row, "cvc-elt.2", `The element ${name} is abstract; expected a member of its substitution group`);
    }
    if (type.kind === "simple") {
      frame.content = ContentKind.Simple;
      frame.state = null;
    } else {
      if (type.isAbstract)
        reporter.fault(
          row,
          "cvc-type.2",
          `The type of ${reporter.describe(row)}, ${type.label}, is abstract; expected an xsi:type that derives from it`,
        );
      frame.content = type.content;
      frame.state = type.particle === null ? null : modelOf(type).start();
    }
    if (frame.isNil) {
      frame.content = ContentKind.Empty;
      frame.state = null;
    }
    if (this.contributions !== null && (declaration !== null || namesType)) {
      this.contributions.typeIds[row] =
        declaration === null || namesType ? schema.types.idOf(type) : declaration.typeId;
    }
    if (declaration !== null && declaration.identityConstraints.length > 0)
      for (const constraint of declaration.identityConstraints) this.identity.openRegion(constraint, depth);
    this.attributes.check(row, type);
    this.identity.enter(depth, site, name);
    this.observe?.(row, declaration, type, frame.isNil);
    return true;
  }

  private reportUndeclared(row: number, name: ExpandedName): void {
    const namesake = this.schema.names.withLocalName(name.localName).find((other) => other.element !== null);
    const why = explainUnread(this.schema.unread, name.namespace) || (namesake ? `; it does declare ${namesake}` : "");
    const found = `The schema does not declare ${name} as a global element`;
    const reason = `${found}${this.depth === 0 ? "" : ", as the strict wildcard that it matches demands"}${why}`;
    this.reporter.fault(row, this.depth === 0 ? "cvc-elt.1" : "cvc-complex-type.2.4.c", reason);
  }

  /** What the parent's content model takes the child as. Undefined if it has no place for it. */
  private match(row: number, name: ExpandedName, parent: ElementFrame): LeafTerm | undefined {
    const { state } = parent;
    parent.hasChildElements = true;
    try {
      const step = state?.step(name);
      if (!step) return this.mismatch(row, name, parent);
      parent.state = step.next;
      return step.term;
    } catch (error) {
      if (!(error instanceof TooManyCountings)) throw error;
      parent.state = null;
      this.reporter.fault(
        row,
        "limit-counting",
        `The nested minOccurs and maxOccurs in ${this.reporter.describe(parent.site)} can be counted in too many ways`,
      );
      return this.mismatch(row, name, parent);
    }
  }

  /**
   * After one child out of place the order of the rest says little, so from then on
   * only those are reported for which the model has no place at all.
   */
  private mismatch(row: number, name: ExpandedName, parent: ElementFrame): LeafTerm | undefined {
    const { reporter } = this;
    const { state, content } = parent;
    if (content === ContentKind.Empty || content === ContentKind.Simple) {
      this.reportContent(parent, `the element ${reporter.describe(row)}`);
      return undefined;
    }
    const model = modelOf(parent.type as ComplexType);
    const [candidate] = model.candidates(name);
    parent.state = null;
    if (state !== null || candidate === undefined) {
      const expected = this.describeExpected(state?.expected() ?? model.terms);
      const found = `The element ${name} is not allowed ${state ? "here " : ""}in ${reporter.describe(parent.site)}`;
      if (expected === "") reporter.fault(row, "cvc-complex-type.2.4.d", `${found}; expected no further element`);
      else reporter.fault(row, "cvc-complex-type.2.4.a", `${found}; expected ${expected}`);
    }
    return candidate?.term;
  }

  /** Empty if there are no terms. */
  private describeExpected(terms: readonly LeafTerm[]): string {
    return describeChoices(choicesOf(terms), (namespace) => this.scope.elementPrefixOf(namespace));
  }

  /** For something in an element whose kind of content has no room for it. */
  private reportContent(frame: ElementFrame, found: string): void {
    if (frame.hasFaultyContent) return;
    frame.hasFaultyContent = true;
    const report = (code: string, expected: string): void =>
      this.reporter.fault(
        frame.site,
        code,
        `${this.reporter.describe(frame.site)} holds ${found}; expected ${expected}`,
      );
    if (frame.isNil) report("cvc-elt.3.2.1", "nothing, since it is nil");
    else if (frame.content === ContentKind.Empty) report("cvc-complex-type.2.1", "it to be empty");
    else if (frame.content === ContentKind.ElementOnly) report("cvc-complex-type.2.3", "only elements");
    else report(frame.type.kind === "simple" ? "cvc-type.3.1.2" : "cvc-complex-type.2.2", "only text");
  }

  // cvc-elt, clauses 3 and 4. Returns whether xsi:type chose the type.
  private applyXsi(element: number, frame: ElementFrame): boolean {
    const { store, scope } = this;
    let namesType = false;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = scope.attributeName(row);
      if (name?.namespace !== XSI_NAMESPACE) continue;
      if (name.localName === "nil") this.applyNil(frame, row);
      else if (name.localName === "type") namesType = this.applyType(frame, row);
    }
    return namesType;
  }

  private applyNil(frame: ElementFrame, attribute: number): void {
    const { declaration } = frame;
    if (declaration === null) return;
    if (!declaration.isNillable) {
      this.reporter.fault(
        attribute,
        "cvc-elt.3.1",
        `The element ${declaration.name} is not nillable; expected no xsi:nil`,
      );
      return;
    }
    const value = collapse(this.store.value(attribute));
    frame.isNil = value === "true" || value === "1";
    if (frame.isNil && declaration.valueConstraint?.isFixed) {
      this.reporter.fault(
        attribute,
        "cvc-elt.3.2.2",
        `The element ${declaration.name} is nil; expected its fixed value "${abridge(declaration.valueConstraint.text)}"`,
      );
    }
  }

  private applyType(frame: ElementFrame, attribute: number): boolean {
    const { scope, reporter } = this;
    const qName = collapse(this.store.value(attribute));
    const name = scope.resolveWritten(qName, scope.namespaceOf(""));
    const type = builtinTypeNamed(name, this.schema.anyType) ?? name.type;
    if (type === null) {
      // A value that is no QName, or whose prefix is not bound, is reported with the other attributes.
      if (!isQName(qName) || name.localName.includes(":")) return false;
      reporter.fault(
        attribute,
        "cvc-elt.4.2",
        `xsi:type names ${name}; expected a type that the schema defines${explainUnread(this.schema.unread, name.namespace)}`,
      );
      return false;
    }
    const declared = frame.type;
    const blocked = (frame.declaration?.block ?? 0) | (declared.kind === "complex" ? declared.block : 0);
    if (!isValidlyDerived(type, declared, blocked)) {
      const unblocked = isValidlyDerived(type, declared, 0) ? ' in a way that "block" allows' : "";
      reporter.fault(
        attribute,
        "cvc-elt.4.3",
        `xsi:type names ${name}; expected a type that derives from ${declared.label}${unblocked}`,
      );
    }
    frame.type = type;
    return true;
  }

  /** A text or a CDATA section, or a piece of one. */
  text(row: number): void {
    const frame = this.frames[this.depth];
    const { content } = frame;
    if (content === ContentKind.Simple) {
      this.addText(row, frame);
      return;
    }
    if (frame.hasValueConstraint) this.addText(row, frame);
    if (content === ContentKind.ElementOnly ? !hasBlankValue(this.store, row) : content === ContentKind.Empty)
      this.reportText(row, frame);
  }

  private reportText(row: number, frame: ElementFrame): void {
    const written = this.store.value(row);
    if (written === "") return;
    const text = collapse(written);
    this.reportContent(frame, text === "" ? "white space" : `the text "${abridge(text)}"`);
  }

  private addText(row: number, frame: ElementFrame): void {
    if (frame.hasChildElements) return;
    if (this.textRow < 0 && this.heldText === "") this.textRow = row;
    else {
      this.holdText();
      if (this.wantsText(frame)) this.heldText += this.store.value(row);
    }
  }

  /** Text that nothing depends on is not gathered, so that a stream can have any length of it. */
  private wantsText({ hasValueConstraint, type }: ElementFrame): boolean {
    const simpleType = simpleTypeOf(type);
    const isFree = simpleType?.acceptsAll && !simpleType.holdsIds && !hasValueConstraint;
    return !isFree || this.contributions !== null || this.identity.wantsElement(this.depth);
  }

  private get writtenText(): string {
    return this.textRow < 0 ? this.heldText : this.store.value(this.textRow);
  }

  /** The end of the innermost element. */
  leave(): void {
    const { depth, identity, reporter } = this;
    const frame = this.frames[depth];
    const { state, declaration } = frame;
    const constraint = declaration?.valueConstraint ?? null;
    if (frame.content === ContentKind.Simple) {
      if (!frame.hasChildElements) this.checkSimpleContent(frame, simpleTypeOf(frame.type) as SimpleType, constraint);
    } else {
      if (state !== null && !state.isComplete) {
        const expected = this.describeExpected(state.expected()) || "content that no element can give";
        reporter.fault(
          frame.site,
          "cvc-complex-type.2.4.b",
          `The content of ${reporter.describe(frame.site)} ends too early; expected ${expected}`,
        );
      }
      if (constraint !== null && !frame.isNil) this.checkComplexValue(frame, constraint);
    }
    if (identity.wantsElement(depth)) {
      identity.takeElement(
        depth,
        frame.isNil ? { key: null, text: "" } : null,
        simpleTypeOf(frame.type) !== null,
        declaration?.isNillable ?? false,
      );
    }
    identity.leave(depth);
    this.scope.bindings.restore(frame.scopeMark);
    this.textRow = Row.None;
    this.heldText = "";
    if (this.depth-- === 0) this.values.checkReferences();
  }

  // cvc-elt clause 5, cvc-type clause 3.1.3, cvc-complex-type clause 2.2
  private checkSimpleContent(frame: ElementFrame, type: SimpleType, constraint: ValueConstraint | null): void {
    const { values, contributions, scope } = this;
    const { site } = frame;
    const isField = this.identity.wantsElement(this.depth);
    const passes = this.textRow >= 0 && values.passes(this.textRow, type);
    if (passes && constraint === null && !isField) return;
    const text = this.writtenText;
    if (text === "" && constraint !== null) {
      if (!values.checkDefault(site, type, constraint)) return;
      if (isField) this.fillFields(frame, values.defaultFieldValue(type, constraint));
      if (this.defaults !== null) this.supplyText(site, constraintValue(constraint, type).supplied);
      return;
    }
    if (!passes && !values.check(site, type, text)) return;
    if (constraint?.isFixed) values.checkFixed(site, type, text, constraint, "cvc-elt.5.2.2.2.2");
    if (isField) this.fillFields(frame, values.fieldValue(type, text));
    if (!passes && contributions?.normalizes) {
      const normalized = type.normalize(text, scope);
      if (normalized !== text) contributions.replaceText(site as number, normalized);
    }
  }

  private fillFields(frame: ElementFrame, value: FieldValue): void {
    this.identity.takeElement(this.depth, value, true, frame.declaration?.isNillable ?? false);
  }

  // cvc-elt clause 5, for content that is not simple
  private checkComplexValue(frame: ElementFrame, constraint: ValueConstraint): void {
    const { reporter } = this;
    const { site } = frame;
    if (frame.hasChildElements) {
      if (constraint.isFixed)
        reporter.fault(
          site,
          "cvc-elt.5.2.2.1",
          `${reporter.describe(site)} holds elements; expected the fixed value "${abridge(constraint.text)}"`,
        );
      return;
    }
    const text = this.writtenText;
    if (text !== "") {
      if (constraint.isFixed && text !== constraint.text)
        this.values.reportNotFixed(site, text, constraint, "cvc-elt.5.2.2.2.1");
    } else if (frame.content === ContentKind.Mixed) this.supplyText(site, constraint.text);
    else
      reporter.fault(
        site,
        "cvc-elt.5.1.1",
        `The default of ${reporter.describe(site)} does not fit its xsi:type; expected simple or mixed content`,
      );
  }

  private supplyText(element: ErrorSite, value: string): void {
    if (value !== "") this.defaults?.addDefault(element, { name: null, value, typeId: 0 });
  }
}

// Part 1 §3.3.4 and §3.4.4: validates the elements of a tree, in one pass over its rows and without recursion.

import { isQName } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import { hasBlankValue } from "../../deferred/reading.js";
import { isTextual, NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import { descendantText } from "../../model/text.js";
import {
  type ComplexType,
  type Components,
  ContentKind,
  type ElementDeclaration,
  type Particle,
  type Type,
  type ValueConstraint,
} from "../components/components.js";
import { builtinTypeNamed, isValidlyDerived, simpleTypeOf } from "../components/derivation.js";
import { type ExpandedName, XSI_NAMESPACE } from "../components/names.js";
import { Process } from "../components/wildcard.js";
import { ContentModel, type LeafTerm, type ModelState, TooManyCountings } from "../content/content-model.js";
import { describeExpected } from "../content/expected.js";
import { collapse, type SimpleType } from "../datatypes/index.js";
import { explainUnread } from "../documents/document-set.js";
import { AttributeChecker } from "./attributes.js";
import { type Contributions, suppliedText } from "./contributions.js";
import { IdentityChecker } from "./identity.js";
import type { Reporter } from "./reporter.js";
import { ValidationScope } from "./scope.js";
import { ValueChecker } from "./values.js";

/** An open element. Frames are reused. */
class ElementFrame {
  row: number = Row.None;
  declaration: ElementDeclaration | null = null;
  content: ContentKind = ContentKind.Empty;
  isNil = false;
  /** Null unless the content is element-only or mixed, and has matched so far. */
  state: ModelState | null = null;
  /** Text that is not allowed, or a child of an element that allows none, is reported once. */
  hasFaultyContent = false;
  hasChildElements = false;
  /** For simple content: its last text, and how many there were. */
  textRow: number = Row.None;
  textCount = 0;
  scopeMark = 0;

  constructor(public type: Type) {}
}

function modelOf(type: ComplexType): ContentModel {
  type.model ??= new ContentModel(type.particle as Particle);
  return type.model;
}

export class SchemaValidator {
  private readonly scope: ValidationScope;
  private readonly values: ValueChecker;
  private readonly identity: IdentityChecker;
  private readonly attributes: AttributeChecker;
  private readonly frames: ElementFrame[];
  private depth = -1;

  constructor(
    private readonly store: Store,
    private readonly schema: Components,
    private readonly reporter: Reporter,
    private readonly contributions: Contributions | null,
  ) {
    this.frames = [new ElementFrame(schema.anyType)];
    this.scope = new ValidationScope(store, schema.names);
    this.values = new ValueChecker(store, this.scope, reporter, contributions);
    this.identity = new IdentityChecker(schema.identityConstraints, reporter);
    this.attributes = new AttributeChecker(
      store,
      schema,
      this.scope,
      this.values,
      this.identity,
      reporter,
      contributions,
    );
  }

  /** With `onlyIfDeclared`, a root that has no global declaration is passed over. */
  validate(root: number, onlyIfDeclared: boolean): void {
    const { scope } = this;
    scope.enterAncestorsOf(root);
    if (onlyIfDeclared) {
      scope.enter(root);
      if (scope.elementName(root).element === null) return;
    }
    this.walk(root);
    this.values.checkReferences();
  }

  private walk(root: number): void {
    const { store } = this;
    for (const walk = new TreeWalk(store, root); walk.next(); ) {
      const { row } = walk;
      const type = store.type(row);
      if (isTextual(type)) this.text(row, this.frames[this.depth]);
      else if (type !== NodeType.Element) {
        if (!walk.isLeaving && store.isUnread(row)) this.reportUnread(row);
      } else if (walk.isLeaving) this.leave();
      else if (!this.enter(row)) walk.skip();
    }
  }

  private reportUnread(row: number): void {
    this.reporter.fault(
      row,
      "cvc-assess-elt",
      `The entity "${abridge(this.store.name(row).qName)}" was not read, so what it holds cannot be validated`,
    );
  }

  /** Returns false for an element that a wildcard skips. */
  private enter(row: number): boolean {
    const { scope, schema, reporter } = this;
    const scopeMark = scope.bindings.mark;
    const mayHaveXsi = scope.enter(row);
    const name = scope.elementName(row);
    const term = this.depth < 0 ? undefined : this.match(row, name, this.frames[this.depth]);
    if (term?.kind === "wildcard" && term.process === Process.Skip) {
      scope.bindings.restore(scopeMark);
      return false;
    }
    const declaration = term?.kind === "element" ? term : name.element;
    const depth = ++this.depth;
    if (depth === this.frames.length) this.frames.push(new ElementFrame(schema.anyType));
    const frame = this.frames[depth];
    frame.row = row;
    frame.scopeMark = scopeMark;
    frame.declaration = declaration;
    frame.type = declaration?.type ?? schema.anyType;
    frame.isNil = frame.hasFaultyContent = frame.hasChildElements = false;
    frame.textCount = 0;
    const namesType = mayHaveXsi && this.applyXsi(frame);
    const { type } = frame;

    if (declaration === null) {
      if (!namesType && (depth === 0 || (term?.kind === "wildcard" && term.process === Process.Strict)))
        this.reportUndeclared(row, name);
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
    if (declaration !== null)
      for (const constraint of declaration.identityConstraints) this.identity.openRegion(constraint, depth);
    this.attributes.check(row, type);
    this.identity.enter(depth, row, name);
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
        `The nested minOccurs and maxOccurs in ${this.reporter.describe(parent.row)} can be counted in too many ways`,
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
      const expected = describeExpected(state?.expected() ?? model.terms);
      const found = `The element ${name} is not allowed ${state ? "here " : ""}in ${reporter.describe(parent.row)}`;
      if (expected === "") reporter.fault(row, "cvc-complex-type.2.4.d", `${found}; expected no further element`);
      else reporter.fault(row, "cvc-complex-type.2.4.a", `${found}; expected ${expected}`);
    }
    return candidate?.term;
  }

  /** For something in an element whose kind of content has no room for it. */
  private reportContent(frame: ElementFrame, found: string): void {
    if (frame.hasFaultyContent) return;
    frame.hasFaultyContent = true;
    const report = (code: string, expected: string): void =>
      this.reporter.fault(frame.row, code, `${this.reporter.describe(frame.row)} holds ${found}; expected ${expected}`);
    if (frame.isNil) report("cvc-elt.3.2.1", "nothing, since it is nil");
    else if (frame.content === ContentKind.Empty) report("cvc-complex-type.2.1", "it to be empty");
    else if (frame.content === ContentKind.ElementOnly) report("cvc-complex-type.2.3", "only elements");
    else report(frame.type.kind === "simple" ? "cvc-type.3.1.2" : "cvc-complex-type.2.2", "only text");
  }

  // cvc-elt, clauses 3 and 4. Returns whether xsi:type chose the type.
  private applyXsi(frame: ElementFrame): boolean {
    const { store, scope } = this;
    let namesType = false;
    for (let row = store.firstAttribute(frame.row); row >= 0; row = store.nextSibling(row)) {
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

  private text(row: number, frame: ElementFrame): void {
    const { content } = frame;
    if (content === ContentKind.Simple) {
      frame.textRow = row;
      frame.textCount++;
    } else if (
      content === ContentKind.ElementOnly
        ? !hasBlankValue(this.store, row)
        : content === ContentKind.Empty && this.store.value(row) !== ""
    ) {
      const text = collapse(this.store.value(row));
      this.reportContent(frame, text === "" ? "white space" : `the text "${abridge(text)}"`);
    }
  }

  private leave(): void {
    const { depth, identity, reporter } = this;
    const frame = this.frames[depth];
    const { state, declaration } = frame;
    const constraint = declaration?.valueConstraint ?? null;
    if (frame.content === ContentKind.Simple) {
      if (!frame.hasChildElements) this.checkSimpleContent(frame, simpleTypeOf(frame.type) as SimpleType, constraint);
    } else {
      if (state !== null && !state.isComplete) {
        const expected = describeExpected(state.expected()) || "content that no element can give";
        reporter.fault(
          frame.row,
          "cvc-complex-type.2.4.b",
          `The content of ${reporter.describe(frame.row)} ends too early; expected ${expected}`,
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
    this.depth--;
  }

  // cvc-elt clause 5, cvc-type clause 3.1.3, cvc-complex-type clause 2.2
  private checkSimpleContent(frame: ElementFrame, type: SimpleType, constraint: ValueConstraint | null): void {
    const { store, values, identity, contributions } = this;
    const { row, textCount } = frame;
    const isField = identity.wantsElement(this.depth);
    const passes = textCount === 1 && values.passes(frame.textRow, type);
    if (passes && constraint === null && !isField) return;
    const written = textCount === 1 ? store.value(frame.textRow) : descendantText(store, row);
    const isDefaulted = written === "" && constraint !== null;
    const text = isDefaulted ? constraint.text : written;
    const context = isDefaulted ? constraint.context : this.scope;
    if ((isDefaulted || !passes) && !values.check(row, type, text, context)) return;
    if (!isDefaulted && constraint?.isFixed) values.checkFixed(row, type, text, constraint, "cvc-elt.5.2.2.2.2");
    if (isField)
      identity.takeElement(
        this.depth,
        { key: type.keyOf(text, context), text },
        true,
        frame.declaration?.isNillable ?? false,
      );
    if (isDefaulted) this.supplyText(row, suppliedText(constraint, type));
    else if (!passes && contributions?.normalizes) {
      const normalized = type.normalize(text, context);
      if (normalized !== text) contributions.replaceText(row, normalized);
    }
  }

  // cvc-elt clause 5, for content that is not simple
  private checkComplexValue(frame: ElementFrame, constraint: ValueConstraint): void {
    const { reporter } = this;
    const { row } = frame;
    if (frame.hasChildElements) {
      if (constraint.isFixed)
        reporter.fault(
          row,
          "cvc-elt.5.2.2.1",
          `${reporter.describe(row)} holds elements; expected the fixed value "${abridge(constraint.text)}"`,
        );
      return;
    }
    const text = descendantText(this.store, row);
    if (text !== "") {
      if (constraint.isFixed && text !== constraint.text)
        this.values.reportNotFixed(row, text, constraint, "cvc-elt.5.2.2.2.1");
    } else if (frame.content === ContentKind.Mixed) this.supplyText(row, constraint.text);
    else
      reporter.fault(
        row,
        "cvc-elt.5.1.1",
        `The default of ${reporter.describe(row)} does not fit its xsi:type; expected simple or mixed content`,
      );
  }

  private supplyText(element: number, value: string): void {
    if (value !== "") this.contributions?.addDefault(element, { name: null, value, typeId: 0 });
  }
}

// Part 1 §3.4.4 cvc-complex-type, clauses 3 to 5, and §3.2.4 cvc-attribute.

import { XML_NAMESPACE } from "../../base/characters.js";
import { listChoices } from "../../base/errors.js";
import { Name } from "../../deferred/names.js";
import type { Store } from "../../deferred/store.js";
import type {
  AttributeDeclaration,
  AttributeSlot,
  ComplexType,
  Components,
  Type,
  ValueConstraint,
} from "../components/components.js";
import { type ExpandedName, XSI_NAMESPACE } from "../components/names.js";
import { Process } from "../components/wildcard.js";
import { type Contributions, suppliedText } from "./contributions.js";
import type { IdentityChecker } from "./identity.js";
import type { Reporter } from "./reporter.js";
import type { ValidationScope } from "./scope.js";
import type { ValueChecker } from "./values.js";

export class AttributeChecker {
  /** For each of a type's expected slots, the last element that had it. */
  private readonly lastSeenOn: number[] = [];
  /** The current element's ID attribute that a wildcard let in, or -1. */
  private wildId = -1;

  constructor(
    private readonly store: Store,
    private readonly schema: Components,
    private readonly scope: ValidationScope,
    private readonly values: ValueChecker,
    private readonly identity: IdentityChecker,
    private readonly reporter: Reporter,
    private readonly contributions: Contributions | null,
  ) {}

  check(element: number, type: Type): void {
    const { store } = this;
    const complexType = type.kind === "complex" ? type : null;
    let expectedSeen = 0;
    this.wildId = -1;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = this.scope.attributeName(row);
      if (name === null) continue;
      const slot = complexType?.slots.get(name);
      if (slot === undefined) {
        this.checkUndeclared(row, name, complexType);
        continue;
      }
      if (slot.index >= 0 && this.lastSeenOn[slot.index] !== element) {
        this.lastSeenOn[slot.index] = element;
        expectedSeen++;
      }
      this.checkValue(row, slot, slot.typeId, "cvc-complex-type.3.1");
    }
    if (complexType === null || expectedSeen === complexType.expectedSlots.length) return;
    for (const slot of complexType.expectedSlots) {
      if (this.lastSeenOn[slot.index] === element) continue;
      if (!slot.isRequired) this.supply(element, slot, slot.valueConstraint as ValueConstraint);
      else
        this.reporter.fault(
          element,
          "cvc-complex-type.4",
          `${this.reporter.describe(element)} lacks the required attribute ${slot.name}`,
        );
    }
  }

  private checkValue(
    row: number,
    { name, type, valueConstraint }: AttributeDeclaration,
    typeId: number,
    fixedCode: string,
  ): void {
    const { contributions, identity, values, scope } = this;
    if (contributions !== null) contributions.typeIds[row] = typeId;
    const isFixed = valueConstraint?.isFixed;
    const isField = identity.wantsAttribute(name);
    const passes = values.passes(row, type);
    if (passes && !isFixed && !isField) return;
    const text = this.store.value(row);
    const isValid = passes || values.check(row, type, text);
    if (isField) identity.takeAttribute(name, isValid ? { key: type.keyOf(text, scope), text } : null);
    if (!isValid) return;
    if (isFixed) values.checkFixed(row, type, text, valueConstraint, fixedCode);
    if (passes || !contributions?.normalizes) return;
    const normalized = type.normalize(text, scope);
    if (normalized !== text) contributions.values.set(row, normalized);
  }

  private checkUndeclared(row: number, name: ExpandedName, type: ComplexType | null): void {
    const { reporter } = this;
    const declaration = name.attribute;
    const wildcard = type?.attributes.wildcard;
    // The four `xsi:` attributes are allowed everywhere.
    if (declaration === null || name.namespace !== XSI_NAMESPACE) {
      if (!wildcard?.allows(name.namespace)) {
        this.reportNotAllowed(row, name, type);
        return;
      }
      if (declaration === null && wildcard.process === Process.Strict) {
        reporter.fault(
          row,
          "cvc-complex-type.3.2.2",
          `The attribute ${name} matches a strict wildcard, but the schema does not declare it`,
        );
      }
      const isUnasked = wildcard.process === Process.Lax && name.namespace === XML_NAMESPACE && !this.schema.importsXml;
      if (declaration === null || wildcard.process === Process.Skip || isUnasked) return;
      if (declaration.type.role === "ID") this.checkWildId(row, type as ComplexType);
    }
    this.checkValue(row, declaration, this.schema.types.idOf(declaration.type), "cvc-attribute.4");
  }

  private reportNotAllowed(row: number, name: ExpandedName, type: ComplexType | null): void {
    const { reporter } = this;
    const found = `The attribute ${name} is not allowed on ${reporter.describe(this.store.parent(row))}`;
    if (type === null)
      reporter.fault(row, "cvc-type.3.1.1", `${found}, which has a simple type; expected no attributes`);
    else {
      const { wildcard } = type.attributes;
      const allowed = listChoices([...type.slots.keys(), ...(wildcard ? [wildcard] : [])]);
      reporter.fault(row, "cvc-complex-type.3.2.2", `${found}; expected ${allowed || "no attributes"}`);
    }
  }

  private checkWildId(row: number, type: ComplexType): void {
    const { reporter } = this;
    const found = `A wildcard lets in ${reporter.describe(row)}, of type ID`;
    if (this.wildId >= 0)
      reporter.fault(
        row,
        "cvc-complex-type.5.1",
        `${found}, and ${reporter.describe(this.wildId)} too; expected one at most`,
      );
    else if ([...type.slots.values()].some((slot) => slot.type.role === "ID")) {
      reporter.fault(
        row,
        "cvc-complex-type.5.2",
        `${found}, but the element's type declares one already; expected one at most`,
      );
    }
    this.wildId = row;
  }

  // §3.4.5 Attribute Default Value
  private supply(element: number, slot: AttributeSlot, constraint: ValueConstraint): void {
    const { text, context } = constraint;
    const { name, type, typeId } = slot;
    if (type.holdsIds) this.values.noteIds(element, type, text, context);
    if (this.identity.wantsAttribute(name)) this.identity.takeAttribute(name, { key: type.keyOf(text, context), text });
    if (this.contributions === null) return;
    const prefix = name.namespace === null ? null : this.scope.prefixOf(name.namespace);
    if (slot.supplied === null || slot.supplied.name?.prefix !== prefix) {
      const qName = prefix === null ? name.localName : `${prefix}:${name.localName}`;
      slot.supplied = { name: Name.qualified(name.namespace, qName), value: suppliedText(constraint, type), typeId };
    }
    this.contributions.addDefault(element, slot.supplied);
  }
}

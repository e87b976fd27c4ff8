// Part 1 §3.4.4 cvc-complex-type, clauses 3 to 5, and §3.2.4 cvc-attribute.

import { XML_NAMESPACE, XSI_NAMESPACE } from "../../base/characters.js";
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
import type { ExpandedName } from "../components/names.js";
import { Process } from "../components/wildcard.js";
import { describeChoices } from "../content/expected.js";
import { spend } from "../work.js";
import { constraintValue } from "./constraint-values.js";
import type { Contributions, DefaultSink } from "./contributions.js";
import type { IdentityChecker } from "./identity.js";
import type { Reporter } from "./reporter.js";
import type { ValidationScope } from "./scope.js";
import type { UnreadImports } from "./unread-imports.js";
import type { ValueChecker } from "./values.js";

/** A type can have thousands of defaults, and each takes room in every element that lacks it. */
const STEPS_PER_DEFAULT = 8;
/** The same goes for required attributes, and their errors. */
const STEPS_PER_LACK = 200;

export class AttributeChecker {
  /** For each of a type's expected slots, the serial number of the last element that had it. */
  private readonly lastSeenOn: number[] = [];
  private serial = 0;
  /** The current element's ID attribute that a wildcard let in, or -1. */
  private wildId = -1;

  constructor(
    private readonly store: Store,
    private readonly schema: Components,
    private readonly scope: ValidationScope,
    private readonly values: ValueChecker,
    private readonly identity: IdentityChecker,
    private readonly unreadImports: UnreadImports,
    private readonly reporter: Reporter,
    private readonly contributions: Contributions | null,
    private readonly defaults: DefaultSink | null,
  ) {}

  check(element: number, type: Type): void {
    const { store } = this;
    const complexType = type.kind === "complex" ? type : null;
    const serial = ++this.serial;
    let expectedSeen = 0;
    this.wildId = -1;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = this.scope.attributeName(row);
      if (name === null) continue;
      const slot = complexType?.slots.get(name);
      if (slot === undefined) {
        this.checkUndeclared(element, row, name, complexType);
        continue;
      }
      if (slot.index >= 0 && this.lastSeenOn[slot.index] !== serial) {
        this.lastSeenOn[slot.index] = serial;
        expectedSeen++;
      }
      this.checkValue(row, slot, slot.typeId, "cvc-complex-type.3.1");
    }
    if (complexType === null || expectedSeen === complexType.expectedSlots.length) return;
    for (const slot of complexType.expectedSlots) {
      if (this.lastSeenOn[slot.index] === serial) continue;
      if (slot.isRequired) this.reportLack(element, slot.name);
      else this.supply(element, slot, slot.valueConstraint as ValueConstraint);
    }
  }

  private reportLack(element: number, name: ExpandedName): void {
    const { reporter } = this;
    spend(STEPS_PER_LACK);
    reporter.fault(element, "cvc-complex-type.4", `${reporter.describe(element)} lacks the required attribute ${name}`);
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
    if (isField) identity.takeAttribute(name, isValid ? values.fieldValue(type, text) : null);
    if (!isValid) return;
    if (isFixed) values.checkFixed(row, type, text, valueConstraint, fixedCode);
    if (passes || !contributions?.normalizes) return;
    const normalized = type.normalize(text, scope);
    if (normalized !== text) contributions.values.set(row, normalized);
  }

  private checkUndeclared(element: number, row: number, name: ExpandedName, type: ComplexType | null): void {
    const { reporter } = this;
    const declaration = name.attribute;
    const wildcard = type?.attributes.wildcard;
    // The four `xsi:` attributes are allowed everywhere.
    if (declaration === null || name.namespace !== XSI_NAMESPACE) {
      if (!wildcard?.allows(name.namespace)) {
        this.reportNotAllowed(element, row, name, type);
        return;
      }
      if (declaration === null && wildcard.process === Process.Strict) {
        reporter.fault(
          row,
          "cvc-complex-type.3.2.2",
          `The attribute ${name} matches a strict wildcard, but the schema does not declare it`,
        );
      }
      if (declaration === null && wildcard.process === Process.Lax) this.unreadImports.warn(row, name);
      const isUnasked = wildcard.process === Process.Lax && name.namespace === XML_NAMESPACE && !this.schema.importsXml;
      if (declaration === null || wildcard.process === Process.Skip || isUnasked) return;
      if (declaration.type.role === "ID") this.checkWildId(row, type as ComplexType);
    }
    this.checkValue(row, declaration, this.schema.types.idOf(declaration.type), "cvc-attribute.4");
  }

  private reportNotAllowed(element: number, row: number, name: ExpandedName, type: ComplexType | null): void {
    const { reporter } = this;
    const found = `The attribute ${name} is not allowed on ${reporter.describe(element)}`;
    if (type === null)
      reporter.fault(row, "cvc-type.3.1.1", `${found}, which has a simple type; expected no attributes`);
    else {
      const { wildcard } = type.attributes;
      spend(type.slots.size >> 2);
      const allowed = describeChoices([...type.slots.keys(), ...(wildcard ? [wildcard] : [])], (namespace) =>
        namespace === null ? "" : this.scope.prefixOf(namespace),
      );
      reporter.fault(row, "cvc-complex-type.3.2.2", `${found}; expected ${allowed || "no attributes"}`);
    }
  }

  private checkWildId(row: number, type: ComplexType): void {
    const { reporter } = this;
    spend(type.slots.size >> 2);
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
    const { name, type, typeId } = slot;
    spend(STEPS_PER_DEFAULT);
    if (type.holdsIds) this.values.checkDefault(element, type, constraint);
    if (this.identity.wantsAttribute(name))
      this.identity.takeAttribute(name, this.values.defaultFieldValue(type, constraint));
    if (this.defaults === null) return;
    const prefix = name.namespace === null ? null : this.scope.prefixOf(name.namespace);
    if (slot.supplied === null || slot.supplied.name?.prefix !== prefix) {
      const qName = prefix === null ? name.localName : `${prefix}:${name.localName}`;
      slot.supplied = {
        name: Name.qualified(name.namespace, qName),
        value: constraintValue(constraint, type).supplied,
        typeId,
      };
    }
    this.defaults.addDefault(element, slot.supplied);
  }
}

// The values of attributes and of elements with simple content, and the ID/IDREF table (Part 1 §3.14.4, §3.15.5).

import { Char } from "../../base/char.js";
import { abridge } from "../../base/errors.js";
import { shortKey } from "../../deferred/names.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import type { ValueConstraint } from "../components/components.js";
import { entryOf } from "../components/names.js";
import type { Fault, SimpleType, ValueContext } from "../datatypes/index.js";
import type { Allowance } from "./allowance.js";
import { type ConstraintValue, constraintValue } from "./constraint-values.js";
import type { Contributions } from "./contributions.js";
import type { FieldValue } from "./identity.js";
import type { ErrorSite, Reporter } from "./reporter.js";

/** A default can refer to many IDs, and each reference may have to be kept. */
const STEPS_PER_SUPPLIED_ID_CHARACTER = 8;

/** Whether no `whiteSpace` facet would change these bytes. */
function isCollapsed(bytes: Uint8Array, start: number, end: number): boolean {
  let previous: number = Char.Space;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte <= Char.Space && (byte !== Char.Space || previous === Char.Space)) return false;
    previous = byte;
  }
  return previous !== Char.Space || start === end;
}

export class ValueChecker {
  /** From each ID to the reporter's mark for it. */
  private ids: Map<string, number> | null = null;
  private readonly forwardReferences: { id: string; site: ErrorSite }[] = [];
  private defaultFields: Map<ConstraintValue, FieldValue> | null = null;
  private readonly normalizes: boolean;

  constructor(
    private readonly store: Store,
    private readonly scope: ValueContext,
    private readonly reporter: Reporter,
    private readonly allowance: Allowance,
    private readonly contributions: Contributions | null,
  ) {
    this.normalizes = contributions?.normalizes ?? false;
  }

  /** True if a leaf's value is valid and leaves nothing to do, which is found without making a string. */
  passes(row: number, type: SimpleType): boolean {
    const mayChange = this.normalizes && (type.whiteSpace !== "preserve" || type.variety === "union");
    if (type.holdsIds) return false;
    if (type.acceptsAll && !mayChange) return true;
    const { store } = this;
    if (!store.isVerbatim(row)) return false;
    const start = store.valueStart(row);
    const end = store.valueEnd(row);
    return (
      (type.acceptsAll || type.acceptsBytes(store.source, start, end)) &&
      (!mayChange || isCollapsed(store.source, start, end))
    );
  }

  /** Checks the text of an attribute or an element, and takes note of its IDs. Returns whether it is valid. */
  check(site: ErrorSite, type: SimpleType, text: string): boolean {
    this.allowance.earn(text.length);
    const fault = type.check(text, this.scope);
    if (fault !== null) this.report(site, fault);
    else if (type.holdsIds) this.noteIds(site, type, text, this.scope);
    return fault === null;
  }

  /** As `check`, for a value that the schema supplies. */
  checkDefault(site: ErrorSite, type: SimpleType, constraint: ValueConstraint): boolean {
    const { fault } = constraintValue(constraint, type);
    if (fault !== null) this.report(site, fault);
    else if (type.holdsIds) {
      this.allowance.spend(STEPS_PER_SUPPLIED_ID_CHARACTER * constraint.text.length);
      this.noteIds(site, type, constraint.text, constraint.context);
    }
    return fault === null;
  }

  /** For valid text. */
  checkFixed(site: ErrorSite, type: SimpleType, text: string, fixed: ValueConstraint, code: string): void {
    if (text === fixed.text && !type.needsContext) return;
    const { fault, key } = constraintValue(fixed, type);
    if (fault !== null || type.keyOf(text, this.scope) !== key) this.reportNotFixed(site, text, fixed, code);
  }

  /** Valid text as the value of a field. */
  fieldValue(type: SimpleType, text: string): FieldValue {
    return { key: shortKey(type.keyOf(text, this.scope)), text };
  }

  defaultFieldValue(type: SimpleType, constraint: ValueConstraint): FieldValue {
    const value = constraintValue(constraint, type);
    this.defaultFields ??= new Map();
    // A copy, since one object would stand for one node.
    return { ...entryOf(this.defaultFields, value, () => ({ key: shortKey(value.key), text: constraint.text })) };
  }

  reportNotFixed(site: ErrorSite, text: string, fixed: ValueConstraint, code: string): void {
    this.reporter.fault(
      site,
      code,
      `The value of ${this.reporter.describe(site)} is "${abridge(text)}"; expected the fixed value "${abridge(fixed.text)}"`,
    );
  }

  // §3.3.4 cvc-id
  checkReferences(): void {
    for (const { id, site } of this.forwardReferences) {
      if (this.ids?.has(shortKey(id))) continue;
      this.reporter.fault(
        site,
        "cvc-id.1",
        `In ${this.reporter.describe(site)}: no element has the ID "${abridge(id)}"; expected the ID of an element`,
      );
    }
  }

  private report(site: ErrorSite, { code, message }: Fault): void {
    this.reporter.fault(site, code, `In ${this.reporter.describe(site)}: ${message}`);
  }

  private noteIds(site: ErrorSite, type: SimpleType, text: string, context: ValueContext): void {
    this.ids ??= new Map();
    const { ids, reporter, contributions } = this;
    type.forEachAtom(text, context, ({ role }, id) => {
      const key = shortKey(id);
      if (role === "IDREF" && !ids.has(key)) this.forwardReferences.push({ id, site: reporter.keep(site) });
      if (role !== "ID") return;
      const earlier = ids.get(key);
      if (earlier === undefined) ids.set(key, reporter.mark(site));
      else
        reporter.fault(
          site,
          "cvc-id.2",
          `The ID "${abridge(id)}" is already in use, at ${reporter.place(earlier)}; expected a unique one`,
        );
      if (contributions !== null && this.store.type(site as number) === NodeType.Attribute && type.variety !== "list")
        contributions.idAttributes.push(site as number);
    });
  }
}

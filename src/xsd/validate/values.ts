// The values of attributes and of elements with simple content, and the ID/IDREF table (Part 1 §3.14.4, §3.15.5).
import { Char } from "../../base/char.js";
import { abridge } from "../../base/errors.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import type { ValueConstraint } from "../components/components.js";
import type { SimpleType, ValueContext } from "../datatypes/index.js";
import type { Contributions } from "./contributions.js";
import type { Reporter } from "./reporter.js";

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
  private ids: Map<string, number> | null = null;
  private readonly forwardReferences: { id: string; row: number }[] = [];
  private readonly normalizes: boolean;

  constructor(
    private readonly store: Store,
    private readonly scope: ValueContext,
    private readonly reporter: Reporter,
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
  check(row: number, type: SimpleType, text: string, context: ValueContext = this.scope): boolean {
    const fault = type.check(text, context);
    if (fault !== null) {
      this.reporter.fault(row, fault.code, `In ${this.reporter.describe(row)}: ${fault.message}`);
      return false;
    }
    if (type.holdsIds) this.noteIds(row, type, text, context);
    return true;
  }

  /** For valid text. */
  checkFixed(row: number, type: SimpleType, text: string, fixed: ValueConstraint, code: string): void {
    if (text === fixed.text && !type.needsContext) return;
    if (
      type.check(fixed.text, fixed.context) === null &&
      type.keyOf(text, this.scope) === type.keyOf(fixed.text, fixed.context)
    )
      return;
    this.reportNotFixed(row, text, fixed, code);
  }

  reportNotFixed(row: number, text: string, fixed: ValueConstraint, code: string): void {
    this.reporter.fault(
      row,
      code,
      `The value of ${this.reporter.describe(row)} is "${abridge(text)}"; expected the fixed value "${abridge(fixed.text)}"`,
    );
  }

  noteIds(row: number, type: SimpleType, text: string, context: ValueContext): void {
    this.ids ??= new Map();
    const { ids, reporter } = this;
    type.forEachAtom(text, context, ({ role }, id) => {
      if (role === "IDREF" && !ids.has(id)) this.forwardReferences.push({ id, row });
      if (role !== "ID") return;
      const earlier = ids.get(id);
      if (earlier === undefined) ids.set(id, row);
      else
        reporter.fault(
          row,
          "cvc-id.2",
          `The ID "${abridge(id)}" is already in use, at ${reporter.place(earlier)}; expected a unique one`,
        );
      if (this.store.type(row) === NodeType.Attribute && type.variety !== "list")
        this.contributions?.idAttributes.push(row);
    });
  }

  // §3.3.4 cvc-id
  checkReferences(): void {
    for (const { id, row } of this.forwardReferences) {
      if (this.ids?.has(id)) continue;
      this.reporter.fault(
        row,
        "cvc-id.1",
        `In ${this.reporter.describe(row)}: no element has the ID "${abridge(id)}"; expected the ID of an element`,
      );
    }
  }
}

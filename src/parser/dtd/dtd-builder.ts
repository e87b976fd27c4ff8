import { abridge, XmlError } from "../../base/errors.js";
import type { AttributeDeclaration, Dtd, MarkupDeclaration } from "../../model/declarations.js";
import type { DtdListener } from "../listener.js";
import type { InputPlace, Reader } from "../reader.js";
import { expectedForm } from "./attribute-types.js";
import type { DtdEvent } from "./subset.js";

/** Collects declarations, of which the first for a name counts, and checks the validity constraints on them. */
export class DtdBuilder {
  readonly dtd: Dtd = {
    elements: new Map(),
    attributeLists: new Map(),
    entities: new Map(),
    parameterEntities: new Map(),
    notations: new Map(),
  };
  /** Declarations that name notations, which may be declared later. */
  private readonly notationUsers: { declaration: MarkupDeclaration; place: InputPlace }[] = [];
  /** "ID name" and "NOTATION name", for each element that has such an attribute. */
  private readonly uniqueTypes = new Set<string>();

  constructor(
    private readonly reader: Reader,
    private readonly listener: DtdListener | null,
  ) {}

  add(event: DtdEvent): void {
    if (typeof event === "function") {
      if (this.listener !== null) event(this.listener);
      return;
    }
    const { declaration, place } = event;
    const table = this.tableFor(declaration);
    const isFirst = !table.has(declaration.name);
    if (isFirst) {
      table.set(declaration.name, declaration);
      this.listener?.declaration(declaration);
    }
    if (place === null) return;
    if (declaration.kind === "attribute") this.checkAttribute(declaration, isFirst, place);
    else if (declaration.kind === "entity") {
      if (declaration.notationName !== null) this.notationUsers.push({ declaration, place });
    } else if (!isFirst)
      this.invalid(
        `duplicate-${declaration.kind}-declaration`,
        `The ${declaration.kind} ${abridge(declaration.name)} is declared twice`,
        place,
      );
  }

  /** The checks that need the whole DTD. */
  finish(): void {
    for (const { declaration, place } of this.notationUsers.splice(0)) {
      const notations =
        declaration.kind === "attribute"
          ? declaration.values
          : declaration.kind === "entity"
            ? [declaration.notationName as string]
            : [];
      for (const name of notations) {
        if (!this.dtd.notations.has(name))
          this.invalid("undeclared-notation", `The notation ${abridge(name)} is not declared`, place);
      }
      if (declaration.kind === "attribute" && this.dtd.elements.get(declaration.element)?.content === "empty") {
        this.invalid(
          "notation-on-empty-element",
          `The EMPTY element ${abridge(declaration.element)} cannot have a NOTATION attribute`,
          place,
        );
      }
    }
  }

  private tableFor(declaration: MarkupDeclaration): Map<string, MarkupDeclaration> {
    const { dtd } = this;
    switch (declaration.kind) {
      case "element":
        return dtd.elements;
      case "notation":
        return dtd.notations;
      case "entity":
        return declaration.isParameter ? dtd.parameterEntities : dtd.entities;
      case "attribute":
        if (!dtd.attributeLists.has(declaration.element)) dtd.attributeLists.set(declaration.element, new Map());
        return dtd.attributeLists.get(declaration.element) as Map<string, AttributeDeclaration>;
    }
  }

  // XML 1.0 §3.3.1, §3.3.2
  private checkAttribute(declaration: AttributeDeclaration, isFirst: boolean, place: InputPlace): void {
    const { type, defaultValue } = declaration;
    const subject = `attribute ${abridge(declaration.name)} of ${abridge(declaration.element)}`;
    if (type === "NOTATION") this.notationUsers.push({ declaration, place });
    if (isFirst && (type === "ID" || type === "NOTATION")) {
      const key = `${type} ${declaration.element}`;
      if (this.uniqueTypes.has(key))
        this.invalid(
          `multiple-${type.toLowerCase()}-attributes`,
          `The ${subject} is a second one of type ${type}; only one is allowed`,
          place,
        );
      this.uniqueTypes.add(key);
    }
    if (defaultValue === null) return;
    if (type === "ID")
      this.invalid("invalid-default", `The ID ${subject} has a default; expected #IMPLIED or #REQUIRED`, place);
    const expected = expectedForm(declaration, defaultValue, this.reader.settings.namespaceAware);
    if (expected !== undefined)
      this.invalid(
        "invalid-default",
        `The default of the ${subject} is "${abridge(defaultValue)}"; expected ${expected}`,
        place,
      );
  }

  private invalid(code: string, reason: string, place: InputPlace): void {
    this.reader.reports++;
    this.reader.settings.report(new XmlError(code, reason, { ...place, severity: "error" }));
  }
}

import { abridge, type Severity, XmlError } from "../../base/errors.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { infoOf } from "../../model/document-info.js";
import { ElementPaths } from "../../model/element-paths.js";
import { enclosingElement } from "../../model/namespace-lookup.js";
import { positionOf } from "../../model/positions.js";

/** Gets each error with the row that it is about. */
export type ErrorSink = (error: XmlError, row: number) => void;

/** Gives errors their position and path. Both are worked out only when there is an error. */
export class Reporter {
  private paths: ElementPaths | null = null;

  constructor(
    private readonly store: Store,
    private readonly report: ErrorSink,
  ) {}

  /** `row` is an element, or an attribute or a text of one. */
  fault(row: number, code: string, reason: string, severity: Severity = "error"): void {
    const { store } = this;
    const element = store.type(row) === NodeType.Element ? row : enclosingElement(store, row);
    const position = positionOf(store, row) ?? (element < 0 ? undefined : positionOf(store, element));
    const path = element < 0 ? undefined : this.pathOf(element);
    this.report(new XmlError(code, reason, { position, systemId: infoOf(store).uri, path, severity }), row);
  }

  /** An element or an attribute as the document spells it. */
  describe(row: number): string {
    const qName = abridge(this.store.name(row).qName);
    return this.store.type(row) === NodeType.Element ? `<${qName}>` : `the attribute "${qName}"`;
  }

  /** Where another node is, for a message. */
  place(row: number): string {
    const { store } = this;
    const line = positionOf(store, row)?.line;
    return line === undefined
      ? abridge(this.pathOf(store.type(row) === NodeType.Element ? row : store.parent(row)), 200)
      : `line ${line}`;
  }

  private pathOf(element: number): string {
    this.paths ??= new ElementPaths(this.store);
    return this.paths.of(element);
  }
}

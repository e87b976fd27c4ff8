import { abridge, type Severity, XmlError } from "../../base/errors.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { infoOf } from "../../model/document-info.js";
import { elementPath } from "../../model/element-paths.js";
import { enclosingElement } from "../../model/namespace-lookup.js";
import { positionOf } from "../../model/positions.js";
import type { Landmark } from "./stream-reporter.js";

/** Gets each error with the row that it is about. */
export type ErrorSink = (error: XmlError, row: number) => void;

/** What an error can be about. It is a row; or in a stream, which drops its rows, what is left of one. */
export type ErrorSite = number | Landmark;

/** Gives errors their position and path. Both are worked out only when there is an error. */
export interface Reporter {
  /** The site is an element, or an attribute or a text of one. */
  fault(site: ErrorSite, code: string, reason: string, severity?: Severity): void;
  /** An element or an attribute as the document spells it. */
  describe(site: ErrorSite): string;
  /** The same site, for use after its element has ended. */
  keep(site: ErrorSite): ErrorSite;
  /** Less than `keep`: a number that serves only for `place`. */
  mark(site: ErrorSite): number;
  /** Where another node is, for a message. */
  place(mark: number): string;
}

export function describeName(qName: string, isElement: boolean): string {
  return isElement ? `<${abridge(qName)}>` : `the attribute "${abridge(qName)}"`;
}

/** In a tree, every site and every mark is a row. */
export class TreeReporter implements Reporter {
  constructor(
    private readonly store: Store,
    private readonly report: ErrorSink,
  ) {}

  fault(row: number, code: string, reason: string, severity: Severity = "error"): void {
    const { store } = this;
    const element = store.type(row) === NodeType.Element ? row : enclosingElement(store, row);
    const position = positionOf(store, row) ?? (element < 0 ? undefined : positionOf(store, element));
    const path = element < 0 ? undefined : elementPath(store, element);
    this.report(new XmlError(code, reason, { position, systemId: infoOf(store).uri, path, severity }), row);
  }

  describe(row: number): string {
    return describeName(this.store.name(row).qName, this.store.type(row) === NodeType.Element);
  }

  keep(row: number): number {
    return row;
  }

  mark(row: number): number {
    return row;
  }

  place(row: number): string {
    const { store } = this;
    const line = positionOf(store, row)?.line;
    return line === undefined
      ? abridge(elementPath(store, store.type(row) === NodeType.Element ? row : store.parent(row)), 200)
      : `line ${line}`;
  }
}

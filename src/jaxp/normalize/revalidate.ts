// The "validate" and "validate-if-schema" parameters of normalizeDocument.

import { XmlError } from "../../base/errors.js";
import { hasBlankValue } from "../../deferred/reading.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { facadeOf, type Node, refuse } from "../../dom/index.js";
import { stepsOfChildren } from "../../model/element-paths.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { parseStore } from "../../parser/parse-store.js";
import { serializeRow } from "../../serializer/index.js";
import { applyContributions } from "../contribute.js";
import type { DocumentImpl } from "../document.js";
import type { SAXParseException } from "../exceptions.js";
import { Feature } from "../features.js";
import { toSystemId } from "../files.js";
import { type DOMError, ErrorSeverity, errorAtNode } from "../ls/dom-error.js";
import { configurationOf } from "../ls/parser-settings.js";
import { ParseJob } from "../parse-job.js";
import { PARSED_WITH } from "../parsed-with.js";
import { assess } from "../schema-loading.js";
import type { DomErrorSink } from "./normalize-document.js";

/** Finds elements by the paths that validity errors have, such as `/order/item[2]`. */
class PathIndex {
  private readonly childrenByStep = new Map<number, Map<string, number>>();

  constructor(private readonly store: Store) {}

  find(path: string | undefined): Node | null {
    let row: number | undefined = 0;
    for (const step of path?.split("/").slice(1) ?? []) if (row !== undefined) row = this.childrenOf(row).get(step);
    return row === undefined ? null : facadeOf(this.store, row);
  }

  private childrenOf(parent: number): Map<string, number> {
    const children = this.childrenByStep.get(parent) ?? stepsOfChildren(this.store, parent);
    this.childrenByStep.set(parent, children);
    return children;
  }
}

/** The DTD's validator is part of the scanner, so the document is written and scanned. */
function validateAgainstDtd({ [STORE]: store, [ROW]: row }: DocumentImpl, job: ParseJob): void {
  const text = serializeRow(store, row, { control: { entityReferences: false } });
  parseStore(text, { ...job.options, namespaceAware: false, schema: undefined });
  for (let at = store.firstChild(row); at >= 0; at = store.following(at, row)) {
    if (store.type(at) === NodeType.Text && hasBlankValue(store, at)) store.markIgnorable(at);
  }
}

export function revalidate(document: DocumentImpl, report: DomErrorSink): void {
  const { [STORE]: store, domConfig, documentURI } = document;
  const configuration = configurationOf(domConfig);
  configuration.resolver ??= PARSED_WITH.of(store).resolver;
  configuration.features.set(Feature.Namespaces, true);
  const job = new ParseJob(configuration, { systemId: documentURI ? toSystemId(documentURI) : undefined });
  const paths = new PathIndex(store);
  // A handler may edit the document, so errors are collected and given to it after validation.
  const errors: DOMError[] = [];
  let subject: Node | null = null;
  const gather = (severity: ErrorSeverity) => (exception: SAXParseException) => {
    const { code, path } = exception.cause as XmlError;
    errors.push(errorAtNode(severity, code, exception.message, subject ?? paths.find(path)));
  };
  configuration.errorHandler = { warning: gather(ErrorSeverity.Warning), error: gather(ErrorSeverity.Error) };
  try {
    if (configuration.validatesDtd) validateAgainstDtd(document, job);
    const reportAt = (error: XmlError, row: number): void => {
      subject = facadeOf(store, row);
      job.report(error);
    };
    const contributions = configuration.validatesSchema ? assess(job, store, reportAt) : null;
    if (contributions !== null) applyContributions(contributions);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    errors.push(errorAtNode(ErrorSeverity.Fatal, error.code, error.reason, null));
  }
  const first = errors.find(({ severity }) => severity !== ErrorSeverity.Warning);
  if (first !== undefined && !domConfig.hasErrorHandler) refuse("ValidationError", first.message);
  errors.forEach(report);
}

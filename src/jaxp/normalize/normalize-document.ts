// DOM Level 3 Core §1.4, Document.normalizeDocument: as if the document were saved and loaded again.
import { normalize } from "../../dom/text-edits.js";
import type { DocumentImpl } from "../document.js";
import type { DOMError } from "../ls/dom-error.js";
import { fixNamespaces, removeNamespaceDeclarations } from "./namespaces.js";
import { revalidate } from "./revalidate.js";
import {
  expandEntityReferences,
  removeComments,
  removeElementContentWhitespace,
  splitCData,
  turnCDataToText,
} from "./structure.js";
import { wellFormednessErrors } from "./well-formed.js";

/** Tells the error handler. It does not return if that asks to stop. */
export type DomErrorSink = (error: DOMError) => void;

const STOP = Symbol("The error handler asked to stop");

function runSteps(document: DocumentImpl, report: DomErrorSink): void {
  const { domConfig } = document;
  if (!domConfig.isOn("entities")) expandEntityReferences(document);
  if (!domConfig.isOn("comments")) removeComments(document);
  if (domConfig.isOn("cdata-sections")) splitCData(document, domConfig.isOn("split-cdata-sections"), report);
  else turnCDataToText(document);
  normalize(document);
  if (domConfig.isOn("well-formed") && domConfig.hasErrorHandler) wellFormednessErrors(document).forEach(report);
  if (domConfig.isOn("namespaces")) fixNamespaces(document, report);
  if (domConfig.isOn("validate") || domConfig.isOn("validate-if-schema")) revalidate(document, report);
  if (!domConfig.isOn("element-content-whitespace")) removeElementContentWhitespace(document);
  if (domConfig.isOn("namespaces") && !domConfig.isOn("namespace-declarations")) removeNamespaceDeclarations(document);
}

export function normalizeDocument(document: DocumentImpl): void {
  try {
    runSteps(document, (error) => {
      if (!document.domConfig.report(error)) throw STOP;
    });
  } catch (thrown) {
    if (thrown !== STOP) throw thrown;
  }
}

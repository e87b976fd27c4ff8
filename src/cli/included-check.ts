import { parseStream, SaxParser } from "../api/stream.js";
import { XmlError } from "../base/errors.js";
import { Row } from "../deferred/row.js";
import type { Document } from "../dom/index.js";
import { STORE } from "../model/node-keys.js";
import type { ParseOptions } from "../parser/options.js";
import { serializeRowToBytes } from "../serializer/index.js";
import type { Schema } from "../xsd/index.js";
import { resolveIncludes } from "./document.js";
import { excerptIn } from "./excerpt.js";
import type { ParseFlags } from "./parse-flags.js";
import type { FileReport } from "./report.js";

/** A DTD validates text and not trees, so the document is written out. Errors have their positions in that text. */
function validateByDtd(document: Document, report: FileReport, options: ParseOptions): void {
  const bytes = serializeRowToBytes(document[STORE], Row.Document, { preserve: true, encoding: "UTF-8" });
  const merged = {
    label: `${report.input.label} (with includes)`,
    excerptAt: (offset: number) => excerptIn(bytes, offset),
  };
  function onError(error: XmlError): void {
    // The first parse has given the warnings.
    if (error.severity !== "warning") report.add(error, error.systemId === options.baseURI ? merged : undefined);
  }
  const parser = new SaxParser({}, { ...options, encoding: undefined, onError });
  try {
    for (const block of report.progress.through("validating", bytes)) parser.write(block);
    parser.end();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    onError(error);
  }
}

/** Checks a document as it is once its includes are resolved, which takes a tree. */
export async function checkIncluded(
  report: FileReport,
  flags: ParseFlags,
  options: ParseOptions,
  schema: Schema | undefined,
): Promise<void> {
  const unvalidated = { ...options, validate: false };
  const document = await parseStream(report.chunks(), unvalidated);
  resolveIncludes(document, report, flags, unvalidated);
  if (options.validate) validateByDtd(document, report, options);
  if (schema === undefined) return;
  report.progress.begin("validating");
  schema.assessRow(document[STORE], Row.Document, { report: (error) => report.add(error) });
}

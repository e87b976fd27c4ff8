import { pathToFileURL } from "node:url";
import { type RecordOptions, records, SaxParser } from "../../api/stream.js";
import type { XmlError } from "../../base/errors.js";
import type { Schema } from "../../xsd/index.js";
import type { ParseFlags } from "../parse-flags.js";
import { type FileReport, forEachInput } from "../report.js";
import { Failure, Status } from "../status.js";
import { printableLine, writeLine } from "../terminal.js";

interface CheckFlags extends ParseFlags {
  schema?: string[];
  lenient?: boolean;
  records?: string[];
  multiple?: boolean;
  maxErrors?: number;
  quiet?: boolean;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

async function scan(report: FileReport, options: RecordOptions): Promise<void> {
  const parser = new SaxParser({}, options);
  for await (const chunk of report.chunks()) parser.write(chunk);
  parser.end();
}

/** Fails if no element matches, so that a misspelt name is not reported as success. */
async function validateRecords(report: FileReport, names: string[], options: RecordOptions): Promise<string> {
  function onError(error: XmlError): void {
    // A record that the schema does not declare was not checked, and so must not pass for valid.
    if (error.code === "undeclared-record") report.add(Object.assign(error, { severity: "error" }));
    else if (error.code !== "no-match") report.add(error);
  }
  let count = 0;
  for await (const _ of records(report.chunks(), names, { ...options, onError })) count++;
  if (count === 0) throw new Failure(Status.BadDocument, `No element matches --records ${names.join(" or ")}`);
  return counted(count, "valid record");
}

async function checkOne(report: FileReport, flags: CheckFlags, schema: Schema | undefined): Promise<void> {
  report.maxErrors = flags.maxErrors ?? Infinity;
  const validate = flags.validate || flags.dtd !== undefined;
  const externalSubset = flags.dtd === undefined ? undefined : pathToFileURL(flags.dtd).href;
  const options = { ...report.parseOptions(flags), validate, externalSubset, multiple: flags.multiple };
  let verdict = validate || schema ? "valid" : "well-formed";
  if (flags.records) verdict = await validateRecords(report, flags.records, { ...options, schema });
  else if (flags.xinclude) await (await import("../included-check.js")).checkIncluded(report, flags, options, schema);
  else await scan(report, { ...options, schema });
  if (report.repairCount > 0) verdict += ` after ${counted(report.repairCount, "repair")}`;
  if (report.errorCount === 0 && !flags.quiet) writeLine(printableLine(`${report.input.label}: ${verdict}`));
}

export async function check(files: string[], flags: CheckFlags): Promise<void> {
  const schema = flags.schema && (await (await import("../schema.js")).loadSchema(flags.schema, flags));
  if (flags.schema && !schema) return;
  await forEachInput(files, flags, (report) => checkOne(report, flags, schema));
}

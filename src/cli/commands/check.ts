import { parseStream, records, SaxParser } from "../../api/stream.js";
import type { ParseOptions } from "../../parser/options.js";
import type { ParseFlags } from "../parse-flags.js";
import { type FileReport, forEachInput } from "../report.js";
import { Failure, Status } from "../status.js";
import { printableLine, writeLines } from "../terminal.js";

interface CheckFlags extends ParseFlags {
  validate?: boolean;
  schema?: string[];
  schemaDir?: string[];
  records?: string;
  quiet?: boolean;
}

async function scan(report: FileReport, options: ParseOptions): Promise<void> {
  const parser = new SaxParser({}, options);
  for await (const chunk of report.chunks()) parser.write(chunk);
  parser.end();
}

/** Fails if no element matches `name`, so that a misspelt name is not reported as success. */
async function validateRecords(report: FileReport, name: string, options: ParseOptions): Promise<string> {
  let count = 0;
  for await (const _ of records(report.chunks(), name, options)) count++;
  if (count === 0) throw new Failure(Status.BadDocument, `No element matches --records ${name}`);
  return `${count} valid record${count === 1 ? "" : "s"}`;
}

export async function check(files: string[], flags: CheckFlags): Promise<void> {
  if (!flags.schema && (flags.records !== undefined || flags.schemaDir))
    throw new Failure(Status.BadUsage, `${flags.schemaDir ? "--schema-dir" : "--records"} needs --schema`);
  const schema = flags.schema && (await (await import("../schema.js")).loadSchema(flags.schema, flags.schemaDir ?? []));
  if (flags.schema && !schema) return;

  await forEachInput(files, flags, async (report) => {
    const options = { ...report.parseOptions(flags, flags.validate), validate: flags.validate, schema };
    let verdict = flags.validate || schema ? "valid" : "well-formed";
    if (flags.records !== undefined) verdict = await validateRecords(report, flags.records, options);
    else if (schema) await parseStream(report.chunks(), options);
    else await scan(report, options);
    if (report.errorCount === 0 && !flags.quiet) await writeLines([printableLine(`${report.input.label}: ${verdict}`)]);
  });
}

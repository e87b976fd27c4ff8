import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import { XmlError } from "../base/errors.js";
import type { ParseOptions } from "../parser/options.js";
import { excerpt } from "./excerpt.js";
import { InputFile } from "./input.js";
import { inTermsOfFlags, type ParseFlags, parseOptionsFor } from "./parse-flags.js";
import { Failure, Status, setStatus } from "./status.js";
import { clearStatusLine, printableLine, writeMessage } from "./terminal.js";

/** Prints a failure that has no position. Even a defect of ours gets one line and no stack trace. */
export function reportFailure(subject: string, error: unknown): Promise<void> {
  const { errno, message } = error as NodeJS.ErrnoException;
  const reason = (errno && getSystemErrorMap().get(errno)?.[1]) || message || String(error);
  setStatus(error instanceof Failure ? error.status : Status.BadUsage);
  return writeMessage(printableLine(`${subject}: error: ${reason}`));
}

function printError(file: string, error: XmlError, shown: string | undefined): Promise<void> {
  const place = error.line === undefined ? file : `${file}:${error.line}:${error.column}`;
  const kind = error.severity === "warning" ? "warning" : "error";
  const path = error.path === undefined ? "" : ` (at ${error.path})`;
  const heading = printableLine(`${place}: ${kind}: ${inTermsOfFlags(error.reason)}${path} [${error.code}]`);
  return writeMessage(shown === undefined ? heading : `${heading}\n${shown}`);
}

/**
 * Reports a fault in a query. It has a position, as a document's fault does, but its exit status is that of bad usage.
 */
export function reportInQuery(error: unknown, query: string): Promise<void> {
  if (!(error instanceof XmlError)) return reportFailure("deferdom", error);
  setStatus(Status.BadUsage);
  const bytes = Buffer.from(query);
  const { offset } = error;
  const shown = offset === undefined ? undefined : excerpt(`${bytes.subarray(0, offset)}`, `${bytes.subarray(offset)}`);
  return printError("<query>", error, shown);
}

/** One input and what is wrong with it. */
export class FileReport {
  errorCount = 0;
  private pending: XmlError[] = [];
  /** DTDs, entities and schemas that hold faults, by URL. */
  private readonly others = new Map<string, InputFile>();

  constructor(
    readonly input: InputFile,
    private readonly status = Status.BadDocument,
  ) {}

  /** Queues an error. The parser reports synchronously, but printing the excerpt may have to wait for a read. */
  add(error: XmlError): void {
    this.pending.push(error);
    if (error.severity === "warning") return;
    this.errorCount++;
    setStatus(this.status);
  }

  parseOptions(flags: ParseFlags, readsOwnFolder = false): ParseOptions {
    return { ...parseOptionsFor(this.input, flags, readsOwnFolder), onError: (error) => this.add(error) };
  }

  /** The input's chunks. The errors in each are printed before the next is given. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of this.input.chunks()) {
      await this.flush();
      yield chunk;
    }
  }

  /** Runs the work, and prints its errors. An `XmlError` that ends it is the last of them. */
  async covering<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      this.add(error);
      return undefined;
    } finally {
      await this.flush();
      clearStatusLine();
      for (const input of [this.input, ...this.others.values()]) await input.close();
    }
  }

  private async flush(): Promise<void> {
    for (const error of this.pending.splice(0)) {
      const input = this.holderOf(error.systemId);
      const shown = error.offset === undefined ? undefined : await input?.excerptAt(error.offset);
      await printError(input?.label ?? String(error.systemId), error, shown);
    }
  }

  private holderOf(systemId: string | undefined): InputFile | undefined {
    if (systemId === undefined || systemId === this.input.url) return this.input;
    if (!systemId.startsWith("file:")) return undefined;
    const other = this.others.get(systemId) ?? new InputFile(relative(".", fileURLToPath(systemId)));
    this.others.set(systemId, other);
    return other;
  }
}

/** Does the work on each file, or on standard input. One that fails does not stop the others. */
export async function forEachInput(
  files: readonly string[],
  { encoding }: ParseFlags,
  work: (report: FileReport) => Promise<void>,
): Promise<void> {
  if (files.length === 0 && process.stdin.isTTY)
    throw new Failure(Status.BadUsage, "Name a file, or pipe a document to standard input");
  for (const file of files.length > 0 ? files : ["-"]) {
    let label = file;
    try {
      const report = new FileReport(new InputFile(file, encoding));
      label = report.input.label;
      await report.covering(() => work(report));
    } catch (error) {
      await reportFailure(label, error);
    }
  }
}

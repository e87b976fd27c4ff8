import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { XmlError } from "../base/errors.js";
import type { ParseOptions } from "../parser/options.js";
import { isRepair } from "../parser/repair-policy.js";
import { excerptIn } from "./excerpt.js";
import { InputFile } from "./input.js";
import { type ParseFlags, parseOptionsFor } from "./parse-flags.js";
import { Progress } from "./progress.js";
import { inTermsOfFlags, withoutReadingAdvice } from "./rewording.js";
import { Failure, reasonOf, Status, setStatus } from "./status.js";
import { clearStatusLine, printableLine, writeMessage } from "./terminal.js";

function printError(file: string, error: XmlError, shown: string | undefined, reason = error.reason): void {
  const place = error.line === undefined ? file : `${file}:${error.line}:${error.column}`;
  const kind = error.severity === "warning" ? "warning" : "error";
  const path = error.path === undefined ? "" : ` (at ${error.path})`;
  const heading = printableLine(`${place}: ${kind}: ${inTermsOfFlags(reason, error.code)}${path} [${error.code}]`);
  writeMessage(shown === undefined ? heading : `${heading}\n${shown}`);
}

/** A fault in an expression. It has a position, as a document's fault does, but its exit status is that of bad usage. */
export class QueryFailure extends Error {
  constructor(
    readonly fault: XmlError,
    readonly expression: string,
  ) {
    super(fault.message);
  }
}

/** Prints a failure that has no position in a document. Even a defect of ours gets one line and no stack trace. */
export function reportFailure(subject: string, error: unknown): void {
  setStatus(error instanceof Failure ? error.status : Status.BadUsage);
  if (error instanceof QueryFailure) {
    const { fault, expression } = error;
    printError(
      "<query>",
      fault,
      fault.offset === undefined ? undefined : excerptIn(Buffer.from(expression), fault.offset),
    );
  } else writeMessage(printableLine(`${subject}: error: ${inTermsOfFlags(reasonOf(error))}`));
}

/** The text in which an error has its position. */
type Holder = Pick<InputFile, "label" | "excerptAt">;

/** Thrown through the parser, to end the work on a file. */
class EnoughErrors extends Error {}

/** One input, how far the work on it has come, and what is wrong with it. Errors are printed at once, and not kept. */
export class FileReport {
  errorCount = 0;
  repairCount = 0;
  /** The work ends with this many errors. */
  maxErrors = Infinity;
  readonly progress: Progress;
  /** The DTD, entity, schema or included file that held the last fault outside the input. */
  private other: InputFile | undefined;

  constructor(
    readonly input: InputFile,
    private readonly kind: "document" | "schema" = "document",
  ) {
    this.progress = new Progress(input.label);
  }

  add(error: XmlError, holder: Holder | undefined = this.holderOf(error)): void {
    this.print(error, holder);
    if (this.errorCount >= this.maxErrors) throw new EnoughErrors();
  }

  note(text: string): void {
    writeMessage(printableLine(`${this.input.label}: note: ${text}`));
  }

  parseOptions(flags: ParseFlags): ParseOptions {
    return { ...parseOptionsFor(this.input, flags), onError: (error) => this.add(error) };
  }

  chunks(): AsyncGenerator<Uint8Array> {
    return this.input.chunks(this.progress);
  }

  /** Runs the work. An `XmlError` that ends it is printed as the last of its errors. */
  async covering<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof EnoughErrors)
        this.note(`Stopped at --max-errors ${this.maxErrors}; the rest was not checked`);
      else if (error instanceof XmlError) this.print(error, this.holderOf(error));
      else throw error;
      return undefined;
    } finally {
      clearStatusLine();
      this.input.close();
      this.other?.close();
    }
  }

  private print(error: XmlError, holder: Holder | undefined): void {
    if (isRepair(error)) this.repairCount++;
    if (error.severity !== "warning") {
      this.errorCount++;
      setStatus(this.kind === "schema" ? Status.BadUsage : Status.BadDocument);
    }
    const shown = error.offset === undefined ? undefined : holder?.excerptAt(error.offset);
    const reason = this.kind === "schema" ? withoutReadingAdvice(error.reason) : error.reason;
    printError(holder?.label ?? String(error.systemId), error, shown, reason);
  }

  private holderOf({ systemId }: XmlError): InputFile | undefined {
    if (systemId === undefined || systemId === this.input.url) return this.input;
    if (!systemId.startsWith("file:")) return undefined;
    if (this.other?.url !== systemId) {
      this.other?.close();
      this.other = new InputFile(relative(".", fileURLToPath(systemId)));
    }
    return this.other;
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
      reportFailure(label, error);
    }
  }
}

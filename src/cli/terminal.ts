// All output is written synchronously. A parser that finds errors by the million cannot wait for a promise, so behind a
// slow reader a stream would hold them all.

import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { reasonOf, Status, setStatus } from "./status.js";

/** Controls that a terminal obeys, and marks that break or reorder a line. Tab and line feed are not among them. */
const UNSAFE = /[^\P{Cc}\t\n]|[\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Makes text safe to show. The escapes are JSON's, so that JSON stays valid. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function printableLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n");
}

const enum Descriptor {
  Output = 1,
  Messages = 2,
}

export const outputIsTerminal: boolean = isatty(Descriptor.Output);
export const messagesAreOnTerminal: boolean = isatty(Descriptor.Messages);

let hasStatusLine = false;

/** Shows a line on standard error, which is a terminal, until anything else is written. */
export function showStatusLine(text: string): void {
  const room = (process.stderr.columns || 80) - 1;
  process.stderr.write(`\r\x1b[K${printableLine(text).slice(0, room)}`);
  hasStatusLine = true;
}

export function clearStatusLine(): void {
  if (hasStatusLine) process.stderr.write("\r\x1b[K");
  hasStatusLine = false;
}

/** A pipe that its reader has closed, as `head` does, is not a failure. */
function endOnOutputError(error: NodeJS.ErrnoException): never {
  if (error.code !== "EPIPE") {
    setStatus(Status.BadUsage);
    write(Descriptor.Messages, `deferdom: standard output: error: ${reasonOf(error)}\n`);
  }
  process.exit();
}

/** Nothing ever notifies it, so a wait on it is a sleep. */
const NEVER = new Int32Array(new SharedArrayBuffer(4));

function writeFully(descriptor: Descriptor, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (thrown) {
      const error = thrown as NodeJS.ErrnoException;
      // The pipe is full, and whoever shares it has told it not to block.
      if (error.code === "EAGAIN") Atomics.wait(NEVER, 0, 0, 1);
      else if (descriptor === Descriptor.Output) endOnOutputError(error);
      else process.exit();
    }
  }
}

/** A pipe or a file gets the data exactly. A terminal gets no control characters. */
function write(descriptor: Descriptor, data: string | Uint8Array): void {
  const isOutput = descriptor === Descriptor.Output;
  if (isOutput ? outputIsTerminal : messagesAreOnTerminal) {
    clearStatusLine();
    const text = typeof data === "string" ? data : new TextDecoder().decode(data);
    (isOutput ? process.stdout : process.stderr).write(printable(text.replaceAll("\r\n", "\n")));
  } else writeFully(descriptor, typeof data === "string" ? Buffer.from(data) : data);
}

const BATCH_LENGTH = 64 * 1024;

/** Lines are gathered here and written together, because a write for each record would cost more than its query. */
let batch = "";
let isBatchDue = false;

function writeBatch(): void {
  if (batch !== "") write(Descriptor.Output, batch);
  batch = "";
}

function writeDueBatch(): void {
  isBatchDue = false;
  writeBatch();
}

export function writeLine(line: string, end = "\n"): void {
  if (!isBatchDue) setImmediate(writeDueBatch);
  isBatchDue = true;
  batch += line + end;
  if (batch.length >= BATCH_LENGTH) writeBatch();
}

/** For a terminal the bytes have to be UTF-8. */
export function writeBytes(bytes: Uint8Array): void {
  writeBatch();
  write(Descriptor.Output, bytes);
}

export function writeMessage(text: string): void {
  writeBatch();
  write(Descriptor.Messages, `${printable(text)}\n`);
}

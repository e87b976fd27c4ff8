import { once } from "node:events";

/** Controls that a terminal obeys, and marks that break or reorder a line. Tab and line feed are not among them. */
const UNSAFE = /[^\P{Cc}\t\n]|[\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Makes text safe to show. The escapes are JSON's, so that JSON stays valid. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function printableLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n");
}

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

function write(stream: NodeJS.WriteStream, data: string | Uint8Array): void {
  if (stream.isTTY) clearStatusLine();
  // A pipe or a file gets the data exactly. A terminal gets no control characters.
  stream.write(stream.isTTY ? printable(data.toString().replaceAll("\r\n", "\n")) : data);
}

/**
 * Waits until the stream has taken what was written, so that output does not pile up in memory behind a slow reader.
 */
async function drained(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableNeedDrain) await once(stream, "drain");
}

const BATCH_LENGTH = 64 * 1024;

/** Lines are gathered here and written together, because a write for each record would cost more than its query. */
let batch = "";

function writeBatch(): void {
  if (batch !== "") write(process.stdout, batch);
  batch = "";
}

export async function writeLines(lines: Iterable<string>): Promise<void> {
  for (const line of lines) {
    if (batch === "") setImmediate(writeBatch);
    batch += `${line}\n`;
    if (batch.length >= BATCH_LENGTH) writeBatch();
    if (process.stdout.writableNeedDrain) await drained(process.stdout);
  }
}

export function writeResult(data: string | Uint8Array): Promise<void> {
  write(process.stdout, data);
  return drained(process.stdout);
}

export function writeMessage(text: string): Promise<void> {
  writeBatch();
  write(process.stderr, `${printable(text)}\n`);
  return drained(process.stderr);
}

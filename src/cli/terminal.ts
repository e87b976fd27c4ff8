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

async function write(stream: NodeJS.WriteStream, data: string | Uint8Array): Promise<void> {
  if (stream.isTTY) clearStatusLine();
  if (!stream.write(data)) await once(stream, "drain");
}

export function writeMessage(text: string): Promise<void> {
  return write(process.stderr, `${printable(text)}\n`);
}

/** A pipe or a file gets the data exactly. A terminal gets no control characters. */
export function writeResult(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.isTTY) return write(process.stdout, data);
  return write(process.stdout, printable(data.toString().replaceAll("\r\n", "\n")));
}

const BATCH_LENGTH = 64 * 1024;

/** Writes lines in batches, no faster than the reader takes them. */
export async function writeLines(lines: Iterable<string>): Promise<void> {
  let batch = "";
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length < BATCH_LENGTH) continue;
    await writeResult(batch);
    batch = "";
  }
  if (batch !== "") await writeResult(batch);
}

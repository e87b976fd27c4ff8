import { InputDecoder } from "../parser/input-decoder.js";
import { printable } from "./terminal.js";

/** The most code points shown on either side of a fault. */
const enum Shown {
  Before = 40,
  After = 32,
}

/** Enough UTF-8 for either side. */
export const CONTEXT_BYTES = 4 * (Shown.Before + 2);

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60\uffe0-\uffe6]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

function displayWidth(text: string): number {
  return [...text].reduce((width, char) => width + (ZERO_WIDTH.test(char) ? 0 : WIDE.test(char) ? 2 : 1), 0);
}

function shown(text: string): string {
  return printable(text).replaceAll("\t", " ");
}

/** The line on which `before` meets `after`, cut short, and below it a caret. */
function excerpt(before: string, after: string): string {
  const left = [...before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1)];
  const right = [...after.split(/[\n\r]/, 1)[0]];
  const lead = shown((left.length > Shown.Before ? "…" : "") + left.slice(-Shown.Before).join(""));
  const rest = shown(right.slice(0, Shown.After).join("") + (right.length > Shown.After ? "…" : ""));
  return `  ${lead}${rest}\n  ${" ".repeat(displayWidth(lead))}^`;
}

/** The excerpt for a place in UTF-8. A character that the end of the bytes cuts is left out. */
export function excerptIn(bytes: Uint8Array, offset: number): string {
  const before = bytes.subarray(Math.max(offset - CONTEXT_BYTES, 0), offset);
  const after = bytes.subarray(offset, offset + CONTEXT_BYTES);
  return excerpt(new TextDecoder().decode(before), new TextDecoder().decode(after, { stream: true }));
}

/** The latest part of an input as UTF-8, in which errors count their offsets. */
export class RecentText {
  private readonly decoder: InputDecoder;
  private readonly pieces: Uint8Array[] = [];
  private start = 0;
  private end = 0;

  constructor(
    encoding: string | undefined,
    private readonly capacity: number,
  ) {
    this.decoder = new InputDecoder(encoding);
  }

  add(chunk: Uint8Array, final: boolean): void {
    const { pieces } = this;
    const piece = this.decoder.decode(chunk, final);
    // Decoders may reuse their output.
    pieces.push(piece === chunk ? piece : new Uint8Array(piece));
    this.end += piece.length;
    while (this.end - this.start - pieces[0].length > this.capacity)
      this.start += (pieces.shift() as Uint8Array).length;
  }

  hasDropped(offset: number): boolean {
    return this.start > 0 && offset - CONTEXT_BYTES < this.start;
  }

  hasReached(offset: number): boolean {
    return offset + CONTEXT_BYTES <= this.end || this.decoder.fault !== null;
  }

  /** Undefined where there is nothing to show. */
  excerptAt(offset: number): string | undefined {
    if (this.hasDropped(offset) || offset > this.end || this.end === 0) return undefined;
    const from = Math.max(offset - CONTEXT_BYTES, 0);
    return excerptIn(this.bytesBetween(from, offset + CONTEXT_BYTES), offset - from);
  }

  /** It searches from the end, where most faults are. */
  private bytesBetween(from: number, to: number): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let index = this.pieces.length - 1, at = this.end; index >= 0 && at > from; index--) {
      const piece = this.pieces[index];
      at -= piece.length;
      if (at < to) parts.unshift(piece.subarray(Math.max(from - at, 0), to - at));
    }
    return Buffer.concat(parts);
  }
}

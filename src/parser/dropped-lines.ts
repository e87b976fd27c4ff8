// A stream has to count the lines of all that it drops. Without the kernel that is a tenth of SAX (the users benchmark).

import { Char } from "../base/char.js";
import type { Position } from "../base/errors.js";
import { LineIndex } from "../model/lines.js";
import { sharedKernel } from "./kernel-instance.js";
import { Address } from "./kernel-protocol.js";

/** How far back the last line feed is looked for. An input with longer lines has few to count. */
const LONGEST_LINE = 1024;
/** What fits the kernel's scratch memory, with room for a vector on each side. */
const MOST_BYTES = 100_000;

export interface DroppedLines {
  /** The position after the bytes. */
  readonly end: Position;
  /** The line of an offset in them. Offsets must not go up, and nothing else may use the kernel in between. */
  lineAt(offset: number): number;
}

/** Counts the lines in the first `count` bytes of XML 1.0 that start at `base`. Null where the kernel cannot help. */
export function countDroppedLines(bytes: Uint8Array, count: number, base: Position): DroppedLines | null {
  const kernel = sharedKernel();
  const from = Math.max(count - LONGEST_LINE, 0);
  const feed = bytes.subarray(from, count).lastIndexOf(Char.LineFeed);
  if (kernel === null || feed < 0 || count > MOST_BYTES) return null;
  const start = Address.Scratch + 16;
  kernel.bytes[start - 1] = 0;
  kernel.bytes.set(bytes.subarray(0, count), start);
  const { countLineEnds } = kernel.exports;

  const lineStart = from + feed + 1;
  const lines = countLineEnds(start, start + lineStart);
  const lastLine = new LineIndex({ line: base.line + lines, column: 1, offset: base.offset + lineStart }, false);
  const end = lastLine.locate(bytes.subarray(lineStart, count), count - lineStart);
  let { line } = end;
  let reached = count;
  return {
    end,
    lineAt(offset) {
      line -= countLineEnds(start + offset, start + reached);
      reached = offset;
      return line;
    },
  };
}

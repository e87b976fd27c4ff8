// A stream has to count the lines of all that it drops. Without the kernel that is a tenth of SAX (the users benchmark).

import { Char } from "../base/char.js";
import type { Position } from "../base/errors.js";
import { LineIndex } from "../model/lines.js";
import { sharedKernel } from "./kernel-instance.js";
import { Address } from "./kernel-protocol.js";

/** How far back the last line feed is looked for. An input with longer lines has few to count. */
const LONGEST_LINE = 1024;
/** What fits the kernel's scratch memory, with room for zeroes after it. */
const MOST_BYTES = 100_000;

/** The position after the first `count` bytes of XML 1.0 that start at `base`. Null where the kernel cannot help. */
export function positionAfter(bytes: Uint8Array, count: number, base: Position): Position | null {
  const kernel = sharedKernel();
  const from = Math.max(count - LONGEST_LINE, 0);
  const feed = bytes.subarray(from, count).lastIndexOf(Char.LineFeed);
  if (kernel === null || feed < 0 || count > MOST_BYTES) return null;
  const lineStart = from + feed + 1;
  const end = Address.Scratch + lineStart;
  kernel.bytes.set(bytes.subarray(0, lineStart), Address.Scratch);
  kernel.bytes.fill(0, end, end + 16);
  const line = base.line + kernel.exports.countLineEnds(Address.Scratch, end);
  const lastLine = new LineIndex({ line, column: 1, offset: base.offset + lineStart }, false);
  return lastLine.locate(bytes.subarray(lineStart, count), count - lineStart);
}

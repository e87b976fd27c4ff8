import { Char } from "../base/char.js";
import type { Position } from "../base/errors.js";
import { LineIndex } from "../model/lines.js";
import { type Kernel, sharedKernel } from "./kernel-instance.js";
import { Address } from "./kernel-protocol.js";

const enum Range {
  /** A shorter range is counted sooner than it is copied. */
  Shortest = 192,
  /** How far back the last line feed is looked for. */
  LastLine = 160,
}

/**
 * For XML 1.0 that the kernel scans. Each record needs its position, and counting the lines up to it without the kernel
 * took a fifth of the time of `records` (the streams benchmark).
 */
export class KernelLineIndex extends LineIndex {
  private readonly kernel = sharedKernel() as Kernel;

  constructor(base: Position) {
    super(base, false);
  }

  protected override advance(bytes: Uint8Array, to: number): void {
    if (to - this.reached >= Range.Shortest) this.passWholeLines(bytes, to);
    super.advance(bytes, to);
  }

  /** The range is at most one block of the index, so it fits the kernel's scratch memory. */
  private passWholeLines(bytes: Uint8Array, to: number): void {
    const { kernel, reached } = this;
    let lineStart = to;
    while (bytes[lineStart - 1] !== Char.LineFeed) if (--lineStart < to - Range.LastLine) return;
    const start = Address.Scratch + 16;
    kernel.bytes[start - 1] = reached > 0 ? bytes[reached - 1] : 0;
    kernel.bytes.set(new Uint8Array(bytes.buffer, bytes.byteOffset + reached, lineStart - reached), start);
    this.line += kernel.exports.countLineEnds(start, start + lineStart - reached);
    this.column = 1;
    this.reached = lineStart;
  }
}

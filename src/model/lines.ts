import { Char } from "../base/char.js";
import type { Position } from "../base/errors.js";
import { isContinuationByte, startsWithByteOrderMark } from "../base/utf8.js";

export const START: Position = { line: 1, column: 1, offset: 0 };

const BLOCK = 1024;
const LONG_RANGE = 96;

/** Masks for the four bytes of a word. */
const enum Lanes {
  High = -0x7f7f7f80,
  Low = 0x7f7f7f7f,
}

/** Sets the high bit of each byte that is zero, and no other. */
function zeroLanes(word: number): number {
  return ~(((word & Lanes.Low) + Lanes.Low) | word | Lanes.Low);
}

function countLanes(highBits: number): number {
  return Math.imul(highBits >>> 7, 0x01010101) >>> 24;
}

/** Turns offsets into positions. It reads only as far as it is asked, and remembers a position for each block. */
export class LineIndex {
  /** The line and the column at the start of each block. */
  private readonly checkpoints: number[];
  protected line = 0;
  protected column = 0;
  /** The offset that `line` and `column` describe. Going on from it serves callers that ask in order. */
  protected reached = -1;

  /** `base` is the position of the first byte, for bytes that were cut from a longer input. */
  constructor(
    readonly base: Position,
    private readonly xml11: boolean,
  ) {
    this.checkpoints = [base.line, base.column];
  }

  locate(bytes: Uint8Array, offset: number): Position {
    const { checkpoints } = this;
    const block = Math.floor(offset / BLOCK);
    const known = Math.min(block, checkpoints.length / 2 - 1);
    if (this.reached > offset || this.reached < known * BLOCK) {
      this.reached = known * BLOCK;
      this.line = checkpoints[known * 2];
      this.column = checkpoints[known * 2 + 1];
      if (known === 0 && offset >= 3 && this.base.offset === 0 && startsWithByteOrderMark(bytes)) this.reached = 3;
    }
    for (let next = known + 1; next <= block; next++) {
      this.advance(bytes, next * BLOCK);
      checkpoints.push(this.line, this.column);
    }
    this.advance(bytes, offset);
    return { line: this.line, column: this.column, offset: this.base.offset + offset };
  }

  protected advance(bytes: Uint8Array, to: number): void {
    if (to - this.reached >= LONG_RANGE && !this.xml11) this.advanceByWords(bytes, to);
    let { line, column } = this;
    for (let i = this.reached; i < to; i++) {
      const byte = bytes[i];
      if (byte > Char.CarriageReturn && byte < 0x80) column++;
      else if (byte === Char.CarriageReturn || byte === Char.LineFeed) {
        if (byte === Char.CarriageReturn || i === 0 || bytes[i - 1] !== Char.CarriageReturn) line++;
        column = 1;
      } else if (!isContinuationByte(byte)) column++;
      else if (this.xml11 && endsXml11LineEnd(bytes, i)) {
        if (byte !== Char.NextLine || bytes[i - 2] !== Char.CarriageReturn) line++;
        column = 1;
      }
    }
    this.line = line;
    this.column = column;
    this.reached = to;
  }

  /**
   * Goes to within three bytes of `to`, four at a time. A stream has to count every line that it drops,
   * and byte by byte that took as long as parsing.
   */
  private advanceByWords(bytes: Uint8Array, to: number): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, to);
    const from = this.reached;
    const end = to - ((to - from) & 3);
    let lines = 0;
    /** Where the word that holds the last line break starts. */
    let lastBreak = -1;
    let continuations = 0;
    for (let at = from; at < end; at += 4) {
      const word = view.getInt32(at, true);
      // Every byte is ASCII, and above a carriage return.
      if ((((word - 0x0e0e0e0e) | word) & Lanes.High) === 0) continue;
      const feeds = zeroLanes(word ^ 0x0a0a0a0a);
      const returns = zeroLanes(word ^ 0x0d0d0d0d);
      if ((feeds | returns) === 0) continuations += countLanes(word & ~(word << 1) & Lanes.High);
      else {
        const afterReturn = (returns << 8) | (at > 0 && bytes[at - 1] === Char.CarriageReturn ? 0x80 : 0);
        lines += countLanes(returns | (feeds & ~afterReturn));
        lastBreak = at;
        continuations = 0;
      }
    }
    if (lastBreak < 0) this.column += end - from - continuations;
    else {
      this.column = 1 + (end - lastBreak - 4) - continuations;
      for (let at = lastBreak + 3; bytes[at] !== Char.LineFeed && bytes[at] !== Char.CarriageReturn; at--)
        if (!isContinuationByte(bytes[at])) this.column++;
    }
    this.line += lines;
    this.reached = end;
  }
}

/** Whether the byte is the last of a U+0085 or a U+2028. */
export function endsXml11LineEnd(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Char.NextLine
    ? bytes[at - 1] === 0xc2
    : bytes[at] === 0xa8 && bytes[at - 1] === 0x80 && bytes[at - 2] === 0xe2;
}

import { Char } from "../char.js";
import type { Position } from "../errors.js";
import { startsWithByteOrderMark } from "./utf8.js";

export const START: Position = { line: 1, column: 1, offset: 0 };

const BLOCK = 1024;

/** Turns offsets into positions. It reads only as far as it is asked, and remembers a position for each block. */
export class LineIndex {
  /** The line and the column at the start of each block. */
  private readonly checkpoints: number[];
  private line = 0;
  private column = 0;
  /** The offset that `line` and `column` describe. Going on from it serves callers that ask in order. */
  private reached = -1;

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

  private advance(bytes: Uint8Array, to: number): void {
    let { line, column } = this;
    for (let i = this.reached; i < to; i++) {
      const byte = bytes[i];
      if (byte > Char.CarriageReturn && byte < 0x80) column++;
      else if (byte === Char.CarriageReturn || byte === Char.LineFeed) {
        if (byte === Char.CarriageReturn || i === 0 || bytes[i - 1] !== Char.CarriageReturn) line++;
        column = 1;
      } else if (byte >= 0xc0 || byte < 0x80) column++;
      else if (this.xml11 && endsXml11LineEnd(bytes, i)) {
        if (byte !== Char.NextLine || bytes[i - 2] !== Char.CarriageReturn) line++;
        column = 1;
      }
    }
    this.line = line;
    this.column = column;
    this.reached = to;
  }
}

/** Whether the byte is the last of a U+0085 or a U+2028. */
function endsXml11LineEnd(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Char.NextLine
    ? bytes[at - 1] === 0xc2
    : bytes[at] === 0xa8 && bytes[at - 1] === 0x80 && bytes[at - 2] === 0xe2;
}

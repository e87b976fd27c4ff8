import { type CharacterReader, Read } from "./character-reader.js";

function isSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdfff;
}

export class Utf16Reader implements CharacterReader {
  readonly extendsAscii = false;
  width = 2;
  /** Which byte of a unit is the high one. */
  private readonly high: number;

  constructor(littleEndian: boolean) {
    this.high = littleEndian ? 1 : 0;
  }

  read(bytes: Uint8Array, at: number): number {
    if (at + 2 > bytes.length) return Read.Cut;
    const unit = this.unitAt(bytes, at);
    this.width = 2;
    if (!isSurrogate(unit)) return unit;
    if (unit >= 0xdc00) return Read.Invalid;
    if (at + 4 > bytes.length) return Read.Cut;
    const low = this.unitAt(bytes, at + 2);
    if (low < 0xdc00 || low > 0xdfff) return Read.Invalid;
    this.width = 4;
    return 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
  }

  private unitAt(bytes: Uint8Array, at: number): number {
    return (bytes[at + this.high] << 8) | bytes[at + 1 - this.high];
  }
}

export class Utf32Reader implements CharacterReader {
  readonly extendsAscii = false;
  readonly width = 4;

  constructor(private readonly littleEndian: boolean) {}

  read(bytes: Uint8Array, at: number): number {
    if (at + 4 > bytes.length) return Read.Cut;
    let code = 0;
    for (let i = 0; i < 4; i++) code = (code << 8) | bytes[at + (this.littleEndian ? 3 - i : i)];
    return code < 0 || code > 0x10ffff || isSurrogate(code) ? Read.Invalid : code;
  }
}

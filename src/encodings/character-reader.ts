/** What a reader gives in place of a code point. */
export const enum Read {
  Invalid = -1,
  /** The bytes end inside the character. */
  Cut = -2,
  /** An escape sequence, which only changes the reader's state. */
  Shift = -3,
}

/** Reads one encoding, a character at a time. */
export interface CharacterReader {
  /**
   * Whether a byte below 0x80 that starts a character is always that ASCII character. `read` is then not called for it.
   */
  readonly extendsAscii: boolean;
  /** How many bytes the last `read` took, or found invalid. */
  readonly width: number;
  /** The code point that starts at `at`, or a `Read`. */
  read(bytes: Uint8Array, at: number): number;
}

/** Below this many bytes, decoding a value again is cheap. */
export const LONG_VALUE = 256;
const MOST_VALUES = 4;

/**
 * The long values that a store read last, by their range in its source. A loop over `text.data[i]` would otherwise
 * decode all of the text on every turn. A value is kept only once it is read again, so a single pass keeps none.
 */
export class LongValues {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly values: (string | undefined)[] = [];
  private oldest = 0;

  read(start: number, end: number, decode: () => string): string {
    const index = this.starts.indexOf(start);
    if (index >= 0 && this.ends[index] === end) {
      this.values[index] ??= decode();
      return this.values[index];
    }
    this.starts[this.oldest] = start;
    this.ends[this.oldest] = end;
    this.values[this.oldest] = undefined;
    this.oldest = (this.oldest + 1) % MOST_VALUES;
    return decode();
  }
}

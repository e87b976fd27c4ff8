import { decodeUtf8, writeUtf8 } from "../base/utf8.js";

/** The numbers that a patch consists of. */
const enum Patch {
  Start,
  End,
  /** The first offset that counts as after it. That is its end, but for the quote that closes a value. */
  After,
  /** The range of `texts` that takes its place. */
  TextStart,
  TextEnd,
  Width,
}

/**
 * The changes that would make a damaged source well-formed, in order. Each replaces a range of the source, which may be
 * empty, by a short text. There may be one for each byte of input, so they are kept in two typed arrays.
 */
export class SourcePatches {
  count = 0;
  private fields = new Uint32Array(0);
  private texts = new Uint8Array(0);

  replace(start: number, end: number, text: string): void {
    this.add(start, end, end, text);
  }

  /** Inserts text that belongs after whatever starts at `offset`, even if that is empty. */
  close(offset: number, text: string): void {
    this.add(offset, offset, offset + 1, text);
  }

  /** Forgets the patches from `offset` on, whose construct will be scanned again. */
  dropFrom(offset: number): void {
    this.count = this.countBelow(Patch.Start, offset);
  }

  /** The patches that start within a range, with offsets that count from its start. */
  slice(start: number, end: number): SourcePatches {
    const part = new SourcePatches();
    for (let i = this.countBelow(Patch.Start, start); i < this.count && this.get(i, Patch.Start) < end; i++) {
      const text = decodeUtf8(this.texts, this.get(i, Patch.TextStart), this.get(i, Patch.TextEnd));
      part.add(
        this.get(i, Patch.Start) - start,
        this.get(i, Patch.End) - start,
        this.get(i, Patch.After) - start,
        text,
      );
    }
    return part;
  }

  /** Whether a patch replaces any of the range. */
  touches(start: number, end: number): boolean {
    const first = this.countBelow(Patch.End, start + 1);
    return first < this.count && this.get(first, Patch.Start) < end;
  }

  /** A range of the source, patched. What is inserted at its two edges is left out. */
  apply(source: Uint8Array, start: number, end: number): Uint8Array {
    const first = this.countBelow(Patch.End, start + 1);
    const last = this.countBelow(Patch.Start, end);
    let length = end - start;
    for (let i = first; i < last; i++) length += this.growthOf(i);
    const patched = new Uint8Array(length);
    let from = start;
    let to = 0;
    for (let i = first; i < last; i++) {
      to = copyRange(source, from, this.get(i, Patch.Start), patched, to);
      to = copyRange(this.texts, this.get(i, Patch.TextStart), this.get(i, Patch.TextEnd), patched, to);
      from = this.get(i, Patch.End);
    }
    copyRange(source, from, end, patched, to);
    return patched;
  }

  /** By how many bytes the patched source is longer. */
  get growth(): number {
    let growth = 0;
    for (let i = 0; i < this.count; i++) growth += this.growthOf(i);
    return growth;
  }

  /** Two functions: from an offset in the source to its place in the patched source, and back. */
  offsetMaps(): { forward(offset: number): number; back(offset: number): number } {
    // At each index, what the patches before it have added.
    const growths = new Float64Array(this.count + 1);
    for (let i = 0; i < this.count; i++) growths[i + 1] = growths[i] + this.growthOf(i);
    const endsBy = (i: number, offset: number): boolean => this.get(i, Patch.End) + growths[i + 1] <= offset;
    return {
      forward: (offset) => offset + growths[this.countBelow(Patch.After, offset + 1)],
      back: (offset) => offset - growths[countLeading(this.count, (i) => endsBy(i, offset))],
    };
  }

  private get(index: number, field: Patch): number {
    return this.fields[index * Patch.Width + field];
  }

  private growthOf(index: number): number {
    const added = this.get(index, Patch.TextEnd) - this.get(index, Patch.TextStart);
    return added - (this.get(index, Patch.End) - this.get(index, Patch.Start));
  }

  private countBelow(field: Patch, offset: number): number {
    const { count } = this;
    if (count === 0 || this.get(count - 1, field) < offset) return count;
    return countLeading(count, (i) => this.get(i, field) < offset);
  }

  private add(start: number, end: number, after: number, text: string): void {
    const textStart = this.count === 0 ? 0 : this.get(this.count - 1, Patch.TextEnd);
    const room = textStart + text.length * 3;
    if (room > this.texts.length) {
      const larger = new Uint8Array(room * 2);
      larger.set(this.texts);
      this.texts = larger;
    }
    let textEnd = textStart;
    for (const char of text) textEnd = writeUtf8(this.texts, textEnd, char.codePointAt(0) as number);

    const at = this.count++ * Patch.Width;
    if (at === this.fields.length) {
      const larger = new Uint32Array(Math.max(at * 2, 4 * Patch.Width));
      larger.set(this.fields);
      this.fields = larger;
    }
    const { fields } = this;
    fields[at + Patch.Start] = start;
    fields[at + Patch.End] = end;
    fields[at + Patch.After] = after;
    fields[at + Patch.TextStart] = textStart;
    fields[at + Patch.TextEnd] = textEnd;
  }
}

/** How many of the indexes below `count` pass a test that all the early ones pass and no later one does. */
function countLeading(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns where the copy ends. A few bytes are copied faster by hand than through a view. */
function copyRange(from: Uint8Array, start: number, end: number, to: Uint8Array, at: number): number {
  if (end - start > 64) to.set(from.subarray(start, end), at);
  else for (let i = start; i < end; i++) to[at + i - start] = from[i];
  return at + end - start;
}

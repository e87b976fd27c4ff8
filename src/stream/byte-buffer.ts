import { NO_BYTES } from "../encodings/bytes.js";

/** The longest array that every supported engine has. */
const MOST_CAPACITY = 2 ** 32;
/** Up to this size, spare room is not worth giving back. */
const SMALL = 2 ** 20;

/** The input that a scanner can see: one array, which grows at its end and may lose its start. */
export class ByteBuffer {
  /** Only the first `length` count. */
  bytes = NO_BYTES;
  length = 0;
  private isBorrowed = false;

  /** For input that will be appended from `whole`, in order. As long as it is, nothing is copied. */
  borrow(whole: Uint8Array): void {
    this.bytes = whole;
    this.isBorrowed = true;
  }

  reserve(capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.isBorrowed = false;
  }

  append(part: Uint8Array): void {
    if (part.length === 0) return;
    const { bytes, length } = this;
    const needed = length + part.length;
    if (!this.isBorrowed || part.buffer !== bytes.buffer || part.byteOffset !== bytes.byteOffset + length) {
      // Pages that are never written cost no memory, so a large step only saves copying.
      if (this.isBorrowed || needed > bytes.length)
        this.reserve(Math.max(needed, Math.min(length * (length < 64 * SMALL ? 4 : 2), MOST_CAPACITY)));
      this.bytes.set(part, length);
    }
    this.length = needed;
  }

  dropStart(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
    if (this.bytes.length > SMALL && this.length * 16 < this.bytes.length) this.reserve(this.length * 2);
  }

  /** The content in an array of its own length. */
  trimmed(): Uint8Array {
    return this.length === this.bytes.length ? this.bytes : this.bytes.slice(0, this.length);
  }
}

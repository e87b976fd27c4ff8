import { allocate } from "../base/platform.js";
import { NO_BYTES } from "../encodings/bytes.js";

/** The longest array that every supported engine has. */
const MOST_CAPACITY = 2 ** 32;
const MEGABYTE = 2 ** 20;

/**
 * The array that the last document grew in, until the garbage collector takes it. Writing to pages for the
 * first time costs as much as parsing them, so the next document is much quicker for starting in it.
 */
let spare: WeakRef<Uint8Array> | null = null;

/** Pages that are never written cost no memory, so a large step only saves copying. */
function grown(length: number): number {
  return Math.min(Math.max(Math.min(length * 8, 256 * MEGABYTE), length * 2), MOST_CAPACITY);
}

/** The input that a scanner can see: one array, which grows at its end and may lose its start. */
export class ByteBuffer {
  /** Only the first `length` count. */
  bytes = NO_BYTES;
  length = 0;
  private isBorrowed = false;
  /** Refers to `bytes`, if they are worth passing on. It is made early, as a new one holds on until the turn ends. */
  private reusable: WeakRef<Uint8Array> | null = null;

  /** For input that will be appended from `whole`, in order. As long as it is, nothing is copied. */
  borrow(whole: Uint8Array): void {
    this.bytes = whole;
    this.isBorrowed = true;
  }

  /** For input of a known length. */
  reserve(capacity: number): void {
    this.moveTo(new Uint8Array(allocate(capacity)), null);
  }

  append(part: Uint8Array): void {
    if (part.length === 0) return;
    const { bytes, length } = this;
    const needed = length + part.length;
    if (!this.isBorrowed || part.buffer !== bytes.buffer || part.byteOffset !== bytes.byteOffset + length) {
      if (this.isBorrowed || needed > bytes.length) this.grow(needed);
      this.bytes.set(part, length);
    }
    this.length = needed;
  }

  dropStart(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
    // Gives back what a huge token or record took.
    if (this.bytes.length > 8 * MEGABYTE && this.length < MEGABYTE) this.reserve(2 * MEGABYTE);
  }

  /** Ends the appending, and cuts `bytes` to size. */
  trim(): void {
    if (this.length === this.bytes.length) return;
    const { reusable } = this;
    this.reserve(this.length);
    spare = reusable ?? spare;
  }

  private grow(needed: number): void {
    const capacity = Math.max(needed, grown(this.length));
    if (capacity < MEGABYTE) {
      this.reserve(capacity);
      return;
    }
    const used = spare?.deref();
    if (used !== undefined && used.length >= needed) this.moveTo(used, spare);
    else {
      const bytes = new Uint8Array(allocate(capacity));
      this.moveTo(bytes, new WeakRef(bytes));
    }
    spare = null;
  }

  private moveTo(bytes: Uint8Array, reusable: WeakRef<Uint8Array> | null): void {
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.reusable = reusable;
    this.isBorrowed = false;
  }
}

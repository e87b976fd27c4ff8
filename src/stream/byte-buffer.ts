import { allocate } from "../base/platform.js";
import { NO_BYTES } from "../encodings/bytes.js";

/** The longest array that every supported engine has. */
export const MOST_CAPACITY = 2 ** 32;
export const MEGABYTE = 2 ** 20;

/** Pages that are never written cost no memory, so a large step only saves copying. */
function grown(length: number): number {
  return Math.min(Math.max(Math.min(length * 8, 256 * MEGABYTE), length * 2), MOST_CAPACITY);
}

/** The input that a scanner can see: one array, which grows at its end and may lose its start. */
export class ByteBuffer {
  /** Only the first `length` count. */
  bytes = NO_BYTES;
  length = 0;

  reserve(capacity: number): void {
    this.moveTo(new Uint8Array(allocate(capacity)));
  }

  append(part: Uint8Array): void {
    const needed = this.length + part.length;
    if (needed > this.bytes.length) this.grow(needed);
    this.bytes.set(part, this.length);
    this.length = needed;
  }

  dropStart(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
    // Gives back what a huge token or record took.
    if (this.bytes.length > 8 * MEGABYTE && this.length < MEGABYTE) this.reserve(2 * MEGABYTE);
  }

  /** As `dropStart`, but it moves nothing, and so gives no room back. */
  skipStart(count: number): void {
    this.bytes = this.bytes.subarray(count);
    this.length -= count;
  }

  protected grow(needed: number): void {
    this.reserve(Math.max(needed, grown(this.length)));
  }

  protected moveTo(bytes: Uint8Array): void {
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
  }
}

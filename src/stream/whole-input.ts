/*
 * Gathers all of an input whose length shows only at its end, without ever holding it twice.
 *
 * A large input grows in a resizable ArrayBuffer, which needs no copy to grow. But reading such a buffer is slow, so at the
 * end the input moves to a plain one, a piece at a time, while the resizable one shrinks and gives its pages back.
 */

import { allocate } from "../base/platform.js";
import { ByteBuffer, MEGABYTE, MOST_CAPACITY } from "./byte-buffer.js";

interface Resizable extends ArrayBuffer {
  resize(length: number): void;
}

/** Touching new pages costs more than parsing them. So where large inputs follow one another, this many are left for the next. */
const MOST_KEPT = 32 * MEGABYTE;

/** The buffer of the last large input, until the garbage collector takes it. */
let spare: WeakRef<Resizable> | null = null;
let canResize = "resize" in ArrayBuffer.prototype;

/** Only address space is reserved, which a system may still refuse. */
function newResizable(): Resizable | null {
  try {
    if (canResize) return Reflect.construct(ArrayBuffer, [0, { maxByteLength: MOST_CAPACITY }]) as Resizable;
  } catch {
    canResize = false;
  }
  return null;
}

export class WholeInput extends ByteBuffer {
  private isBorrowed = false;
  private resizable: Resizable | null = null;
  /** The resizable buffer came from an earlier input. */
  private isReused = false;

  /** For input that will be appended from `whole`, in order. As long as it is, nothing is copied. */
  borrow(whole: Uint8Array): void {
    this.bytes = whole;
    this.isBorrowed = true;
  }

  override append(part: Uint8Array): void {
    if (part.length === 0) return;
    const { bytes, length } = this;
    if (this.isBorrowed && part.buffer === bytes.buffer && part.byteOffset === bytes.byteOffset + length) {
      this.length += part.length;
      return;
    }
    if (this.isBorrowed) this.grow(length + part.length);
    this.isBorrowed = false;
    super.append(part);
  }

  /** Ends the appending, and makes `bytes` a plain array of the exact size. */
  finish(): void {
    const { resizable, length } = this;
    if (resizable === null) {
      if (length < this.bytes.length) this.reserve(length);
      return;
    }
    const keepsPages = this.isReused && length <= MOST_KEPT;
    this.bytes = new Uint8Array(allocate(length));
    for (let end = length, start = end; end > 0; end = start) {
      start = keepsPages ? 0 : Math.max(end - MEGABYTE, 0);
      this.bytes.set(new Uint8Array(resizable, start, end - start), start);
      if (!keepsPages) resizable.resize(start);
    }
    spare = new WeakRef(resizable);
    this.resizable = null;
  }

  /** For an input that failed. The collector does not count a resizable buffer's pages, and would be slow to free them. */
  abandon(): void {
    this.resizable?.resize(0);
    this.resizable = null;
  }

  protected override grow(needed: number): void {
    const isMoving = this.resizable === null;
    if (isMoving && needed >= MEGABYTE) {
      const used = spare?.deref();
      spare = null;
      this.isReused = used !== undefined;
      this.resizable = used ?? newResizable();
    }
    const { resizable } = this;
    if (resizable === null) {
      super.grow(needed);
      return;
    }
    // Shrinking clears what it takes away, so room that was never needed would be touched after all.
    if (resizable.byteLength < needed) resizable.resize(Math.min(needed + MEGABYTE, MOST_CAPACITY));
    const bytes = new Uint8Array(resizable, 0, resizable.byteLength);
    if (isMoving) this.moveTo(bytes);
    else this.bytes = bytes;
  }
}

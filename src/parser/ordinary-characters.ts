import { Char } from "../base/char.js";
import { BYTE_CLASSES, ByteClass } from "../base/characters.js";
import { isContinuationByte } from "../base/utf8.js";
import { sharedKernel } from "./kernel-instance.js";
import { Address, Capacity } from "./kernel-protocol.js";
import type { Reader } from "./reader.js";

/** From this many ordinary bytes on, it is faster to copy the rest to the kernel and skip them there. */
const LONG_STRETCH = 512;

function skipInKernel(reader: Reader, start: number, end: number, within: ByteClass, stop: number): number {
  const kernel = reader.settings.scalarOnly || reader.xml11 ? null : sharedKernel();
  if (kernel === null) return start;
  const [second, third] = within === ByteClass.Section ? [stop, stop] : [Char.LessThan, Char.Ampersand];
  // Slices double, so that little is copied in vain.
  for (let pos = start, size: number = LONG_STRETCH * 2; ; size = Math.min(size * 2, Capacity.Window)) {
    const length = Math.min(size, end - pos);
    kernel.bytes.set(reader.bytes.subarray(pos, pos + length), Address.Scratch);
    kernel.bytes[Address.Scratch + length] = 0;
    const skipped =
      kernel.exports.skipLongValue(Address.Scratch, stop, second, third, within !== ByteClass.AttributeValue) -
      Address.Scratch;
    pos += skipped;
    if (skipped < length || pos === end) return pos;
  }
}

/**
 * Passes characters that need no attention: bytes of the class, and the commonest beyond ASCII. It may
 * stop early, but never passes `end` or the byte `stop`, which must not be of the class.
 */
export function skipOrdinary(reader: Reader, start: number, end: number, within: ByteClass, stop: number): number {
  const { bytes } = reader;
  const classes = BYTE_CLASSES;
  for (let pos = start; ; ) {
    const near = Math.min(end, pos + LONG_STRETCH);
    // Four at a time halves the time on long text (bench/suites/content.mjs).
    for (; pos + 3 < near; pos += 4) {
      const all = classes[bytes[pos]] & classes[bytes[pos + 1]] & classes[bytes[pos + 2]] & classes[bytes[pos + 3]];
      if ((all & within) === 0) break;
    }
    while (pos < near && (classes[bytes[pos]] & within) !== 0) pos++;
    if (pos === near) return pos < end ? skipInKernel(reader, pos, end, within, stop) : pos;
    do {
      const lead = bytes[pos];
      // The leads that are left out begin a control, a line end of XML 1.1, a surrogate, a non-character or an overlong form.
      if (lead <= 0xc2 || pos + 2 >= end || !isContinuationByte(bytes[pos + 1])) return pos;
      if (lead < 0xe0) pos += 2;
      else if (lead >= 0xe3 && lead <= 0xec && isContinuationByte(bytes[pos + 2])) pos += 3;
      else return pos;
    } while (bytes[pos] >= 0x80);
  }
}

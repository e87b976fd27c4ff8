import { allocate, nodeBuffer } from "../base/platform.js";
import { encodeUtf8, writeUtf8 } from "../base/utf8.js";
import { type Kernel, sharedKernel } from "./kernel-instance.js";
import { Address } from "./kernel-protocol.js";

/** With three bytes of output for each, this many units fit the kernel's scratch memory. */
const SLICE_UNITS = 16_384;
const INPUT = Address.Scratch;
const OUTPUT = INPUT + SLICE_UNITS * 2 + 64;

/** Where the first lone surrogate is, or -1. */
export function firstLoneSurrogate(text: string): number {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ? -1 : text.search(/\p{Surrogate}/u);
}

/** Puts each slice of the text in the kernel's memory, and tells `use` where it ends, until that returns false. */
function forEachSlice(
  kernel: Kernel,
  buffer: NonNullable<typeof nodeBuffer>,
  text: string,
  use: (end: number) => boolean,
): boolean {
  for (let start = 0; start < text.length; ) {
    let units = Math.min(SLICE_UNITS, text.length - start);
    if (units === SLICE_UNITS && (text.charCodeAt(start + units - 1) & 0xfc00) === 0xd800) units--;
    const end =
      INPUT + buffer.prototype.ucs2Write.call(kernel.bytes, text.slice(start, start + units), INPUT, units * 2);
    kernel.bytes.fill(0, end, end + 32);
    if (!use(end)) return false;
    start += units;
  }
  return true;
}

/** Node encodes a string that is not all Latin-1 a character at a time. Null if the kernel cannot help. */
function encodeInKernel(text: string): Uint8Array | null {
  const kernel = sharedKernel();
  if (kernel === null || nodeBuffer === undefined) return null;
  let length = 0;
  // Measuring first is far cheaper than touching the pages of a second array.
  forEachSlice(kernel, nodeBuffer, text, (end) => {
    length += kernel.exports.measureUtf16(INPUT, end);
    return true;
  });
  const bytes = new Uint8Array(allocate(length));
  if (length === text.length) {
    nodeBuffer.prototype.latin1Write.call(bytes, text, 0, length);
    return bytes;
  }
  let written = 0;
  const isWellFormed = forEachSlice(kernel, nodeBuffer, text, (end) => {
    const outputEnd = kernel.exports.narrowUtf16(INPUT, end, OUTPUT);
    if (outputEnd < 0) return false;
    bytes.set(kernel.bytes.subarray(OUTPUT, outputEnd), written);
    written += outputEnd - OUTPUT;
    return true;
  });
  return isWellFormed ? bytes : null;
}

/** The text as UTF-8, in a new array. Null if it holds a lone surrogate, which an encoder would replace. */
export function stringToUtf8(text: string): Uint8Array | null {
  const encoded = text.length >= 1024 ? encodeInKernel(text) : null;
  return encoded ?? (firstLoneSurrogate(text) < 0 ? encodeUtf8(text) : null);
}

/** Spells each lone surrogate as UTF-8 would if that were a character. */
export function encodeWithSurrogates(text: string): Uint8Array {
  // U+FFFD, which the encoder writes for one, takes three bytes as well.
  const bytes = encodeUtf8(text);
  let at = 0;
  for (const char of text) at = writeUtf8(bytes, at, char.codePointAt(0) as number);
  return bytes;
}

import { XmlError } from "./errors.js";
import { nodeBuffer } from "./platform.js";
import { decodeWithoutHost, forEachScalarValue } from "./utf8-fallback.js";

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Decodes any bytes: what is not UTF-8 gives U+FFFD. */
export function decodeRange(bytes: Uint8Array, start: number, end: number): string {
  // Node ends the process when it is asked for a string this long.
  if (end - start > 0x7fffffff) throw new XmlError("limit-string-length", "The value is too long for one string");
  // Node's own slicer takes a range, and so spares the view that TextDecoder needs.
  if (nodeBuffer) return nodeBuffer.prototype.utf8Slice.call(bytes, start, end);
  if (decoder === undefined && typeof TextDecoder !== "function") return decodeWithoutHost(bytes, start, end);
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  // Browsers refuse to decode from a resizable buffer, which a stream's input is in until it ends.
  const { resizable } = bytes.buffer as { resizable?: boolean };
  return decoder.decode(resizable ? bytes.slice(start, end) : bytes.subarray(start, end));
}

const LONGEST_SHORT = 24;

/** An array for each length, because changing an array's length is slow. */
const unitArrays: number[][] = [];
const units = new Uint16Array(LONGEST_SHORT);

function unitArray(length: number): number[] {
  while (unitArrays.length <= length) unitArrays.push(Array.from(unitArrays, () => 0));
  return unitArrays[length];
}

/** Calling into the host costs more than decoding a few bytes here. */
function decodeShort(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  const ascii = unitArray(length);
  for (let i = 0; i < length; i++) {
    const byte = bytes[start + i];
    if (byte >= 0x80) return decodeShortBeyondAscii(bytes, start, end);
    ascii[i] = byte;
  }
  return String.fromCharCode.apply(null, ascii);
}

function decodeShortBeyondAscii(bytes: Uint8Array, start: number, end: number): string {
  let count = 0;
  for (let at = start; at < end; ) {
    const lead = bytes[at++];
    if (lead < 0x80) units[count++] = lead;
    else if (lead < 0xe0) units[count++] = ((lead & 0x1f) << 6) | (bytes[at++] & 0x3f);
    else if (lead < 0xf0) units[count++] = (lead << 12) | ((bytes[at++] & 0x3f) << 6) | (bytes[at++] & 0x3f);
    else return decodeRange(bytes, start, end);
  }
  const exact = unitArray(count);
  for (let i = 0; i < count; i++) exact[i] = units[i];
  return String.fromCharCode.apply(null, exact);
}

/** Decodes bytes that are known to be UTF-8. The string is a copy: it pins neither the bytes nor a longer string. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length > LONGEST_SHORT) return decodeRange(bytes, start, end);
  if (length <= 1) return length === 0 ? "" : String.fromCharCode(bytes[start]);
  return decodeShort(bytes, start, end);
}

interface Encoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, bytes: Uint8Array): { written: number };
}

const OWN_ENCODER: Encoder = {
  encode(text) {
    let length = 0;
    forEachScalarValue(text, (code) => {
      length += utf8Length(code);
    });
    const bytes = new Uint8Array(length);
    this.encodeInto(text, bytes);
    return bytes;
  },
  encodeInto(text, bytes) {
    let written = 0;
    forEachScalarValue(text, (code) => {
      written = writeUtf8(bytes, written, code);
    });
    return { written };
  },
};

let encoder: Encoder | undefined;

function findEncoder(): Encoder {
  return typeof TextEncoder === "function" ? new TextEncoder() : OWN_ENCODER;
}

/** Encodes text that is known to hold no lone surrogate. */
export function encodeUtf8(text: string): Uint8Array {
  encoder ??= findEncoder();
  return encoder.encode(text);
}

/** As `encodeUtf8`, into an array with room for three bytes a unit. Returns how many it wrote. */
export function encodeUtf8Into(text: string, bytes: Uint8Array): number {
  encoder ??= findEncoder();
  return encoder.encodeInto(text, bytes).written;
}

export function utf8Length(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** Whether the byte is one of those that follow a character's first. */
export function isContinuationByte(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the character that starts with `lead`, a byte beyond ASCII. */
export function sequenceLength(lead: number): number {
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The character that starts at `at`. It checks nothing, so the bytes must be known to be UTF-8. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const length = sequenceLength(lead);
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) code = (code << 6) | (bytes[at + i] & 0x3f);
  return code;
}

export function startsWithByteOrderMark(bytes: Uint8Array): boolean {
  return bytes.length >= 3 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/** Returns where the next character goes. */
export function writeUtf8(output: Uint8Array, start: number, code: number): number {
  let at = start;
  if (code < 0x80) output[at++] = code;
  else {
    if (code < 0x800) output[at++] = 0xc0 | (code >> 6);
    else {
      if (code < 0x10000) output[at++] = 0xe0 | (code >> 12);
      else {
        output[at++] = 0xf0 | (code >> 18);
        output[at++] = 0x80 | ((code >> 12) & 0x3f);
      }
      output[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    output[at++] = 0x80 | (code & 0x3f);
  }
  return at;
}

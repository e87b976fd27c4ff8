import { encodeUtf8 } from "../deferred/utf8.js";

/** Never part of UTF-8. It stands where the input could not be decoded, so the scanner finds the fault in order. */
export const FAULT_BYTE = 0xff;

/** Turns an entity's bytes or text, in chunks cut anywhere, into UTF-8. A byte order mark is kept, as U+FEFF. */
export class InputDecoder {
  /** The encoding that the bytes are in, once it is known. It stays null for text. */
  encoding: string | null = null;
  /** Why the output holds `FAULT_BYTE`. UTF-8 input is passed on unchecked: the scanner checks it. */
  fault: { code: string; reason: string } | null = null;

  /** `override` is the caller's `encoding` option. */
  constructor(private readonly override?: string) {}

  /** May return `chunk` itself, or a view of it. */
  decode(chunk: Uint8Array | string, _final: boolean): Uint8Array {
    if (typeof chunk !== "string") {
      this.encoding = "UTF-8";
      return chunk;
    }
    const lone = chunk.search(/\p{Surrogate}/u);
    if (lone < 0) return encodeUtf8(chunk);
    this.fault = { code: "invalid-character", reason: "The text holds a lone surrogate, which is no character" };
    const bytes = encodeUtf8(`${chunk.slice(0, lone)} `);
    bytes[bytes.length - 1] = FAULT_BYTE;
    return bytes;
  }

  /** Why the input cannot be in the encoding that its declaration names (null if it names none), if it cannot. */
  checkDeclared(label: string | null): { code: string; reason: string } | undefined {
    if (label === null || this.encoding === null || this.override !== undefined || /^utf-?8$/i.test(label))
      return undefined;
    return { code: "unsupported-encoding", reason: `The encoding "${label}" is not supported` };
  }
}

import { encodeUtf8 } from "../deferred/utf8.js";
import { FAULT_BYTE } from "./bytes.js";

function firstLoneSurrogate(text: string): number {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ? -1 : text.search(/\p{Surrogate}/u);
}

/** The text as UTF-8, in a new array. At a lone surrogate, which an encoder would replace, it ends in `FAULT_BYTE`. */
export function stringToUtf8(text: string): Uint8Array {
  const lone = firstLoneSurrogate(text);
  if (lone < 0) return encodeUtf8(text);
  const bytes = encodeUtf8(`${text.slice(0, lone)} `);
  bytes[bytes.length - 1] = FAULT_BYTE;
  return bytes;
}

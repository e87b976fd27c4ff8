// Cuts a long value into pieces that can be escaped one by one, so that it never has to be held whole.
import { Char } from "../base/char.js";
import { decodeUtf8, isContinuationByte } from "../base/utf8.js";
import { decodeEscaped } from "../deferred/escaping.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { Size } from "./output.js";

/** No cut falls inside a surrogate pair or a CR LF. */
function* stringSlices(text: string): Generator<string> {
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = from + Size.Slice;
    if (/[\udc00-\udfff\n]/.test(text.charAt(to))) to++;
    yield text.slice(from, to);
  }
}

function endOfCharacter(source: Uint8Array, at: number): number {
  let end = at;
  while (isContinuationByte(source[end])) end++;
  return end;
}

/** No cut falls inside a character, a line end or a reference. */
function* rangeSlices(store: Store, row: number): Generator<string> {
  const { source } = store;
  const type = store.type(row);
  const hasReferences = type === NodeType.Text || type === NodeType.Attribute;
  const isEscaped = store.isEscaped(row);
  const end = store.valueEnd(row);
  for (let from = store.valueStart(row), to = from; from < end; from = to) {
    to = endOfCharacter(source, Math.min(from + Size.Slice, end));
    if (to < end && source[to - 1] === Char.CarriageReturn) to--;
    const ampersand = hasReferences && isEscaped ? source.subarray(from, to).lastIndexOf(Char.Ampersand) : -1;
    if (ampersand >= 0) to = Math.max(to, source.indexOf(Char.Semicolon, from + ampersand) + 1);
    yield isEscaped ? decodeEscaped(source, from, to, type, store) : decodeUtf8(source, from, to);
  }
}

export function valueSlices(store: Store, row: number): Iterable<string> {
  return store.isPooled(row) ? stringSlices(store.value(row)) : rangeSlices(store, row);
}

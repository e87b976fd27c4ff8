// A small document is scanned in memory that all parses reuse. `ScratchRows` says why.

import { encodeUtf8Into } from "../base/utf8.js";
import { ScratchRows } from "../deferred/scratch-rows.js";
import type { InputDecoder } from "./input-decoder.js";
import type { Scanner } from "./scanner.js";
import { firstLoneSurrogate } from "./string-to-utf8.js";

const enum Small {
  /** Bytes or UTF-16 units. Neither grows more than threefold as UTF-8. */
  Length = 8192,
  Bytes = Length * 3 + 16,
}

/** Null before the first use, and while a parse has it: its callbacks may parse too. */
let spare: { source: Uint8Array; rows: ScratchRows } | null = null;

/** Scans the whole input, unless it is too large for this way. Returns whether it did. */
export function scanIfSmall(scanner: Scanner, decoder: InputDecoder, input: string | Uint8Array): boolean {
  if (input.length > Small.Length || scanner.settings.limits.maxBytes < Small.Bytes) return false;
  const scratch = spare ?? { source: new Uint8Array(Small.Bytes), rows: new ScratchRows() };
  spare = null;
  try {
    let length: number;
    if (typeof input === "string" && firstLoneSurrogate(input) < 0) length = encodeUtf8Into(input, scratch.source);
    else {
      const bytes = decoder.decode(input, true);
      scratch.source.set(bytes);
      length = bytes.length;
    }
    scratch.rows.lendTo(scanner.store);
    scanner.feed(scratch.source, length, true);
    scratch.rows.takeBack(scanner.store, scratch.source.subarray(0, length));
    return true;
  } finally {
    spare = scratch;
  }
}

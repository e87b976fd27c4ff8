// Allocating an ArrayBuffer costs as much as scanning a kilobyte. So a small document is scanned in
// memory that all parses reuse, and then gets one buffer for both its rows and its source.

import { allocate } from "../base/platform.js";
import { encodeUtf8Into } from "../base/utf8.js";
import { Layout } from "../deferred/layout.js";
import type { Store } from "../deferred/store.js";
import type { InputDecoder } from "./input-decoder.js";
import type { Scanner } from "./scanner.js";
import { firstLoneSurrogate } from "./string-to-utf8.js";

const enum Small {
  /** Bytes or UTF-16 units. Neither grows more than threefold as UTF-8. */
  Length = 8192,
  Bytes = Length * 3 + 16,
  Rows = 1024,
}

/** Null before the first use, and while a parse has it: its callbacks may parse too. */
let spare: { source: Uint8Array; rows: Int32Array } | null = null;

function moveOut(store: Store, sourceLength: number, scratchRows: Int32Array): void {
  const rowBytes = store.chunks[0] === scratchRows ? store.rowCount * Layout.RowBytes : 0;
  const buffer = allocate(rowBytes + sourceLength);
  if (rowBytes > 0) store.replaceLastChunk(new Int32Array(buffer, 0, rowBytes / Int32Array.BYTES_PER_ELEMENT));
  const source = new Uint8Array(buffer, rowBytes, sourceLength);
  source.set(store.source.subarray(0, sourceLength));
  store.source = source;
}

/** Scans the whole input, unless it is too large for this way. Returns whether it did. */
export function scanIfSmall(scanner: Scanner, decoder: InputDecoder, input: string | Uint8Array): boolean {
  if (input.length > Small.Length || scanner.settings.limits.maxBytes < Small.Bytes) return false;
  const scratch = spare ?? { source: new Uint8Array(Small.Bytes), rows: new Int32Array(Small.Rows * Layout.RowWidth) };
  spare = null;
  try {
    let length: number;
    if (typeof input === "string" && firstLoneSurrogate(input) < 0) length = encodeUtf8Into(input, scratch.source);
    else {
      const bytes = decoder.decode(input, true);
      scratch.source.set(bytes);
      length = bytes.length;
    }
    scanner.store.replaceLastChunk(scratch.rows);
    scanner.feed(scratch.source, length, true);
    moveOut(scanner.store, length, scratch.rows);
    return true;
  } finally {
    spare = scratch;
  }
}

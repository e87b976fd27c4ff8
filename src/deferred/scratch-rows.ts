import { allocate } from "../base/platform.js";
import { Layout } from "./layout.js";
import type { Store } from "./store.js";

/**
 * Allocating an ArrayBuffer costs as much as scanning a kilobyte. So small documents and records, one after another,
 * grow in this memory, and then get a single buffer for both their rows and their source.
 */
export class ScratchRows {
  private readonly chunk = new Int32Array(Layout.ChunkRows * Layout.RowWidth);

  /** For a new store. */
  lendTo(store: Store): void {
    store.replaceLastChunk(this.chunk);
  }

  /** Gives the store rows of its own, and a copy of `source`. */
  takeBack(store: Store, source: Uint8Array): void {
    const rows = Math.min(store.rowCount, Layout.ChunkRows);
    const buffer = allocate(rows * Layout.RowBytes + source.length);
    const chunk = new Int32Array(buffer, 0, rows * Layout.RowWidth);
    if (store.chunks.length === 1) store.replaceLastChunk(chunk);
    else {
      chunk.set(this.chunk);
      store.chunks[0] = chunk;
    }
    store.source = new Uint8Array(buffer, chunk.byteLength, source.length);
    store.source.set(source);
  }
}

// When dead documents are collected, malloc hands the free top of its heap back to the system, and the next large
// parse then spends much of its time on page faults. A few blocks that were allocated late hold that top in place.
// They are held weakly: the first full collection after the program has paused frees them, so an idle process shrinks.

import { allocate, nodeBuffer } from "../base/platform.js";

const LARGE_BYTES = 1 << 20;
const MOST_BLOCKS = 8;
/** Larger than a chunk of the tables, or a block would go into a gap lower down. Its pages are never touched. */
const BLOCK_BYTES = 96 << 10;

let held: WeakRef<ArrayBuffer[]> | null = null;

/** Call after a document of `length` bytes was parsed. */
export function keepHeapWarm(length: number): void {
  if (length < LARGE_BYTES || nodeBuffer === undefined) return;
  const blocks = held?.deref();
  if (blocks === undefined) held = new WeakRef([]);
  else if (blocks.push(allocate(BLOCK_BYTES)) > MOST_BLOCKS) blocks.shift();
}

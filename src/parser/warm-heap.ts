// When dead documents are collected, malloc hands the free top of its heap back to the system, and the next large
// parse then spends most of its time on page faults. A few blocks that were allocated late hold that top in
// place. They are kept only while large parses follow one another, so an idle process still shrinks.

import { allocate, nodeBuffer } from "../base/platform.js";

const LARGE_BYTES = 1 << 20;
const MOST_BLOCKS = 8;
const IDLE_MILLISECONDS = 2000;

let busy: { blocks: ArrayBuffer[]; timer: { refresh?(): void } } | null = null;

/** Call after a document of `length` bytes was parsed. */
export function keepHeapWarm(length: number): void {
  if (length < LARGE_BYTES || nodeBuffer === undefined) return;
  if (busy === null) {
    const timer = setTimeout(() => {
      busy = null;
    }, IDLE_MILLISECONDS);
    timer.unref?.();
    busy = { blocks: [], timer };
    return;
  }
  // As large as a chunk, or it would go into a gap lower down. Its pages are never touched.
  if (busy.blocks.push(allocate(98_304)) > MOST_BLOCKS) busy.blocks.shift();
  busy.timer.refresh?.();
}

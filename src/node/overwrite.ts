// Writing into a file itself. It is one synchronous step, so that no handler of a signal ever finds half a file.

import fs from "node:fs";
import { hasCode } from "./destination.js";

/** Writes the part of the content that lies between two offsets. */
function writeRange(descriptor: number, chunks: readonly Uint8Array[], from: number, to: number): void {
  let start = 0;
  for (const chunk of chunks) {
    const end = Math.min(start + chunk.length, to);
    for (let at = Math.max(start, from); at < end; ) at += fs.writeSync(descriptor, chunk, at - start, end - at, at);
    start += chunk.length;
  }
}

function openUntruncated(path: string): number {
  try {
    // Linux may refuse O_CREAT for another user's file in a folder such as /tmp.
    return fs.openSync(path, fs.constants.O_WRONLY);
  } catch (error) {
    if (!hasCode(error, "ENOENT")) throw error;
    return fs.openSync(path, "w");
  }
}

/** Some file systems cannot do it, and Node's permission model may forbid it. What was written stands all the same. */
export function ignoreRefusedSync(error: unknown): void {
  if (!hasCode(error, "EINVAL", "ENOTSUP", "ERR_ACCESS_DENIED")) throw error;
}

export function overwrite(path: string, chunks: readonly Uint8Array[]): void {
  const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const descriptor = openUntruncated(path);
  try {
    const old = fs.fstatSync(descriptor);
    if (!old.isFile()) {
      for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
      return;
    }
    // What makes the file longer goes first, so that a full disk shows while the old content is whole.
    try {
      writeRange(descriptor, chunks, old.size, size);
    } catch (error) {
      fs.ftruncateSync(descriptor, old.size);
      throw error;
    }
    writeRange(descriptor, chunks, 0, old.size);
    fs.ftruncateSync(descriptor, size);
    try {
      fs.fsyncSync(descriptor);
    } catch (error) {
      ignoreRefusedSync(error);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

import { asChunk } from "../parser/resolve.js";

export type Chunk = string | Uint8Array;

/** How much is scanned at a time, however large a chunk is. */
export const SLICE_LENGTH = 65_536;

export function requireChunk(value: unknown): Chunk {
  const chunk = asChunk(value);
  if (chunk !== undefined) return chunk;
  throw new TypeError(`A chunk must be a string or a Uint8Array, not ${value === null ? "null" : typeof value}`);
}

export function sliceAt(chunk: Chunk, start: number): Chunk {
  if (chunk.length <= SLICE_LENGTH) return chunk;
  const end = start + SLICE_LENGTH;
  return typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
}

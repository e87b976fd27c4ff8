import { closeSync, openSync, readSync } from "node:fs";
import { InputDecoder } from "../parser/input-decoder.js";
import { CONTEXT_BYTES, excerptIn, RecentText } from "./excerpt.js";

const CHUNK_BYTES = 64 * 1024;

/** How far back an excerpt can reach before the file has to be decoded from its start again. */
const KEPT_BYTES = 32 * 2 ** 20;

/** Reads a file a second time, for excerpts. It must be closed. */
export class FileText {
  private readonly descriptor: number;
  /** Then an error's offset is one in the file, and nothing has to be decoded to get there. */
  private readonly isUtf8: boolean;
  private recent: RecentText;
  private decodedBytes = 0;
  private hasEnded = false;

  constructor(
    path: string,
    private readonly encoding: string | undefined,
  ) {
    this.descriptor = openSync(path, "r");
    const decoder = new InputDecoder(encoding);
    decoder.decode(this.read(0, CHUNK_BYTES), true);
    this.isUtf8 = decoder.encoding === "UTF-8";
    this.recent = new RecentText(encoding, KEPT_BYTES);
  }

  excerptAt(offset: number): string | undefined {
    if (!this.isUtf8) return this.decodeUpTo(offset).excerptAt(offset);
    const from = Math.max(offset - CONTEXT_BYTES, 0);
    const bytes = this.read(from, 2 * CONTEXT_BYTES);
    return bytes.length === 0 ? undefined : excerptIn(bytes, offset - from);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private decodeUpTo(offset: number): RecentText {
    if (this.recent.hasDropped(offset)) {
      this.recent = new RecentText(this.encoding, KEPT_BYTES);
      this.decodedBytes = 0;
      this.hasEnded = false;
    }
    while (!this.hasEnded && !this.recent.hasReached(offset)) {
      const chunk = this.read(this.decodedBytes, CHUNK_BYTES);
      this.decodedBytes += chunk.length;
      this.hasEnded = chunk.length === 0;
      this.recent.add(chunk, this.hasEnded);
    }
    return this.recent;
  }

  private read(position: number, length: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, length, position));
  }
}

import { NO_BYTES } from "../encodings/bytes.js";
import { InputDecoder } from "../parser/input-decoder.js";
import type { ParseOptions } from "../parser/options.js";
import { asChunk } from "../parser/resolve.js";
import { type Chunk, requireChunk, SLICE_LENGTH, sliceAt } from "./chunks.js";
import { type OpenSource, openSource, type ReadResult, type StreamSource } from "./source.js";

export interface Progress {
  /** How much of the source was parsed. Text counts as UTF-8. */
  bytes: number;
  /** Known for a file, and for a source that is one array of bytes. */
  totalBytes: number | undefined;
}

/** What is used of an `AbortSignal`. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface StreamOptions extends ParseOptions {
  /** Stops the parse, which rejects with the signal's reason. */
  signal?: AbortSignalLike;
  /** Called after each slice of 64 KiB or less. */
  onProgress?: (progress: Progress) => void;
}

/** The event loop runs after this many bytes. A tiny chunk counts as more than it holds, as it costs more. */
const BYTES_PER_TURN = 4 * SLICE_LENGTH;
const LEAST_CHUNK_COST = 256;

/** Lets timers, input and output run, which awaiting a source that is always ready does not. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") setImmediate(resolve);
    else if (typeof MessageChannel !== "function") setTimeout(resolve, 0);
    else {
      // Browsers hold back a chain of timeouts, but not of messages.
      const { port1, port2 } = new MessageChannel();
      port1.addEventListener("message", () => resolve(port1.close()));
      port1.start();
      port2.postMessage(null);
    }
  });
}

/** Reads a source as slices of UTF-8, and sees to progress, aborting and the event loop. */
export class SliceReader {
  readonly decoder: InputDecoder;
  /** The source, if it is one array of bytes. */
  readonly whole: Uint8Array | undefined;
  /** The slice that was returned last ends the input. */
  isFinal = false;
  private readonly source: OpenSource;
  private isCancelled = false;
  private chunk: Chunk = NO_BYTES;
  private chunkPos = 0;
  private bytesRead = 0;
  private bytesReported = 0;
  private workThisTurn = 0;
  /** Ends the wait for the source. Set only during one. */
  private interrupt: ((reason: unknown) => void) | null = null;
  /** The source is released at once, as a consumer that is not waiting may never come back. */
  private readonly onAbort = (): void => {
    const reason = this.options.signal?.reason;
    this.interrupt?.(reason);
    this.close(reason);
  };

  /** The caller must `close` it. */
  constructor(
    source: StreamSource,
    private readonly options: StreamOptions,
  ) {
    const chunk = asChunk(source);
    // A plain Uint8Array: a Buffer would make the code that reads it polymorphic.
    this.whole = typeof chunk === "object" ? new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length) : undefined;
    this.decoder = new InputDecoder(options.encoding);
    this.source = openSource(source);
    options.signal?.addEventListener("abort", this.onAbort);
  }

  /** The bytes may be the source's own, so they last only until the next call. */
  async next(): Promise<Uint8Array> {
    this.reportProgress();
    while (this.chunkPos >= this.chunk.length || this.workThisTurn >= BYTES_PER_TURN) {
      if (this.workThisTurn >= BYTES_PER_TURN) {
        this.workThisTurn = 0;
        await nextTurn();
        continue;
      }
      this.throwIfAborted();
      const { done, value } = await this.read();
      this.interrupt = null;
      if (done) {
        this.isFinal = true;
        this.throwIfAborted();
        return this.decoder.decode(NO_BYTES, true);
      }
      this.chunk = requireChunk(value);
      this.chunkPos = 0;
      if (this.chunk.length < LEAST_CHUNK_COST) this.workThisTurn += LEAST_CHUNK_COST;
    }
    this.throwIfAborted();
    const slice = sliceAt(this.chunk, this.chunkPos);
    const bytes = this.decoder.decode(slice, false);
    this.chunkPos += slice.length;
    this.workThisTurn += slice.length;
    this.bytesRead += typeof slice === "string" ? bytes.length : slice.length;
    return bytes;
  }

  throwIfAborted(): void {
    const { signal } = this.options;
    if (signal?.aborted) throw signal.reason;
  }

  /** Releases the source, unless it has ended. Should that fail, the failure that led here matters more. */
  async close(reason?: unknown): Promise<void> {
    this.options.signal?.removeEventListener("abort", this.onAbort);
    if (this.isFinal || this.isCancelled) return;
    this.isCancelled = true;
    const cancelled = (async () => this.source.cancel(reason))().catch(() => undefined);
    // A source that is still in a read may never answer.
    if (this.interrupt === null) await cancelled;
  }

  private reportProgress(): void {
    if (this.bytesRead === this.bytesReported) return;
    this.bytesReported = this.bytesRead;
    this.options.onProgress?.({ bytes: this.bytesRead, totalBytes: this.whole?.length });
  }

  private read(): ReadResult | Promise<ReadResult> {
    if (this.options.signal === undefined) return this.source.read();
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      Promise.resolve(this.source.read()).then(resolve, reject);
    });
  }
}

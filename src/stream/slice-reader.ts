import { NO_BYTES } from "../encodings/bytes.js";
import { InputDecoder } from "../parser/input-decoder.js";
import { asChunk } from "../parser/resolve.js";
import { throwIfAborted } from "./abort.js";
import { type Chunk, requireChunk, SLICE_LENGTH, sliceAt } from "./chunks.js";
import { nextTurn } from "./next-turn.js";
import { checkStreamOptions, type StreamOptions } from "./options.js";
import { type OpenSource, openSource, type ReadResult, type StreamSource } from "./source.js";

/** The event loop runs after this many bytes. A tiny chunk counts as more than it holds, as it costs more. */
const BYTES_PER_TURN = 4 * SLICE_LENGTH;
const LEAST_CHUNK_COST = 256;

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
    checkStreamOptions(options);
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
    throwIfAborted(this.options.signal);
  }

  /** Releases the source, unless it has ended. Should that fail, the failure that led here matters more. */
  async close(reason?: unknown): Promise<void> {
    this.options.signal?.removeEventListener("abort", this.onAbort);
    if (this.isFinal || this.isCancelled) return;
    this.isCancelled = true;
    const cancelled = (async () => this.source.cancel(reason))().catch(() => undefined);
    // A source gets a moment to clean up, but no more: one that is in a read, or a branch of a tee, may never answer.
    await Promise.race([cancelled, nextTurn()]);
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

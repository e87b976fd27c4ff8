import { setSourceBase } from "../model/positions.js";
import { PIECE_BYTES } from "../parser/content.js";
import type { InputDecoder } from "../parser/input-decoder.js";
import type { Settings } from "../parser/options.js";
import { RecyclingScanner } from "../parser/recycling-scanner.js";
import type { ScannerHooks } from "../parser/scanner.js";
import { ByteBuffer } from "./byte-buffer.js";
import { checkImpliedEncoding, explainDeclarationFault } from "./one-encoding.js";

/** Rows and bytes are dropped once this much was scanned. Doing so after every small chunk would cost more than it frees. */
const RELEASE_BYTES = 32_768;

/** Text is cut well before it is this long, so it may pass a lower `maxBytes` until then. */
const LONGEST_PIECE = 4 * PIECE_BYTES;

/** Scans an input of any length, and holds only the part that is being worked on. */
export class SlidingScanner {
  readonly scanner: RecyclingScanner;
  private readonly buffer: ByteBuffer;
  private isFinal = false;
  private isPaused = false;
  /** How much of the buffer the scanner was shown. */
  private shown = 0;
  /** How much of it had been scanned at the last release. */
  private released = 0;
  /** The document follows another, and its declaration is yet to be read. */
  private awaitsDeclaration = false;

  /** `previous` read the document before this one, until it `isFollowed`. This one takes over what was appended to it. */
  constructor(
    settings: Settings,
    private readonly decoder: InputDecoder,
    hooks: ScannerHooks,
    previous?: SlidingScanner,
  ) {
    const started = (): void => {
      if (this.awaitsDeclaration) checkImpliedEncoding(this.scanner, decoder);
      this.awaitsDeclaration = false;
      hooks.started?.();
    };
    // A spread here would be a seventh of the work on a log of short documents.
    this.scanner = new RecyclingScanner(settings, decoder, Object.assign({}, hooks, { started, inPieces: true }));
    this.buffer = previous?.buffer ?? new ByteBuffer();
    if (previous) this.takeOver(previous);
  }

  /** Takes a copy of the next UTF-8. Then call `scan` and `release` in turn, until `scan` returns false. */
  append(bytes: Uint8Array, isFinal: boolean): void {
    this.buffer.append(bytes);
    this.isFinal = isFinal;
  }

  /** Returns whether there is more of this document to scan in what was appended. */
  scan(): boolean {
    const { buffer } = this;
    if (!this.isPaused && this.shown < buffer.length) this.shown = Math.min(this.nextEnd(), buffer.length);
    const isAll = this.shown === buffer.length;
    try {
      this.isPaused = this.scanner.feed(buffer.bytes, this.shown, this.isFinal && isAll);
    } catch (thrown) {
      throw this.awaitsDeclaration ? explainDeclarationFault(thrown, this.scanner, this.decoder) : thrown;
    }
    return (this.isPaused || !isAll) && !this.scanner.isFollowed;
  }

  /** May drop the rows so far, and the bytes before `keepFrom`. Returns by how much offsets have gone down. */
  release(keepFrom = this.scanner.consumed): number {
    const { scanner } = this;
    if (!this.isPaused && scanner.consumed - this.released < RELEASE_BYTES) return 0;
    scanner.recycle();
    const count = scanner.reader.inDocument ? keepFrom : 0;
    if (count > 0) {
      scanner.discard(count);
      this.buffer.dropStart(count);
      this.shown -= count;
    }
    this.released = scanner.consumed;
    return count;
  }

  private takeOver(previous: SlidingScanner): void {
    const { reader, store, content } = this.scanner;
    const before = previous.scanner;
    reader.document.base = before.reader.locateIn(before.reader.document, before.consumed);
    setSourceBase(store, reader.document.base);
    // The stream has one allowance for entities, or each of many small documents could be a bomb.
    content.entities.expanded = before.content.entities.expanded;
    content.entities.externalBytes = before.content.entities.externalBytes;
    this.buffer.skipStart(before.consumed);
    this.isFinal = previous.isFinal;
    this.awaitsDeclaration = true;
  }

  /** Showing no more than `maxBytes` at once makes the limit the same however the input is cut. */
  private nextEnd(): number {
    const { scanner, shown } = this;
    const { maxBytes } = scanner.settings.limits;
    const end = scanner.consumed + Math.floor(maxBytes);
    if (end > shown) return end;
    if (scanner.awaitsText && shown - scanner.consumed < LONGEST_PIECE) return shown + Math.ceil(maxBytes / 2) + 1;
    return scanner.reader.fail(
      "limit-bytes",
      `A single piece of markup is larger than ${maxBytes} bytes; limits.maxBytes raises that (to 4 GiB at most)`,
    );
  }
}

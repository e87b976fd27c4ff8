import { NO_BYTES } from "../encodings/bytes.js";
import { InputDecoder } from "../parser/input-decoder.js";
import { type ParseOptions, Settings } from "../parser/options.js";
import { type Chunk, requireChunk, SLICE_LENGTH, sliceAt } from "./chunks.js";
import type { SaxFeatures } from "./sax-attributes.js";
import { ContentEvents, wantsRows } from "./sax-content.js";
import { dtdEvents } from "./sax-dtd.js";
import type { SaxHandler } from "./sax-handler.js";
import { EventLocator } from "./sax-locator.js";
import { SlidingScanner } from "./sliding-scanner.js";

/** The two that are left out need a tree. */
export type SaxOptions = Omit<ParseOptions, "ignoreBlankText" | "schema">;

const enum State {
  Ready,
  Writing,
  Ended,
  Failed,
}

/** Reports a document of any size to a handler, as its chunks are written. One parser reads one document. */
export class SaxParser {
  /** @internal For JAXP to set, before the first chunk. */
  readonly features: SaxFeatures = {};
  private readonly handler: SaxHandler;
  private readonly settings: Settings;
  private readonly decoder: InputDecoder;
  /** Made for the first chunk, by when the handler has its methods. */
  private input: SlidingScanner | null = null;
  private locator: EventLocator | null = null;
  private state: State = State.Ready;
  private failure: unknown;

  constructor(handler: SaxHandler = {}, options?: SaxOptions) {
    this.handler = handler;
    this.settings = new Settings(options);
    const { ignoreBlankText, schema, encoding } = this.settings.options;
    if (ignoreBlankText || schema) {
      const option = schema ? "schema" : "ignoreBlankText";
      throw new TypeError(`The ${option} option needs a tree, which SaxParser does not build; use records() instead`);
    }
    this.decoder = new InputDecoder(encoding);
  }

  /** Reports all that the chunk completes. The parser keeps no hold on it. */
  write(chunk: string | Uint8Array | ArrayBuffer): this {
    this.run(requireChunk(chunk), false);
    return this;
  }

  /** Ends the input, after a last chunk if there is one. Throws unless the document is complete. */
  end(chunk?: string | Uint8Array | ArrayBuffer): void {
    this.run(chunk === undefined ? NO_BYTES : requireChunk(chunk), true);
  }

  private run(chunk: Chunk, isLast: boolean): void {
    if (this.state === State.Failed) throw this.failure;
    if (this.state === State.Writing) throw new Error("A handler cannot write to, or end, the parser that called it");
    if (this.state === State.Ended) throw new Error("The parser has ended; another document needs another SaxParser");
    this.state = State.Writing;
    try {
      for (let pos = 0; pos < chunk.length; pos += SLICE_LENGTH) this.scan(sliceAt(chunk, pos), false);
      if (isLast) {
        this.scan(NO_BYTES, true);
        this.handler.endDocument?.();
      }
    } catch (thrown) {
      this.state = State.Failed;
      this.failure = thrown;
      throw thrown;
    }
    this.state = isLast ? State.Ended : State.Ready;
  }

  private scan(slice: Chunk, isFinal: boolean): void {
    const input = this.input ?? this.open();
    input.append(this.decoder.decode(slice, isFinal), isFinal);
    for (let hasMore = true; hasMore; input.release()) {
      hasMore = input.scan();
      this.locator?.followReader();
    }
  }

  private open(): SlidingScanner {
    const { handler, settings } = this;
    const input = new SlidingScanner(settings, this.decoder, {
      dtd: dtdEvents(handler, settings.options, () => locator.followReader()),
      everyEntity: handler.startEntity !== undefined || handler.endEntity !== undefined,
      started() {
        handler.setDocumentLocator?.(locator);
        handler.startDocument?.();
      },
    });
    const { scanner } = input;
    const locator = new EventLocator(scanner);
    if (wantsRows(handler)) scanner.content.listener = new ContentEvents(handler, scanner, locator, this.features);
    this.input = input;
    this.locator = locator;
    return input;
  }
}

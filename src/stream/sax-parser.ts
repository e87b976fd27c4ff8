import { keepName } from "../base/class-names.js";
import { warnOfUnknownOptions } from "../base/option-names.js";
import { NO_BYTES } from "../encodings/bytes.js";
import { InputDecoder } from "../parser/input-decoder.js";
import { PARSE_OPTION_NAMES, type ParseOptions, Settings } from "../parser/options.js";
import type { SchemaListener, StreamingSchema } from "../parser/schema-listener.js";
import { type Chunk, requireChunk, SLICE_LENGTH, sliceAt } from "./chunks.js";
import type { SaxFeatures } from "./sax-attributes.js";
import { ContentEvents, wantsRows } from "./sax-content.js";
import { dtdEvents } from "./sax-dtd.js";
import type { SaxHandler } from "./sax-handler.js";
import { EventLocator } from "./sax-locator.js";
import { ValidatedEvents } from "./sax-validation.js";
import { SlidingScanner } from "./sliding-scanner.js";

/** `ignoreBlankText` is left out, because it needs a tree. */
export interface SaxOptions extends Omit<ParseOptions, "ignoreBlankText"> {
  /** The input holds any number of roots or whole documents, one after another. Each has its own `startDocument` and `endDocument`. */
  multiple?: boolean;
}

const SAX_OPTION_NAMES = { ...PARSE_OPTION_NAMES, multiple: true } as const;

const enum State {
  Ready,
  Writing,
  Ended,
  Failed,
}

/** Reports a document of any size to a handler, as its chunks are written. One parser reads one input. */
export class SaxParser {
  static {
    keepName(SaxParser, "SaxParser");
  }

  /** @internal For JAXP to set, before the first chunk. */
  readonly features: SaxFeatures = {};
  private readonly handler: SaxHandler;
  private readonly settings: Settings;
  private readonly decoder: InputDecoder;
  private readonly multiple: boolean;
  /** Made for the first chunk, by when the handler has its methods. */
  private input: SlidingScanner | null = null;
  private locator: EventLocator | null = null;
  private validation: SchemaListener | null = null;
  private state: State = State.Ready;
  private failure: unknown;

  constructor(handler: SaxHandler = {}, options?: SaxOptions) {
    this.handler = handler;
    this.settings = new Settings(options);
    // With that option, they are JAXP's and not a user's.
    if (!options?.resolveParameterEntity) warnOfUnknownOptions("SaxParser", options, SAX_OPTION_NAMES);
    const { ignoreBlankText, encoding } = this.settings.options;
    if (ignoreBlankText)
      throw new TypeError(
        "The ignoreBlankText option needs a tree, which SaxParser does not build; use records() instead",
      );
    this.multiple = options?.multiple ?? false;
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
        if (!this.input?.scanner.isEmpty) this.handler.endDocument?.();
      }
    } catch (thrown) {
      this.state = State.Failed;
      this.failure = thrown;
      throw thrown;
    }
    this.state = isLast ? State.Ended : State.Ready;
  }

  private scan(slice: Chunk, isFinal: boolean): void {
    let input = this.input ?? this.open();
    input.append(this.decoder.decode(slice, isFinal), isFinal);
    for (;;) {
      for (let hasMore = true; hasMore; input.release()) {
        hasMore = input.scan();
        this.locator?.followReader();
        this.validation?.hold();
      }
      if (!input.scanner.isFollowed) return;
      this.handler.endDocument?.();
      input = this.open(input);
    }
  }

  /** Starts a document, after the one that `previous` read. */
  private open(previous?: SlidingScanner): SlidingScanner {
    const { handler, settings } = this;
    const input = new SlidingScanner(
      settings,
      this.decoder,
      {
        dtd: dtdEvents(handler, settings.options, () => locator.followReader()),
        everyEntity: handler.startEntity !== undefined || handler.endEntity !== undefined,
        multiple: this.multiple,
        started() {
          handler.setDocumentLocator?.(locator);
          handler.startDocument?.();
        },
      },
      previous,
    );
    const { scanner } = input;
    const locator = new EventLocator(scanner);
    const events = wantsRows(handler) ? new ContentEvents(handler, scanner, locator, this.features) : null;
    const validation =
      (settings.options.schema as StreamingSchema | undefined)?.listen(scanner.store, settings) ?? null;
    scanner.content.listener = events && validation ? new ValidatedEvents(validation, events) : (events ?? validation);
    this.validation = validation;
    this.input = input;
    this.locator = locator;
    return input;
  }
}

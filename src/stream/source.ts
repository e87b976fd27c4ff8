import { asChunk } from "../parser/resolve.js";

/** What is used of a web `ReadableStream`. Browsers' own types do not all call it iterable. */
export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: string | Uint8Array | ArrayBuffer | undefined }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node or web stream, an iterable of chunks, or a single chunk. */
export type StreamSource =
  | string
  | Uint8Array
  | ArrayBuffer
  | WebStream
  | AsyncIterable<string | Uint8Array | ArrayBuffer>
  | Iterable<string | Uint8Array | ArrayBuffer>;

export interface ReadResult {
  done?: boolean | undefined;
  value?: unknown;
}

/** Any kind of source, once it is being read. */
export interface OpenSource {
  read(): ReadResult | Promise<ReadResult>;
  /** Gives it up before its end. */
  cancel(reason: unknown): unknown;
}

function openWebStream(stream: WebStream): OpenSource {
  const reader = stream.getReader();
  return {
    async read() {
      const result = await reader.read();
      if (result.done) reader.releaseLock();
      return result;
    },
    cancel(reason) {
      const cancelled = reader.cancel(reason);
      reader.releaseLock();
      return cancelled;
    },
  };
}

function openIterator(
  iterator: Iterator<unknown> | AsyncIterator<unknown>,
  owner: { destroy?(): unknown },
): OpenSource {
  return {
    read: () => iterator.next(),
    cancel() {
      // The iterator of a Node stream does not act on `return` before its first read, or during one.
      if ("pipe" in owner) owner.destroy?.();
      return iterator.return?.();
    },
  };
}

export function openSource(source: StreamSource): OpenSource {
  if (asChunk(source) !== undefined) return openIterator([source].values(), {});
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return openWebStream(source);
    const owner: object = source;
    if (Symbol.asyncIterator in source) return openIterator(source[Symbol.asyncIterator](), owner);
    if (Symbol.iterator in source) return openIterator(source[Symbol.iterator](), owner);
  }
  throw new TypeError(
    "The source must be a stream, an iterable of chunks, a string or bytes; of a Response pass its body, and of a Blob its stream()",
  );
}

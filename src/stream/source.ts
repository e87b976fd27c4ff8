import { describeValue } from "../base/errors.js";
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

/** What is used of a Node stream. */
interface NodeStream {
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
  /** Only a request that a server received has both. */
  method?: unknown;
  httpVersion?: unknown;
}

function openIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): OpenSource {
  // As in a `for await` loop, an iterator that has failed is not asked to return.
  let hasFailed = false;
  const fail = (error: unknown): never => {
    hasFailed = true;
    throw error;
  };
  return {
    read() {
      try {
        const result = iterator.next();
        return "then" in result ? result.then(undefined, fail) : result;
      } catch (error) {
        return fail(error);
      }
    },
    cancel: () => (hasFailed ? undefined : iterator.return?.()),
  };
}

function openNodeStream(stream: NodeStream, iterator: AsyncIterator<unknown>): OpenSource {
  // An error that nobody hears ends the process. The iterator listens only from its first read, and still finds it then.
  stream.on?.("error", () => {});
  const chunks = openIterator(iterator);
  // Destroying a request resets its connection. Node's iterator knows how to end one so that it can still be answered.
  if (typeof stream.method === "string" && typeof stream.httpVersion === "string") return chunks;
  return {
    read: chunks.read,
    cancel(reason) {
      // The iterator does not act on `return` before its first read, or during one.
      stream.destroy?.();
      return chunks.cancel(reason);
    },
  };
}

function adviceFor(source: unknown): string {
  const has = (key: string): boolean => key in Object(source);
  if (has("then")) return "await it first";
  if (has("href")) return "for a file pass createReadStream(url), and otherwise fetch it and pass the response's body";
  if (has("createReadStream")) return "pass its createReadStream()";
  if (typeof source === "function") return "pass what it returns";
  return "of a Response pass its body, and of a Blob its stream()";
}

export function openSource(source: StreamSource): OpenSource {
  if (asChunk(source) !== undefined) return openIterator([source].values());
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return openWebStream(source);
    if (Symbol.asyncIterator in source) {
      const iterator = source[Symbol.asyncIterator]();
      return "pipe" in source ? openNodeStream(source as NodeStream, iterator) : openIterator(iterator);
    }
    if (Symbol.iterator in source) return openIterator(source[Symbol.iterator]());
  }
  throw new TypeError(
    `The source must be a stream, an iterable of chunks, a string or bytes, not ${describeValue(source)}; ${adviceFor(source)}`,
  );
}

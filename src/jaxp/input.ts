import { asChunk } from "../parser/resolve.js";
import { FileNotFoundException, IllegalArgumentException } from "./exceptions.js";
import { readBytes, toFileId, toSystemId } from "./files.js";
import { type AsyncStream, InputSource, type Parsable, StringReader } from "./sources.js";

/** Any of the things that a caller may ask to have parsed, in one form. */
export interface CallerInput {
  /** Null if it is to be read from `systemId`. */
  readonly content: string | Uint8Array | AsyncStream | null;
  /** An absolute URL. */
  readonly systemId: string | undefined;
  readonly publicId?: string | null;
  readonly encoding?: string | undefined;
  /** Its includes have been resolved, and it was checked against its DTD before that. */
  readonly isMerged?: boolean;
}

function isStream(value: unknown): value is AsyncStream {
  return typeof value === "object" && value !== null && (Symbol.asyncIterator in value || "getReader" in value);
}

function contentOf(held: unknown): CallerInput["content"] {
  if (held === null || held === undefined) return null;
  const content = held instanceof StringReader ? held.toString() : (asChunk(held) ?? (isStream(held) ? held : null));
  if (content !== null) return content;
  throw new IllegalArgumentException("The input must be a path, a file: URL, bytes, a StringReader or an InputSource");
}

export function inputOf(source: Parsable | AsyncStream, systemId?: string | URL | null): CallerInput {
  const holder = source instanceof InputSource ? source : new InputSource(source);
  const content = contentOf(holder.getCharacterStream() ?? holder.getByteStream());
  const own = holder.getSystemId();
  const location = content === null ? own : (systemId ?? own);
  if (content === null && location === null) {
    throw new IllegalArgumentException("There is no input: it has no characters, no bytes and no system id");
  }
  if (content === null && /^\ufeff?\s*<[^>]*>/.test(String(location))) {
    throw new FileNotFoundException(
      "A string is the path of a file, but this one looks like XML; pass new InputSource(new StringReader(xml))",
    );
  }
  return {
    content,
    systemId: location === null || location === "" ? undefined : (content === null ? toFileId : toSystemId)(location),
    publicId: holder.getPublicId(),
    encoding: typeof content === "string" ? undefined : (holder.getEncoding() ?? undefined),
  };
}

/** The whole of an input that does not have to be waited for. A file of more than `maxBytes` is refused unread. */
export function readInput({ content, systemId }: CallerInput, maxBytes?: number): string | Uint8Array {
  if (content === null) return readBytes(systemId ?? toSystemId(""), maxBytes);
  if (typeof content === "string" || content instanceof Uint8Array) return content;
  throw new IllegalArgumentException("A stream cannot be read synchronously; DocumentBuilder.parseAsync takes one");
}

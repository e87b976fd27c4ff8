import { keepName } from "../base/class-names.js";
import type { Node } from "../dom/index.js";
import type { WebStream } from "../stream/source.js";

/** Marks a string as XML, where a bare one would be a path. */
export class StringReader {
  static {
    keepName(StringReader, "StringReader");
  }

  constructor(private readonly text: string) {}

  /** The text that it was made with. */
  toString(): string {
    return this.text;
  }
}

export type Bytes = Uint8Array | ArrayBuffer;

/** A Node or web stream. Only `parseAsync` can wait for one. */
export type AsyncStream = AsyncIterable<Uint8Array | string> | WebStream;

export function isLocation(value: unknown): value is string | URL {
  return typeof value === "string" || value instanceof URL;
}

/** A document's characters, its bytes, or its system id; the first of these that is set gets read. */
export class InputSource {
  static {
    keepName(InputSource, "InputSource");
  }

  private publicId: string | null = null;
  private systemId: string | null = null;
  private encoding: string | null = null;
  private byteStream: Bytes | AsyncStream | null = null;
  private characterStream: string | StringReader | AsyncStream | null = null;

  /** A string is a system id, as in Java. */
  constructor(source: string | URL | StringReader | Bytes | AsyncStream | null = null) {
    if (isLocation(source)) this.setSystemId(source);
    else if (source instanceof StringReader) this.characterStream = source;
    else this.byteStream = source;
  }

  /** The input's public identifier, or null. */
  getPublicId(): string | null {
    return this.publicId;
  }

  /** Sets the input's public identifier. */
  setPublicId(publicId: string | null): void {
    this.publicId = publicId;
  }

  /** The input's path or URL, or null. */
  getSystemId(): string | null {
    return this.systemId;
  }

  /** Sets the path or URL to read; or, beside content, where that came from. */
  setSystemId(systemId: string | URL | null): void {
    this.systemId = systemId?.toString() ?? null;
  }

  /** What `setEncoding` set, or null. */
  getEncoding(): string | null {
    return this.encoding;
  }

  /** Overrides what the bytes declare. */
  setEncoding(encoding: string | null): void {
    this.encoding = encoding;
  }

  /** The bytes to read, or null. */
  getByteStream(): Bytes | AsyncStream | null {
    return this.byteStream;
  }

  /** Sets the bytes to read. Only `parseAsync` can wait for a stream. */
  setByteStream(bytes: Bytes | AsyncStream | null): void {
    this.byteStream = bytes;
  }

  /** The text to read, or null. */
  getCharacterStream(): string | StringReader | AsyncStream | null {
    return this.characterStream;
  }

  /** Sets the text to read. Here a string is XML, not a path. */
  setCharacterStream(characters: string | StringReader | AsyncStream | null): void {
    this.characterStream = characters;
  }

  /** Whether it has no text, no bytes and no system id. */
  isEmpty(): boolean {
    return this.systemId === null && this.byteStream === null && this.characterStream === null;
  }
}

/** The same as an `InputSource`, under the names of `javax.xml.transform`. */
export class StreamSource extends InputSource {
  static {
    keepName(StreamSource, "StreamSource");
  }

  constructor(source: string | URL | StringReader | Bytes | null = null, systemId?: string | URL) {
    super(source);
    if (systemId !== undefined) this.setSystemId(systemId);
  }

  /** The bytes to read, or null. */
  getInputStream(): Bytes | AsyncStream | null {
    return this.getByteStream();
  }

  /** Sets the bytes to read. */
  setInputStream(bytes: Bytes | null): void {
    this.setByteStream(bytes);
  }

  /** The text to read, or null. */
  getReader(): string | StringReader | AsyncStream | null {
    return this.getCharacterStream();
  }

  /** Sets the text to read. Here a string is XML, not a path. */
  setReader(characters: string | StringReader | null): void {
    this.setCharacterStream(characters);
  }
}

/** A node, with the system id that it is known by. */
export class NodeHolder {
  constructor(
    private node: Node | null = null,
    private systemId: string | null = null,
  ) {}

  /** The node, or null. */
  getNode(): Node | null {
    return this.node;
  }

  /** Replaces the node. */
  setNode(node: Node | null): void {
    this.node = node;
  }

  /** The address that the node is known by, or null. */
  getSystemId(): string | null {
    return this.systemId;
  }

  /** Sets the address that the node is known by. */
  setSystemId(systemId: string | null): void {
    this.systemId = systemId;
  }
}

/** A node as the input of a transform, a validator or a schema factory. */
export class DOMSource extends NodeHolder {
  static {
    keepName(DOMSource, "DOMSource");
  }
}

/** The input of a transform, a validator or a schema factory. */
export type Source = DOMSource | StreamSource;

/** What a parser reads: a path, a `file:` URL, bytes, or one of the classes that hold such. */
export type Parsable = string | URL | Bytes | StringReader | InputSource;

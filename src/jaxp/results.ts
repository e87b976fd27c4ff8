import { keepName } from "../base/class-names.js";
import { encodeUtf8 } from "../base/utf8.js";
import { isTextual } from "../deferred/row.js";
import { isNode, type Node } from "../dom/index.js";
import { isChildOf } from "../dom/placement.js";
import { ROW, STORE } from "../model/node-keys.js";
import { outputEncoding, UTF8 } from "../serializer/encoding.js";
import { type SerializeOptions, serializeRow, serializeRowToChunks } from "../serializer/index.js";
import { IllegalArgumentException, IllegalStateException, type JavaExceptionClass } from "./exceptions.js";
import { appendToFile, toFileId, writeNodeToFile, writeTextToFile } from "./files.js";
import { isLocation, NodeHolder } from "./sources.js";

/** Anything that takes text, such as a `StringWriter`. */
export interface Writer {
  /** Takes the next piece of the output. */
  write(text: string): unknown;
}

/** Anything that takes bytes, such as a Node stream. */
export interface OutputStream {
  /** Takes the next piece of the output. */
  write(bytes: Uint8Array): unknown;
}

/** Gathers what is written to it. */
export class StringWriter {
  static {
    keepName(StringWriter, "StringWriter");
  }

  private text = "";

  /** Adds to the text. */
  write(text: string): void {
    this.text += text;
  }

  /** All that was written. */
  toString(): string {
    return this.text;
  }
}

/** Where output goes: the first of these that is set. */
export interface Destination {
  characterStream: Writer | null;
  byteStream: OutputStream | null;
  systemId: string | null;
}

function encodeLineEnd(lineEnd: string, label = "UTF-8"): Uint8Array {
  return (outputEncoding(label) ?? UTF8).encode(encodeUtf8(lineEnd));
}

/** Returns false if the destination has nothing set. As in Java, indented output ends in a line break. */
export function writeTo(destination: Partial<Destination>, node: Node, options: SerializeOptions): boolean {
  const { characterStream, byteStream, systemId } = destination;
  const { [STORE]: store, [ROW]: row } = node;
  const isText = isTextual(store.type(row));
  const lineEnd = options.indent === undefined || isText ? "" : (options.newline ?? "\n");
  if (characterStream) characterStream.write(serializeRow(store, row, options) + lineEnd);
  else if (byteStream) {
    for (const chunk of serializeRowToChunks(store, row, options)) byteStream.write(chunk);
    if (lineEnd !== "") byteStream.write(encodeLineEnd(lineEnd, options.encoding));
  } else if (systemId) {
    writeNodeToFile(toFileId(systemId), node, options);
    if (lineEnd !== "") appendToFile(toFileId(systemId), encodeLineEnd(lineEnd, options.encoding));
  } else return false;
  return true;
}

/** As `writeTo`, for text that is no markup. As bytes it is UTF-8. */
export function writeTextTo({ characterStream, byteStream, systemId }: Destination, text: string): boolean {
  if (characterStream) characterStream.write(text);
  else if (byteStream) byteStream.write(encodeUtf8(text));
  else if (systemId) writeTextToFile(toFileId(systemId), text);
  else return false;
  return true;
}

/** Sends a transform's output to a file, a stream or a writer. */
export class StreamResult {
  static {
    keepName(StreamResult, "StreamResult");
  }

  /** @internal */
  readonly destination: Destination = { characterStream: null, byteStream: null, systemId: null };

  /** A path or a `file:` URL; a Node stream, which gets bytes; or anything else with `write`, which gets text. */
  constructor(target: string | URL | Writer | OutputStream | null = null) {
    if (isLocation(target)) this.setSystemId(target);
    else if (target !== null && "pipe" in target) this.setOutputStream(target as OutputStream);
    else this.setWriter(target as Writer | null);
  }

  /** What gets the output as text, or null. */
  getWriter(): Writer | null {
    return this.destination.characterStream;
  }

  /** Sends the output as text. It wins over a stream and a system id. */
  setWriter(writer: Writer | null): void {
    this.destination.characterStream = writer;
  }

  /** What gets the output as bytes, or null. */
  getOutputStream(): OutputStream | null {
    return this.destination.byteStream;
  }

  /** Sends the output as bytes. It wins over a system id. */
  setOutputStream(stream: OutputStream | null): void {
    this.destination.byteStream = stream;
  }

  /** The path or `file:` URL to write, or null. */
  getSystemId(): string | null {
    return this.destination.systemId;
  }

  /** Sets the path or `file:` URL to write. */
  setSystemId(systemId: string | URL | null): void {
    this.destination.systemId = systemId?.toString() ?? null;
  }
}

function checkSibling(parent: Node | null, sibling: Node | null, WithoutParent: JavaExceptionClass): void {
  if (sibling === null) return;
  if (parent === null) throw new WithoutParent("A DOMResult that has a next sibling needs a node");
  if (!isNode(sibling) || !isNode(parent) || !isChildOf(sibling, parent))
    throw new IllegalArgumentException("The next sibling of a DOMResult must be a child of its node");
}

/** The node to put a copy in: before `nextSibling`, or at the end. Without a node, it gets a new document. */
export class DOMResult extends NodeHolder {
  static {
    keepName(DOMResult, "DOMResult");
  }

  #nextSibling: Node | null = null;

  constructor(node?: Node | null, systemId?: string | null);
  constructor(node: Node | null, nextSibling: Node | null, systemId?: string | null);
  constructor(node: Node | null = null, second: Node | string | null = null, systemId: string | null = null) {
    super(node, isLocation(second) ? second : systemId);
    this.#nextSibling = isLocation(second) ? null : second;
    checkSibling(node, this.#nextSibling, IllegalArgumentException);
  }

  /** The child that the copy goes before; null for the end. */
  getNextSibling(): Node | null {
    return this.#nextSibling;
  }

  /** It must be a child of the node. */
  setNextSibling(nextSibling: Node | null): void {
    checkSibling(this.getNode(), nextSibling, IllegalStateException);
    this.#nextSibling = nextSibling;
  }

  /** Sets the node to put the copy in. */
  override setNode(node: Node | null): void {
    if (node === null) checkSibling(node, this.#nextSibling, IllegalStateException);
    super.setNode(node);
  }
}

/** Where a transform's output goes. */
export type Result = StreamResult | DOMResult;

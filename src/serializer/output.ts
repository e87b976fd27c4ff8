import { Char } from "../base/char.js";
import { encodeUtf8, isContinuationByte, writeUtf8 } from "../base/utf8.js";
import type { Spelling } from "./spelling.js";

export const enum Size {
  /** Output is handed on in chunks of about this many bytes. */
  Chunk = 65_536,
  /** A longer value is cut into slices, and only when its turn comes. */
  Slice = 16_384,
  /** A longer range is handed on as a view of the source. */
  View = 4096,
  /** Up to here, a loop over words beats the call of `set`. */
  WordCopy = 160,
  Buffer = 131_072,
  /** Whole words are written, so a write may touch this many bytes past its end. */
  Overrun = 4,
}

/** The buffer of the last serializer that finished: a small node must not cost a large allocation. */
let spare: DataView | null = null;

function* slicesOf(bytes: Uint8Array, start: number, end: number): Generator<Uint8Array> {
  for (let from = start, to = start; from < end; from = to) {
    to = Math.min(from + Size.Chunk, end);
    while (to < end && isContinuationByte(bytes[to])) to++;
    yield bytes.subarray(from, to);
  }
}

/** Collects UTF-8, and hands it on in chunks that hold whole characters. */
export class Output {
  view: DataView;
  bytes: Uint8Array;
  pos = 0;
  /** What comes before the bytes in the buffer. */
  private queue: Iterable<Uint8Array>[] = [];

  constructor() {
    this.view = spare ?? new DataView(new ArrayBuffer(Size.Buffer));
    this.bytes = new Uint8Array(this.view.buffer);
    spare = null;
  }

  /** There is a chunk to hand on. */
  get isFull(): boolean {
    return this.pos >= Size.Chunk || this.queue.length > 0;
  }

  /** Makes room for `length` bytes, and returns where they go. */
  reserve(length: number): number {
    if (this.pos + length + Size.Overrun > this.bytes.length) this.makeRoom(length + Size.Overrun);
    return this.pos;
  }

  byte(byte: number): void {
    const pos = this.reserve(1);
    this.bytes[pos] = byte;
    this.pos = pos + 1;
  }

  /** Writes `<name`. */
  startTagName(name: Spelling): void {
    const pos = this.reserve(name.length + 1);
    this.bytes[pos] = Char.LessThan;
    this.pos = name.writeTo(this.view, pos + 1);
  }

  /** Writes ` name="`. */
  attributeName(name: Spelling): void {
    const start = this.reserve(name.length + 3);
    const { bytes } = this;
    bytes[start] = Char.Space;
    const pos = name.writeTo(this.view, start + 1);
    bytes[pos] = Char.Equals;
    bytes[pos + 1] = Char.Quote;
    this.pos = pos + 2;
  }

  endTag(name: Spelling): void {
    const start = this.reserve(name.length + 3);
    const { bytes } = this;
    bytes[start] = Char.LessThan;
    bytes[start + 1] = Char.Slash;
    const pos = name.writeTo(this.view, start + 2);
    bytes[pos] = Char.GreaterThan;
    this.pos = pos + 1;
  }

  /** Text that needs no escaping. */
  text(text: string): void {
    const { length } = text;
    if (length > Size.Slice) {
      const encoded = encodeUtf8(text);
      this.range(encoded, 0, encoded.length);
      return;
    }
    let pos = this.reserve(length * 3);
    const { bytes } = this;
    for (let i = 0; i < length; i++) {
      const code = text.codePointAt(i) as number;
      if (code > 0xffff) i++;
      pos = writeUtf8(bytes, pos, code);
    }
    this.pos = pos;
  }

  range(source: Uint8Array, start: number, end: number): void {
    const length = end - start;
    if (length > Size.View) {
      this.later(slicesOf(source, start, end));
      return;
    }
    const pos = this.reserve(length);
    const { bytes } = this;
    if (length > 48) bytes.set(source.subarray(start, end), pos);
    else for (let i = 0; i < length; i++) bytes[pos + i] = source[start + i];
    this.pos = pos + length;
  }

  /** Chunks that are made only when everything before them has been taken. */
  later(chunks: Iterable<Uint8Array>): void {
    this.flush();
    this.queue.push(chunks);
  }

  /** All that was written. A chunk is lent: it holds only until the next write. */
  *drain(): Generator<Uint8Array> {
    const { queue, pos } = this;
    this.queue = [];
    this.pos = 0;
    for (const chunks of queue) yield* chunks;
    if (pos > 0) yield this.bytes.subarray(0, pos);
  }

  release(): void {
    if (this.bytes.length === Size.Buffer) spare = this.view;
  }

  private flush(): void {
    if (this.pos > 0) this.queue.push([this.bytes.slice(0, this.pos)]);
    this.pos = 0;
  }

  private makeRoom(length: number): void {
    this.flush();
    if (length <= this.bytes.length) return;
    this.bytes = new Uint8Array(length);
    this.view = new DataView(this.bytes.buffer);
  }
}

/** Writes until a chunk is ready whenever it is told to `advance`, which returns false once there is nothing more. */
export interface ChunkWriter {
  readonly out: Output;
  advance(): boolean;
}

/** The output as UTF-8. Each chunk is lent, and holds only until the next is asked for. */
export function* chunksOf(writer: ChunkWriter): Generator<Uint8Array> {
  for (let more = true; more; ) {
    more = writer.advance();
    yield* writer.out.drain();
  }
  writer.out.release();
}

// `format` edits white space in the file's own bytes instead of serializing the tree. So references, quotes, the
// doctype and the encoding stay as they are, even an encoding that the serializer cannot write.

import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { TreeWalk } from "../deferred/walk.js";
import { infoOf } from "../model/document-info.js";
import { sourceStart } from "../model/positions.js";
import { hasElementContent } from "../model/text.js";
import { canIndentChildren } from "../serializer/indentation.js";
import type { Progress } from "./progress.js";
import { Failure, Status } from "./status.js";

export interface Layout {
  /** One level's white space. Null puts all on one line. */
  readonly indent: string | null;
  /** Whether a space between elements is layout even on one line, where it may part words. */
  readonly reflow: boolean;
  /** Hears of each element that looks like data, and that only `reflow` would lay out. */
  onLeftAlone(element: number): void;
}

/** Markup that is to start a line. `offset` is that of its "<" in the UTF-8 source. */
interface LineStart {
  readonly offset: number;
  readonly depth: number;
}

/** Whether a child is a reference, or text that holds one. White space written so is not ours to replace. */
function hasReference(store: Store, element: number): boolean {
  for (let row = store.firstChild(element); row >= 0; row = store.nextSibling(row)) {
    const type = store.type(row);
    if (type === NodeType.EntityReference) return true;
    if (type !== NodeType.Text) continue;
    if (store.isPooled(row)) return true;
    for (let at = store.valueStart(row); at < store.valueEnd(row); at++) if (!isSpace(store.source[at])) return true;
  }
  return false;
}

function skipText(store: Store, row: number): number {
  let next = row;
  while (next >= 0 && store.type(next) === NodeType.Text) next = store.nextSibling(next);
  return next;
}

/** Whether only a space parts the element from the one before it, as it parts words. */
function followsWord(store: Store, row: number): boolean {
  const text = store.previousSibling(row);
  if (store.type(row) !== NodeType.Element || text < 0 || store.type(text) !== NodeType.Text) return false;
  const before = store.previousSibling(text);
  if (before < 0 || store.type(before) !== NodeType.Element) return false;
  return !store.value(text).includes("\n") && !hasElementContent(store, store.parent(row));
}

/** Running text does not start with a space, and is seldom a whole document. */
function looksLikeData(store: Store, element: number): boolean {
  return store.parent(element) === Row.Document || store.type(store.firstChild(element)) === NodeType.Text;
}

function canLayOut(store: Store, element: number, layout: Layout): boolean {
  if (!canIndentChildren(store, element, true) || hasReference(store, element)) return false;
  if (layout.reflow || canIndentChildren(store, element)) return true;
  if (looksLikeData(store, element)) layout.onLeftAlone(element);
  return false;
}

function* lineStarts(store: Store, layout: Layout): Generator<LineStart> {
  const { source } = store;
  // A line break in the place of a space still parts two words, but nothing in its place would join them.
  const keepsSpaces = layout.indent === null && !layout.reflow;
  /** Where the end tag of each open element starts. */
  const endTags: number[] = [];
  for (const walk = new TreeWalk(store, Row.Document); walk.next(); ) {
    const { row } = walk;
    const type = store.type(row);
    if (type === NodeType.Document || type === NodeType.Text) continue;
    const depth = walk.depth - 1;
    if (walk.isLeaving) {
      yield { offset: endTags.pop() as number, depth };
      continue;
    }
    if (!(keepsSpaces && followsWord(store, row))) yield { offset: sourceStart(store, row), depth };
    if (type === NodeType.Element && canLayOut(store, row, layout)) {
      // Only white space lies between an end tag and the markup after it.
      const next = skipText(store, store.nextSibling(row));
      const after = next >= 0 ? sourceStart(store, next) : (endTags.at(-1) ?? source.length);
      endTags.push(source.lastIndexOf(Char.LessThan, after - 1));
    } else walk.skip();
  }
}

/** The file as code units. In every encoding but ISO-2022-JP, "<" and white space are units of their own. */
class CodeUnits {
  private readonly width: number;
  private readonly isBigEndian: boolean;

  constructor(
    readonly bytes: Buffer,
    encoding: string,
  ) {
    this.width = encoding.startsWith("UTF-32") ? 4 : encoding.startsWith("UTF-16") ? 2 : 1;
    this.isBigEndian = !encoding.endsWith("LE");
  }

  private at(offset: number): number {
    if (this.width === 1) return this.bytes[offset];
    return this.isBigEndian ? this.bytes.readUIntBE(offset, this.width) : this.bytes.readUIntLE(offset, this.width);
  }

  /** The offset of the next such unit after the one at `offset`, or -1. An offset of -1 finds the first. */
  next(unit: number, offset: number): number {
    for (let at = offset < 0 ? 0 : offset + this.width; at < this.bytes.length; at += this.width)
      if (this.at(at) === unit) return at;
    return -1;
  }

  count(unit: number): number {
    let count = 0;
    for (let at = this.next(unit, -1); at >= 0; at = this.next(unit, at)) count++;
    return count;
  }

  startOfSpaceBefore(offset: number): number {
    let start = offset;
    while (start > 0 && isSpace(this.at(start - this.width))) start -= this.width;
    return start;
  }

  encode(ascii: string): Buffer {
    const bytes = Buffer.alloc(ascii.length * this.width);
    const low = this.isBigEndian ? this.width - 1 : 0;
    for (let i = 0; i < ascii.length; i++) bytes[i * this.width + low] = ascii.charCodeAt(i);
    return bytes;
  }
}

/** The kind of line end that the source has first. */
function newlineOf(source: Uint8Array): string {
  const at = source.indexOf(Char.LineFeed);
  if (at < 0) return source.includes(Char.CarriageReturn) ? "\r" : "\n";
  return source[at - 1] === Char.CarriageReturn ? "\r\n" : "\n";
}

/** The pieces of the laid out file. `bytes` is what `store` was parsed from, with entity references as nodes. */
export function* laidOut(bytes: Buffer, store: Store, layout: Layout, progress: Progress): Generator<Uint8Array> {
  progress.begin("formatting", bytes.length);
  const indent = layout.indent ?? "";
  const { source } = store;
  const info = infoOf(store);
  const file = new CodeUnits(bytes, info.inputEncoding ?? "UTF-8");
  const decoded = new CodeUnits(Buffer.from(source.buffer, source.byteOffset, source.length), "UTF-8");
  if (file.count(Char.LessThan) !== decoded.count(Char.LessThan))
    throw new Failure(
      Status.BadUsage,
      `A file in ${info.inputEncoding} cannot be formatted; convert it to UTF-8 first`,
    );
  const newline = newlineOf(source);
  let breaks = file.encode(newline);
  const [newlineBytes, indentBytes] = [breaks.length, file.encode(indent).length];

  let copied = 0;
  // The nth "<" of the source is the nth of the file.
  let inSource = decoded.next(Char.LessThan, -1);
  let inFile = file.next(Char.LessThan, -1);
  for (const { offset, depth } of lineStarts(store, layout)) {
    const isFirst = offset === inSource;
    for (; inSource < offset; inSource = decoded.next(Char.LessThan, inSource))
      inFile = file.next(Char.LessThan, inFile);
    yield bytes.subarray(copied, file.startOfSpaceBefore(inFile));
    copied = inFile;
    progress.reach(copied);
    const length = newlineBytes + depth * indentBytes;
    if (length > breaks.length) breaks = file.encode(newline + indent.repeat(depth * 2));
    if (!isFirst && layout.indent !== null) yield breaks.subarray(0, length);
  }
  yield bytes.subarray(copied, file.startOfSpaceBefore(bytes.length));
  yield breaks.subarray(0, newlineBytes);
}

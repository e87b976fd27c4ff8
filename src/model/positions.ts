import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import type { Position } from "../base/errors.js";
import { Attachment } from "../deferred/attachment.js";
import { LineEnds } from "../deferred/escaping.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "./document-info.js";
import { endsXml11LineEnd, LineIndex } from "./lines.js";
import { damagedInputOf } from "./mended-source.js";

/** The bytes of the white space character that ends at `end`, or 0. */
function spaceBefore(source: Uint8Array, end: number, xml11: boolean): number {
  if (isSpace(source[end - 1])) return 1;
  if (!xml11 || !endsXml11LineEnd(source, end - 1)) return 0;
  return source[end - 1] === Char.NextLine ? 2 : 3;
}

/** Goes back from a value to its attribute's name. Until a source is mended, it may lack the quote and the "=". */
function attributeStart(source: Uint8Array, valueStart: number, xml11: boolean): number {
  let at = valueStart;
  for (const mark of [source[at - 1] === Char.Apostrophe ? Char.Apostrophe : Char.Quote, Char.Equals]) {
    if (source[at - 1] === mark) at--;
    for (let length = 1; length > 0; at -= length) length = spaceBefore(source, at, xml11);
  }
  while (at > 0 && spaceBefore(source, at, xml11) === 0) at--;
  return at;
}

/** The source offset at which a node's markup starts, or -1. A node from an entity starts at the reference. */
export function sourceStart(store: Store, row: number): number {
  const origin = store.origin(row);
  if (origin < 0 || store.isFromEntity(row)) return origin;
  const { source } = store;
  switch (store.type(row)) {
    case NodeType.Attribute:
      return attributeStart(source, origin, store.lineEnds === LineEnds.Xml11);
    case NodeType.CData:
    case NodeType.Comment:
    case NodeType.Instruction:
      return source.lastIndexOf(Char.LessThan, origin - 1);
    default:
      return origin;
  }
}

const LINES = new Attachment((store) => new LineIndex(infoOf(store).base, store.lineEnds === LineEnds.Xml11));

export function locate(store: Store, offset: number): Position {
  const damaged = damagedInputOf(store);
  return LINES.of(store).locate(damaged?.bytes ?? store.source, damaged?.offsetOf(offset) ?? offset);
}

/** For a stream that drops the start of its source: `base` is the position of what is then the first byte. */
export function setSourceBase(store: Store, base: Position): void {
  infoOf(store).base = base;
  LINES.drop(store);
}

/** Undefined for a node that an edit made. */
export function positionOf(store: Store, row: number): Position | undefined {
  const offset = sourceStart(store, row);
  return offset < 0 ? undefined : locate(store, offset);
}

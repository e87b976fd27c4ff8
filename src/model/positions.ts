import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import type { Position } from "../base/errors.js";
import { Attachment } from "../deferred/attachment.js";
import { LineEnds } from "../deferred/escaping.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "./document-info.js";
import { LineIndex } from "./lines.js";

/** The source offset at which a node's markup starts, or -1. A node from an entity starts at the reference. */
export function sourceStart(store: Store, row: number): number {
  const origin = store.origin(row);
  if (origin < 0 || store.isFromEntity(row)) return origin;
  const { source } = store;
  switch (store.type(row)) {
    case NodeType.Attribute: {
      let at = source.lastIndexOf(Char.Equals, origin - 1);
      while (at > 0 && isSpace(source[at - 1])) at--;
      while (at > 0 && !isSpace(source[at - 1])) at--;
      return at;
    }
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
  return LINES.of(store).locate(store.source, offset);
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

import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { isInsideRun, limitOfText, runGoesOn } from "../model/entity-runs.js";
import type { SourceMarkup } from "./source-markup.js";

/** The siblings that one stretch of the source became; see `model/entity-runs.ts`. */
export interface Run {
  readonly last: number;
  /** Of its stretch of the source, which starts at the origin of its first row. */
  readonly end: number;
}

/** Null unless a run starts at `first`, an unedited child, and is still as it was parsed. */
export function runFrom(store: Store, markup: SourceMarkup, first: number): Run | null {
  const { isParsed, droppedNodes, dtd } = infoOf(store);
  if (!isParsed || (droppedNodes && dtd !== null) || isInsideRun(store, first)) return null;
  const previous = store.previousSibling(first);
  if (previous >= 0 && runGoesOn(store, previous)) return null;
  let last = first;
  while (runGoesOn(store, last)) {
    last = store.nextSibling(last);
    if (store.isEdited(last)) return null;
  }
  if (store.type(last) !== NodeType.Text) return { last, end: markup.endOfReference(store.origin(last)) };
  const limit = limitOfText(store, last);
  const end = markup.endOfCharacterData(store.origin(first), limit);
  // Text that was joined across a dropped comment goes on after it.
  return droppedNodes && end < limit && markup.has("<!--", end) ? null : { last, end };
}

/*
 * Parsing replaces an entity reference by its nodes, and joins the text that then touches. A run is the siblings that
 * one stretch of the source became in that way: `x&e;y` may be a text, an element and a text. The stretch can be copied
 * only while the run is whole, so an edit that cuts a run marks the rows on both sides of the cut as edited.
 */
import { Attachment } from "../deferred/attachment.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { sourceStart } from "./positions.js";

/** By origin: the `limitOfText` of joined texts that have lost their next sibling. */
const TEXT_LIMITS = new Attachment(() => new Map<number, number>());

/** Whether the reference that supplied the row supplied its parent too. */
export function isInsideRun(store: Store, row: number): boolean {
  return store.isFromEntity(row) && store.origin(store.parent(row)) === store.origin(row);
}

/** Whether a child and its next sibling are of one run. Text may hold the start of what the next reference supplied. */
export function runGoesOn(store: Store, row: number): boolean {
  const next = store.nextSibling(row);
  if (next < 0 || !store.isFromEntity(row) || !store.isFromEntity(next)) return false;
  const origin = store.origin(row);
  return (
    origin === store.origin(next) ||
    (store.type(row) === NodeType.Text && !TEXT_LIMITS.existing(store.home)?.has(origin))
  );
}

/** An offset that the source of the last text of a run does not go beyond: where its next sibling once started. */
export function limitOfText(store: Store, text: number): number {
  const next = store.nextSibling(text);
  const limit = TEXT_LIMITS.existing(store.home)?.get(store.origin(text)) ?? (next < 0 ? -1 : sourceStart(store, next));
  return limit < 0 ? store.source.length : limit;
}

/** A quick test. It is false for rows that edits made, and for values that are still a range of the source. */
function mayBeInRun(store: Store, row: number): boolean {
  return store.isFromEntity(row) || (store.isPooled(row) && !store.isEdited(row));
}

/** A child, or none, is about to get another next sibling. */
export function cutAfter(store: Store, row: number): void {
  if (row < 0 || !mayBeInRun(store, row)) return;
  if (runGoesOn(store, row)) {
    store.markDiffersFromSource(row);
    store.markDiffersFromSource(store.nextSibling(row));
  } else if (store.type(row) === NodeType.Text && !store.isEdited(row) && !isInsideRun(store, row)) {
    // Texts of one reference share their origin, but of those that are unedited only the last gets here.
    TEXT_LIMITS.of(store.home).set(store.origin(row), limitOfText(store, row));
  }
}

/** A child is about to be removed. */
export function cutAround(store: Store, row: number): void {
  cutAfter(store, store.previousSibling(row));
  if (!mayBeInRun(store, row)) return;
  cutAfter(store, row);
  if (isInsideRun(store, row)) store.markDiffersFromSource(row);
}

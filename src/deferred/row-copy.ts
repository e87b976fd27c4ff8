// The fields of an exact copy of a row, which decodes nothing. The copy's source starts `shift` bytes later.
import { Field, Flag, Layout } from "./layout.js";
import { isContainer, NodeType } from "./row.js";
import { isDefaultHead, type Store } from "./store.js";

// `head` is the head of the row that is copied.

function shifted(origin: number, shift: number): number {
  return origin === -1 ? -1 : origin - shift;
}

/** A copied element starts without attributes. `nameId` is the name's id in the copy's store. */
export function copiedHead(head: number, nameId: number): number {
  const dropped = (head & Layout.TypeMask) === NodeType.Element ? Flag.HasAttributes | Flag.Linked : 0;
  return (head & Layout.KindMask & ~dropped) | (nameId << Layout.NameShift);
}

export function copiedExtent(from: Store, row: number, head: number, shift: number): number {
  if (isContainer(head & Layout.TypeMask)) return -1;
  return (head & Flag.Pooled) === 0 ? from.extent(row) : shifted(from.origin(row), shift);
}

/** A pooled value gets a slot in `to`. */
export function copiedValue(from: Store, row: number, head: number, shift: number, to: Store): number {
  if ((head & Flag.Pooled) === 0) return shifted(from.field(row, Field.Value), shift) | 0;
  if (isContainer(head & Layout.TypeMask)) return shifted(from.origin(row), shift);
  return isDefaultHead(head) ? to.pool.share(from.value(row)) : to.pool.add(from.value(row));
}

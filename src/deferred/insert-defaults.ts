// Adds a schema's defaults to a store that is fresh from the parser. Its rows move apart, and so stay in document order.
import { takeSideTables } from "./attachment.js";
import { Field, Flag, Layout, Link } from "./layout.js";
import type { Name } from "./names.js";
import { isContainer, NodeType, Row } from "./row.js";
import { Store } from "./store.js";

/** An attribute or, without a name, the text of an element that has none. */
export interface DefaultValue {
  readonly name: Name | null;
  readonly value: string;
}

/** The element itself, if it has no attributes. */
function lastRowOfTag(store: Store, element: number): number {
  let last = element;
  while (last + 1 < store.rowCount && store.type(last + 1) === NodeType.Attribute) last++;
  return last;
}

/** Leaves one row free after each of `gaps`, which ascend. */
function numberRows(count: number, gaps: readonly number[]): Int32Array {
  const newRows = new Int32Array(count);
  let row = 0;
  for (let shift = 0; shift <= gaps.length; shift++) {
    for (const last = shift < gaps.length ? gaps[shift] : count - 1; row <= last; row++) newRows[row] = row + shift;
  }
  return newRows;
}

/** For a row with a link or an extent that does not fit its field, before or after the move. */
function moveFarRow(old: Store, row: number, store: Store, newRows: Int32Array): void {
  const moved = (other: number): number => (other < 0 ? Row.None : newRows[other]);
  const type = old.type(row);
  const [next, lastChild] = [old.nextSibling(row), old.lastChild(row)];
  const first = next < 0 && type !== NodeType.Attribute ? old.firstOfRing(row) : Row.None;
  const extent = isContainer(type) ? -1 : old.extent(row);
  const [parent, previous] = [moved(old.parent(row)), moved(old.previousSibling(row))];
  const to = newRows[row];
  store.writeRow(to, old.head(row), parent, previous, extent, old.field(row, Field.Value));
  if (first >= 0) store.closeRing(to, newRows[first]);
  else store.setNext(to, moved(next));
  if (lastChild >= 0) store.setLastChild(to, newRows[lastChild]);
}

/**
 * Goes backwards, so that no row is overwritten before it has moved. Building the rows anew, as `Rewriter` does,
 * took a sixth of the time of a validation (the schema benchmark).
 */
function moveRows(old: Store, store: Store, newRows: Int32Array): void {
  for (let row = old.rowCount - 1; row >= 0; row--) {
    const chunk = old.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const head = chunk[at + Field.Head];
    const back = chunk[at + Field.Back];
    const forward = chunk[at + Field.Forward];
    const hasChildren = isContainer(head & Layout.TypeMask);
    let parent = (back << 16) >> 16;
    let previous = back >> 16;
    let next = (forward << 16) >> 16;
    let lastOrExtent = hasChildren ? forward >> 16 : forward >>> 16;
    const to = newRows[row];
    // A parent is at least as far back as a previous sibling, or as the first sibling that closes the ring.
    if (parent >= -Link.Reach && next !== Link.Far && lastOrExtent !== (hasChildren ? Link.Far : Link.FarExtent)) {
      parent = newRows[row + parent] - to;
      previous = newRows[row + previous] - to;
      next = newRows[row + next] - to;
      if (hasChildren) lastOrExtent = newRows[row + lastOrExtent] - to;
      if (parent >= -Link.Reach && next <= Link.Reach && (!hasChildren || lastOrExtent <= Link.Reach)) {
        const target = store.chunks[to >> Layout.ChunkShift];
        const targetAt = (to & Layout.ChunkMask) * Layout.RowWidth;
        target[targetAt + Field.Head] = head;
        target[targetAt + Field.Value] = chunk[at + Field.Value];
        target[targetAt + Field.Back] = (parent & 0xffff) | (previous << 16);
        target[targetAt + Field.Forward] = (next & 0xffff) | (lastOrExtent << 16);
        continue;
      }
    }
    moveFarRow(old, row, store, newRows);
  }
}

function writeAttribute(store: Store, row: number, element: number, name: Name, value: string): void {
  const head = NodeType.Attribute | Flag.Pooled | Flag.Supplied | (store.names.intern(name) << Layout.NameShift);
  const previous = row - 1 === element ? Row.None : row - 1;
  store.writeRow(row, head, element, previous, -1, store.pool.share(value));
  if (previous < 0) store.setFlag(element, Flag.HasAttributes);
  else store.setNext(previous, row);
}

/** The text becomes the first child, before any comments and instructions. */
function writeText(store: Store, row: number, element: number, value: string): void {
  const [first, last] = [store.firstChild(element), store.lastChild(element)];
  store.writeRow(row, NodeType.Text | Flag.Pooled, element, Row.None, -1, store.pool.add(value));
  if (last < 0) store.setLastChild(element, row);
  else {
    store.setNext(row, first);
    store.setPrevious(first, row);
    store.closeRing(last, row);
  }
}

/**
 * Gives each of `elements`, which are in document order, the default at the same index. An element's text comes after
 * its attributes. Returns the new number of each old row, and the row of each default.
 */
export function insertDefaults(
  store: Store,
  elements: readonly number[],
  defaults: readonly DefaultValue[],
): { newRows: Int32Array; defaultRows: number[] } {
  const gaps: number[] = [];
  for (let i = 0; i < elements.length; i++)
    gaps.push(i > 0 && elements[i] === elements[i - 1] ? gaps[i - 1] : lastRowOfTag(store, elements[i]));
  const newRows = numberRows(store.rowCount, gaps);
  const old = new Store(store);
  old.takeRowsOf(store);
  store.extendTo(newRows.length + gaps.length);
  moveRows(old, store, newRows);
  for (const table of takeSideTables(store))
    for (let row = 1; row < newRows.length; row++) table.copy(row, store, newRows[row]);

  const defaultRows = defaults.map(({ name, value }, i) => {
    const row = gaps[i] + i + 1;
    if (name === null) writeText(store, row, newRows[elements[i]], value);
    else writeAttribute(store, row, newRows[elements[i]], name, value);
    return row;
  });
  return { newRows, defaultRows };
}

/** Makes an attribute count as a default with this value. */
export function setDefault(store: Store, attribute: number, value: string): void {
  store.touch(attribute);
  store.freeValue(attribute);
  store.setExtent(attribute, -1);
  store.setField(attribute, Field.Value, store.pool.share(value));
  store.setField(attribute, Field.Head, (store.head(attribute) | Flag.Pooled | Flag.Supplied) & ~Flag.Escaped);
}

import { Field, Flag, Layout, Link } from "./layout.js";
import { isContainer, NodeType, Row } from "./row.js";
import { copiedExtent, copiedHead, copiedValue } from "./row-copy.js";
import type { Store } from "./store.js";
import { ValuePool } from "./value-pool.js";

/** A checked range of the input. */
export interface Span {
  start: number;
  end: number;
  /** It holds something that reading has to resolve. */
  escaped: boolean;
}

/** Gives the id in a copy's store for a name id of the original's. */
export interface NameIds {
  idOf(sourceId: number): number;
}

/**
 * Appends rows in document order and links them. A container's own links are complete once it is left.
 * Names are given by their ids, with 0 for none, and an origin is a source offset or -1.
 */
export class RowBuilder {
  parent: number = Row.Document;
  /** The children of `parent` so far. */
  private first: number = Row.None;
  last: number = Row.None;
  /** The element that attributes are added to. No other row may have been added since it. */
  private element: number = Row.None;
  /** `parent` and `first` of each enclosing container. */
  private readonly enclosing: number[] = [];

  constructor(private readonly store: Store) {}

  addElement(nameId: number, origin: number, isFromEntity: boolean): number {
    this.element = this.add(NodeType.Element | (isFromEntity ? Flag.Supplied : 0), nameId, Row.None, origin);
    return this.element;
  }

  /** Takes back the element that was added last, with its attributes. */
  retractElement(): void {
    this.last = this.store.previousSibling(this.element);
    this.store.truncate(this.element);
  }

  addReference(nameId: number, origin: number, isFromEntity: boolean, isRead: boolean): number {
    this.store.hasEntityRows = true;
    const flags = (isFromEntity ? Flag.Supplied : 0) | (isRead ? 0 : Flag.Unread);
    return this.add(NodeType.EntityReference | flags, nameId, Row.None, origin);
  }

  /** A leaf whose value is a range of the source. */
  addLeaf(type: NodeType, nameId: number, start: number, end: number, isEscaped: boolean): number {
    return this.add(isEscaped ? type | Flag.Escaped : type, nameId, end - start, start);
  }

  addPooledLeaf(type: NodeType, nameId: number, value: string, origin: number, isFromEntity: boolean): number {
    return this.add(
      type | Flag.Pooled | (isFromEntity ? Flag.Supplied : 0),
      nameId,
      origin,
      this.store.pool.add(value),
    );
  }

  /** Says that the CDATA section that was added last goes on in the next row. */
  leaveUnfinished(): void {
    this.store.setFlag(this.last, Flag.Unfinished);
  }

  /** An attribute whose value is a range of the source. */
  addAttribute(nameId: number, start: number, end: number, isEscaped: boolean): number {
    return this.addToElement(isEscaped ? Flag.Escaped : 0, nameId, end - start, start);
  }

  addPooledAttribute(nameId: number, value: string, origin: number): number {
    return this.addToElement(Flag.Pooled, nameId, origin, this.store.pool.add(value));
  }

  addDefault(nameId: number, value: string): number {
    return this.addToElement(Flag.Pooled | Flag.Supplied, nameId, -1, this.store.pool.share(value));
  }

  /** A copy of any one row of `from`, whose source starts `shift` bytes before this store's. */
  addCopy(from: Store, row: number, names: NameIds, shift: number): number {
    const chunk = from.chunks[row >> Layout.ChunkShift];
    const at = (row & Layout.ChunkMask) * Layout.RowWidth;
    const head = chunk[at + Field.Head];
    const type = head & Layout.TypeMask;
    const nameId = head >>> Layout.NameShift === 0 ? 0 : names.idOf(head >>> Layout.NameShift);
    let value = chunk[at + Field.Value] - shift;
    let extent = type === NodeType.Element ? -1 : (chunk[at + Field.Forward] >>> 16) - 1;
    const isRareContainer = type !== NodeType.Element && isContainer(type);
    // That is right for what the kernel makes, which is nearly all (the streams benchmark). The rest takes the long way.
    if ((head & Flag.Pooled) !== 0 || value < 0 || extent === Link.FarExtent - 1 || isRareContainer) {
      extent = copiedExtent(from, row, head, shift);
      value = copiedValue(from, row, head, shift, this.store);
      if (type === NodeType.EntityReference) this.store.hasEntityRows = true;
    }
    if (type === NodeType.Attribute) return this.addToElement(head & Layout.KindMask, nameId, extent, value);
    const copy = this.add(copiedHead(head, 0), nameId, extent, value);
    if (type === NodeType.Element) this.element = copy;
    return copy;
  }

  /** Takes siblings that the kernel wrote, and linked among themselves, as the next children. */
  adopt(first: number, last: number): void {
    this.store.confirmParent(first, last, this.parent);
    this.store.setPrevious(first, this.last);
    if (this.last < 0) this.first = first;
    else this.store.setNext(this.last, first);
    this.last = last;
  }

  /** Goes into the container that was added last. */
  enter(): void {
    this.enclosing.push(this.parent, this.first);
    this.parent = this.last;
    this.first = this.last = Row.None;
  }

  leave(): void {
    this.finish();
    this.last = this.parent;
    this.first = this.enclosing.pop() as number;
    this.parent = this.enclosing.pop() as number;
  }

  /** Completes the links of `parent`. The document, which is never left, needs this at the end. */
  finish(): void {
    this.store.setLastChild(this.parent, this.last);
    if (this.last >= 0) this.store.closeRing(this.last, this.first);
  }

  /**
   * Drops every row but the document, which then stands in for the containers that are still open.
   * Returns whether pooled values went with them.
   */
  recycle(): boolean {
    const { store } = this;
    store.truncate(1);
    this.enclosing.fill(Row.Document);
    this.parent = Row.Document;
    this.first = this.last = Row.None;
    if (store.pool.values.length === 0) return false;
    store.pool = new ValuePool();
    return true;
  }

  private add(kind: number, nameId: number, extent: number, value: number): number {
    const row = this.store.addSibling(kind | (nameId << Layout.NameShift), this.parent, this.last, extent, value);
    if (this.last < 0) this.first = row;
    this.last = row;
    return row;
  }

  private addToElement(flags: number, nameId: number, extent: number, value: number): number {
    const { store, element } = this;
    const head = NodeType.Attribute | flags | (nameId << Layout.NameShift);
    const previous = store.rowCount - 1;
    if (previous === element) store.setFlag(element, Flag.HasAttributes);
    return store.addSibling(head, element, previous === element ? Row.None : previous, extent, value);
  }
}

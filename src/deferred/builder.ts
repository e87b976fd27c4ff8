import { Field, Flag, Row } from "./layout.js";
import type { Tables } from "./tables.js";

/** Appends rows in document order and links them. A container's own links are complete once it is left. */
export class RowBuilder {
  parent: number = Row.Document;
  /** The children of `parent` so far. */
  first: number = Row.None;
  last: number = Row.None;
  /** `parent` and `first` of each enclosing container. */
  private readonly enclosing: number[] = [];

  constructor(private readonly tables: Tables) {}

  /** For a container, `length` is -1. */
  add(head: number, length: number, value: number): number {
    const row = this.tables.addRow(head, this.parent, this.last, length, value);
    this.link(row, row);
    return row;
  }

  /** Takes siblings that are already in the tables, and linked among themselves, as the next children. */
  link(first: number, last: number): void {
    if (this.last < 0) this.first = first;
    else this.tables.setField(this.last, Field.Next, first);
    this.last = last;
  }

  /** Adds an attribute to the element that was added last. */
  addAttribute(head: number, length: number, value: number): number {
    const { tables, last: element } = this;
    const previous = tables.rowCount - 1;
    const row = tables.addRow(head, element, previous === element ? Row.None : previous, length, value);
    if (previous === element) tables.setFlag(element, Flag.HasAttributes);
    else tables.setField(previous, Field.Next, row);
    return row;
  }

  /** Goes into the container that was added last. */
  enter(): void {
    this.enclosing.push(this.parent, this.first);
    this.parent = this.last;
    this.first = this.last = Row.None;
  }

  leave(): void {
    this.closeRing();
    this.last = this.parent;
    this.first = this.enclosing.pop() as number;
    this.parent = this.enclosing.pop() as number;
  }

  /** Completes the links of `parent`. The document, which is never left, needs this at the end. */
  closeRing(): void {
    this.tables.setField(this.parent, Field.LastChild, this.last);
    if (this.last >= 0) this.tables.setField(this.last, Field.Next, ~this.first);
  }

  /** Drops every row but the document, which then stands in for the containers that are still open. */
  recycle(): void {
    this.tables.rowCount = 1;
    this.enclosing.fill(Row.Document);
    this.parent = Row.Document;
    this.first = this.last = Row.None;
  }
}

import type { Doctype, MarkupDeclaration } from "../model/declarations.js";

/**
 * Is told of rows in document order, as they are made. They are the scanner's raw rows: no option has dropped any, text
 * may come in several, and an entity's content stands below an EntityReference row. Links to children and later
 * siblings are not complete yet.
 */
export interface RowListener {
  /** An element, with its attributes, or an entity reference. */
  open(row: number): void;
  leaf(row: number): void;
  /** The innermost open row ended; `end` is the source offset after its markup. */
  close(end: number): void;
}

/** Is told of a DTD's parts while it is read. */
export interface DtdListener {
  startDtd(name: string, doctype: Pick<Doctype, "publicId" | "systemId">): void;
  /** Only the first declaration of a name, which is the one that counts. */
  declaration(declaration: MarkupDeclaration): void;
  comment(text: string): void;
  instruction(target: string, data: string): void;
  /** Around the external subset, "[dtd]", and parameter entities between declarations, "%name". */
  startEntity(name: string): void;
  endEntity(name: string): void;
  skippedEntity(name: string): void;
  endDtd(): void;
}

/** Tells `first` and then `second`. */
export function bothListeners(first: RowListener, second: RowListener | null): RowListener {
  if (second === null) return first;
  return {
    open(row) {
      first.open(row);
      second.open(row);
    },
    leaf(row) {
      first.leaf(row);
      second.leaf(row);
    },
    close(end) {
      first.close(end);
      second.close(end);
    },
  };
}

// XInclude 1.0 §4.5: carries out the replacements that were planned for a document. Nothing here can fail.

import { newLeaf } from "../deferred/allocation.js";
import { attributeNamed } from "../deferred/attribute-index.js";
import { linkAttribute, linkChild, markEdited, setValue, unlinkChild } from "../deferred/editing.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { copyTree } from "../model/copying.js";
import { cutAround } from "../model/entity-runs.js";
import type { Fixup } from "./context.js";
import { outermostIncludes } from "./markup.js";
import type { Piece, Replacement, SourceDocument } from "./source-document.js";

/** The edits that replacing is made of. The DOM has its own, which also tell lists and ranges. */
export interface TreeEditor {
  insert(store: Store, parent: number, row: number, before: number): void;
  remove(store: Store, row: number): void;
  appendAttribute(store: Store, element: number, attribute: number): void;
  setAttributeValue(store: Store, attribute: number, value: string): void;
}

/** For rows that no program has seen. */
export const UNSEEN_ROWS: TreeEditor = {
  insert(store, parent, row, before) {
    linkChild(store, parent, row, before);
    markEdited(store, parent);
  },
  remove(store, row) {
    markEdited(store, store.parent(row));
    cutAround(store, row);
    unlinkChild(store, row);
  },
  appendAttribute(store, element, attribute) {
    linkAttribute(store, element, attribute);
    markEdited(store, attribute);
  },
  setAttributeValue: setValue,
};

/** A node of the document's store, or of one that it includes, with the attributes that it is to get. */
interface Arrival {
  readonly row: number;
  readonly fixups: readonly Fixup[] | undefined;
}

function putInPlace(store: Store, include: number, arrivals: readonly Arrival[], editor: TreeEditor): void {
  const parent = store.parent(include);
  const before = store.nextSibling(include);
  editor.remove(store, include);
  for (const { row, fixups = [] } of arrivals) {
    if (store.parent(row) >= 0) editor.remove(store, row);
    for (const [name, value] of fixups) {
      const existing = attributeNamed(store, row, name.qName);
      if (existing >= 0) editor.setAttributeValue(store, existing, value);
      else editor.appendAttribute(store, row, newLeaf(store, NodeType.Attribute, value, name));
    }
    editor.insert(store, parent, row, before);
  }
}

class Copier {
  /** Includes that came along in a copy, each with the row that it is a copy of. */
  private readonly unreplaced: [original: number, copy: number][] = [];

  constructor(private readonly target: SourceDocument) {}

  /** A copy without a parent. */
  copy(piece: Piece | string): Arrival {
    const arrival = this.copyAsItIs(piece);
    for (let next = this.unreplaced.pop(); next !== undefined; next = this.unreplaced.pop()) {
      const arrivals = (this.target.replacements.get(next[0]) as Replacement).map((inner) => this.copyAsItIs(inner));
      putInPlace(this.target.store, next[1], arrivals, UNSEEN_ROWS);
    }
    return arrival;
  }

  private copyAsItIs(piece: Piece | string): Arrival {
    const { store } = this.target;
    if (typeof piece === "string") return { row: newLeaf(store, NodeType.Text, piece), fixups: undefined };
    const { document, row, fixups } = piece;
    const includes = document === this.target ? new Set(outermostIncludes(document, row)) : null;
    const root = copyTree(document.store, row, store, true, (original, copy) => {
      if (includes?.has(original)) this.unreplaced.push([original, copy]);
      // The other document's DTD stays behind, so its defaults become attributes like any other.
      if (includes === null && store.isDefaulted(copy)) store.writeValue(copy, store.value(copy));
    });
    return { row: root, fixups };
  }
}

/** Replaces `includes`, and those in the fallbacks that take their places. Returns the parents that have changed. */
export function replaceIncludes(
  document: SourceDocument,
  includes: readonly number[],
  editor: TreeEditor,
): Set<number> {
  const { store, replacements } = document;
  const copier = new Copier(document);
  const pending = [...includes];
  // All copies come first, because a reference into the same document means the document as it was.
  const edits: Arrival[][] = [];
  for (const include of pending) {
    edits.push(
      (replacements.get(include) as Replacement).map((piece) => {
        if (typeof piece === "string" || !piece.isFallback) return copier.copy(piece);
        for (const inner of outermostIncludes(document, piece.row)) pending.push(inner);
        return { row: piece.row, fixups: piece.fixups };
      }),
    );
  }
  const parents = new Set(pending.map((include) => store.parent(include)));
  for (const [index, include] of pending.entries()) putInPlace(store, include, edits[index], editor);
  return parents;
}

/** Joins Text children that touch, as a parser would have. For rows that no program has seen. */
export function joinTexts(store: Store, parent: number): void {
  const isText = (row: number): boolean => row >= 0 && store.type(row) === NodeType.Text;
  for (let row = store.firstChild(parent); row >= 0; row = store.nextSibling(row)) {
    if (!isText(row) || !isText(store.nextSibling(row))) continue;
    let text = store.value(row);
    for (let next = store.nextSibling(row); isText(next); next = store.nextSibling(row)) {
      text += store.value(next);
      UNSEEN_ROWS.remove(store, next);
    }
    setValue(store, row, text);
  }
}

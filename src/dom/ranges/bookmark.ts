// A bookmark is a node and an offset that edits keep up to date: a range's start or end, or an iterator's reference.

import { Attachment } from "../../deferred/attachment.js";
import type { Store } from "../../deferred/store.js";
import { STORE } from "../../model/node-keys.js";
import { existingFacade } from "../facade.js";
import type { Node } from "../node.js";
import { addObserver, type EditObserver, facadeOf } from "../support.js";
import { nodeIteratorPreRemove } from "../traversal/pointer.js";
import {
  type IteratorRoot,
  linkMarksWithin,
  Mark,
  putMark,
  releaseMark,
  takeMarksAt,
  takeMarksWithin,
} from "./marks.js";

/**
 * A range's bookmark is either in a node at an offset, or just after a node. Between children it is the latter, so
 * insertions and the removal of other children leave it alone.
 */
export const enum Offset {
  After = -1,
}

/**
 * A bookmark is "filed" when it gets a mark in the index of `marks.ts`. Until then its document has to refer to it, so
 * only this many may wait: those that a program has dropped must not pile up.
 */
const MOST_UNFILED = 32;

export class Bookmark {
  /** Null until it is filed, which waits for the next edit: most bookmarks move again before there is one. */
  private mark: Mark | null = null;

  constructor(
    private readonly iteratorRoot: IteratorRoot,
    private ownNode: Node,
    private ownOffset: number,
  ) {
    moverOf(ownNode[STORE]).fileLater(this);
  }

  get node(): Node {
    return this.currentMark()?.node ?? this.ownNode;
  }

  get offset(): number {
    return this.currentMark()?.offset ?? this.ownOffset;
  }

  moveTo(node: Node, offset: number): void {
    const mark = this.currentMark();
    const changesDocument = node[STORE].home !== this.ownNode[STORE].home;
    this.ownNode = node;
    this.ownOffset = offset;
    if (mark !== null) releaseMark(mark);
    this.mark = null;
    if (mark !== null || changesDocument) moverOf(node[STORE]).fileLater(this);
  }

  file(): void {
    if (this.mark !== null) return;
    this.mark = new Mark(this.iteratorRoot, this.ownNode, this.ownOffset);
    putMark(this.mark, this.ownNode, this.ownOffset);
  }

  private currentMark(): Mark | null {
    while (this.mark?.mergedInto) this.mark = this.mark.mergedInto;
    return this.mark;
  }
}

/** Moves the marks of one document. A row without a facade has no marks at or below it. */
class MarkMover implements EditObserver {
  private readonly unfiled: Bookmark[] = [];

  fileLater(bookmark: Bookmark): void {
    if (this.unfiled.length === MOST_UNFILED) this.fileAll();
    this.unfiled.push(bookmark);
  }

  inserted(store: Store, row: number): void {
    const node = this.markedNode(store, row);
    if (node) linkMarksWithin(node);
  }

  // DOM §4.2.3 "remove": steps 4 to 7 for ranges, and step 8 for iterators
  removing(store: Store, row: number): void {
    const node = this.markedNode(store, row);
    if (!node) return;
    for (const mark of takeMarksWithin(node)) {
      if (mark.iteratorRoot !== null) putMark(mark, ...nodeIteratorPreRemove(mark.iteratorRoot, node, mark.offset));
      else if (node.previousSibling !== null) putMark(mark, node.previousSibling, Offset.After);
      else putMark(mark, node.parentNode as Node, 0);
    }
  }

  // DOM §4.10 "replace data" steps 8 to 11
  replacedData(store: Store, row: number, offset: number, count: number, length: number): void {
    const node = this.markedNode(store, row);
    if (!node) return;
    for (const mark of takeMarksAt(node, offset + 1)) {
      putMark(mark, node, mark.offset <= offset + count ? offset : mark.offset + length - count);
    }
  }

  // DOM §4.11 "split a Text node" steps 7.2 to 7.5
  split(store: Store, row: number, offset: number, tailRow: number): void {
    const node = this.markedNode(store, row);
    if (!node) return;
    const tail = facadeOf(store, tailRow);
    for (const mark of takeMarksAt(node, Offset.After, 0)) putMark(mark, tail, Offset.After);
    for (const mark of takeMarksAt(node, offset + 1)) putMark(mark, tail, mark.offset - offset);
  }

  // DOM §4.4 normalize() steps 6.1 to 6.4
  merging(store: Store, row: number, into: number, offset: number): void {
    const previous = this.markedNode(store, store.previousSibling(row));
    const node = this.markedNode(store, row);
    for (const mark of previous ? takeMarksAt(previous, Offset.After, 0) : [])
      putMark(mark, facadeOf(store, into), offset);
    for (const mark of node ? takeMarksAt(node, 0) : []) putMark(mark, facadeOf(store, into), offset + mark.offset);
  }

  adopted(store: Store): void {
    this.fileAll();
    moverOf(store);
  }

  private markedNode(store: Store, row: number): Node | undefined {
    this.fileAll();
    return existingFacade(store, row);
  }

  private fileAll(): void {
    for (let bookmark = this.unfiled.pop(); bookmark; bookmark = this.unfiled.pop()) bookmark.file();
  }
}

const MARK_MOVER = new Attachment((home) => {
  const mover = new MarkMover();
  addObserver(home, mover);
  return mover;
});

function moverOf({ home }: Store): MarkMover {
  return MARK_MOVER.of(home);
}

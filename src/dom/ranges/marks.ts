/*
 * An index of where ranges and iterators stand, so that an edit finds the ones that it must move from the node that it
 * touches, and looks at no others.
 *
 * A mark is a node and an offset. Ranges and iterators refer to marks through their bookmarks, and nothing here refers
 * back, so one that a program drops can be collected. Bookmarks at the same node and offset share a mark, so the marks
 * that are left behind cannot pile up there.
 */
import type { Node } from "../node.js";

/** The root of the iterator that a mark is for: only a removal below it moves the mark. Null for a range's mark. */
export type IteratorRoot = Node | null;

export class Mark {
  /** How many bookmarks use it, directly or through marks that were merged into it. */
  bookmarkCount = 1;
  /** Set once an edit has brought this mark to where another was. */
  mergedInto: Mark | null = null;

  constructor(
    readonly iteratorRoot: IteratorRoot,
    public node: Node,
    /** Tells apart the marks at one node. Ranges and iterators each give it their own meaning. */
    public offset: number,
  ) {}
}

/** The index's entry for a node that has marks, or whose descendants do. Each iterator root has its own sites. */
class Site {
  /** By offset. */
  readonly marks: Mark[] = [];
  readonly below = new Set<Site>();
  above: Site | null = null;

  constructor(
    readonly iteratorRoot: IteratorRoot,
    readonly node: Node,
  ) {}
}

const sites = new WeakMap<Node, Map<IteratorRoot, Site>>();

function addSite(iteratorRoot: IteratorRoot, node: Node): Site {
  const site = new Site(iteratorRoot, node);
  sites.set(node, (sites.get(node) ?? new Map()).set(iteratorRoot, site));
  return site;
}

function deleteSite(site: Site): void {
  const byRoot = sites.get(site.node) as Map<IteratorRoot, Site>;
  byRoot.delete(site.iteratorRoot);
  if (byRoot.size === 0) sites.delete(site.node);
  site.above?.below.delete(site);
}

function siteAt(iteratorRoot: IteratorRoot, node: Node): Site | undefined {
  return sites.get(node)?.get(iteratorRoot);
}

/** Gives sites to the ancestors of `lowest`, up to the first that has one. */
function linkUpwards(lowest: Site): void {
  const { iteratorRoot } = lowest;
  for (let site = lowest; site.node !== iteratorRoot; site = site.above) {
    const parent = site.node.parentNode;
    if (parent === null) return;
    const existing = siteAt(iteratorRoot, parent);
    site.above = existing ?? addSite(iteratorRoot, parent);
    site.above.below.add(site);
    if (existing) return;
  }
}

function deleteIfEmpty(lowest: Site | null): void {
  for (let site = lowest; site?.marks.length === 0 && site.below.size === 0; site = site.above) deleteSite(site);
}

function countBefore(marks: readonly Mark[], offset: number): number {
  let low = 0;
  for (let high = marks.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (marks[middle].offset < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Enters a mark in the index: a new one, or one that a `take…` function has taken out. */
export function putMark(mark: Mark, node: Node, offset: number): void {
  mark.node = node;
  mark.offset = offset;
  let site = siteAt(mark.iteratorRoot, node);
  if (site === undefined) {
    site = addSite(mark.iteratorRoot, node);
    linkUpwards(site);
  }
  const index = countBefore(site.marks, offset);
  const other = site.marks[index];
  if (other?.offset !== offset) {
    site.marks.splice(index, 0, mark);
    return;
  }
  // The mark with fewer bookmarks is merged into the other, which keeps chains of `mergedInto` short.
  const [kept, merged] = other.bookmarkCount >= mark.bookmarkCount ? [other, mark] : [mark, other];
  kept.bookmarkCount += merged.bookmarkCount;
  merged.mergedInto = kept;
  site.marks[index] = kept;
}

export function releaseMark(mark: Mark): void {
  if (--mark.bookmarkCount > 0) return;
  const site = siteAt(mark.iteratorRoot, mark.node) as Site;
  site.marks.splice(countBefore(site.marks, mark.offset), 1);
  deleteIfEmpty(site);
}

/** Takes out the marks of ranges at `node` whose offset is `least` or more, and less than `limit`. */
export function takeMarksAt(node: Node, least: number, limit = Number.POSITIVE_INFINITY): Mark[] {
  const site = siteAt(null, node);
  if (site === undefined) return [];
  const first = countBefore(site.marks, least);
  const taken = site.marks.splice(first, countBefore(site.marks, limit) - first);
  deleteIfEmpty(site);
  return taken;
}

/** Takes out the marks at and below `node`, except those of iterators whose root is removed with it. */
export function takeMarksWithin(node: Node): Mark[] {
  const taken: Mark[] = [];
  for (const top of sites.get(node)?.values() ?? []) {
    if (top.iteratorRoot === node) continue;
    const found = [top];
    for (const site of found) {
      for (const mark of site.marks) taken.push(mark);
      for (const child of site.below) found.push(child);
      deleteSite(site);
    }
    deleteIfEmpty(top.above);
  }
  return taken;
}

/** Makes the marks in a subtree that has just been inserted known to its new ancestors. */
export function linkMarksWithin(node: Node): void {
  for (const site of sites.get(node)?.values() ?? []) if (site.above === null) linkUpwards(site);
}

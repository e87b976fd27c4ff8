/*
 * Finds, from the node that an edit touches, the places in the tree that the edit disturbs.
 *
 * Nothing here refers to a range or an iterator. They refer to marks, and those that stand in one place share one, so
 * however many a program has made and dropped, a document holds at most one mark a place, and an edit looks only at the
 * marks that it must move.
 */
import type { Node } from "../node.js";

/** The root of an iterator, which follows only removals below that; null for ranges, which follow all. */
export type IteratorRoot = Node | null;

export class Mark {
  /** The bookmarks that lead here. */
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

/** A node that has marks of one scope, or that is above one that has. */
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

/** Files a mark that is new or was taken. */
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
  // The less popular gives way, which keeps chains of `mergedInto` short.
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

/** Takes out the marks at and below `node`, except those of iterators whose root goes along with it. */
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

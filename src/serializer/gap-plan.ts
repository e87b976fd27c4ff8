// Works out the gaps between an element's children after edits, from the gaps that the source had.
// `source-layout.ts` explains the words.

import { countBreaks, marginIn } from "./source-layout.js";

/** The first index of the sorted numbers whose number is not less than `value`. */
function lowerBound(length: number, numberAt: (index: number) => number, value: number): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (numberAt(middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * For each child, the index that it had in the source if it has stayed in place, or else -1. As many as possible count
 * as having stayed: they are a longest rising subsequence. `starts` has -1 for a child that is not from the source.
 */
export function placesKept(starts: readonly number[], sourceStarts: readonly number[]): Int32Array {
  const indexes = starts.map((start) => {
    const index = lowerBound(sourceStarts.length, (at) => sourceStarts[at], start);
    return sourceStarts[index] === start ? index : -1;
  });
  /** For each length, the child that ends the best subsequence of that length so far. */
  const ends: number[] = [];
  const previous = new Int32Array(starts.length);
  indexes.forEach((index, child) => {
    if (index < 0) return;
    const length = lowerBound(ends.length, (at) => indexes[ends[at]], index);
    previous[child] = length > 0 ? ends[length - 1] : -1;
    ends[length] = child;
  });
  const kept = new Int32Array(starts.length).fill(-1);
  for (let child = ends.at(-1) ?? -1; child >= 0; child = previous[child]) kept[child] = indexes[child];
  return kept;
}

/** The margin that most children have. Comments and old edits often stand out of line. */
export function usualMargin(sourceGaps: readonly string[]): string | null {
  const counts = new Map<string | null, number>();
  let usual: string | null = null;
  for (const gap of sourceGaps.slice(0, -1)) {
    const margin = marginIn(gap);
    if (margin === null) continue;
    counts.set(margin, (counts.get(margin) ?? 0) + 1);
    if ((counts.get(margin) ?? 0) >= (counts.get(usual) ?? 0)) usual = margin;
  }
  return usual;
}

/**
 * How many line breaks part one child from the next: more than one only where all have blank lines between them.
 * A comment that starts a line belongs to the child below it, so the gap between those two does not count.
 */
export function usualBreaks(sourceGaps: readonly string[], isComment: (child: number) => boolean): number {
  const counts = sourceGaps
    .slice(1, -1)
    .map((gap, above) => (isComment(above) && countBreaks(sourceGaps[above]) > 0 ? 0 : countBreaks(gap)));
  const least = counts.reduce((least, count) => (count > 0 ? Math.min(least, count) : least), Infinity);
  return least === Infinity ? 1 : least;
}

/** One gap in place of several whose nodes were removed: the blank lines of the widest, and the margin of the last. */
function joinGaps(gaps: readonly string[], isLast: boolean): string {
  const last = gaps[gaps.length - 1];
  const widest = gaps.reduce((best, gap) => (countBreaks(gap) > countBreaks(best) ? gap : best), last);
  const margin = marginIn(last);
  if (margin === null) return isLast ? last : widest;
  return widest.slice(0, widest.length - (marginIn(widest) as string).length) + margin;
}

/**
 * The gap before each child, and last the one before the end tag. `kept` is from `placesKept`. A child that comes where
 * another has gone takes over its gap, and any other that is new there gets `separator`.
 */
export function planGaps(kept: Int32Array, sourceGaps: readonly string[], separator: string): string[] {
  const gaps: string[] = [];
  /** The first of the source's gaps that is still to be used. */
  let unused = 0;
  for (let child = 0; child <= kept.length; child++) {
    const isEnd = child === kept.length;
    const place = isEnd ? sourceGaps.length - 1 : kept[child];
    if (place < 0) continue;
    while (gaps.length < child && unused < place) gaps.push(sourceGaps[unused++]);
    let own = unused === place ? sourceGaps[place] : joinGaps(sourceGaps.slice(unused, place + 1), isEnd);
    if (gaps.length < child && !isEnd) {
      // What stood after the start tag stays there, and what shared a line with its neighbour now needs its own.
      if (child > 0 && gaps.length === 0 && marginIn(own) === marginIn(separator)) {
        gaps.push(own);
        own = separator;
      } else if (marginIn(own) === null) own = separator;
    }
    while (gaps.length < child) gaps.push(separator);
    gaps.push(own);
    unused = place + 1;
  }
  return gaps;
}

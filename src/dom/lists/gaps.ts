const enum Gap {
  /** Enough for a loop that works at both ends and in the middle. */
  Most = 4,
  /** The fewest rows that are worth remembering. */
  Shortest = 16,
}

/**
 * Stretches of a list's rows that hold no member. Removing elements leaves the white space between them in ever longer
 * stretches, and a loop that had to walk through those on each turn would be quadratic.
 */
export class Gaps {
  /** The first and the last row of each, the latest at the end. */
  private readonly ends: number[] = [];

  /** If a gap starts at `row`, or ends there when going backwards, takes it out and gives its other end. If not, `row`. */
  take(row: number, isForward: boolean): number {
    const { ends } = this;
    for (let i = isForward ? 0 : 1; i < ends.length; i += 2) {
      if (ends[i] !== row) continue;
      const other = ends[i ^ 1];
      ends.splice(i & ~1, 2);
      return other;
    }
    return row;
  }

  /** `rows` is how many a walk looked at, or Infinity if it went through a known gap. */
  add(first: number, last: number, rows: number): void {
    if (rows >= Gap.Shortest && this.ends.push(first, last) > 2 * Gap.Most) this.ends.splice(0, 2);
  }

  hasEnd(row: number): boolean {
    return this.ends.includes(row);
  }

  /** The rows between `before` and `after`, which `isLeaving` passes, are about to be removed. */
  trim(before: number, after: number, isLeaving: (row: number) => boolean): void {
    const { ends } = this;
    for (let i = ends.length - 2; i >= 0; i -= 2) {
      if (!isLeaving(ends[i])) {
        if (isLeaving(ends[i + 1])) ends[i + 1] = before;
      } else if (isLeaving(ends[i + 1])) ends.splice(i, 2);
      else ends[i] = after;
    }
  }
}

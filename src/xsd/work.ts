// Counts the work that can grow faster than its input, so that a hostile schema or document is refused, not waited for.
// It is done deep inside patterns, types and content models, which all users of a schema share. So they report to
// whichever meter is running, and are not handed one.

/** It throws to stop the work. A step is about one look-up in a map. */
export interface Meter {
  spend(steps: number): void;
}

let running: Meter | null = null;

export function spend(steps: number): void {
  running?.spend(steps);
}

/** Returns the meter that ran before, which the caller has to put back. */
export function switchMeter(meter: Meter | null): Meter | null {
  const previous = running;
  running = meter;
  return previous;
}

import type { Meter } from "../work.js";

const enum Steps {
  AtFirst = 5_000_000,
  PerByte = 100,
}

/** Ends a validation. The validator reports it as an error. */
export class LimitReached extends Error {
  constructor(
    readonly code: string,
    reason: string,
  ) {
    super(`${reason}; the rest is not validated`);
  }
}

/** Keeps the work on one document in proportion to its size. */
export class Allowance implements Meter {
  private spent = 0;

  /** `size` gives the document's bytes so far. */
  constructor(private readonly size: () => number) {}

  /** For text that the size may not include, since an edit or an entity made it. */
  earn(characters: number): void {
    this.spent -= characters * Steps.PerByte;
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent <= Steps.AtFirst || this.spent <= Steps.AtFirst + Steps.PerByte * this.size()) return;
    throw new LimitReached(
      "limit-validation",
      `The schema makes this document too costly: it takes more than ${Steps.AtFirst} steps and ${Steps.PerByte} for each byte`,
    );
  }
}

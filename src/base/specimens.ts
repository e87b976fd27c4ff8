/*
 * When the last instance of a class dies, V8 drops its hidden class and all the optimised code that knows it. Between
 * two parses or queries that is true of most of our classes, and the next one then runs up to five times slower.
 * So each part keeps a specimen alive: one instance of its classes that holds nothing of any user's document.
 */

const NO_OWNER = {};

export class SpecimenKeeper<Owner extends object = object> {
  private readonly specimens = new WeakMap<object, unknown>();
  private work = 0;
  private wasDue = false;

  /** With `workPerRenewal`, a specimen is made anew after so much work, to follow hidden classes that V8 has replaced. */
  constructor(
    private readonly make: (owner: Owner) => unknown,
    private readonly workPerRenewal = 0,
  ) {}

  /** Makes a specimen if one is due. It lives as long as its `owner`. */
  keep(work = 0, owner = NO_OWNER as Owner): void {
    this.work += work;
    if (this.workPerRenewal > 0 ? this.work < this.workPerRenewal : this.specimens.has(owner)) return;
    // A program that does the work only once has nothing to gain, and would wait for code that it never needs.
    if (!this.wasDue) {
      this.wasDue = true;
      return;
    }
    this.work = 0;
    // Making a specimen may call `keep` again. This entry ends that recursion.
    this.specimens.set(owner, null);
    this.specimens.set(owner, this.make(owner));
  }
}

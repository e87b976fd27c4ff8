import { Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { compareByWalking } from "../../model/order.js";
import { Gaps } from "./gaps.js";

const NO_ROWS: number[] = [];

/** Telling whether an edit lies before the place takes about as long as this many steps of a walk. */
const STEPS_PER_COMPARISON = 32;

/**
 * The members of a live list. It remembers where it was last read and how many members lie up to there, and edits
 * correct both, so a loop that reads and edits goes on from where it was.
 */
export abstract class Sequence {
  /** The first members, as far as they are known. */
  private rows = NO_ROWS;
  /** A row among those that are walked, or -1 for the start. */
  protected at: number = Row.None;
  /** The members up to and including `at`. */
  protected passed = 0;
  /** The length, or -1. */
  protected total = -1;
  /** Members passed, since the last edit, by seeks that added nothing to `rows`. */
  private wandered = 0;
  /** The steps that it would take to learn all this again. */
  protected worth = 0;
  /** The steps that may still be spent on following edits. A read restores it to `worth`. */
  credit = 0;
  /** The edits since a member was last read. A program that reads only the length has no use for the place. */
  private unreadEdits = 0;
  /** Null until members are removed, and again once one comes. */
  protected gaps: Gaps | null = null;

  constructor(
    readonly store: Store,
    /** The row of the list's owner. */
    readonly root: number,
  ) {}

  /** The next row to look at: the first after -1, and -1 after the last. */
  protected abstract after(store: Store, row: number): number;
  protected abstract before(store: Store, row: number): number;
  protected abstract isMember(store: Store, row: number): boolean;

  /** Called before each read. */
  protected prepare(): void {}

  get length(): number {
    this.prepare();
    if (this.total < 0) {
      const { at, passed } = this;
      this.seekForward(Number.POSITIVE_INFINITY);
      this.at = at;
      this.passed = passed;
    }
    this.refresh();
    return this.total;
  }

  rowAt(index: number): number {
    this.prepare();
    let row: number;
    if (index < this.rows.length) {
      row = this.at = this.rows[index];
      this.passed = index + 1;
    } else row = this.total >= 0 && index >= this.total ? Row.None : this.seek(index);
    this.unreadEdits = 0;
    this.refresh();
    return row;
  }

  forget(): void {
    this.rewind();
    this.total = -1;
    this.gaps = null;
    this.wandered = this.worth = this.credit = 0;
  }

  /** The place is in what is about to be removed at `row`, which holds `members` up to the place. */
  protected stepOutOf(store: Store, row: number, members: number): void {
    this.at = this.before(store, row);
    this.passed -= members;
  }

  /** `change` members come, or go if it is negative, at `row`. They count as passed if `row` is not after the place. */
  protected adjust(store: Store, row: number, change: number): void {
    if (change === 0) return;
    this.wandered = 0;
    if (this.total >= 0) this.total += change;
    const order = this.at < 0 ? 1 : compareByWalking(store, row, this.at);
    if (order <= 0) this.passed += change;
    const stillKnown = order <= 0 ? 0 : this.passed;
    // Setting the length would call into the engine and free the array's room, on every turn of a loop.
    for (const { rows } = this; rows.length > stillKnown; ) rows.pop();
    if (change > 0) {
      this.worth += change;
      this.gaps = null;
    } else this.gaps ??= new Gaps();
    this.credit -= Math.abs(order);
    if (this.credit < 0 || ++this.unreadEdits * STEPS_PER_COMPARISON > this.worth + STEPS_PER_COMPARISON * 4)
      this.rewind();
  }

  protected refresh(): void {
    this.credit = this.worth;
  }

  /** Gives up the place, which costs something to keep, but not the length. */
  private rewind(): void {
    this.at = Row.None;
    this.passed = 0;
    this.rows = NO_ROWS;
  }

  private seek(index: number): number {
    const { rows, total } = this;
    const fromPlace = Math.abs(index + 1 - this.passed);
    const fromKnown = index + 1 - rows.length;
    // Extending `rows` is never wasted, so after enough wandering it wins even where it is the longer way.
    if (fromKnown < fromPlace || (fromPlace > 1 && fromKnown <= this.wandered && this.passed !== rows.length)) {
      this.at = rows.at(-1) ?? Row.None;
      this.passed = rows.length;
      return this.seekForward(index);
    }
    if (total >= 0 && total - index < fromPlace && this.wandered < fromKnown) {
      this.wandered += total - index;
      this.at = this.before(this.store, Row.None);
      this.passed = total;
    } else this.wandered += fromPlace;
    return index < this.passed ? this.seekBackward(index) : this.seekForward(index);
  }

  private seekForward(index: number): number {
    if (this.rows === NO_ROWS) this.rows = [];
    const { rows, store } = this;
    let { at, passed } = this;
    let steps = 1;
    let row = this.memberAfter(store, at);
    for (; row >= 0; row = this.memberAfter(store, row), steps++) {
      if (passed === rows.length) rows.push(row);
      at = row;
      if (++passed > index) break;
    }
    if (row < 0) this.total = passed;
    this.arrive(at, passed, steps);
    return row;
  }

  /** The next member, or -1. The rows that it passes over are added to `worth`. */
  protected memberAfter(store: Store, from: number): number {
    let row = this.after(store, from);
    for (; row >= 0 && !this.isMember(store, row); row = this.after(store, row), this.worth++)
      if (this.gaps !== null) return this.crossGap(this.gaps, row, true);
    return row;
  }

  private seekBackward(index: number): number {
    const { store } = this;
    let { at, passed } = this;
    let steps = 1;
    for (; ; at = this.before(store, at), steps++) {
      if (!this.isMember(store, at)) {
        if (this.gaps === null) continue;
        at = this.crossGap(this.gaps, at, false);
      }
      if (passed === index + 1) break;
      passed--;
    }
    this.arrive(at, passed, steps);
    return at;
  }

  /** The nearest member beyond `from`, which is none itself, or -1. */
  protected crossGap(gaps: Gaps, from: number, isForward: boolean): number {
    const { store } = this;
    let rows = 0;
    let row = from;
    let end: number;
    do {
      end = gaps.take(row, isForward);
      rows += end === row ? 1 : Number.POSITIVE_INFINITY;
      row = isForward ? this.after(store, end) : this.before(store, end);
      this.worth++;
    } while (row >= 0 && !this.isMember(store, row));
    gaps.add(isForward ? from : end, isForward ? end : from, rows);
    return row;
  }

  protected arrive(at: number, passed: number, steps: number): void {
    this.at = at;
    this.passed = passed;
    this.unreadEdits = 0;
    this.worth = Math.min(this.worth + steps, this.store.rowCount) + 16;
  }
}

import { spend } from "../work.js";
import type { CharSet } from "./char-sets.js";
import type { PatternNode } from "./syntax.js";

const enum Op {
  Accept,
  /** Reads a character of `sets[operand]`. */
  Char,
  /** Goes on at both `next` and `operand`. */
  Split,
  /** Starts a counted loop, whose body is at `operand`. */
  Enter,
  /** Ends one turn of a counted loop, whose body is at `operand`. */
  Turn,
}

interface Instruction {
  readonly op: Op;
  readonly next: number;
  operand: number;
  readonly min: number;
  readonly max: number;
}

/** One way to go on matching. Counts are never unrolled, so the program is as small as the pattern. */
export interface Thread {
  readonly at: number;
  /** For each counted loop around `at`, outermost first: the least and the most turns that are left. */
  readonly turns: readonly number[];
}

/**
 * Beyond this many threads, redundant ones are not looked for. That search is quadratic, and is only an optimisation.
 */
const MAX_THREADS_COMPARED = 64;

/** How many more threads than instructions an automaton follows. Only counts can make more. */
const MAX_EXTRA_THREADS = 128;

function isNullable(expression: PatternNode): boolean {
  switch (expression.kind) {
    case "char":
      return false;
    case "sequence":
      return expression.parts.every(isNullable);
    case "choice":
      return expression.parts.some(isNullable);
    case "repeat":
      return expression.min === 0 || isNullable(expression.body);
  }
}

/** Orders threads by everything but the loop whose turns start at `skipped`. */
function compareApartFrom(a: Thread, b: Thread, skipped: number): number {
  if (a.at !== b.at) return a.at - b.at;
  for (let i = 0; i < a.turns.length; i++) {
    if (i !== skipped && i !== skipped + 1 && a.turns[i] !== b.turns[i]) return a.turns[i] < b.turns[i] ? -1 : 1;
  }
  return 0;
}

/** Joins threads that differ only in one loop, where their ranges of turns touch. */
function joinRanges(threads: Thread[], loop: number): Thread[] {
  threads.sort((a, b) => compareApartFrom(a, b, loop) || (a.turns[loop] ?? 0) - (b.turns[loop] ?? 0));
  const joined: Thread[] = [];
  for (const thread of threads) {
    const last = joined.at(-1);
    if (!last || compareApartFrom(last, thread, loop) !== 0 || thread.turns[loop] > last.turns[loop + 1] + 1) {
      joined.push(thread);
    } else if (thread.turns[loop + 1] > last.turns[loop + 1]) {
      joined[joined.length - 1] = { at: last.at, turns: last.turns.with(loop + 1, thread.turns[loop + 1]) };
    }
  }
  return joined;
}

function covers(a: Thread, b: Thread): boolean {
  return a.at === b.at && a.turns.every((turns, i) => (i % 2 === 0 ? turns <= b.turns[i] : turns >= b.turns[i]));
}

/** The same choices in fewer threads and a fixed order. This is what keeps nested counts from multiplying. */
function simplify(threads: Thread[]): Thread[] {
  const longest = threads.reduce((length, thread) => Math.max(length, thread.turns.length), 2);
  let kept = threads;
  for (let loop = longest - 2; loop >= 0; loop -= 2) kept = joinRanges(kept, loop);
  if (longest === 2) return kept;
  const rivals = new Map<number, Thread[]>();
  for (const thread of kept) {
    const list = rivals.get(thread.at);
    if (!list) rivals.set(thread.at, [thread]);
    else if (list.length < MAX_THREADS_COMPARED) list.push(thread);
  }
  return kept.filter((thread) => !rivals.get(thread.at)?.some((rival) => rival !== thread && covers(rival, thread)));
}

/** A Thompson automaton with counters. */
export class Nfa {
  readonly sets: CharSet[] = [];
  private readonly program: Instruction[] = [];
  private readonly entry: number;
  private readonly unboundedFrom: number;
  /** The longest text for which dropping the large maxima changes nothing. */
  exactUpTo = Infinity;

  /** A maximum of `unboundedFrom` or more is dropped, which leaves far fewer states. */
  constructor(expression: PatternNode, unboundedFrom: number) {
    this.unboundedFrom = unboundedFrom;
    this.entry = this.compile(expression, this.emit(Op.Accept, 0, 0));
  }

  get mostThreads(): number {
    return this.program.length + MAX_EXTRA_THREADS;
  }

  start(): Thread[] {
    return this.closure([{ at: this.entry, turns: [] }]);
  }

  /** The threads after a character. `membership` says for each of `sets` whether it holds the character. */
  step(threads: readonly Thread[], membership: readonly boolean[]): Thread[] {
    const moved: Thread[] = [];
    for (const { at, turns } of threads) {
      const { op, operand, next } = this.program[at];
      if (op === Op.Char && membership[operand]) moved.push({ at: next, turns });
    }
    return this.closure(moved);
  }

  accepts(threads: readonly Thread[]): boolean {
    return threads.some((thread) => this.program[thread.at].op === Op.Accept);
  }

  private emit(op: Op, next: number, operand: number, min = 0, max = 0): number {
    return this.program.push({ op, next, operand, min, max }) - 1;
  }

  private compile(expression: PatternNode, next: number): number {
    switch (expression.kind) {
      case "char":
        return this.emit(Op.Char, next, this.sets.push(expression.set) - 1);
      case "sequence":
        return expression.parts.reduceRight((rest, part) => this.compile(part, rest), next);
      case "choice":
        return expression.parts.map((part) => this.compile(part, next)).reduce((a, b) => this.emit(Op.Split, a, b));
      case "repeat": {
        const { body, min, max } = expression;
        const isLarge = max >= this.unboundedFrom;
        if (isLarge) this.exactUpTo = Math.min(this.exactUpTo, max);
        // Empty turns can make up any minimum, so that only turns which read something need be counted.
        return this.compileRepeat(body, isNullable(body) ? 0 : min, isLarge ? Infinity : max, next);
      }
    }
  }

  private compileRepeat(body: PatternNode, min: number, max: number, next: number): number {
    if (max === 1) return min === 1 ? this.compile(body, next) : this.emit(Op.Split, next, this.compile(body, next));
    const isCounted = min > 1 || max !== Infinity;
    const end = this.emit(isCounted ? Op.Turn : Op.Split, next, 0);
    const start = this.compile(body, end);
    this.program[end].operand = start;
    if (isCounted) return this.emit(Op.Enter, next, start, min, max);
    return min === 0 ? end : start;
  }

  /** Runs the threads until each has to read a character, or accepts. */
  private closure(threads: Thread[]): Thread[] {
    const waiting: Thread[] = [];
    const inNewTurn: Thread[] = [];
    const run = (pending: Thread[], mayEndTurn: boolean): void => {
      const seen = new Set<string>();
      for (let thread = pending.pop(); thread; thread = pending.pop()) {
        const { at, turns } = thread;
        const { op, next, operand, min, max } = this.program[at];
        if (op === Op.Char || op === Op.Accept) {
          waiting.push(thread);
          continue;
        }
        const key = `${at},${turns}`;
        // A turn that has read nothing leads nowhere new.
        if (seen.has(key) || (op === Op.Turn && !mayEndTurn)) continue;
        seen.add(key);
        if (op === Op.Split) {
          pending.push({ at: next, turns }, { at: operand, turns });
        } else {
          const outer = op === Op.Enter ? turns : turns.slice(0, -2);
          const [least, most] = op === Op.Enter ? [min, max] : turns.slice(-2);
          if (least === 0) pending.push({ at: next, turns: outer });
          if (most > 0) inNewTurn.push({ at: operand, turns: [...outer, Math.max(least - 1, 0), most - 1] });
        }
      }
      spend(2 * seen.size);
    };
    run(threads, true);
    run(inNewTurn, false);
    return simplify(waiting);
  }
}

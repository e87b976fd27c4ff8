import { codePointAt, sequenceLength } from "../../base/utf8.js";
import { spend } from "../work.js";
import type { Nfa, Thread } from "./nfa.js";

const enum StateId {
  /** In the table: not worked out yet. */
  Unknown = 0,
  Dead = 1,
  /** There were too many threads to go on. */
  Crowded = 2,
  Start = 3,
}

/** When one of these is reached, what was remembered is dropped and worked out again as needed. */
const enum Budget {
  States = 2048,
  Threads = 50_000,
  Characters = 16_384,
}

/** Moving a thread makes objects and strings, and sorts them. */
const STEPS_PER_THREAD = 20;

const enum Ascii {
  Bits = 7,
  Size = 128,
}

/** Characters that the pattern cannot tell apart. */
interface CharClass {
  readonly id: number;
  readonly membership: readonly boolean[];
}

interface DfaState {
  readonly threads: readonly Thread[];
  readonly accepts: boolean;
  /** By the id of a character class. */
  readonly next: number[];
}

/** Simulates an automaton, and remembers each step so that the usual one is a table lookup. */
export class LazyDfa {
  readonly nfa: Nfa;
  private readonly classesByMembership = new Map<string, CharClass>();
  private readonly classesByCode = new Map<number, CharClass>();
  private readonly stateIds = new Map<string, number>();
  private states: DfaState[] = [];
  private threadCount = 0;
  /** A row for each state, and a column for each ASCII character. */
  private table = new Uint16Array(8 << Ascii.Bits);

  constructor(nfa: Nfa) {
    this.nfa = nfa;
    this.reset();
  }

  /** Undefined where counts leave too many ways open. */
  matches(text: string): boolean | undefined {
    let state: number = StateId.Start;
    for (let i = 0; i < text.length && state > StateId.Crowded; i++) {
      let code = text.charCodeAt(i);
      if (code < Ascii.Size) {
        state = this.table[(state << Ascii.Bits) | code] || this.step(state, code);
      } else {
        code = text.codePointAt(i) as number;
        if (code > 0xffff) i++;
        state = this.step(state, code);
      }
    }
    return state === StateId.Crowded ? undefined : this.states[state].accepts;
  }

  /** The bytes are well-formed UTF-8. */
  matchesBytes(bytes: Uint8Array, start: number, end: number): boolean | undefined {
    let state: number = StateId.Start;
    for (let i = start; i < end && state > StateId.Crowded; ) {
      const { table } = this;
      const stateRow = state << Ascii.Bits;
      let byte = bytes[i];
      // Most characters leave the state as it is. In a loop of their own, no look-up has to wait for the one before.
      while (byte < Ascii.Size && table[stateRow | byte] === state) {
        if (++i === end) return this.states[state].accepts;
        byte = bytes[i];
      }
      if (byte < Ascii.Size) {
        state = table[stateRow | byte] || this.step(state, byte);
        i++;
      } else {
        state = this.step(state, codePointAt(bytes, i));
        i += sequenceLength(byte);
      }
    }
    return state === StateId.Crowded ? undefined : this.states[state].accepts;
  }

  private reset(): void {
    const dead: DfaState = { threads: [], accepts: false, next: [] };
    this.states = [dead, dead, dead];
    this.stateIds.clear();
    this.stateIds.set("", StateId.Dead);
    this.threadCount = 0;
    this.table.fill(StateId.Unknown);
    this.idOf(this.nfa.start());
  }

  private step(from: number, code: number): number {
    const { id, membership } = this.classOf(code);
    const { threads, next } = this.states[from];
    if (next[id] === undefined) {
      const isFull = this.states.length >= Budget.States || this.threadCount >= Budget.Threads;
      const moved = this.nfa.step(threads, membership);
      spend(STEPS_PER_THREAD * moved.length + (threads.length >> 3));
      if (isFull) this.reset();
      const to = moved.length > this.nfa.mostThreads ? StateId.Crowded : this.idOf(moved);
      if (isFull) return to;
      next[id] = to;
    }
    if (code < Ascii.Size) this.table[(from << Ascii.Bits) | code] = next[id];
    return next[id];
  }

  private idOf(threads: Thread[]): number {
    const key = threads.map(({ at, turns }) => `${at},${turns}`).join(" ");
    let id = this.stateIds.get(key);
    if (id !== undefined) return id;
    id = this.states.push({ threads, accepts: this.nfa.accepts(threads), next: [] }) - 1;
    this.stateIds.set(key, id);
    this.threadCount += threads.length;
    if (id << Ascii.Bits === this.table.length) {
      const larger = new Uint16Array(this.table.length * 2);
      larger.set(this.table);
      this.table = larger;
    }
    return id;
  }

  private classOf(code: number): CharClass {
    let found = this.classesByCode.get(code);
    if (found) return found;
    spend(this.nfa.sets.length);
    const membership = this.nfa.sets.map((set) => set(code));
    const key = membership.map(Number).join("");
    found = this.classesByMembership.get(key) ?? { id: this.classesByMembership.size, membership };
    this.classesByMembership.set(key, found);
    if (this.classesByCode.size >= Budget.Characters) this.classesByCode.clear();
    this.classesByCode.set(code, found);
    return found;
  }
}

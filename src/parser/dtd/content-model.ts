import { shortKey } from "../../deferred/names.js";
import type { Particle } from "../../model/declarations.js";

/**
 * A node of the nondeterministic automaton. It either matches one element, or leads to other nodes without matching
 * any.
 */
interface NfaNode {
  readonly id: number;
  readonly name: string | null;
  next: NfaNode[];
  /** The last search that reached it. */
  seen: number;
}

/** All the places in a model that the children so far may have led to. */
export class DtdModelState {
  /** Filled as documents take the transitions. */
  readonly transitions = new Map<string, DtdModelState>();
  readonly stepsByName = new Map<string, NfaNode[]>();
  /** Whether the element may end here. */
  accepts = false;
}

/** What one document's content models have cost. A small DTD can ask for any amount, so the validator sets a limit. */
export interface ModelAccount {
  /** How many matching nodes are in the states that were remembered. */
  remembered: number;
  /** Counts visits to nodes, and throws if there were too many. */
  spend(steps: number): void;
}

/** For one model, and for one document's models together. An ambiguous model can have exponentially many states. */
const MOST_REMEMBERED = 1 << 19;

// What making a node and a state count as, for they also take memory.
const NODE_STEPS = 6;
const STATE_STEPS = 32;

const NO_NODES: NfaNode[] = [];

/** Most nodes lead to one or two, and pushing would reserve room for 17. */
function link(from: NfaNode, to: NfaNode): void {
  if (from.next.length < 4) from.next = from.next.concat(to);
  else from.next.push(to);
}

/**
 * XML 1.0 §3.2.1. Thompson's construction, linear in the model, made deterministic as far as documents go.
 * A child costs at most one pass over the model, and nothing backtracks.
 */
export class DtdContentModel {
  readonly start: DtdModelState;
  private readonly end: NfaNode;
  private readonly states = new Map<string, DtdModelState>();
  private stepCount = 0;
  private searches = 0;
  private remembered = 0;

  constructor(root: Particle, account: ModelAccount) {
    const newStep = (name: string | null): NfaNode => {
      account.spend(NODE_STEPS);
      return { id: this.stepCount++, name, next: NO_NODES, seen: 0 };
    };
    const first = newStep(null);
    this.end = newStep(null);
    const work: [Particle, NfaNode, NfaNode][] = [[root, first, this.end]];
    for (let item = work.pop(); item !== undefined; item = work.pop()) {
      const [{ kind, name, children, occurs }, before, after] = item;
      const entry = newStep(kind === "name" ? name : null);
      // Sharing the exit lets every choice of a group lead to one remembered state.
      const exit = occurs === "*" || occurs === "+" ? newStep(null) : after;
      link(before, entry);
      if (occurs === "?" || occurs === "*") link(before, after);
      if (exit !== after) exit.next = [entry, after];
      if (kind === "name") link(entry, exit);
      for (let i = children.length - 1, to = exit; i >= 0; i--) {
        const from = kind === "choice" || i === 0 ? entry : newStep(null);
        work.push([children[i], from, to]);
        if (kind === "sequence") to = from;
      }
    }
    this.start = this.stateAt([first], account);
  }

  /** The state after a child, or undefined if the model does not allow it here. */
  next(state: DtdModelState, name: string, account: ModelAccount): DtdModelState | undefined {
    const known = state.transitions.get(name);
    if (known !== undefined) return known;
    const steps = state.stepsByName.get(name);
    if (steps === undefined) return undefined;
    account.spend(steps.length);
    const targets = [...new Set(steps.map((step) => step.next[0]))];
    const key = shortKey(
      Int32Array.from(targets, (step) => step.id)
        .sort()
        .join(),
    );
    let next = this.states.get(key);
    if (next === undefined) {
      next = this.stateAt(targets, account);
      if (Math.max(this.remembered, account.remembered) > MOST_REMEMBERED) return next;
      this.states.set(key, next);
    }
    state.transitions.set(name, next);
    return next;
  }

  private stateAt(steps: NfaNode[], account: ModelAccount): DtdModelState {
    const state = new DtdModelState();
    const search = ++this.searches;
    let visited = STATE_STEPS;
    let held = STATE_STEPS / 4;
    for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
      if (step.seen === search) continue;
      step.seen = search;
      visited++;
      if (step === this.end) state.accepts = true;
      if (step.name === null) {
        for (let i = step.next.length - 1; i >= 0; i--) steps.push(step.next[i]);
        continue;
      }
      held++;
      if (state.stepsByName.has(step.name)) state.stepsByName.get(step.name)?.push(step);
      else state.stepsByName.set(step.name, [step]);
    }
    this.remembered += held;
    account.remembered += held;
    account.spend(visited);
    return state;
  }
}

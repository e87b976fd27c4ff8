import type { Particle } from "../../model/declarations.js";

/**
 * A node of the nondeterministic automaton. It either matches one element, or leads to other nodes without matching
 * any.
 */
interface NfaNode {
  readonly id: number;
  readonly name: string | null;
  readonly next: NfaNode[];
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

/** How many nodes the remembered states may hold in all. An ambiguous model can have exponentially many states. */
const MOST_REMEMBERED = 1 << 20;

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

  constructor(root: Particle) {
    const first = this.newStep(null);
    this.end = this.newStep(null);
    const work: [Particle, NfaNode, NfaNode][] = [[root, first, this.end]];
    for (let item = work.pop(); item !== undefined; item = work.pop()) {
      const [{ kind, name, children, occurs }, before, after] = item;
      const entry = this.newStep(kind === "name" ? name : null);
      // Sharing the exit lets every choice of a group lead to one remembered state.
      const exit = occurs === "*" || occurs === "+" ? this.newStep(null) : after;
      before.next.push(entry);
      if (occurs === "?" || occurs === "*") before.next.push(after);
      if (exit !== after) exit.next.push(entry, after);
      if (kind === "name") entry.next.push(exit);
      for (let i = children.length - 1, to = exit; i >= 0; i--) {
        const from = kind === "choice" || i === 0 ? entry : this.newStep(null);
        work.push([children[i], from, to]);
        if (kind === "sequence") to = from;
      }
    }
    this.start = this.stateAt([first]);
  }

  /** The state after a child, or undefined if the model does not allow it here. */
  next(state: DtdModelState, name: string): DtdModelState | undefined {
    const known = state.transitions.get(name);
    if (known !== undefined) return known;
    const steps = state.stepsByName.get(name);
    if (steps === undefined) return undefined;
    const targets = [...new Set(steps.map((step) => step.next[0]))];
    const key = targets
      .map((step) => step.id)
      .sort()
      .join();
    let next = this.states.get(key);
    if (next === undefined) {
      next = this.stateAt(targets);
      if (this.remembered > MOST_REMEMBERED) return next;
      this.states.set(key, next);
    }
    state.transitions.set(name, next);
    return next;
  }

  private newStep(name: string | null): NfaNode {
    return { id: this.stepCount++, name, next: [], seen: 0 };
  }

  private stateAt(steps: NfaNode[]): DtdModelState {
    const state = new DtdModelState();
    const search = ++this.searches;
    for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
      if (step.seen === search) continue;
      step.seen = search;
      this.remembered++;
      if (step === this.end) state.accepts = true;
      if (step.name === null) for (let i = step.next.length - 1; i >= 0; i--) steps.push(step.next[i]);
      else if (state.stepsByName.has(step.name)) state.stepsByName.get(step.name)?.push(step);
      else state.stepsByName.set(step.name, [step]);
    }
    return state;
  }
}

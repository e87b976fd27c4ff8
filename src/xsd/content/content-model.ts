// Matches the children of an element against a particle (Part 1 §3.8.4, §3.9.4).
import type { ElementDeclaration, Particle } from "../components/components.js";
import { type ExpandedName, entryOf } from "../components/names.js";
import type { Wildcard } from "../components/wildcard.js";
import { addCounts, applyMove, type CounterMove, type Counts, canEnd } from "./counters.js";
import { type Leaf, ParticleNode } from "./particle-tree.js";

export type LeafTerm = ElementDeclaration | Wildcard;

/** What a child matched, and where that leads. */
export interface Transition {
  readonly term: LeafTerm;
  readonly next: ModelState;
}

export interface ModelState {
  readonly isComplete: boolean;
  /** Null if no such child can come next. */
  step(name: ExpandedName): Transition | null;
  expected(): LeafTerm[];
}

const enum Most {
  /** States and steps that one model remembers. Beyond that they are worked out each time. */
  Remembered = 20_000,
  /** How many different ways of counting the children so far a state may hold. */
  Countings = 64,
}

/** Thrown where nested counts leave more ways open than are followed. */
export class TooManyCountings extends Error {}

/** A leaf, with what moving to and from it needs. */
class ModelLeaf {
  /** The counted particles around it and itself, outermost first. */
  readonly counters: ParticleNode[] = [];
  /** The depth of the outermost particle that can begin with it, and that can end with it. */
  readonly firstDepth: number;
  readonly lastDepth: number;
  readonly states = new Map<string, AutomatonState>();

  constructor(readonly leaf: Leaf) {
    this.firstDepth = this.lastDepth = 0;
    for (let node: ParticleNode | null = leaf; node !== null; node = node.parent) {
      if (node.isCounted) this.counters.unshift(node);
      if (!node.isFirst) this.firstDepth ||= node.depth;
      if (!node.isLast) this.lastDepth ||= node.depth;
    }
  }

  movesTo(target: ModelLeaf): CounterMove[] {
    const moves: CounterMove[] = [];
    const keptAt = (node: ParticleNode): number => this.counters.findLastIndex(({ depth }) => depth <= node.depth) + 1;
    const outermost = Math.max(this.lastDepth, target.firstDepth);
    let from: ParticleNode = this.leaf;
    let to: ParticleNode = target.leaf;
    while (from.parent !== to.parent) {
      if (from.depth >= to.depth) from = from.parent as ParticleNode;
      else to = to.parent as ParticleNode;
    }
    if (from.depth >= outermost && from.index < to.index && to.index <= from.reach) {
      moves.push({ kept: keptAt(from.parent as ParticleNode), repeats: false });
    }
    for (let node = from === to ? from : from.parent; node !== null && node.depth >= outermost; node = node.parent) {
      if (node.max > 1) moves.push({ kept: keptAt(node), repeats: node.isCounted });
    }
    return moves;
  }
}

const ENTERING: readonly CounterMove[] = [{ kept: 0, repeats: false }];

/** A state of an automaton that is built as documents need it: the leaf that matched last, and the counts. */
class AutomatonState implements ModelState {
  readonly isComplete: boolean;
  /** By name; by namespace for the names that only a wildcard can match. */
  private steps: Map<ExpandedName | string | null, Transition | null> | null = null;
  private lastName: ExpandedName | null = null;
  private lastStep: Transition | null = null;
  private expectedTerms: LeafTerm[] | null = null;

  constructor(
    private readonly model: ContentModel,
    /** Null before the first child. */
    private readonly position: ModelLeaf | null,
    private readonly countings: readonly Counts[],
  ) {
    this.isComplete =
      position === null
        ? model.root.isNullable
        : position.lastDepth === 0 && countings.some((counts) => canEnd(counts, position.counters, 0));
  }

  step(name: ExpandedName): Transition | null {
    if (name === this.lastName) return this.lastStep;
    const key = name.isPooled ? name : name.namespace;
    let step = this.steps?.get(key);
    if (step === undefined) {
      step = this.findStep(name);
      if (!this.model.takeRoom()) return step;
      this.steps ??= new Map();
      this.steps.set(key, step);
    }
    this.lastName = name;
    this.lastStep = step;
    return step;
  }

  expected(): LeafTerm[] {
    this.expectedTerms ??= this.model.positions
      .filter((target) => this.countingsAt(target).length > 0)
      .map(({ leaf }) => leaf.term);
    return this.expectedTerms;
  }

  private findStep(name: ExpandedName): Transition | null {
    for (const { position, term } of this.model.candidates(name)) {
      const countings = this.countingsAt(position);
      if (countings.length === 0) continue;
      if (countings.length > Most.Countings) throw new TooManyCountings();
      const key = countings.join(";");
      let next = position.states.get(key);
      if (next === undefined) {
        next = new AutomatonState(this.model, position, countings);
        if (this.model.takeRoom()) position.states.set(key, next);
      }
      return { term, next };
    }
    return null;
  }

  /** The counts after a move to the target; none if it cannot come next. */
  private countingsAt(target: ModelLeaf): Counts[] {
    const { position } = this;
    const result: Counts[] = [];
    for (const move of position?.movesTo(target) ?? (target.firstDepth === 0 ? ENTERING : [])) {
      for (const counts of this.countings) {
        const next = applyMove(counts, move, position?.counters ?? [], target.counters);
        if (next !== null) addCounts(result, next, target.counters);
      }
    }
    return result;
  }
}

/**
 * The progress of one element through an `<all>` group. It changes in place, and `step` returns the state itself as the
 * transition.
 */
class AllState implements ModelState, Transition {
  term!: LeafTerm;
  readonly next = this;
  private readonly seen = new Set<ModelLeaf>();
  private required = 0;

  constructor(private readonly model: ContentModel) {}

  get isComplete(): boolean {
    return this.seen.size === 0 ? this.model.root.isNullable : this.required === this.model.requiredLeaves;
  }

  step(name: ExpandedName): Transition | null {
    const [match] = this.model.candidates(name);
    if (match === undefined || this.seen.has(match.position)) return null;
    this.seen.add(match.position);
    this.required += match.position.leaf.min;
    this.term = match.term;
    return this;
  }

  expected(): LeafTerm[] {
    return this.model.positions.filter((position) => !this.seen.has(position)).map(({ leaf }) => leaf.term);
  }
}

interface Candidate {
  readonly position: ModelLeaf;
  readonly term: LeafTerm;
}

export class ContentModel {
  readonly root: ParticleNode;
  readonly positions: ModelLeaf[] = [];
  readonly terms: readonly LeafTerm[];
  readonly requiredLeaves: number;
  private readonly elements = new Map<ExpandedName, Candidate[]>();
  private readonly wildcards: (Candidate & { term: Wildcard })[] = [];
  private readonly initial: AutomatonState | null;
  private room: number = Most.Remembered;

  constructor(particle: Particle) {
    this.root = new ParticleNode(particle);
    this.root.forEachLeaf(false, (leaf) => {
      const position = new ModelLeaf(leaf);
      this.positions.push(position);
      if (leaf.term.kind === "wildcard") this.wildcards.push({ position, term: leaf.term });
      else
        for (const term of leaf.term.substitutes) entryOf(this.elements, term.name, () => []).push({ position, term });
    });
    this.terms = this.positions.map(({ leaf }) => leaf.term);
    this.requiredLeaves = this.positions.filter(({ leaf }) => leaf.min > 0).length;
    this.initial = particle.term.kind === "all" ? null : new AutomatonState(this, null, [[]]);
  }

  start(): ModelState {
    return this.initial ?? new AllState(this);
  }

  /** The leaves that take the name, wherever they stand. */
  candidates(name: ExpandedName): readonly Candidate[] {
    const elements = this.elements.get(name) ?? [];
    if (this.wildcards.length === 0) return elements;
    return [...elements, ...this.wildcards.filter(({ term }) => term.allows(name.namespace))];
  }

  /** Whether one more state or step may be remembered. */
  takeRoom(): boolean {
    if (this.room === 0) return false;
    this.room--;
    return true;
  }
}

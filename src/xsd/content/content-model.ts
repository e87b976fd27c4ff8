// Matches the children of an element against a particle (Part 1 §3.8.4, §3.9.4).

import type { ComplexType, ElementDeclaration, Particle } from "../components/components.js";
import { type ExpandedName, entryOf } from "../components/names.js";
import type { Wildcard } from "../components/wildcard.js";
import { spend } from "../work.js";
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

const enum Steps {
  /** For building a particle, and keeping it. */
  PerParticle = 20,
  PerMove = 2,
}

/** Thrown where nested counts leave more ways open than are followed. */
export class TooManyCountings extends Error {}

/** A leaf, with what moving to and from it needs. */
class ModelLeaf {
  /** The depth of the outermost particle that can begin with it, and that can end with it. */
  readonly firstDepth: number;
  readonly lastDepth: number;
  private counted: ParticleNode[] | null = null;

  constructor(
    readonly leaf: Leaf,
    readonly index: number,
  ) {
    this.firstDepth = this.lastDepth = 0;
    for (let node: ParticleNode | null = leaf; node !== null; node = node.parent) {
      if (!node.isFirst) this.firstDepth ||= node.depth;
      if (!node.isLast) this.lastDepth ||= node.depth;
    }
  }

  /** The counted particles around it and itself, outermost first. */
  get counters(): readonly ParticleNode[] {
    if (this.counted === null) {
      spend(this.leaf.depth);
      this.counted = [];
      for (let node: ParticleNode | null = this.leaf; node !== null; node = node.parent)
        if (node.isCounted) this.counted.unshift(node);
    }
    return this.counted;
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

/**
 * A name of the schema's. Other names match only wildcards, so they go by their namespace; and all the namespaces that no
 * wildcard lists are alike, as `undefined`.
 */
type StepKey = ExpandedName | string | null | undefined;

const ENTERING: readonly CounterMove[] = [{ kept: 0, repeats: false }];

/** The leaf that matched last, or null before the first child; and the counts. */
interface Progress {
  readonly position: ModelLeaf | null;
  readonly countings: readonly Counts[];
}

/** A state of an automaton that is built as documents need it. */
class AutomatonState implements ModelState {
  readonly isComplete: boolean;
  private steps: Map<StepKey, Transition | null> | null = null;
  private lastName: ExpandedName | null = null;
  private lastStep: Transition | null = null;
  private expectedTerms: LeafTerm[] | null = null;

  constructor(
    private readonly model: ContentModel,
    /** There is more than one only in an ambiguous model. */
    private readonly ways: readonly Progress[],
  ) {
    this.isComplete = ways.some(({ position, countings }) =>
      position === null
        ? model.root.isNullable
        : position.lastDepth === 0 && countings.some((counts) => canEnd(counts, position.counters, 0)),
    );
  }

  step(name: ExpandedName): Transition | null {
    if (name === this.lastName) return this.lastStep;
    const { model } = this;
    const key = name.isPooled ? name : model.keyOfNamespace(name.namespace);
    let step = this.steps?.get(key);
    if (step === undefined) {
      step = this.findStep(name);
      if (!model.takeRoom()) return step;
      this.steps ??= new Map();
      this.steps.set(key, step);
    }
    // Any other name would keep a document's namespace alive.
    if (name.isPooled) {
      this.lastName = name;
      this.lastStep = step;
    }
    return step;
  }

  forgetSteps(): void {
    this.steps = this.lastName = this.expectedTerms = null;
  }

  expected(): LeafTerm[] {
    this.expectedTerms ??= this.model.positions
      .filter((target) => this.countingsAt(target).length > 0)
      .map(({ leaf }) => leaf.term);
    return this.expectedTerms;
  }

  private findStep(name: ExpandedName): Transition | null {
    const { model } = this;
    const ways: Progress[] = [];
    let first: LeafTerm | null = null;
    for (const { position, term } of model.candidates(name)) {
      const countings = this.countingsAt(position);
      if (countings.length === 0) continue;
      if (countings.length > Most.Countings) throw new TooManyCountings();
      first ??= term;
      ways.push({ position, countings });
      if (!model.isAmbiguous) break;
    }
    return first === null ? null : { term: first, next: model.stateOf(ways) };
  }

  /** The counts after a move to the target; none if it cannot come next. */
  private countingsAt(target: ModelLeaf): Counts[] {
    const result: Counts[] = [];
    for (const { position, countings } of this.ways) {
      spend(Steps.PerMove + (((position?.leaf.depth ?? 0) + target.leaf.depth) >> 2));
      for (const move of position?.movesTo(target) ?? (target.firstDepth === 0 ? ENTERING : [])) {
        for (const counts of countings) {
          const next = applyMove(counts, move, position?.counters ?? [], target.counters);
          spend(1 + ((counts.length * (1 + (next === null ? 0 : result.length))) >> 6));
          if (next !== null) addCounts(result, next, target.counters);
        }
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
    const match = this.model.candidates(name).find(({ position }) => !this.seen.has(position));
    if (match === undefined) return null;
    this.seen.add(match.position);
    this.required += match.position.leaf.min;
    this.term = match.term;
    return this;
  }

  expected(): LeafTerm[] {
    spend(this.model.positions.length);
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
  private readonly listedNamespaces = new Set<string | null>();
  private readonly states = new Map<string, AutomatonState>();
  private readonly initial: AutomatonState | null;
  private room: number = Most.Remembered;

  /** An ambiguous model follows all the leaves that could take a child. The first gives the child its declaration. */
  constructor(
    particle: Particle,
    readonly isAmbiguous: boolean,
  ) {
    this.root = new ParticleNode(particle);
    this.root.forEachLeaf(false, (leaf) => {
      spend(Steps.PerParticle + (leaf.depth >> 2));
      const position = new ModelLeaf(leaf, this.positions.length);
      this.positions.push(position);
      if (leaf.term.kind !== "wildcard") return;
      this.wildcards.push({ position, term: leaf.term });
      spend(leaf.term.namespaces.size);
      for (const namespace of leaf.term.namespaces) this.listedNamespaces.add(namespace);
    });
    this.terms = this.positions.map(({ leaf }) => leaf.term);
    this.requiredLeaves = this.positions.filter(({ leaf }) => leaf.min > 0).length;
    this.initial =
      particle.term.kind === "all" ? null : new AutomatonState(this, [{ position: null, countings: [[]] }]);
    this.listElements();
  }

  /** Call again when substitution groups have gained members. */
  listElements(): void {
    this.elements.clear();
    for (const position of this.positions) {
      const substitutes = position.leaf.term.kind === "element" ? position.leaf.term.substitutes : [];
      spend(Steps.PerMove * substitutes.length);
      for (const term of substitutes) entryOf(this.elements, term.name, () => []).push({ position, term });
    }
    for (const state of [this.initial, ...this.states.values()]) state?.forgetSteps();
  }

  keyOfNamespace(namespace: string | null): StepKey {
    return this.listedNamespaces.has(namespace) ? namespace : undefined;
  }

  stateOf(ways: readonly Progress[]): AutomatonState {
    const key = ways.map(({ position, countings }) => `${position?.index}:${countings.join(";")}`).join(" ");
    let state = this.states.get(key);
    if (state === undefined) {
      spend(key.length >> 1);
      state = new AutomatonState(this, ways);
      if (this.takeRoom()) this.states.set(key, state);
    }
    return state;
  }

  start(): ModelState {
    return this.initial ?? new AllState(this);
  }

  /** The leaves that take the name, wherever they stand. */
  candidates(name: ExpandedName): readonly Candidate[] {
    const elements = this.elements.get(name) ?? [];
    if (this.wildcards.length === 0) return elements;
    spend((elements.length + this.wildcards.length) >> 1);
    return [...elements, ...this.wildcards.filter(({ term }) => term.allows(name.namespace))];
  }

  /** Whether one more state or step may be remembered. */
  takeRoom(): boolean {
    if (this.room === 0) return false;
    this.room--;
    return true;
  }
}

/** For a type that has a particle. */
export function modelOf(type: ComplexType): ContentModel {
  type.model ??= new ContentModel(type.particle as Particle, type.isAmbiguous);
  return type.model;
}

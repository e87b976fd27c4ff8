import { type ElementDeclaration, isGroup, type Particle, type Term } from "../components/components.js";
import type { Wildcard } from "../components/wildcard.js";

/**
 * One place of a particle in a content model. A group that is referred to twice has two. Counts are never written out.
 * "First" and "last" are meant as for a Glushkov automaton: the leaves that a match can begin and end with.
 */
export class ParticleNode<T extends Term = Term> {
  readonly term: T;
  /** 0 if the term matches nothing at all, since empty rounds then make up any count. */
  readonly min: number;
  readonly max: number;
  readonly children: ParticleNode[] = [];
  readonly depth: number;
  readonly isNullable: boolean;
  /** The last of its later siblings that can come directly after it. */
  reach = -1;
  /** Whether its first leaves are among its parent's, and its last leaves. */
  isFirst = true;
  isLast = true;

  constructor(
    particle: Particle<T>,
    readonly parent: ParticleNode | null = null,
    readonly index = 0,
  ) {
    const { term } = particle;
    const { children } = this;
    this.term = term;
    this.max = particle.max;
    this.depth = parent === null ? 0 : parent.depth + 1;
    let matchesNothing = false;
    if (isGroup(term)) {
      for (const child of term.particles) children.push(new ParticleNode(child, this, children.length));
      const isNullable = (child: ParticleNode): boolean => child.isNullable;
      matchesNothing = term.kind === "choice" ? children.some(isNullable) : children.every(isNullable);
      if (term.kind === "sequence") linkSequence(children);
    }
    this.min = matchesNothing ? 0 : particle.min;
    this.isNullable = this.min === 0;
  }

  /** Whether its rounds have to be counted: `?`, `*` and `+` need no counter. */
  get isCounted(): boolean {
    return this.max > 1 && (this.min > 1 || this.max !== Infinity);
  }

  /** Visits the leaves in order; with `onlyFirst`, just those that a match can begin with. */
  forEachLeaf(onlyFirst: boolean, visit: (leaf: Leaf) => void): void {
    if (!isGroup(this.term)) visit(this as ParticleNode as Leaf);
    for (const child of this.children) {
      if (onlyFirst && !child.isFirst) break;
      child.forEachLeaf(onlyFirst, visit);
    }
  }
}

export type Leaf = ParticleNode<ElementDeclaration | Wildcard>;

function linkSequence(children: readonly ParticleNode[]): void {
  for (let i = 1; i < children.length; i++) children[i].isFirst = children[i - 1].isFirst && children[i - 1].isNullable;
  for (let i = children.length - 2; i >= 0; i--) {
    const next = children[i + 1];
    children[i].isLast = next.isLast && next.isNullable;
    children[i].reach = next.isNullable ? Math.max(next.reach, i + 1) : i + 1;
  }
}

// Part 1 §3.8.6: Unique Particle Attribution (cos-nonambig) and Element Declarations Consistent.

import { type ElementDeclaration, isGroup, type Particle } from "../components/components.js";
import type { ExpandedName } from "../components/names.js";
import type { Wildcard } from "../components/wildcard.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { spend } from "../work.js";
import { type Leaf, ParticleNode } from "./particle-tree.js";

/** What building and walking one node costs, beside one comparison. */
const STEPS_PER_PARTICLE = 10;

/** Leaves that could all match the next child at one point in a model. Those of `outer` could too. */
class Offer {
  readonly elements = new Map<ExpandedName, Leaf>();
  readonly wildcards: ParticleNode<Wildcard>[] = [];

  constructor(readonly outer: Offer | null) {}
}

/**
 * The same sequence of elements may be split into more or fewer rounds of a node; this is the greatest ratio between
 * the two. In `(a{2,3}){3}` six `a` are two rounds or three, so the count does not say whether the group is over. After
 * Kilpeläinen and Tuhkanen.
 */
function flexibilityWithin(node: ParticleNode): number {
  spend(1 + node.children.length);
  const required = node.children.filter((child) => !child.isNullable);
  if (node.term.kind === "sequence" && required.length > 1) return 1;
  return required.reduce((most, child) => Math.max(most, (child.max / child.min) * flexibilityWithin(child)), 1);
}

/** Ends the check at the first ambiguity. */
class Ambiguity extends Error {}

class AttributionCheck {
  /** `after` is what can come directly after the node. `rounds` multiplies the fixed counts that are just around it. */
  check(node: ParticleNode, after: Offer | null, rounds = 1): void {
    let following = after;
    const isFixed = node.min === node.max;
    const total = isFixed ? rounds * node.max : 1;
    if (node.max > 1) {
      following = new Offer(after);
      // With a fixed count, the count decides between another round and what comes after, so the two do not compete.
      this.offer(node, following, isFixed && flexibilityWithin(node) * (total - 1) < total ? null : after);
    }
    if (node.term.kind !== "sequence") {
      for (const child of node.children) this.check(child, following, total);
      return;
    }
    const fillsRound = node.children.filter((child) => !child.isNullable).length === 1;
    let afterChild = new Offer(following);
    for (const child of node.children.toReversed()) {
      this.check(child, afterChild, fillsRound ? total : 1);
      if (!child.isNullable) afterChild = new Offer(null);
      this.offer(child, afterChild, afterChild.outer);
    }
  }

  /** Adds the node's first leaves to an offer. They must differ from what it holds, and from `rivals`. */
  offer(node: ParticleNode, offer: Offer, rivals: Offer | null): void {
    node.forEachLeaf(true, (leaf) => {
      this.compete(leaf, offer);
      for (let other = rivals; other !== null; other = other.outer) this.compete(leaf, other);
      if (leaf.term.kind === "wildcard") offer.wildcards.push(leaf as ParticleNode<Wildcard>);
      else for (const { name } of leaf.term.substitutes) offer.elements.set(name, leaf);
    });
  }

  private compete(leaf: Leaf, { elements, wildcards }: Offer): void {
    const { term } = leaf;
    if (term.kind === "wildcard") {
      spend(1 + elements.size + wildcards.length);
      for (const [name, rival] of elements) if (term.allows(name.namespace)) this.fail(name, leaf, rival);
      for (const rival of wildcards)
        if (rival !== leaf && term.overlaps(rival.term)) this.fail("an element", leaf, rival);
      return;
    }
    spend(term.substitutes.length * (1 + wildcards.length));
    for (const { name } of term.substitutes) {
      const rival = elements.get(name);
      if (rival !== undefined && rival !== leaf) this.fail(name, leaf, rival);
      for (const wildcard of wildcards) if (wildcard.term.allows(name.namespace)) this.fail(name, leaf, wildcard);
    }
  }

  private fail(element: ExpandedName | string, ...leaves: Leaf[]): never {
    const [first, second] = leaves.map(({ term }) =>
      term.kind === "wildcard" ? `the wildcard for ${term}` : `the particle for ${term.name}`,
    );
    const which = first === second ? `${first} in two places` : `${first} or ${second}`;
    throw new Ambiguity(
      `The content model is ambiguous (unique particle attribution): ${element} could match ${which}`,
    );
  }
}

function checkConsistency(root: ParticleNode, source: SchemaNode): void {
  const declarations = new Map<ExpandedName, ElementDeclaration>();
  root.forEachLeaf(false, ({ term }) => {
    if (term.kind === "wildcard") return;
    spend(term.substitutes.length);
    for (const element of term.substitutes) {
      const earlier = declarations.get(element.name) ?? element;
      if (earlier.type !== element.type) {
        source.fail(
          "cos-element-consistent",
          `The content model has the element ${element.name} with two different types, at ${earlier.source.place} and at ${element.source.place}`,
        );
      }
      declarations.set(element.name, earlier);
    }
  });
}

/** Throws where declarations are not consistent. Returns what is ambiguous, or null. */
export function checkContentModel(particle: Particle, source: SchemaNode): string | null {
  spend(isGroup(particle.term) ? particle.term.size * STEPS_PER_PARTICLE : 1);
  const root = new ParticleNode(particle);
  checkConsistency(root, source);
  const attribution = new AttributionCheck();
  try {
    attribution.offer(root, new Offer(null), null);
    attribution.check(root, null);
    return null;
  } catch (thrown) {
    if (thrown instanceof Ambiguity) return thrown.message;
    throw thrown;
  }
}

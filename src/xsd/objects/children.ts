// What a content model says about a child of some name, whatever the document.
import type { ComplexType, Components, ElementDeclaration } from "../components/components.js";
import { type ExpandedName, entryOf } from "../components/names.js";
import { type ContentModel, type LeafTerm, modelOf } from "../content/content-model.js";
import type { ParticleNode } from "../content/particle-tree.js";
import { keyFor, nameMeant } from "./keys.js";

/** Leaves are numbered in the order that the schema has them. */
export interface Child {
  readonly name: ExpandedName;
  readonly key: string;
  /** What takes it, one for each leaf. None if it is not allowed. */
  readonly terms: readonly LeafTerm[];
  readonly mayRepeat: boolean;
  readonly firstLeaf: number;
  readonly lastLeaf: number;
  /** Its place in the substitution group of its first leaf. */
  readonly member: number;
  /** The earliest leaf that can still match after it. */
  readonly earliestAfter: number;
}

export function compareChildren(a: Child, b: Child): number {
  return a.firstLeaf - b.firstLeaf || a.member - b.member;
}

function outermostRepeating(leaf: ParticleNode): ParticleNode | null {
  let found: ParticleNode | null = null;
  for (let node: ParticleNode | null = leaf; node !== null; node = node.parent) if (node.max > 1) found = node;
  return found;
}

function areAlternatives(one: ParticleNode, other: ParticleNode): boolean {
  let [a, b] = [one, other];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.parent as ParticleNode;
    else b = b.parent as ParticleNode;
  }
  return a.term.kind === "choice";
}

export class Children {
  readonly model: ContentModel;
  /** In an `<all>` group the order means nothing. */
  readonly isUnordered: boolean;
  private readonly known = new Map<ExpandedName, Child>();
  private readonly byLocalKey = new Map<string, Child>();
  private readonly firstLeaves = new Map<ParticleNode, number>();

  constructor(
    private readonly schema: Components,
    type: ComplexType,
  ) {
    this.model = modelOf(type);
    this.isUnordered = this.model.root.term.kind === "all";
    for (const { leaf, index } of this.model.positions)
      entryOf(this.firstLeaves, outermostRepeating(leaf) ?? leaf, () => index);
  }

  /** Only the schema's own names are remembered, so that documents cannot make it grow. */
  named(name: ExpandedName): Child {
    return name.isPooled ? entryOf(this.known, name, () => this.describe(name)) : this.describe(name);
  }

  withLocalKey(key: string): Child {
    const child = this.byLocalKey.get(key) ?? this.named(this.meant(key));
    if (child.name.isPooled) this.byLocalKey.set(key, child);
    return child;
  }

  private meant(localName: string): ExpandedName {
    const { model } = this;
    return nameMeant(
      this.schema.names,
      localName,
      (name) => model.candidates(name).some(({ term }) => term.kind === "element"),
      (name) => name.element !== null && model.candidates(name).length > 0,
    );
  }

  private describe(name: ExpandedName): Child {
    const candidates = [...this.model.candidates(name)].sort((a, b) => a.position.index - b.position.index);
    const leaves = candidates.map(({ position }) => position.leaf);
    const [first] = leaves;
    const indexOf = (at: number): number => candidates.at(at)?.position.index ?? this.model.positions.length;
    return {
      name,
      key: keyFor(name, this.meant(name.localName)),
      terms: candidates.map(({ term }) => term),
      mayRepeat: leaves.some(
        (leaf, at) => outermostRepeating(leaf) !== null || (at > 0 && !areAlternatives(leaves[at - 1], leaf)),
      ),
      firstLeaf: indexOf(0),
      lastLeaf: indexOf(-1),
      member:
        first?.term.kind === "element" ? first.term.substitutes.indexOf(candidates[0].term as ElementDeclaration) : 0,
      earliestAfter: (first && this.firstLeaves.get(outermostRepeating(first) ?? first)) ?? indexOf(0),
    };
  }
}

const CHILDREN = new WeakMap<ComplexType, Children>();

/** Null for a type that allows no child elements. */
export function childrenOf(schema: Components, type: ComplexType): Children | null {
  if (type.particle === null) return null;
  let children = CHILDREN.get(type);
  if (children === undefined) {
    children = new Children(schema, type);
    CHILDREN.set(type, children);
  }
  return children.model.positions.length > 0 ? children : null;
}

import type { Node } from "../node.js";
import { nameInterface } from "../web-idl.js";
import { Direction, type Stepper } from "./stepper.js";
import { requireTraversable, Traversal, type TraversalArguments, traversalOf, Verdict } from "./traversal.js";
import { Traverser } from "./traverser.js";

/** The state and the algorithms of a `TreeWalker`. */
class TreeTraversal extends Traversal {
  current = this.root;

  // DOM §6.2 parentNode()
  parentNode(): Node | null {
    const stepper = this.stepperAt(this.current);
    // Step 2: climb to the first ancestor that is accepted.
    while (!stepper.is(this.root) && stepper.toParent()) {
      if (this.filterNode(stepper) === Verdict.Accept) return this.arrive(stepper);
    }
    return null;
  }

  // DOM §6.2 nextNode()
  nextNode(): Node | null {
    const stepper = this.stepperAt(this.current);
    let verdict = Verdict.Skip;
    // Step 3.1 enters a node that was not rejected, and steps 3.2 to 3.4 pass over its subtree.
    while ((verdict !== Verdict.Reject && stepper.toChild(Direction.Forward)) || stepper.passSubtree(this.root)) {
      verdict = this.filterNode(stepper);
      if (verdict === Verdict.Accept) return this.arrive(stepper);
    }
    return null;
  }

  // DOM §6.2 previousNode()
  previousNode(): Node | null {
    const stepper = this.stepperAt(this.current);
    while (!stepper.is(this.root)) {
      // Steps 2.1 and 2.2: the last descendant of an earlier sibling.
      while (stepper.toSibling(Direction.Backward)) {
        let verdict = this.filterNode(stepper);
        while (verdict !== Verdict.Reject && stepper.toChild(Direction.Backward)) verdict = this.filterNode(stepper);
        if (verdict === Verdict.Accept) return this.arrive(stepper);
      }
      // Steps 2.3 to 2.5: failing that, the parent.
      if (stepper.is(this.root) || !stepper.toParent()) break;
      if (this.filterNode(stepper) === Verdict.Accept) return this.arrive(stepper);
    }
    return null;
  }

  // DOM §6.2 "traverse children"
  traverseChildren(direction: Direction): Node | null {
    const stepper = this.stepperAt(this.current);
    if (!stepper.toChild(direction)) return null; // Step 2
    for (;;) {
      const verdict = this.filterNode(stepper); // Step 3.1
      if (verdict === Verdict.Accept) return this.arrive(stepper); // Step 3.2
      if (verdict === Verdict.Skip && stepper.toChild(direction)) continue; // Step 3.3
      // Step 3.4: on to a sibling, climbing out of skipped nodes where there is none.
      while (!stepper.toSibling(direction)) {
        if (!stepper.toParent() || stepper.is(this.root) || stepper.is(this.current)) return null;
      }
    }
  }

  // DOM §6.2 "traverse siblings"
  traverseSiblings(direction: Direction): Node | null {
    const stepper = this.stepperAt(this.current);
    if (stepper.is(this.root)) return null; // Step 2
    do {
      // Steps 3.1 and 3.2: try each sibling, and the children of those that are skipped.
      for (let moved = stepper.toSibling(direction); moved; ) {
        const verdict = this.filterNode(stepper);
        if (verdict === Verdict.Accept) return this.arrive(stepper);
        moved = (verdict !== Verdict.Reject && stepper.toChild(direction)) || stepper.toSibling(direction);
      }
      // Steps 3.3 to 3.5: go on from the parent, if the filter hides it.
    } while (stepper.toParent() && !stepper.is(this.root) && this.filterNode(stepper) !== Verdict.Accept);
    return null;
  }

  private arrive(stepper: Stepper): Node {
    this.current = stepper.node;
    return this.current;
  }
}

/** DOM §6.2: the nodes below a root as a tree. It stays on its current node wherever an edit takes that. */
export class TreeWalker extends Traverser {
  static {
    nameInterface(TreeWalker, "TreeWalker");
  }

  /** @internal */
  constructor(...args: TraversalArguments) {
    super(new TreeTraversal(...args));
  }

  get currentNode(): Node {
    return traversalOf<TreeTraversal>(this).current;
  }

  set currentNode(node: Node) {
    const traversal = traversalOf<TreeTraversal>(this);
    requireTraversable(traversal.root, node, "currentNode");
    traversal.current = node;
  }

  parentNode(): Node | null {
    return traversalOf<TreeTraversal>(this).parentNode();
  }

  firstChild(): Node | null {
    return traversalOf<TreeTraversal>(this).traverseChildren(Direction.Forward);
  }

  lastChild(): Node | null {
    return traversalOf<TreeTraversal>(this).traverseChildren(Direction.Backward);
  }

  nextSibling(): Node | null {
    return traversalOf<TreeTraversal>(this).traverseSiblings(Direction.Forward);
  }

  previousSibling(): Node | null {
    return traversalOf<TreeTraversal>(this).traverseSiblings(Direction.Backward);
  }

  nextNode(): Node | null {
    return traversalOf<TreeTraversal>(this).nextNode();
  }

  previousNode(): Node | null {
    return traversalOf<TreeTraversal>(this).previousNode();
  }
}

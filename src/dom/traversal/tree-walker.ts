import type { Node } from "../node.js";
import { Direction, type Stepper } from "./stepper.js";
import { requireTraversable, Traverser, Verdict } from "./traverser.js";

/** DOM §6.2: the nodes below a root as a tree. It stays on its current node wherever an edit takes that. */
export class TreeWalker extends Traverser {
  private current = this.root;

  get currentNode(): Node {
    return this.current;
  }

  set currentNode(node: Node) {
    requireTraversable(this.root, node, "currentNode");
    this.current = node;
  }

  parentNode(): Node | null {
    const stepper = this.stepperAt(this.current);
    while (!stepper.is(this.root) && stepper.toParent()) {
      if (this.judge(stepper) === Verdict.Accept) return this.arrive(stepper);
    }
    return null;
  }

  firstChild(): Node | null {
    return this.traverseChildren(Direction.Forward);
  }

  lastChild(): Node | null {
    return this.traverseChildren(Direction.Backward);
  }

  nextSibling(): Node | null {
    return this.traverseSiblings(Direction.Forward);
  }

  previousSibling(): Node | null {
    return this.traverseSiblings(Direction.Backward);
  }

  nextNode(): Node | null {
    const stepper = this.stepperAt(this.current);
    let verdict = Verdict.Skip;
    while ((verdict !== Verdict.Reject && stepper.toChild(Direction.Forward)) || stepper.passSubtree(this.root)) {
      verdict = this.judge(stepper);
      if (verdict === Verdict.Accept) return this.arrive(stepper);
    }
    return null;
  }

  previousNode(): Node | null {
    const stepper = this.stepperAt(this.current);
    while (!stepper.is(this.root)) {
      while (stepper.toSibling(Direction.Backward)) {
        let verdict = this.judge(stepper);
        while (verdict !== Verdict.Reject && stepper.toChild(Direction.Backward)) verdict = this.judge(stepper);
        if (verdict === Verdict.Accept) return this.arrive(stepper);
      }
      if (stepper.is(this.root) || !stepper.toParent()) break;
      if (this.judge(stepper) === Verdict.Accept) return this.arrive(stepper);
    }
    return null;
  }

  private arrive(stepper: Stepper): Node {
    this.current = stepper.node;
    return this.current;
  }

  private traverseChildren(direction: Direction): Node | null {
    const stepper = this.stepperAt(this.current);
    if (!stepper.toChild(direction)) return null;
    for (;;) {
      const verdict = this.judge(stepper);
      if (verdict === Verdict.Accept) return this.arrive(stepper);
      if (verdict === Verdict.Skip && stepper.toChild(direction)) continue;
      while (!stepper.toSibling(direction)) {
        if (!stepper.toParent() || stepper.is(this.root) || stepper.is(this.current)) return null;
      }
    }
  }

  private traverseSiblings(direction: Direction): Node | null {
    const stepper = this.stepperAt(this.current);
    if (stepper.is(this.root)) return null;
    do {
      for (let moved = stepper.toSibling(direction); moved; ) {
        const verdict = this.judge(stepper);
        if (verdict === Verdict.Accept) return this.arrive(stepper);
        moved = (verdict !== Verdict.Reject && stepper.toChild(direction)) || stepper.toSibling(direction);
      }
    } while (stepper.toParent() && !stepper.is(this.root) && this.judge(stepper) !== Verdict.Accept);
    return null;
  }
}

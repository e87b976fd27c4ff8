import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { Bookmark } from "../ranges/bookmark.js";
import { refuse } from "../support.js";
import { nameInterface } from "../web-idl.js";
import { Pointer } from "./pointer.js";
import { Direction } from "./stepper.js";
import { Traversal, type TraversalArguments, traversalOf, Verdict } from "./traversal.js";
import { Traverser } from "./traverser.js";

/** The state and the algorithms of a `NodeIterator`. */
class FlatTraversal extends Traversal {
  readonly reference = new Bookmark(this.root, this.root, this.flags(Direction.Backward));
  /** The node that the filter is looking at, and may remove. */
  private candidate: Bookmark | null = null;
  private detached = false;

  detach(): void {
    this.detached = dialectOf(this.root[STORE]).detaches;
  }

  /** The pointer's flags once it has passed a node in this direction. */
  private flags(direction: Direction): number {
    return (
      (direction === Direction.Backward ? Pointer.BeforeNode : 0) |
      (this.expandEntityReferences ? Pointer.EntersReferences : 0)
    );
  }

  // DOM §6.1 "traverse"
  traverse(direction: Direction): Node | null {
    if (this.detached) refuse("InvalidStateError", "The iterator has been detached");
    const { reference, root } = this;
    const passed = this.flags(direction);
    const stepper = this.stepperAt(reference.node);
    // Step 3.1: the pointer crosses its reference node if it has not yet, and otherwise goes on to the next node.
    for (let flags = reference.offset; flags !== passed || stepper.advance(direction, root); ) {
      this.ensureNotFiltering();
      flags = passed;
      // Steps 3.2 and 3.3 filter the node, and steps 4 to 6 make an accepted one the reference.
      if (!this.shows(stepper)) continue;
      const { node } = stepper;
      if (this.filter === null) {
        reference.moveTo(node, passed);
        return node;
      }
      this.candidate ??= new Bookmark(root, node, passed);
      const { candidate } = this;
      candidate.moveTo(node, passed);
      if (this.filterNode(stepper) === Verdict.Accept) {
        reference.moveTo(candidate.node, candidate.offset);
        return node;
      }
      stepper.toNode(candidate.node);
      flags = candidate.offset;
    }
    return null;
  }
}

/** DOM §6.1: the nodes below a root as a flat list, with a pointer that stays between two of them through edits. */
export class NodeIterator extends Traverser {
  static {
    nameInterface(NodeIterator, "NodeIterator");
  }

  /** @internal */
  constructor(...args: TraversalArguments) {
    super(new FlatTraversal(...args));
  }

  get referenceNode(): Node {
    return traversalOf<FlatTraversal>(this).reference.node;
  }

  get pointerBeforeReferenceNode(): boolean {
    return (traversalOf<FlatTraversal>(this).reference.offset & Pointer.BeforeNode) !== 0;
  }

  nextNode(): Node | null {
    return traversalOf<FlatTraversal>(this).traverse(Direction.Forward);
  }

  previousNode(): Node | null {
    return traversalOf<FlatTraversal>(this).traverse(Direction.Backward);
  }

  /** Ends the use of a dom3 iterator. It does nothing in the web dialect, and no iterator needs it. */
  detach(): void {
    traversalOf<FlatTraversal>(this).detach();
  }
}

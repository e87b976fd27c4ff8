import type { Node } from "../node.js";
import { Direction, Stepper } from "./stepper.js";

/** The flags that an iterator keeps in its bookmark's offset. */
export const enum Pointer {
  BeforeNode = 1,
  EntersReferences = 2,
}

/** DOM §6.1, the "NodeIterator pre-remove steps": the new reference of an iterator whose old one is in `removed`. */
export function nodeIteratorPreRemove(root: Node, removed: Node, flags: number): [node: Node, flags: number] {
  const stepper = new Stepper(removed, (flags & Pointer.EntersReferences) !== 0);
  // Step 2: a pointer before its node moves on to the first node after the subtree, if there is one.
  if ((flags & Pointer.BeforeNode) !== 0 && stepper.passSubtree(root)) return [stepper.node, flags];
  // Steps 2.3 and 3: otherwise it ends up after the node that precedes the subtree.
  stepper.toNode(removed);
  stepper.advance(Direction.Backward, root);
  return [stepper.node, flags & ~Pointer.BeforeNode];
}

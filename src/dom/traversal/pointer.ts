import type { Node } from "../node.js";
import { Direction, Stepper } from "./stepper.js";

/** The flags that an iterator keeps in its bookmark's offset. */
export const enum Pointer {
  BeforeNode = 1,
  EntersReferences = 2,
}

/** DOM §6.1, the pre-remove steps: where an iterator goes that points into `removed`. */
export function nodeIteratorPreRemove(root: Node, removed: Node, flags: number): [node: Node, flags: number] {
  const stepper = new Stepper(removed, (flags & Pointer.EntersReferences) !== 0);
  if ((flags & Pointer.BeforeNode) !== 0 && stepper.passSubtree(root)) return [stepper.node, flags];
  stepper.toNode(removed);
  stepper.advance(Direction.Backward, root);
  return [stepper.node, flags & ~Pointer.BeforeNode];
}

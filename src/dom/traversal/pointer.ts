import type { Node } from "../node.js";
import { Direction, Place } from "./place.js";

/** The flags that an iterator keeps in its bookmark's offset. */
export const enum Pointer {
  BeforeNode = 1,
  EntersReferences = 2,
}

/** DOM §6.1, the pre-remove steps: where an iterator goes that points into `removed`. */
export function pointerAfterRemoval(root: Node, removed: Node, flags: number): [node: Node, flags: number] {
  const place = new Place(removed, (flags & Pointer.EntersReferences) !== 0);
  if ((flags & Pointer.BeforeNode) !== 0 && place.passSubtree(root)) return [place.node, flags];
  place.toNode(removed);
  place.advance(Direction.Backward, root);
  return [place.node, flags & ~Pointer.BeforeNode];
}

import type { Node } from "../node.js";
import { Direction, type Place } from "./place.js";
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
    const place = this.placeAt(this.current);
    while (!place.is(this.root) && place.toParent()) {
      if (this.judge(place) === Verdict.Accept) return this.arrive(place);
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
    const place = this.placeAt(this.current);
    let verdict = Verdict.Skip;
    while ((verdict !== Verdict.Reject && place.toChild(Direction.Forward)) || place.passSubtree(this.root)) {
      verdict = this.judge(place);
      if (verdict === Verdict.Accept) return this.arrive(place);
    }
    return null;
  }

  previousNode(): Node | null {
    const place = this.placeAt(this.current);
    while (!place.is(this.root)) {
      while (place.toSibling(Direction.Backward)) {
        let verdict = this.judge(place);
        while (verdict !== Verdict.Reject && place.toChild(Direction.Backward)) verdict = this.judge(place);
        if (verdict === Verdict.Accept) return this.arrive(place);
      }
      if (place.is(this.root) || !place.toParent()) break;
      if (this.judge(place) === Verdict.Accept) return this.arrive(place);
    }
    return null;
  }

  private arrive(place: Place): Node {
    this.current = place.node;
    return this.current;
  }

  private traverseChildren(direction: Direction): Node | null {
    const place = this.placeAt(this.current);
    if (!place.toChild(direction)) return null;
    for (;;) {
      const verdict = this.judge(place);
      if (verdict === Verdict.Accept) return this.arrive(place);
      if (verdict === Verdict.Skip && place.toChild(direction)) continue;
      while (!place.toSibling(direction)) {
        if (!place.toParent() || place.is(this.root) || place.is(this.current)) return null;
      }
    }
  }

  private traverseSiblings(direction: Direction): Node | null {
    const place = this.placeAt(this.current);
    if (place.is(this.root)) return null;
    do {
      for (let moved = place.toSibling(direction); moved; ) {
        const verdict = this.judge(place);
        if (verdict === Verdict.Accept) return this.arrive(place);
        moved = (verdict !== Verdict.Reject && place.toChild(direction)) || place.toSibling(direction);
      }
    } while (place.toParent() && !place.is(this.root) && this.judge(place) !== Verdict.Accept);
    return null;
  }
}

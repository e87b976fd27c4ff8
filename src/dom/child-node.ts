// DOM §4.2.7 and §4.2.8: what elements, character data and doctypes share.
import { NodeType } from "../deferred/layout.js";
import { seekBackward, seekForward } from "../deferred/reading.js";
import type { Element } from "./element.js";
import { facadeOrNull } from "./facade.js";
import { Node } from "./node.js";
import { Place } from "./placement.js";
import { placeBeside, removeNode } from "./tree-edits.js";

export abstract class ChildNode extends Node {
  get previousElementSibling(): Element | null {
    const { store } = this;
    return facadeOrNull(store, seekBackward(store, store.previousSibling(this.row), NodeType.Element));
  }

  get nextElementSibling(): Element | null {
    const { store } = this;
    return facadeOrNull(store, seekForward(store, store.nextSibling(this.row), NodeType.Element));
  }

  before(...nodes: (Node | string)[]): void {
    placeBeside(this, nodes, Place.Before);
  }

  after(...nodes: (Node | string)[]): void {
    placeBeside(this, nodes, Place.After);
  }

  replaceWith(...nodes: (Node | string)[]): void {
    placeBeside(this, nodes, Place.Instead);
  }

  remove(): void {
    removeNode(this);
  }
}

/** @internal Gives the members to a class that has another base. */
export function includeChildNode(prototype: Node): void {
  const { constructor: _own, ...members } = Object.getOwnPropertyDescriptors(ChildNode.prototype);
  Object.defineProperties(prototype, members);
}

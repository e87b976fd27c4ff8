import type { Element } from "./element.js";
import { siblingElement } from "./lists/sibling-source.js";
import { Node } from "./node.js";
import { Place } from "./placement.js";
import { placeBeside, removeNode } from "./tree-edits.js";

export abstract class ChildNode extends Node {
  get previousElementSibling(): Element | null {
    return siblingElement(this, false);
  }

  get nextElementSibling(): Element | null {
    return siblingElement(this, true);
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

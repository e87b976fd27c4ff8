import type { Element } from "./element.js";
import { siblingElement } from "./lists/sibling-source.js";
import { Node } from "./node.js";
import { Placement } from "./placement.js";
import { placeBeside, removeNode } from "./tree-edits.js";

export abstract class ChildNode extends Node {
  get previousElementSibling(): Element | null {
    return siblingElement(this, false);
  }

  get nextElementSibling(): Element | null {
    return siblingElement(this, true);
  }

  before(...nodes: (Node | string)[]): void {
    placeBeside(this, nodes, Placement.Before);
  }

  after(...nodes: (Node | string)[]): void {
    placeBeside(this, nodes, Placement.After);
  }

  replaceWith(...nodes: (Node | string)[]): void {
    placeBeside(this, nodes, Placement.Instead);
  }

  remove(): void {
    removeNode(this);
  }
}

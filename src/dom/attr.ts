import type { Element } from "./element.js";
import { facadeOrNull } from "./facade.js";
import { Node } from "./node.js";

export class Attr extends Node {
  get name(): string {
    return this.nodeName;
  }
  get value(): string {
    return this.store.value(this.row);
  }
  get ownerElement(): Element | null {
    return facadeOrNull(this.store, this.store.parent(this.row));
  }
  override get parentNode(): null {
    return null;
  }
  override get nextSibling(): null {
    return null;
  }
  override get previousSibling(): null {
    return null;
  }
}

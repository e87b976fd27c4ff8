import { Node } from "./node.js";

export class DocumentType extends Node {
  get name(): string {
    return this.nodeName;
  }
  get publicId(): string | null {
    return this.store.doctype(this.row).publicId ?? "";
  }
  get systemId(): string | null {
    return this.store.doctype(this.row).systemId ?? "";
  }
  get internalSubset(): string | null {
    return this.store.doctype(this.row).internalSubset;
  }
}
export class Entity extends Node {}
export class EntityReference extends Node {}
export class Notation extends Node {}

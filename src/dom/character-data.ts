import { Node } from "./node.js";

export abstract class CharacterData extends Node {
  get data(): string {
    return this.store.value(this.row);
  }
}
export class Text extends CharacterData {}
export class CDATASection extends Text {}
export class Comment extends CharacterData {}
export class ProcessingInstruction extends CharacterData {
  get target(): string {
    return this.nodeName;
  }
}

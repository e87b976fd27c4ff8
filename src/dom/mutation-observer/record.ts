// DOM §4.3.3
import type { Node } from "../node.js";
import { type NodeList, nodeListOf } from "../support.js";
import { nameInterface, refuseConstruction } from "../web-idl.js";

/** @internal One change, as all the observers that hear of it share it. */
export interface Mutation {
  readonly type: MutationRecord["type"];
  readonly target: Node;
  readonly added?: readonly Node[];
  readonly removed?: readonly Node[];
  readonly previous?: Node | null;
  readonly next?: Node | null;
  readonly name?: string;
  readonly namespace?: string | null;
}

/** One change that a `MutationObserver` reports. */
export class MutationRecord {
  readonly #mutation: Mutation;
  readonly #oldValue: string | null;
  #added: NodeList | undefined;
  #removed: NodeList | undefined;

  /** @internal */
  constructor(mutation: Mutation, oldValue: string | null) {
    if (mutation?.target === undefined) refuseConstruction("a MutationObserver makes records");
    this.#mutation = mutation;
    this.#oldValue = oldValue;
  }

  static {
    nameInterface(MutationRecord, "MutationRecord");
  }

  get type(): "attributes" | "characterData" | "childList" {
    return this.#mutation.type;
  }
  get target(): Node {
    return this.#mutation.target;
  }
  get addedNodes(): NodeList {
    this.#added ??= nodeListOf(this.#mutation.added ?? []);
    return this.#added;
  }
  get removedNodes(): NodeList {
    this.#removed ??= nodeListOf(this.#mutation.removed ?? []);
    return this.#removed;
  }
  get previousSibling(): Node | null {
    return this.#mutation.previous ?? null;
  }
  get nextSibling(): Node | null {
    return this.#mutation.next ?? null;
  }
  get attributeName(): string | null {
    return this.#mutation.name ?? null;
  }
  get attributeNamespace(): string | null {
    return this.#mutation.namespace ?? null;
  }
  get oldValue(): string | null {
    return this.#oldValue;
  }
}

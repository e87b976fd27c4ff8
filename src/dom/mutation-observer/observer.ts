// DOM §4.3.1
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { requireNode } from "../support.js";
import { nameInterface } from "../web-idl.js";
import type { MutationRecord } from "./record.js";
import { recordEditsOf } from "./recorder.js";
import { type Interest, register, Subscriber } from "./registrations.js";

/** Gets the changes since it was last called. */
export type MutationCallback = (mutations: MutationRecord[], observer: MutationObserver) => void;

/** What to observe. It needs `childList`, `attributes` or `characterData`, or an option that implies one. */
export interface MutationObserverInit {
  childList?: boolean;
  attributes?: boolean;
  characterData?: boolean;
  subtree?: boolean;
  attributeOldValue?: boolean;
  characterDataOldValue?: boolean;
  attributeFilter?: Iterable<string>;
}

/** observe() steps 1 to 6 */
function interestOf(options: MutationObserverInit): Interest {
  const { attributeFilter: names, attributeOldValue, characterDataOldValue } = options;
  if (names !== undefined && (typeof names !== "object" || typeof names?.[Symbol.iterator] !== "function"))
    throw new TypeError("attributeFilter must be a list of names");
  const { attributes = attributeOldValue !== undefined || names !== undefined } = options;
  const { characterData = characterDataOldValue !== undefined } = options;
  if (!options.childList && !attributes && !characterData)
    throw new TypeError("One of childList, attributes and characterData must be true");
  if (!attributes && (attributeOldValue || names !== undefined))
    throw new TypeError("attributeOldValue and attributeFilter need attributes to be true");
  if (!characterData && characterDataOldValue)
    throw new TypeError("characterDataOldValue needs characterData to be true");
  return {
    childList: Boolean(options.childList),
    attributes: Boolean(attributes),
    characterData: Boolean(characterData),
    subtree: Boolean(options.subtree),
    attributeOldValue: Boolean(attributeOldValue),
    characterDataOldValue: Boolean(characterDataOldValue),
    attributeFilter: names && Array.from(names, (name) => `${name}`),
  };
}

/** Reports the changes to nodes, in a microtask after they were made. */
export class MutationObserver {
  readonly #subscriber: Subscriber;

  constructor(callback: MutationCallback) {
    if (typeof callback !== "function") throw new TypeError("A MutationObserver needs a function to call");
    this.#subscriber = new Subscriber((records) => callback.call(this, records, this));
  }

  static {
    nameInterface(MutationObserver, "MutationObserver");
  }

  observe(target: Node, options?: MutationObserverInit): void {
    requireNode(target, "The target");
    register(target, this.#subscriber, interestOf(options ?? {}));
    recordEditsOf(target[STORE]);
  }

  disconnect(): void {
    this.#subscriber.disconnections++;
    this.#subscriber.records = [];
  }

  takeRecords(): MutationRecord[] {
    return this.#subscriber.records.splice(0);
  }
}

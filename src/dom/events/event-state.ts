import { FieldsOn } from "../../base/private-fields.js";
import type { Node } from "../node.js";
import type { Event, MutationEvent } from "./event.js";

export const enum Phase {
  None = 0,
  Capturing = 1,
  AtTarget = 2,
  Bubbling = 3,
}

export type MutationDetails = Pick<MutationEvent, "relatedNode" | "prevValue" | "newValue" | "attrName" | "attrChange">;

/** What an event only carries to its listeners. Dispatching reads none of it. */
export type Payload = Pick<Event, "timeStamp" | "composed"> & Partial<MutationDetails> & { detail?: unknown };

/** DOM §2.2: an event's attributes and flags. */
export class EventState {
  type = "";
  bubbles = false;
  cancelable = false;
  target: Node | null = null;
  currentTarget: Node | null = null;
  phase = Phase.None;
  /** The target first. Empty unless the event is being dispatched. */
  path: readonly Node[] = [];
  initialized = false;
  trusted = false;
  canceled = false;
  stopped = false;
  stoppedAtOnce = false;
  inPassiveListener = false;

  constructor(readonly payload: Payload) {}

  /** The "dispatch flag" */
  get isBeingDispatched(): boolean {
    return this.path.length > 0;
  }

  /** DOM §2.2 "initialize". While the event is being dispatched it does nothing, and returns false. */
  initialize(type: string, bubbles = false, cancelable = false): boolean {
    if (this.isBeingDispatched) return false;
    this.type = `${type}`;
    this.bubbles = Boolean(bubbles);
    this.cancelable = Boolean(cancelable);
    this.initialized = true;
    this.stopped = this.stoppedAtOnce = this.canceled = this.trusted = false;
    this.target = null;
    return true;
  }

  /** DOM §2.2 "set the canceled flag" */
  setCanceledFlag(): void {
    if (this.cancelable && !this.inPassiveListener) this.canceled = true;
  }
}

export class EventFields extends FieldsOn {
  readonly #state: EventState;

  constructor(event: Event, state: EventState) {
    super(event);
    this.#state = state;
  }

  static stateOf(event: object): EventState {
    return (event as EventFields).#state;
  }
}

export const eventStateOf = EventFields.stateOf;

/** Shows parts of the payload as properties. They keep what is assigned, as a subclass may set its own `detail`. */
export function definePayload(prototype: Event, ...names: (keyof Payload)[]): void {
  for (const name of names) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Event) {
        return eventStateOf(this).payload[name];
      },
      set(this: Event, value: unknown) {
        (eventStateOf(this).payload as Record<string, unknown>)[name] = value;
      },
    });
  }
}

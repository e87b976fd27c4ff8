import { keepName } from "../../base/class-names.js";
import type { Node } from "../node.js";
import { refuse } from "../support.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { definePayload, EventFields, EventState, eventStateOf, type MutationDetails } from "./event-state.js";

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

/** DOM §2.2 */
export class Event {
  static readonly NONE = 0;
  static readonly CAPTURING_PHASE = 1;
  static readonly AT_TARGET = 2;
  static readonly BUBBLING_PHASE = 3;

  /** Milliseconds since 1970. */
  declare readonly timeStamp: number;
  declare readonly composed: boolean;

  constructor(type: string, init?: EventInit | null) {
    requireArguments(null, 1, arguments.length);
    const state = new EventState({ timeStamp: Date.now(), composed: Boolean(init?.composed) });
    state.initialize(type, init?.bubbles, init?.cancelable);
    new EventFields(this, state);
  }

  static {
    nameInterface(Event, "Event");
    Object.assign(Event.prototype, { ...Event });
    definePayload(Event.prototype, "timeStamp", "composed");
  }

  declare readonly NONE: 0;
  declare readonly CAPTURING_PHASE: 1;
  declare readonly AT_TARGET: 2;
  declare readonly BUBBLING_PHASE: 3;

  get type(): string {
    return eventStateOf(this).type;
  }
  get bubbles(): boolean {
    return eventStateOf(this).bubbles;
  }
  get cancelable(): boolean {
    return eventStateOf(this).cancelable;
  }
  get target(): Node | null {
    return eventStateOf(this).target;
  }
  get srcElement(): Node | null {
    return eventStateOf(this).target;
  }
  get currentTarget(): Node | null {
    return eventStateOf(this).currentTarget;
  }
  get eventPhase(): number {
    return eventStateOf(this).phase;
  }
  get defaultPrevented(): boolean {
    return eventStateOf(this).canceled;
  }
  /** True for the mutation events that edits fire. */
  get isTrusted(): boolean {
    return eventStateOf(this).trusted;
  }
  get cancelBubble(): boolean {
    return eventStateOf(this).stopped;
  }
  set cancelBubble(value: boolean) {
    if (value) eventStateOf(this).stopped = true;
  }
  get returnValue(): boolean {
    return !eventStateOf(this).canceled;
  }
  set returnValue(value: boolean) {
    if (!value) eventStateOf(this).setCanceledFlag();
  }

  composedPath(): Node[] {
    return [...eventStateOf(this).path];
  }

  stopPropagation(): void {
    eventStateOf(this).stopped = true;
  }

  stopImmediatePropagation(): void {
    const state = eventStateOf(this);
    state.stopped = state.stoppedAtOnce = true;
  }

  preventDefault(): void {
    eventStateOf(this).setCanceledFlag();
  }

  /** Does nothing while the event is being dispatched. */
  initEvent(type: string, bubbles = false, cancelable = false): void {
    requireArguments(null, 1, arguments.length);
    eventStateOf(this).initialize(type, bubbles, cancelable);
  }
}

export interface CustomEventInit<T> extends EventInit {
  detail?: T;
}

/** DOM §2.4 */
export class CustomEvent<T = unknown> extends Event {
  declare readonly detail: T;

  constructor(type: string, init?: CustomEventInit<T> | null) {
    requireArguments(null, 1, arguments.length);
    super(type, init);
    eventStateOf(this).payload.detail = init?.detail ?? null;
  }

  static {
    nameInterface(CustomEvent, "CustomEvent");
    definePayload(CustomEvent.prototype, "detail");
  }

  initCustomEvent(type: string, bubbles?: boolean, cancelable?: boolean, detail: T | null = null): void {
    requireArguments(null, 1, arguments.length);
    const state = eventStateOf(this);
    if (state.initialize(type, bubbles, cancelable)) state.payload.detail = detail;
  }
}

const NO_MUTATION: MutationDetails = {
  relatedNode: null,
  prevValue: null,
  newValue: null,
  attrName: null,
  attrChange: 0,
};

/** DOM Level 2 Events §1.6.4 */
export class MutationEvent extends Event {
  /** The attribute got another value. */
  static readonly MODIFICATION = 1;
  /** The attribute was added. */
  static readonly ADDITION = 2;
  /** The attribute was removed. */
  static readonly REMOVAL = 3;

  /** The parent of an inserted or removed node, or the attribute that changed. */
  declare readonly relatedNode: Node | null;
  /** The attribute's value or the node's data before the edit. */
  declare readonly prevValue: string | null;
  /** The attribute's value or the node's data after the edit. */
  declare readonly newValue: string | null;
  /** For `DOMAttrModified`: the attribute's name. */
  declare readonly attrName: string | null;
  /** For `DOMAttrModified`: `MODIFICATION`, `ADDITION` or `REMOVAL`. */
  declare readonly attrChange: number;

  /** @internal */
  constructor(type: string, init?: EventInit | null) {
    super(type, init);
    Object.assign(eventStateOf(this).payload, NO_MUTATION);
  }

  static {
    nameInterface(MutationEvent, "MutationEvent");
    Object.assign(MutationEvent.prototype, { ...MutationEvent });
    definePayload(MutationEvent.prototype, "relatedNode", "prevValue", "newValue", "attrName", "attrChange");
  }

  /** The attribute got another value. */
  declare readonly MODIFICATION: 1;
  /** The attribute was added. */
  declare readonly ADDITION: 2;
  /** The attribute was removed. */
  declare readonly REMOVAL: 3;

  /** Fills in an event from `createEvent`, before it is dispatched. */
  initMutationEvent(
    type: string,
    bubbles?: boolean,
    cancelable?: boolean,
    relatedNode: Node | null = null,
    prevValue: string | null = null,
    newValue: string | null = null,
    attrName: string | null = null,
    attrChange = 0,
  ): void {
    const state = eventStateOf(this);
    if (state.initialize(type, bubbles, cancelable))
      Object.assign(state.payload, { relatedNode, prevValue, newValue, attrName, attrChange });
  }
}

/** DOM Level 2 Events §1.4. Only dom3 documents throw it. */
export class EventException extends Error {
  static {
    keepName(EventException, "EventException");
  }

  /** An event without a type was dispatched. */
  static readonly UNSPECIFIED_EVENT_TYPE_ERR = 0;

  /** Always "EventException". */
  override readonly name = "EventException";

  constructor(
    /** The W3C's number: `UNSPECIFIED_EVENT_TYPE_ERR`. */
    readonly code: number,
    message?: string,
  ) {
    super(message);
  }
}

function eventClassNamed(name: string): typeof Event | undefined {
  if (/^(?:Events?|HTMLEvents|SVGEvents)$/i.test(name)) return Event;
  if (/^CustomEvent$/i.test(name)) return CustomEvent;
  return /^MutationEvents?$/i.test(name) ? MutationEvent : undefined;
}

/** @internal DOM §4.5 createEvent() */
export function createEvent(interfaceName: string): Event {
  const EventClass =
    eventClassNamed(interfaceName) ??
    refuse("NotSupportedError", `createEvent makes an Event, a CustomEvent or a MutationEvent, not "${interfaceName}"`);
  const event = new EventClass("");
  eventStateOf(event).initialized = false; // Step 8
  return event;
}

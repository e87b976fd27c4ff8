import type { Node } from "../node.js";
import { refuse } from "../support.js";

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

/** @internal */
export const enum Phase {
  None = 0,
  Capturing = 1,
  AtTarget = 2,
  Bubbling = 3,
}

/** @internal What dispatching changes, and users may only read. */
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
}

/** DOM §2.2 */
export class Event {
  static readonly NONE = 0;
  static readonly CAPTURING_PHASE = 1;
  static readonly AT_TARGET = 2;
  static readonly BUBBLING_PHASE = 3;

  /** Milliseconds since 1970. */
  readonly timeStamp: number = Date.now();
  readonly composed: boolean;
  /** @internal */
  readonly state = new EventState();

  constructor(type: string, init?: EventInit | null) {
    if (type === undefined) throw new TypeError("An event needs a type");
    this.composed = Boolean(init?.composed);
    this.initEvent(type, init?.bubbles, init?.cancelable);
  }

  static {
    Object.assign(Event.prototype, { ...Event });
  }

  declare readonly NONE: 0;
  declare readonly CAPTURING_PHASE: 1;
  declare readonly AT_TARGET: 2;
  declare readonly BUBBLING_PHASE: 3;

  get type(): string {
    return this.state.type;
  }
  get bubbles(): boolean {
    return this.state.bubbles;
  }
  get cancelable(): boolean {
    return this.state.cancelable;
  }
  get target(): Node | null {
    return this.state.target;
  }
  get srcElement(): Node | null {
    return this.state.target;
  }
  get currentTarget(): Node | null {
    return this.state.currentTarget;
  }
  get eventPhase(): number {
    return this.state.phase;
  }
  get defaultPrevented(): boolean {
    return this.state.canceled;
  }
  /** True for the mutation events that edits fire. */
  get isTrusted(): boolean {
    return this.state.trusted;
  }
  get cancelBubble(): boolean {
    return this.state.stopped;
  }
  set cancelBubble(value: boolean) {
    if (value) this.stopPropagation();
  }
  get returnValue(): boolean {
    return !this.state.canceled;
  }
  set returnValue(value: boolean) {
    if (!value) this.preventDefault();
  }

  composedPath(): Node[] {
    return [...this.state.path];
  }

  stopPropagation(): void {
    this.state.stopped = true;
  }

  stopImmediatePropagation(): void {
    this.state.stopped = this.state.stoppedAtOnce = true;
  }

  preventDefault(): void {
    if (this.state.cancelable && !this.state.inPassiveListener) this.state.canceled = true;
  }

  /** Does nothing while the event is being dispatched. */
  initEvent(type: string, bubbles = false, cancelable = false): void {
    if (this.isBeingDispatched) return;
    Object.assign(this.state, new EventState(), {
      type: String(type),
      bubbles: Boolean(bubbles),
      cancelable: Boolean(cancelable),
      initialized: true,
    });
  }

  /** @internal */
  get isBeingDispatched(): boolean {
    return this.state.path.length > 0;
  }
}

export interface CustomEventInit<T> extends EventInit {
  detail?: T;
}

/** DOM §2.4 */
export class CustomEvent<T = unknown> extends Event {
  readonly detail: T;

  constructor(type: string, init?: CustomEventInit<T> | null) {
    super(type, init);
    this.detail = (init?.detail ?? null) as T;
  }

  initCustomEvent(type: string, bubbles?: boolean, cancelable?: boolean, detail: T | null = null): void {
    if (this.isBeingDispatched) return;
    this.initEvent(type, bubbles, cancelable);
    Object.assign(this, { detail });
  }
}

/** DOM Level 2 Events §1.6.4 */
export class MutationEvent extends Event {
  static readonly MODIFICATION = 1;
  static readonly ADDITION = 2;
  static readonly REMOVAL = 3;

  /** The parent of an inserted or removed node, or the attribute that changed. */
  readonly relatedNode: Node | null = null;
  readonly prevValue: string | null = null;
  readonly newValue: string | null = null;
  readonly attrName: string | null = null;
  readonly attrChange: number = 0;

  static {
    Object.assign(MutationEvent.prototype, { ...MutationEvent });
  }

  declare readonly MODIFICATION: 1;
  declare readonly ADDITION: 2;
  declare readonly REMOVAL: 3;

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
    if (this.isBeingDispatched) return;
    this.initEvent(type, bubbles, cancelable);
    Object.assign(this, { relatedNode, prevValue, newValue, attrName, attrChange });
  }
}

/** DOM Level 2 Events §1.4. Only dom3 documents throw it. */
export class EventException extends Error {
  static readonly UNSPECIFIED_EVENT_TYPE_ERR = 0;

  override readonly name = "EventException";

  constructor(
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
  event.state.initialized = false;
  return event;
}

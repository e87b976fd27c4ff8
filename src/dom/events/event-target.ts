// DOM §2.7: the methods that make every node an event target.

import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { refuse } from "../support.js";
import { Event, EventException } from "./event.js";
import { eventStateOf } from "./event-state.js";
import { addListener, dispatch, type EventListener, type Listener, removeListener } from "./listeners.js";
import { noteInterest } from "./mutation-events.js";

export interface EventListenerOptions {
  capture?: boolean;
}

export interface AddEventListenerOptions extends EventListenerOptions {
  once?: boolean;
  passive?: boolean;
  /** An AbortSignal, which removes the listener. */
  signal?: {
    readonly aborted: boolean;
    addEventListener(type: "abort", listener: () => void): void;
    removeEventListener(type: "abort", listener: () => void): void;
  };
}

/** "Flatten more" */
function flattenMore(options: AddEventListenerOptions | boolean | undefined): AddEventListenerOptions {
  return typeof options === "object" && options !== null ? options : { capture: options };
}

/** @internal "Add an event listener" */
export function addEventListener(
  node: Node,
  givenType: string,
  callback: EventListener<never> | null,
  options?: AddEventListenerOptions | boolean,
): void {
  const { capture, once, passive, signal } = flattenMore(options);
  if (callback == null || signal?.aborted) return; // Steps 2 and 3
  if (typeof callback !== "function" && typeof callback !== "object") {
    throw new TypeError("A listener must be a function or an object with handleEvent()");
  }
  const type = String(givenType);
  const listener: Listener = {
    callback: callback as EventListener,
    capture: Boolean(capture),
    once: Boolean(once),
    passive: Boolean(passive),
  };
  if (!addListener(node, type, listener)) return; // Step 5
  noteInterest(node[STORE], type);
  // Step 6: aborting the signal removes the listener.
  if (!signal) return;
  const remove = (): void => removeListener(node, type, listener.callback, listener.capture);
  signal.addEventListener("abort", remove);
  listener.onRemoval = () => signal.removeEventListener("abort", remove);
}

/** @internal */
export function removeEventListener(
  node: Node,
  type: string,
  callback: EventListener<never> | null,
  options?: EventListenerOptions | boolean,
): void {
  if (callback) removeListener(node, String(type), callback as EventListener, Boolean(flattenMore(options).capture));
}

/** @internal */
export function dispatchEvent(node: Node, event: Event): boolean {
  if (!(event instanceof Event)) {
    throw new TypeError(
      'dispatchEvent needs an event from createEvent(), or of the Event classes that "deferdom" exports',
    );
  }
  const state = eventStateOf(event);
  if (dialectOf(node[STORE]).hasModuleExceptions && state.type === "") {
    throw new EventException(EventException.UNSPECIFIED_EVENT_TYPE_ERR, "The event has no type: call initEvent first");
  }
  // Step 1
  if (!state.initialized) refuse("InvalidStateError", "The event has no type: call initEvent first");
  if (state.isBeingDispatched) refuse("InvalidStateError", "The event is already being dispatched");
  state.trusted = false; // Step 2
  return dispatch(node, event); // Step 3
}

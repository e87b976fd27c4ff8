// DOM §2.7

import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { isNode, refuse } from "../support.js";
import { nameInterface, requireArguments } from "../web-idl.js";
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

function nodeOrNull(target: EventTarget): Node | null {
  return isNode(target) ? target : null;
}

/** What events are dispatched to. Every node is one. */
export class EventTarget {
  static {
    nameInterface(EventTarget, "EventTarget");
  }

  // "Add an event listener"
  addEventListener<T extends Event = Event>(
    type: string,
    callback: EventListener<T> | null,
    options?: AddEventListenerOptions | boolean,
  ): void {
    const node = nodeOrNull(this);
    requireArguments(node, 2, arguments.length);
    const { capture, once, passive, signal } = flattenMore(options);
    if (signal === null) throw new TypeError("The signal must be an AbortSignal, not null");
    if (callback == null || signal?.aborted) return; // Steps 2 and 3
    if (typeof callback !== "function" && typeof callback !== "object") {
      throw new TypeError("A listener must be a function or an object with handleEvent()");
    }
    const name = `${type}`;
    const listener: Listener = {
      callback: callback as EventListener,
      capture: Boolean(capture),
      once: Boolean(once),
      passive: Boolean(passive),
    };
    if (!addListener(this, name, listener)) return; // Step 5
    if (node !== null) noteInterest(node[STORE], name);
    // Step 6: aborting the signal removes the listener.
    if (!signal) return;
    const remove = (): void => removeListener(this, name, listener.callback, listener.capture);
    signal.addEventListener("abort", remove);
    listener.onRemoval = () => signal.removeEventListener("abort", remove);
  }

  removeEventListener<T extends Event = Event>(
    type: string,
    callback: EventListener<T> | null,
    options?: EventListenerOptions | boolean,
  ): void {
    requireArguments(nodeOrNull(this), 2, arguments.length);
    if (callback) removeListener(this, `${type}`, callback as EventListener, Boolean(flattenMore(options).capture));
  }

  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) {
      throw new TypeError(
        'dispatchEvent needs an event from createEvent(), or of the Event classes that "deferdom" exports',
      );
    }
    const state = eventStateOf(event);
    if (state.type === "" && isNode(this) && dialectOf(this[STORE]).hasModuleExceptions) {
      throw new EventException(
        EventException.UNSPECIFIED_EVENT_TYPE_ERR,
        "The event has no type: call initEvent first",
      );
    }
    // Step 1
    if (!state.initialized) refuse("InvalidStateError", "The event has no type: call initEvent first");
    if (state.isBeingDispatched) refuse("InvalidStateError", "The event is already being dispatched");
    state.trusted = false; // Step 2
    return dispatch(this, event); // Step 3
  }
}

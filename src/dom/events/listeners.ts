// The listeners of nodes, and DOM §2.9: how an event reaches them.

import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { inclusiveAncestors } from "../ranges/boundary.js";
import { isNode } from "../support.js";
import type { Event } from "./event.js";
import { eventStateOf, Phase } from "./event-state.js";
import type { EventTarget } from "./event-target.js";

export type EventListener<T extends Event = Event> = ((event: T) => void) | { handleEvent(event: T): void };

/** @internal */
export interface Listener {
  readonly callback: EventListener;
  readonly capture: boolean;
  readonly once: boolean;
  readonly passive: boolean;
  /** Stops listening to its abort signal. */
  onRemoval?: () => void;
}

/** Of one node and phase: by type, then by callback in the order of adding. */
type ListenerTable = Map<string, Map<EventListener, Listener>>;

const capturing = new WeakMap<EventTarget, ListenerTable>();
const bubbling = new WeakMap<EventTarget, ListenerTable>();

function listenersOf(node: EventTarget, type: string, capture: boolean): Map<EventListener, Listener> | undefined {
  return (capture ? capturing : bubbling).get(node)?.get(type);
}

/** @internal Returns false if the node has that listener already. */
export function addListener(node: EventTarget, type: string, listener: Listener): boolean {
  const listeners = listenersOf(node, type, listener.capture) ?? new Map();
  if (listeners.has(listener.callback)) return false;
  const tables = listener.capture ? capturing : bubbling;
  tables.set(node, (tables.get(node) ?? new Map()).set(type, listeners.set(listener.callback, listener)));
  return true;
}

/** @internal "Remove an event listener" */
export function removeListener(node: EventTarget, type: string, callback: EventListener, capture: boolean): void {
  const listeners = listenersOf(node, type, capture);
  listeners?.get(callback)?.onRemoval?.();
  listeners?.delete(callback);
  if (listeners?.size === 0) (capture ? capturing : bubbling).get(node)?.delete(type);
}

/** @internal A listener's exception must not stop the others, nor the edit that fired the event. */
export function reportException(error: unknown): void {
  const host = globalThis as { reportError?(error: unknown): void; console?: { error(error: unknown): void } };
  if (host.reportError) host.reportError(error);
  else host.console?.error(error);
}

/** "Invoke", whose loop is "inner invoke". */
function invoke(node: EventTarget, event: Event, capture: boolean): void {
  const state = eventStateOf(event);
  const listeners = listenersOf(node, state.type, capture);
  if (listeners === undefined || state.stopped) return; // Step 4
  state.currentTarget = node as Node; // Step 5
  state.phase = node === state.target ? Phase.AtTarget : capture ? Phase.Capturing : Phase.Bubbling;
  // Step 6 copies the list, so a listener that is added meanwhile waits for the next event. One that is removed is
  // skipped. The steps in the loop are those of "inner invoke".
  for (const listener of [...listeners.values()]) {
    const { callback } = listener;
    if (listeners.get(callback) !== listener) continue;
    if (listener.once) removeListener(node, state.type, callback, capture); // Step 2.5
    // Steps 2.9 to 2.11: call it, and report what it throws.
    state.inPassiveListener = listener.passive;
    try {
      if (typeof callback === "function") callback.call(node, event);
      else callback.handleEvent(event);
    } catch (error) {
      reportException(error);
    }
    state.inPassiveListener = false;
    if (state.stoppedAtOnce) return; // Step 2.13
  }
}

/** @internal "Dispatch". Returns false if a listener cancelled the event. */
export function dispatch(given: EventTarget, event: Event): boolean {
  // Released programs rely on an event's targets having the type of a node.
  const target = given as Node;
  const state = eventStateOf(event);
  const path = isNode(given) ? inclusiveAncestors(given) : [target];
  state.target = target;
  state.path = path; // Steps 1, 5.3 and 5.9
  // DOM Level 2 Events §1.2.2: only the target's ancestors capture.
  const lastToCapture = !isNode(given) || dialectOf(given[STORE]).capturesAtTarget ? 0 : 1;
  for (let i = path.length - 1; i >= lastToCapture; i--) invoke(path[i], event, true); // Step 5.13
  for (const node of state.bubbles ? path : [target]) invoke(node, event, false); // Step 5.14
  // Steps 6 to 9: the event can be dispatched again.
  state.phase = Phase.None;
  state.currentTarget = null;
  state.path = [];
  state.stopped = state.stoppedAtOnce = false;
  return !state.canceled; // Step 12
}

export {
  CustomEvent,
  type CustomEventInit,
  Event,
  EventException,
  type EventInit,
  MutationEvent,
} from "../dom/events/event.js";
export { type AddEventListenerOptions, type EventListenerOptions, EventTarget } from "../dom/events/event-target.js";
export type { EventListener } from "../dom/events/listeners.js";
export {
  type MutationCallback,
  MutationObserver,
  type MutationObserverInit,
} from "../dom/mutation-observer/observer.js";
export { MutationRecord } from "../dom/mutation-observer/record.js";
export { AbstractRange } from "../dom/ranges/abstract-range.js";
export { Range } from "../dom/ranges/range.js";
export { RangeException } from "../dom/ranges/range-exception.js";
export { StaticRange, type StaticRangeInit } from "../dom/ranges/static-range.js";
export { NodeIterator } from "../dom/traversal/node-iterator.js";
export { NodeFilter } from "../dom/traversal/traverser.js";
export { TreeWalker } from "../dom/traversal/tree-walker.js";

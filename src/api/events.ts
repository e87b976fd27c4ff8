export {
  CustomEvent,
  type CustomEventInit,
  Event,
  EventException,
  type EventInit,
  MutationEvent,
} from "../dom/events/event.js";
export type { AddEventListenerOptions, EventListenerOptions } from "../dom/events/event-target.js";
export type { EventListener } from "../dom/events/listeners.js";
export { Range } from "../dom/ranges/range.js";
export { RangeException } from "../dom/ranges/range-exception.js";
export { NodeIterator } from "../dom/traversal/node-iterator.js";
export { NodeFilter } from "../dom/traversal/traverser.js";
export { TreeWalker } from "../dom/traversal/tree-walker.js";

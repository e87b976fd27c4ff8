// The objects that the test language provides: streams, monitors and casts.
import { fail } from "./running-test.mjs";
import { words } from "./vocabulary.mjs";

/** A one-method callback is both a function and an object that has the method. */
export const callback = (method, fn, state) => Object.assign(fn, { [method]: fn }, state);
const sink = (chunks, copy) => ({ chunks, write: (chunk) => void chunks.push(copy(chunk)) });
const snapshot = (object, names) => Object.fromEntries(words(names).map((name) => [name, object[name]]));

export const CONSTRUCTORS = {
  LSOutputStream: () => sink([], (bytes) => Buffer.from(bytes)),
  LSWriter: () => sink([], String),
  EventMonitor() {
    const log = { capturedEvents: [], atEvents: [], bubbledEvents: [], allEvents: [] };
    const byPhase = { 1: log.capturedEvents, 2: log.atEvents, 3: log.bubbledEvents };
    return callback(
      "handleEvent",
      (event) => {
        byPhase[event.eventPhase]?.push(event);
        log.allEvents.push(event);
      },
      log,
    );
  },
  DOMErrorMonitor() {
    const allErrors = [];
    // Errors are copied because an implementation may reuse its error object.
    return callback(
      "handleError",
      (error) => {
        const copy = snapshot(error, "severity message type relatedException relatedData location");
        copy.location &&= snapshot(copy.location, "lineNumber columnNumber byteOffset utf16Offset relatedNode uri");
        allErrors.push(copy);
        return true;
      },
      { allErrors },
    );
  },
  UserDataMonitor() {
    const allNotifications = [];
    return callback(
      "handle",
      (operation, key, data, src, dst) => {
        allNotifications.push({ operation, key, data, src, dst });
      },
      { allNotifications },
    );
  },
};

export const cast = (object, method) =>
  typeof object[method] === "function" ? object : fail(`${method} is not a method`);

// What an assignment does, by "target type=source type".
export const CONVERSIONS = {
  "DocumentEvent=Document": (doc) => cast(doc, "createEvent"),
  "EventTarget=Document": (doc) => cast(doc, "dispatchEvent"),
  "LSInputStream=LSOutputStream": (stream) => new Uint8Array(Buffer.concat(stream.chunks)),
  "LSReader=LSWriter": (writer) => writer.chunks.join(""),
};

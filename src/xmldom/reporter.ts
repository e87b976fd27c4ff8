// Tells a client of faults in its input, in the form that its version of xmldom would use.
import { type ErrorHandlerFunction, type ErrorLevel, type ErrorLocator, ParseError } from "../dom/dom-parser.js";
import type { TagPosition } from "./element-places.js";

/** The options of `DOMParser` that are about faults. Without a callback, warnings and errors go to the console. */
export interface ReportOptions {
  /** As in 0.9: hears of every fault. If it throws, parsing stops with a `ParseError`. */
  onError?: ErrorHandlerFunction;
  /** As in 0.8. A function gets the level first only if it declares two parameters or more. */
  errorHandler?:
    | ErrorHandlerFunction
    | ((message: string) => void)
    | Partial<Record<ErrorLevel, (message: string) => void>>;
  /** An object gets the position of each fault. Its `systemId` becomes the `documentURI`. */
  locator?: boolean | (ErrorLocator & { systemId?: string });
}

export class Reporter {
  constructor(private readonly options: ReportOptions) {}

  report(level: ErrorLevel, message: string, place: TagPosition): void {
    const { onError, errorHandler, locator: given } = this.options;
    const locator: TagPosition & { systemId?: string } = Object.assign(
      typeof given === "object" ? (given ?? {}) : {},
      place,
    );
    if (onError) {
      try {
        onError(level, message, { locator });
      } catch (thrown) {
        throw new ParseError(`Reporting ${level} "${message}" caused ${String(thrown)}`, place, thrown);
      }
      return;
    }
    const text = `[xmldom ${level}]\t${message}\n@${locator.systemId ?? ""}#[line:${place.lineNumber},col:${place.columnNumber}]`;
    if (typeof errorHandler === "function") {
      if (errorHandler.length >= 2) (errorHandler as ErrorHandlerFunction)(level, text, { locator });
      else (errorHandler as (message: string) => void)(text);
    } else if (errorHandler) errorHandler[level]?.(text);
    else if (level === "warning") console.warn(text);
    else if (level === "error") console.error(text);
  }

  /** Parsing ends, whatever the callback does. */
  fail(message: string, place: TagPosition): never {
    this.report("fatalError", message, place);
    throw new ParseError(message, place);
  }
}

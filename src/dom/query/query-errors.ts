import type { XmlError } from "../../base/errors.js";

/** Gives the exception that the DOM prescribes the position of the `XmlError` behind it, which is also its `cause`. */
export function withPositionOf(cause: XmlError, exception: Error): Error {
  return Object.assign(exception, { cause, line: cause.line, column: cause.column, offset: cause.offset });
}

import { keepName } from "../../base/class-names.js";
import { XmlError } from "../../base/errors.js";
import type { Node } from "../../dom/index.js";
import type { Callback } from "../callback.js";
import { JavaException, type SAXParseException } from "../exceptions.js";
import { bean } from "./bean.js";

export const enum ErrorSeverity {
  Warning = 1,
  Error = 2,
  Fatal = 3,
}

export class DOMLocator extends bean({
  lineNumber: -1,
  columnNumber: -1,
  byteOffset: -1,
  utf16Offset: -1,
  relatedNode: null as Node | null,
  uri: null as string | null,
}) {}

export class DOMError extends bean({
  severity: 0,
  message: "",
  /** The W3C's name for the error where it has one, and otherwise the `code` of the `XmlError`. */
  type: "",
  relatedException: null as unknown,
  relatedData: null as unknown,
  location: new DOMLocator(),
}) {
  static {
    keepName(DOMError, "DOMError");
  }

  static readonly SEVERITY_WARNING = 1;
  static readonly SEVERITY_ERROR = 2;
  static readonly SEVERITY_FATAL_ERROR = 3;
}

/** Returning false stops the work. */
export type DOMErrorHandler = Callback<"handleError", (error: DOMError) => unknown>;

export class LSException extends JavaException {
  static {
    keepName(LSException, "LSException");
  }

  static readonly PARSE_ERR = 81;
  static readonly SERIALIZE_ERR = 82;
  override name = "LSException";

  constructor(
    readonly code: number,
    message: string,
    cause?: unknown,
  ) {
    super(message, cause);
  }
}

export function errorAtNode(severity: ErrorSeverity, type: string, message: string, node: Node | null): DOMError {
  return new DOMError({ severity, type, message, relatedData: node, location: new DOMLocator({ relatedNode: node }) });
}

export function errorInInput(severity: ErrorSeverity, exception: SAXParseException): DOMError {
  const { message, lineNumber, columnNumber, systemId: uri, cause } = exception;
  const type = cause instanceof XmlError ? cause.code : "";
  const location = new DOMLocator({ lineNumber, columnNumber, uri });
  return new DOMError({ severity, type, message, relatedException: exception, location });
}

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

/** Where a `DOMError` is: a place in the input, or a node. */
export class DOMLocator extends bean({
  /** From 1, or -1 if it is not known. */
  lineNumber: -1,
  /** From 1, or -1 if it is not known. */
  columnNumber: -1,
  /** Always -1, for not known. */
  byteOffset: -1,
  /** Always -1, for not known. */
  utf16Offset: -1,
  /** The node that the error is about, or null. */
  relatedNode: null as Node | null,
  /** The address of the document or entity that holds the fault, or null. */
  uri: null as string | null,
}) {
  /** Gives `lineNumber`. */
  declare getLineNumber: () => DOMLocator["lineNumber"];
  /** Sets `lineNumber`. */
  declare setLineNumber: (value: DOMLocator["lineNumber"]) => void;
  /** Gives `columnNumber`. */
  declare getColumnNumber: () => DOMLocator["columnNumber"];
  /** Sets `columnNumber`. */
  declare setColumnNumber: (value: DOMLocator["columnNumber"]) => void;
  /** Gives `byteOffset`. */
  declare getByteOffset: () => DOMLocator["byteOffset"];
  /** Sets `byteOffset`. */
  declare setByteOffset: (value: DOMLocator["byteOffset"]) => void;
  /** Gives `utf16Offset`. */
  declare getUtf16Offset: () => DOMLocator["utf16Offset"];
  /** Sets `utf16Offset`. */
  declare setUtf16Offset: (value: DOMLocator["utf16Offset"]) => void;
  /** Gives `relatedNode`. */
  declare getRelatedNode: () => DOMLocator["relatedNode"];
  /** Sets `relatedNode`. */
  declare setRelatedNode: (value: DOMLocator["relatedNode"]) => void;
  /** Gives `uri`. */
  declare getUri: () => DOMLocator["uri"];
  /** Sets `uri`. */
  declare setUri: (value: DOMLocator["uri"]) => void;
}

/** A warning or an error, as the `error-handler` parameter's handler gets it. */
export class DOMError extends bean({
  /** `SEVERITY_WARNING`, `SEVERITY_ERROR` or `SEVERITY_FATAL_ERROR`. */
  severity: 0,
  /** What is wrong, in words. */
  message: "",
  /** The W3C's name for the error where it has one, and otherwise the `code` of the `XmlError`. */
  type: "",
  /** The exception behind it, or null. */
  relatedException: null as unknown,
  /** The node that it is about, or null. */
  relatedData: null as unknown,
  /** Its place in the input, or its node. */
  location: new DOMLocator(),
}) {
  /** Gives `severity`. */
  declare getSeverity: () => DOMError["severity"];
  /** Sets `severity`. */
  declare setSeverity: (value: DOMError["severity"]) => void;
  /** Gives `message`. */
  declare getMessage: () => DOMError["message"];
  /** Sets `message`. */
  declare setMessage: (value: DOMError["message"]) => void;
  /** Gives `type`. */
  declare getType: () => DOMError["type"];
  /** Sets `type`. */
  declare setType: (value: DOMError["type"]) => void;
  /** Gives `relatedException`. */
  declare getRelatedException: () => DOMError["relatedException"];
  /** Sets `relatedException`. */
  declare setRelatedException: (value: DOMError["relatedException"]) => void;
  /** Gives `relatedData`. */
  declare getRelatedData: () => DOMError["relatedData"];
  /** Sets `relatedData`. */
  declare setRelatedData: (value: DOMError["relatedData"]) => void;
  /** Gives `location`. */
  declare getLocation: () => DOMError["location"];
  /** Sets `location`. */
  declare setLocation: (value: DOMError["location"]) => void;

  static {
    keepName(DOMError, "DOMError");
  }

  /** The work goes on, unless the handler stops it. */
  static readonly SEVERITY_WARNING = 1;
  /** A fault after which more can be found, such as a validity error. */
  static readonly SEVERITY_ERROR = 2;
  /** The work cannot go on. */
  static readonly SEVERITY_FATAL_ERROR = 3;
}

/** Returning false stops the work. */
export type DOMErrorHandler = Callback<"handleError", (error: DOMError) => unknown>;

/** A parse or a write of Load and Save failed. */
export class LSException extends JavaException {
  static {
    keepName(LSException, "LSException");
  }

  /** The input could not be loaded. */
  static readonly PARSE_ERR = 81;
  /** The node could not be written. */
  static readonly SERIALIZE_ERR = 82;
  override name = "LSException";

  constructor(
    /** `PARSE_ERR` or `SERIALIZE_ERR`. */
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

import { types } from "node:util";
import { keepName } from "../base/class-names.js";
import type { Locator } from "./sax/handlers.js";

/** Under Jest, Node's own errors come from another realm, and so fail `instanceof`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** What Java's `Throwable` gives every exception. */
export class JavaException extends Error {
  /** The name of its class, as in Java. */
  declare name: string;

  constructor(message?: string | Error | null, cause?: unknown) {
    const reason = isError(message) ? message : cause;
    super(
      isError(message) ? message.message : (message ?? undefined),
      reason === undefined || reason === null ? undefined : { cause: reason },
    );
  }

  /** The same as `message`. */
  getMessage(): string {
    return this.message;
  }

  /** The same as `message`: messages are in English only. */
  getLocalizedMessage(): string {
    return this.message;
  }

  /** Where the fault is in XML, this is the `XmlError`, which has a stable `code`. */
  getCause(): unknown {
    return this.cause ?? null;
  }

  /** Prints the exception to standard error. */
  printStackTrace(): void {
    console.error(this);
  }
}

/** An argument, an attribute or an output property is not offered. */
export class IllegalArgumentException extends JavaException {
  static {
    keepName(IllegalArgumentException, "IllegalArgumentException");
  }

  override name = "IllegalArgumentException";
}

/** A call does not fit the object's state, as with a `DOMResult` that has a next sibling and no node. */
export class IllegalStateException extends JavaException {
  static {
    keepName(IllegalStateException, "IllegalStateException");
  }

  override name = "IllegalStateException";
}

/** A file, a stream or a URL could not be read or written. */
export class IOException extends JavaException {
  static {
    keepName(IOException, "IOException");
  }

  override name = "IOException";
}

/** A file could not be opened. */
export class FileNotFoundException extends IOException {
  static {
    keepName(FileNotFoundException, "FileNotFoundException");
  }

  override name = "FileNotFoundException";
}

/** A factory's feature is not offered, or its settings conflict. */
export class ParserConfigurationException extends JavaException {
  static {
    keepName(ParserConfigurationException, "ParserConfigurationException");
  }

  override name = "ParserConfigurationException";
}

/** The base of SAX's exceptions. A handler may throw one to stop the parse. */
export class SAXException extends JavaException {
  static {
    keepName(SAXException, "SAXException");
  }

  override name = "SAXException";

  /** The same as `getCause`. */
  getException(): unknown {
    return this.getCause();
  }
}

/** The name of a feature or a property is unknown. */
export class SAXNotRecognizedException extends SAXException {
  static {
    keepName(SAXNotRecognizedException, "SAXNotRecognizedException");
  }

  override name = "SAXNotRecognizedException";
}

/** A feature or a property is known, but cannot have that value. */
export class SAXNotSupportedException extends SAXException {
  static {
    keepName(SAXNotSupportedException, "SAXNotSupportedException");
  }

  override name = "SAXNotSupportedException";
}

type LocatorLike = Pick<Locator, "getPublicId" | "getSystemId" | "getLineNumber" | "getColumnNumber">;

/** A warning or an error at a place in a document. A line or column that is not known is -1. */
export class SAXParseException extends SAXException {
  static {
    keepName(SAXParseException, "SAXParseException");
  }

  override name = "SAXParseException";
  /** The public identifier of the entity that holds the fault, or null. */
  readonly publicId: string | null;
  /** The address of the document or entity that holds the fault, or null. */
  readonly systemId: string | null;
  /** From 1, or -1 if it is not known. */
  readonly lineNumber: number;
  /** From 1, or -1 if it is not known. */
  readonly columnNumber: number;

  constructor(message: string, locator?: LocatorLike | null, cause?: unknown);
  constructor(
    message: string,
    publicId: string | null,
    systemId: string | null,
    lineNumber: number,
    columnNumber: number,
    cause?: unknown,
  );
  constructor(message: string, place?: LocatorLike | string | null, ...rest: unknown[]) {
    const isSpelledOut = rest.length > 1;
    super(message, rest[isSpelledOut ? 3 : 0]);
    const locator = isSpelledOut ? null : (place as LocatorLike | null | undefined);
    this.publicId = isSpelledOut ? (place as string | null) : (locator?.getPublicId() ?? null);
    this.systemId = isSpelledOut ? (rest[0] as string | null) : (locator?.getSystemId() ?? null);
    this.lineNumber = isSpelledOut ? (rest[1] as number) : (locator?.getLineNumber() ?? -1);
    this.columnNumber = isSpelledOut ? (rest[2] as number) : (locator?.getColumnNumber() ?? -1);
  }

  /** The public identifier of the entity that holds the fault, or null. */
  getPublicId(): string | null {
    return this.publicId;
  }

  /** The address of the document or entity that holds the fault, or null. */
  getSystemId(): string | null {
    return this.systemId;
  }

  /** From 1, or -1 if it is not known. */
  getLineNumber(): number {
    return this.lineNumber;
  }

  /** From 1, or -1 if it is not known. */
  getColumnNumber(): number {
    return this.columnNumber;
  }

  override toString(): string {
    const place = this.systemId === null ? "" : `; systemId: ${this.systemId}`;
    const position = this.lineNumber < 0 ? "" : `; lineNumber: ${this.lineNumber}; columnNumber: ${this.columnNumber}`;
    return `${this.name}${place}${position}; ${this.message}`;
  }
}

/** An expression is malformed, or could not be evaluated. */
export class XPathExpressionException extends JavaException {
  static {
    keepName(XPathExpressionException, "XPathExpressionException");
  }

  override name = "XPathExpressionException";
}

/** An object model or a feature is not offered. */
export class XPathFactoryConfigurationException extends JavaException {
  static {
    keepName(XPathFactoryConfigurationException, "XPathFactoryConfigurationException");
  }

  override name = "XPathFactoryConfigurationException";
}

/** A transform failed. `getCause` tells why. */
export class TransformerException extends JavaException {
  static {
    keepName(TransformerException, "TransformerException");
  }

  override name = "TransformerException";

  /** The same as `getCause`. */
  getException(): unknown {
    return this.getCause();
  }
}

/** A stylesheet was given, or a feature is not offered. */
export class TransformerConfigurationException extends TransformerException {
  static {
    keepName(TransformerConfigurationException, "TransformerConfigurationException");
  }

  override name = "TransformerConfigurationException";
}

export type JavaExceptionClass = new (message: string, cause?: unknown) => JavaException;

/** Each factory has an exception of its own for a setting that it does not have. */
export function refusingAs<T>(Exception: JavaExceptionClass, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const isRefusal = error instanceof SAXNotRecognizedException || error instanceof SAXNotSupportedException;
    throw isRefusal ? new Exception(error.message, error) : error;
  }
}

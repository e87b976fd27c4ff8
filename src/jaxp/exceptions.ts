import { types } from "node:util";
import { keepName } from "../base/class-names.js";
import type { Locator } from "./sax/handlers.js";

/** Under Jest, Node's own errors come from another realm, and so fail `instanceof`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** What Java's `Throwable` gives every exception. */
export class JavaException extends Error {
  constructor(message?: string | Error | null, cause?: unknown) {
    const reason = isError(message) ? message : cause;
    super(
      isError(message) ? message.message : (message ?? undefined),
      reason === undefined || reason === null ? undefined : { cause: reason },
    );
  }

  getMessage(): string {
    return this.message;
  }

  getLocalizedMessage(): string {
    return this.message;
  }

  /** Where the fault is in XML, this is the `XmlError`, which has a stable `code`. */
  getCause(): unknown {
    return this.cause ?? null;
  }

  printStackTrace(): void {
    console.error(this);
  }
}

export class IllegalArgumentException extends JavaException {
  static {
    keepName(IllegalArgumentException, "IllegalArgumentException");
  }

  override name = "IllegalArgumentException";
}

export class IllegalStateException extends JavaException {
  static {
    keepName(IllegalStateException, "IllegalStateException");
  }

  override name = "IllegalStateException";
}

export class IOException extends JavaException {
  static {
    keepName(IOException, "IOException");
  }

  override name = "IOException";
}

export class FileNotFoundException extends IOException {
  static {
    keepName(FileNotFoundException, "FileNotFoundException");
  }

  override name = "FileNotFoundException";
}

export class ParserConfigurationException extends JavaException {
  static {
    keepName(ParserConfigurationException, "ParserConfigurationException");
  }

  override name = "ParserConfigurationException";
}

export class SAXException extends JavaException {
  static {
    keepName(SAXException, "SAXException");
  }

  override name = "SAXException";

  getException(): unknown {
    return this.getCause();
  }
}

export class SAXNotRecognizedException extends SAXException {
  static {
    keepName(SAXNotRecognizedException, "SAXNotRecognizedException");
  }

  override name = "SAXNotRecognizedException";
}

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
  readonly publicId: string | null;
  readonly systemId: string | null;
  readonly lineNumber: number;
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

  getPublicId(): string | null {
    return this.publicId;
  }

  getSystemId(): string | null {
    return this.systemId;
  }

  getLineNumber(): number {
    return this.lineNumber;
  }

  getColumnNumber(): number {
    return this.columnNumber;
  }

  override toString(): string {
    const place = this.systemId === null ? "" : `; systemId: ${this.systemId}`;
    const position = this.lineNumber < 0 ? "" : `; lineNumber: ${this.lineNumber}; columnNumber: ${this.columnNumber}`;
    return `${this.name}${place}${position}; ${this.message}`;
  }
}

export class XPathExpressionException extends JavaException {
  static {
    keepName(XPathExpressionException, "XPathExpressionException");
  }

  override name = "XPathExpressionException";
}

export class XPathFactoryConfigurationException extends JavaException {
  static {
    keepName(XPathFactoryConfigurationException, "XPathFactoryConfigurationException");
  }

  override name = "XPathFactoryConfigurationException";
}

export class TransformerException extends JavaException {
  static {
    keepName(TransformerException, "TransformerException");
  }

  override name = "TransformerException";

  getException(): unknown {
    return this.getCause();
  }
}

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

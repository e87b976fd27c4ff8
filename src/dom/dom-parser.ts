// DOMParser, with the options and the helpers that @xmldom/xmldom 0.8 and 0.9 have around it.

import { keepName } from "../base/class-names.js";
import { XmlError } from "../base/errors.js";
import { LineEnds, normalizeLineEnds } from "../deferred/escaping.js";
import { STORE } from "../model/node-keys.js";
import type { ParseOptions } from "../parser/options.js";
import { parseStore } from "../parser/parse-store.js";
import { asChunk } from "../parser/resolve.js";
import { type Document, documentOf, stateOf } from "./index.js";
import { nameInterface } from "./web-idl.js";

/** The MIME types that `parseFromString` knows by name. */
export const MIME_TYPE = /* @__PURE__ */ Object.freeze({
  /** HTML, which is not XML. */
  HTML: "text/html",
  /** Any XML. */
  XML_APPLICATION: "application/xml",
  /** Any XML; the same as `XML_APPLICATION`. */
  XML_TEXT: "text/xml",
  /** XHTML. */
  XML_XHTML_APPLICATION: "application/xhtml+xml",
  /** SVG. */
  XML_SVG_IMAGE: "image/svg+xml",
} as const);
export type MIME_TYPE = (typeof MIME_TYPE)[keyof typeof MIME_TYPE];

/** Whether it is one of the values of `MIME_TYPE`. */
export function isValidMimeType(mimeType: string): mimeType is MIME_TYPE {
  return Object.values<string>(MIME_TYPE).includes(mimeType);
}

/** Whether it is `"text/html"`. */
export function isHTMLMimeType(mimeType: string): mimeType is "text/html" {
  return mimeType === MIME_TYPE.HTML;
}

/** Whether it is the MIME type of HTML or of XHTML. */
export function hasDefaultHTMLNamespace(mimeType: string): mimeType is "text/html" | "application/xhtml+xml" {
  return isHTMLMimeType(mimeType) || mimeType === MIME_TYPE.XML_XHTML_APPLICATION;
}

/** xmldom's helper: `Object.assign` for one source. */
export function assign<Target extends object, Source>(target: Target, source: Source): Target & Source {
  if (typeof target !== "object" || target === null) throw new TypeError("The target must be an object");
  return Object.assign(target, source);
}

/** xmldom's default, which changes more than XML 1.0 allows. Pass it as the option of that name to get the same. */
export function normalizeLineEndings(source: string): string {
  return normalizeLineEnds(source, LineEnds.Xml11).replaceAll("\u2029", "\n");
}

export type ErrorLevel = "warning" | "error" | "fatalError";

export interface ErrorLocator {
  lineNumber?: number;
  columnNumber?: number;
}

/** Hears a problem that `DOMParser` found. It may throw, to stop the parse. */
export type ErrorHandlerFunction = (level: ErrorLevel, message: string, context: { locator: ErrorLocator }) => void;

/** An `onError` that stops at errors. */
export function onErrorStopParsing(level: ErrorLevel): void {
  if (level === "error") throw new Error("onErrorStopParsing");
}

/** An `onError` that stops at warnings too. */
export function onWarningStopParsing(): never {
  throw new Error("onWarningStopParsing");
}

/** What `DOMParser` throws. It has the code and the position of the `XmlError` that is its cause. */
export class ParseError extends XmlError {
  static {
    keepName(ParseError, "ParseError");
  }

  constructor(
    message: string,
    /** The fault's line and column, under xmldom's names. */
    readonly locator?: ErrorLocator,
    cause?: unknown,
  ) {
    const fault = cause instanceof XmlError ? cause : undefined;
    const { line, column = 1, offset = 0 } = fault ?? {};
    const position = line === undefined ? undefined : { line, column, offset };
    super(fault?.code ?? "parse-stopped", message, { position, systemId: fault?.systemId, path: fault?.path, cause });
    this.name = "ParseError";
  }
}

/** The options of xmldom's `DOMParser`, as in its versions 0.8 and 0.9. */
export interface DOMParserOptions extends Omit<ParseOptions, "onError"> {
  /** Return a `parsererror` document for malformed input, as browsers do, instead of throwing. */
  errorDocument?: boolean;
  /** Hears of every warning and error. If it throws, parsing stops with a `ParseError`. */
  onError?: ErrorHandlerFunction;
  /** The older form. A function gets the level first only if it declares two parameters or more. */
  errorHandler?:
    | ErrorHandlerFunction
    | ((message: string) => void)
    | Partial<Record<ErrorLevel, (message: string) => void>>;
  /** An object gets the position of each error. Nodes know their positions whatever this is. */
  locator?: boolean | ErrorLocator;
  /** Applied to a string before it is parsed. */
  normalizeLineEndings?: (source: string) => string;
  /** Prefixes that are bound without a declaration; the key "" is the default namespace. */
  xmlns?: Readonly<Record<string, string | null | undefined>>;
}

/** The document that browsers return for malformed input. */
function errorDocumentFor({ message }: XmlError, contentType: string): Document {
  const store = parseStore('<parsererror xmlns="http://www.mozilla.org/newlayout/xml/parsererror.xml"/>');
  stateOf(store).contentType = contentType;
  const document = documentOf(store);
  document.documentElement?.append(message);
  return document;
}

const locatorOf = ({ line, column }: XmlError): ErrorLocator => ({ lineNumber: line, columnNumber: column });

function checkMimeType(mimeType: string): void {
  if (isHTMLMimeType(mimeType)) {
    throw new TypeError(
      "text/html is not supported: HTML has parsing rules of its own, and deferdom reads only XML. Use an HTML parser such as parse5, or application/xhtml+xml for well-formed XHTML",
    );
  }
  if (!/^[\w.+-]+\/(?:[\w.+-]+\+)?xml$/.test(mimeType))
    throw new TypeError(`"${mimeType}" is not a MIME type of XML, such as text/xml`);
}

export class DOMParser {
  static {
    nameInterface(DOMParser, "DOMParser");
  }

  private readonly options: DOMParserOptions;

  constructor(options?: DOMParserOptions) {
    this.options = options ?? {};
  }

  /** Throws a `ParseError` for malformed input, after telling the callbacks. */
  parseFromString(source: string | Uint8Array | ArrayBuffer, mimeType?: string): Document {
    const contentType = `${mimeType ?? MIME_TYPE.XML_APPLICATION}`.replace(/;.*/s, "").trim().toLowerCase();
    checkMimeType(contentType);
    let isStopped = false;
    const onError = (error: XmlError): void => {
      try {
        this.report(error);
      } catch (thrown) {
        isStopped = true;
        throw thrown;
      }
      // As in `parse`, an invalid document does not pass unheard.
      if (error.severity === "error" && !this.options.onError && !this.options.errorHandler) throw error;
    };
    try {
      const document = this.parse(source, onError);
      if (contentType !== document.contentType) stateOf(document[STORE]).contentType = contentType;
      return document;
    } catch (error) {
      if (isStopped || !(error instanceof XmlError)) throw error;
      this.report(error);
      if (!this.options.errorDocument) throw new ParseError(error.reason, locatorOf(error), error);
      return errorDocumentFor(error, contentType);
    }
  }

  private parse(source: string | Uint8Array | ArrayBuffer, onError: (error: XmlError) => void): Document {
    const { options } = this;
    if (asChunk(source) === undefined)
      throw new XmlError(
        "not-text",
        `The source must be a string or bytes, not ${source === null ? "null" : typeof source}`,
      );
    const input = typeof source === "string" ? (options.normalizeLineEndings?.(source) ?? source) : source;
    const bindings = options.xmlns && Object.fromEntries(Object.entries(options.xmlns).filter(([, uri]) => uri));
    return documentOf(parseStore(input, { ...options, onError, bindings: bindings as ParseOptions["bindings"] }));
  }

  private report(error: XmlError): void {
    const { onError, errorHandler } = this.options;
    const level = error.severity === "fatal" ? "fatalError" : error.severity;
    const { message } = error;
    const locator = locatorOf(error);
    if (typeof this.options.locator === "object") Object.assign(this.options.locator ?? {}, locator);
    if (onError) {
      try {
        onError(level, message, { locator });
      } catch (thrown) {
        if (thrown instanceof ParseError) throw thrown;
        throw new ParseError(`${message}; onError then threw ${String(thrown)}`, locator, thrown);
      }
    } else if (typeof errorHandler !== "function") errorHandler?.[level]?.(message);
    else if (errorHandler.length >= 2) (errorHandler as ErrorHandlerFunction)(level, message, { locator });
    else (errorHandler as (message: string) => void)(message);
  }
}

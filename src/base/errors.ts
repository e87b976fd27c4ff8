import { keepName } from "./class-names.js";
import type { XmlErrorCode } from "./error-codes.js";

export type Severity = "warning" | "error" | "fatal";

/** A place in the input. Lines and columns count from 1, and a column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
  /** Counts, from 0, the bytes of the input as UTF-8. */
  readonly offset: number;
}

export interface XmlErrorDetails {
  position?: Position | undefined;
  systemId?: string | undefined;
  path?: string | undefined;
  severity?: Severity;
  cause?: unknown;
}

/** A fault in a document, a DTD, a schema or a query. */
export class XmlError extends Error {
  static {
    keepName(XmlError, "XmlError");
  }

  /** The kind of fault. It is stable between releases, which `message` is not. */
  readonly code: XmlErrorCode;
  /** From 1. Undefined where the fault has no place in the input, as with a node that an edit made. */
  readonly line: number | undefined;
  /** From 1, in code points. */
  readonly column: number | undefined;
  /** From 0, in bytes of the input as UTF-8. */
  readonly offset: number | undefined;
  /** The file or entity that holds the fault, where it is known. */
  readonly systemId: string | undefined;
  /** The element that a validity error is about. */
  readonly path: string | undefined;
  /** `"fatal"` ends the work, `"error"` is a violation of a DTD or a schema, and `"warning"` is neither. */
  readonly severity: Severity;
  /** The message without its position. */
  readonly reason: string;

  constructor(code: string, reason: string, details: XmlErrorDetails = {}) {
    const { position, severity = "fatal" } = details;
    // Collecting the frames is most of what an error costs, and only a fatal one keeps them.
    const { stackTraceLimit } = Error;
    const skipsFrames = severity !== "fatal" && stackTraceLimit > 0 && Reflect.set(Error, "stackTraceLimit", 0);
    super(
      position ? `${reason} (line ${position.line}, column ${position.column})` : reason,
      details.cause === undefined ? undefined : { cause: details.cause },
    );
    if (skipsFrames) Error.stackTraceLimit = stackTraceLimit;
    this.name = "XmlError";
    this.code = code;
    this.line = position?.line;
    this.column = position?.column;
    this.offset = position?.offset;
    this.systemId = details.systemId;
    this.path = details.path;
    this.severity = severity;
    this.reason = reason;
    // Until its `stack` is read or replaced, an error keeps the objects of every call frame alive, and through them the
    // document. Reading it is slow, so only fatal errors do: the others can come by the thousand.
    if (this.severity === "fatal") void this.stack;
    else this.stack = String(this);
  }
}

/** Shortens users' text for a message. */
export function abridge(text: string, length = 80): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** `a, b or c`, for a message, cut short if there are many. With a `total`, the first 12 `choices` are enough. */
export function listChoices(choices: readonly unknown[], total = choices.length): string {
  const shown = choices.slice(0, 12).map((choice) => abridge(String(choice), 200));
  if (total > shown.length) shown.push(`one of ${total - shown.length} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : shown.join("");
}

/** What a wrong argument is, for a message: `the string "a.xsd"`, `a Promise`, `null`. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(abridge(value, 40))}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const kind = value.constructor?.name || "Object";
  return kind === "Object" ? "a plain object" : `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

export function formatCodePoint(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

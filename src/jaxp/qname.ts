import { keepName } from "../base/class-names.js";
import { IllegalArgumentException } from "./exceptions.js";

/** `javax.xml.namespace.QName`. */
export class QName {
  static {
    keepName(QName, "QName");
  }

  private readonly namespaceURI: string;
  private readonly localPart: string;

  constructor(localPart: string);
  constructor(namespaceURI: string | null, localPart: string, prefix?: string);
  constructor(
    first: string | null,
    second?: string,
    private readonly prefix = "",
  ) {
    this.namespaceURI = second === undefined ? "" : (first ?? "");
    this.localPart = second ?? (first as string);
  }

  /** The inverse of `toString`: reads `{namespaceURI}localPart`, or a local part alone. */
  static valueOf(text: string): QName;
  static valueOf(...args: unknown[]): unknown {
    // JavaScript itself calls it without an argument, to convert the class.
    if (args.length === 0) return QName;
    const parts = typeof args[0] === "string" ? /^(?:\{([^}]+)\}|(?!\{))(.*)$/s.exec(args[0]) : null;
    if (parts !== null) return new QName(parts[1] ?? "", parts[2]);
    throw new IllegalArgumentException(
      `A QName is written "{namespace}name" or "name", not ${JSON.stringify(args[0])}`,
    );
  }

  /** The namespace, or "" for none. */
  getNamespaceURI(): string {
    return this.namespaceURI;
  }

  /** The name without its prefix. */
  getLocalPart(): string {
    return this.localPart;
  }

  /** The prefix, or "" for none. */
  getPrefix(): string {
    return this.prefix;
  }

  /** The prefix does not count. */
  equals(other: unknown): boolean {
    return other instanceof QName && other.namespaceURI === this.namespaceURI && other.localPart === this.localPart;
  }

  /** `{namespaceURI}localPart`, or the local part alone where there is no namespace. */
  toString(): string {
    return this.namespaceURI === "" ? this.localPart : `{${this.namespaceURI}}${this.localPart}`;
  }
}

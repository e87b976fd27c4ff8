/** `javax.xml.namespace.QName`. */
export class QName {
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

  getNamespaceURI(): string {
    return this.namespaceURI;
  }

  getLocalPart(): string {
    return this.localPart;
  }

  getPrefix(): string {
    return this.prefix;
  }

  /** The prefix does not count. */
  equals(other: unknown): boolean {
    return other instanceof QName && other.namespaceURI === this.namespaceURI && other.localPart === this.localPart;
  }

  toString(): string {
    return this.namespaceURI === "" ? this.localPart : `{${this.namespaceURI}}${this.localPart}`;
  }
}

import type { Document } from "../document.js";
import type { Element } from "../element.js";

/** A node of XPath's `namespace` axis (DOM Level 3 XPath §1.4). It is read-only, and in no tree. */
export class XPathNamespace {
  static readonly XPATH_NAMESPACE_NODE = 13;

  readonly ownerElement: Element;
  /** Null for the default namespace. */
  readonly prefix: string | null;
  readonly namespaceURI: string;

  /** @internal */
  constructor(ownerElement: Element, prefix: string | null, namespaceURI: string) {
    this.ownerElement = ownerElement;
    this.prefix = prefix;
    this.namespaceURI = namespaceURI;
  }

  get nodeType(): number {
    return XPathNamespace.XPATH_NAMESPACE_NODE;
  }
  get nodeName(): string {
    return "#namespace";
  }
  get localName(): string | null {
    return this.prefix;
  }
  get nodeValue(): string {
    return this.namespaceURI;
  }
  get textContent(): string {
    return this.namespaceURI;
  }
  get ownerDocument(): Document | null {
    return this.ownerElement.ownerDocument;
  }
  get parentNode(): null {
    return null;
  }

  isSameNode(other: unknown): boolean {
    return other instanceof XPathNamespace && other.ownerElement === this.ownerElement && other.prefix === this.prefix;
  }
}

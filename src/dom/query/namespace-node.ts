import { FieldsOn } from "../../base/private-fields.js";
import { defineReadOnly } from "../accessors.js";
import type { Document } from "../document.js";
import type { Element } from "../element.js";
import { nameInterface } from "../web-idl.js";

type Binding = Pick<XPathNamespace, "ownerElement" | "prefix" | "namespaceURI">;

class NamespaceFields extends FieldsOn {
  readonly #binding: Binding;

  constructor(node: XPathNamespace, binding: Binding) {
    super(node);
    this.#binding = binding;
  }

  static bindingOf(node: object): Binding {
    return (node as NamespaceFields).#binding;
  }
}

/** A node of XPath's `namespace` axis (DOM Level 3 XPath §1.4). It is read-only, and in no tree. */
export class XPathNamespace {
  static readonly XPATH_NAMESPACE_NODE = 13;

  declare readonly ownerElement: Element;
  /** Null for the default namespace. */
  declare readonly prefix: string | null;
  declare readonly namespaceURI: string;

  /** @internal */
  constructor(ownerElement: Element, prefix: string | null, namespaceURI: string) {
    new NamespaceFields(this, { ownerElement, prefix, namespaceURI });
  }

  static {
    nameInterface(XPathNamespace, "XPathNamespace");
    defineReadOnly(XPathNamespace.prototype, {
      ownerElement() {
        return NamespaceFields.bindingOf(this).ownerElement;
      },
      prefix() {
        return NamespaceFields.bindingOf(this).prefix;
      },
      namespaceURI() {
        return NamespaceFields.bindingOf(this).namespaceURI;
      },
    });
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

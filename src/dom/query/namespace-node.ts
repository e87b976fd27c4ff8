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
  /** The `nodeType` of a namespace node. */
  static readonly XPATH_NAMESPACE_NODE = 13;

  /** The element at which the namespace is in scope. */
  declare readonly ownerElement: Element;
  /** Null for the default namespace. */
  declare readonly prefix: string | null;
  /** The namespace that the prefix is bound to. */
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

  /** Always 13. */
  get nodeType(): number {
    return XPathNamespace.XPATH_NAMESPACE_NODE;
  }
  /** Always "#namespace". */
  get nodeName(): string {
    return "#namespace";
  }
  /** The same as `prefix`. */
  get localName(): string | null {
    return this.prefix;
  }
  /** The same as `namespaceURI`. */
  get nodeValue(): string {
    return this.namespaceURI;
  }
  /** The same as `namespaceURI`. */
  get textContent(): string {
    return this.namespaceURI;
  }
  /** The document of `ownerElement`. */
  get ownerDocument(): Document | null {
    return this.ownerElement.ownerDocument;
  }
  /** Always null; see `ownerElement`. */
  get parentNode(): null {
    return null;
  }

  /** Whether the other has the same element and prefix. Use it in place of `===`. */
  isSameNode(other: unknown): boolean {
    return other instanceof XPathNamespace && other.ownerElement === this.ownerElement && other.prefix === this.prefix;
  }
}

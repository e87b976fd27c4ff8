// The nodes below a document that differ from the standard's in more than the dialect's switches.
import { Name } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { ATTRIBUTES, CHILD_NODES, type FOR_A_ROW } from "../dom/facade-fields.js";
import * as dom from "../dom/index.js";
import { orNull } from "../dom/names.js";
import { setName } from "../dom/rename.js";
import { nameInterface } from "../dom/web-idl.js";
import { doctypeAt } from "../model/doctypes.js";
import { ROW, STORE } from "../model/node-keys.js";
import { spelledId } from "./doctype-text.js";
import { placeOf } from "./element-places.js";
import { freeMembers } from "./free-members.js";
import { attributesFor, childNodesFor } from "./short-lists.js";

const nameOf = (node: dom.Node): Name => node[STORE].name(node[ROW]);

function rename(node: dom.Node, name: Name): void {
  dom.ensureWritable(node);
  setName(node[STORE], node[ROW], name);
}

function setQualifiedName(node: dom.Node, qName: string): void {
  const { namespaceAware, namespaceURI } = nameOf(node);
  rename(node, namespaceAware ? Name.qualified(namespaceURI, `${qName}`) : Name.plain(`${qName}`));
}

const QUALIFIED_NAME: PropertyDescriptor & ThisType<dom.Node> = {
  configurable: true,
  enumerable: true,
  get(): string {
    return this[STORE].name(this[ROW]).qName;
  },
  set(qName: string) {
    setQualifiedName(this, qName);
  },
};

/** In xmldom these are plain fields. Here setting one renames the node, and the others follow. */
const WRITABLE_NAME: Record<string, PropertyDescriptor & ThisType<dom.Node>> = {
  nodeName: { ...QUALIFIED_NAME, enumerable: false },
  localName: {
    configurable: true,
    get(): string {
      return nameOf(this).localName;
    },
    set(localName: string) {
      const { prefix } = nameOf(this);
      setQualifiedName(this, prefix === null || `${localName}`.includes(":") ? localName : `${prefix}:${localName}`);
    },
  },
  prefix: {
    configurable: true,
    get(): string | null {
      return nameOf(this).prefix;
    },
    set(prefix: string | null) {
      const { namespaceURI, qName } = nameOf(this);
      const localName = qName.slice(qName.indexOf(":") + 1);
      rename(this, Name.qualified(namespaceURI, prefix ? `${prefix}:${localName}` : localName));
    },
  },
  namespaceURI: {
    configurable: true,
    get(): string | null {
      return nameOf(this).namespaceURI;
    },
    set(namespace: string | null) {
      rename(this, Name.qualified(orNull(namespace), nameOf(this).qName));
    },
  },
};

/** An element whose names can be set. It has `tagName` as its own property, because clients test for that. */
export class Element extends dom.Element {
  static {
    nameInterface(Element, "Element");
    freeMembers(Element);
    Object.defineProperties(Element.prototype, WRITABLE_NAME);
  }

  /** @internal */
  constructor(key: typeof FOR_A_ROW) {
    super(key);
    Object.defineProperty(this, "tagName", QUALIFIED_NAME);
  }

  /** @internal */
  override get childNodes(): dom.NodeList {
    this[CHILD_NODES] ??= childNodesFor(this);
    return this[CHILD_NODES];
  }

  /** @internal */
  override get attributes(): dom.NamedNodeMap {
    this[ATTRIBUTES] ??= attributesFor(this);
    return this[ATTRIBUTES];
  }

  /** @internal */
  override get lineNumber(): number | undefined {
    return super.lineNumber ?? placeOf(this[STORE], this[ROW])?.lineNumber;
  }

  /** @internal */
  override get columnNumber(): number | undefined {
    return super.columnNumber ?? placeOf(this[STORE], this[ROW])?.columnNumber;
  }

  /** The same as `tagName`. */
  getQualifiedName(): string {
    return this.tagName;
  }

  /** Undefined for a missing attribute. */
  override getAttributeNode(qualifiedName: string): dom.Attr | null {
    return super.getAttributeNode(qualifiedName) ?? (undefined as never);
  }

  /** An attribute of the same qualified name is replaced, whatever its namespace. */
  override setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void {
    const name = Name.qualified(orNull(namespace), `${qualifiedName}`);
    const text = `${value}`;
    const namesake = super.getAttributeNode(name.qName);
    if (namesake === null) {
      super.setAttributeNS(namespace, name.qName, text);
      return;
    }
    if (!nameOf(namesake).equals(name)) rename(namesake, name);
    namesake.value = text;
  }

  /** An attribute of the same qualified name is replaced, whatever its namespace. */
  override setAttributeNode(attribute: dom.Attr): dom.Attr | null {
    dom.requireNode(attribute);
    const namesake = super.getAttributeNode(attribute.name);
    const replaced = super.setAttributeNode(attribute);
    if (namesake === null || namesake === replaced) return replaced;
    return this.removeAttributeNode(namesake);
  }

  /** A whole document may be given. Its root element is then moved here. */
  override appendChild<T extends dom.Node>(node: T): T {
    const root = node?.nodeType === NodeType.Document ? (node as dom.Node as dom.Document).documentElement : null;
    super.appendChild(root ?? node);
    return node;
  }

  /** It is "" for the default namespace. */
  override lookupPrefix(namespace: string | null): string | null {
    return super.lookupPrefix(namespace) ?? (namespace && this.isDefaultNamespace(namespace) ? "" : null);
  }
}

/** An attribute whose names can be set. */
export class Attr extends dom.Attr {
  static {
    nameInterface(Attr, "Attr");
    freeMembers(Attr);
    Object.defineProperties(Attr.prototype, { ...WRITABLE_NAME, name: WRITABLE_NAME.nodeName });
  }
}

/** A doctype whose ids have their quotes. */
export class DocumentType extends dom.DocumentType {
  static {
    nameInterface(DocumentType, "DocumentType");
    freeMembers(DocumentType);
  }

  /** With its quotes, or "". */
  override get publicId(): string {
    return spelledId(doctypeAt(this[STORE], this[ROW]), "publicId");
  }

  /** With its quotes, or "". */
  override get systemId(): string {
    return spelledId(doctypeAt(this[STORE], this[ROW]), "systemId");
  }
}

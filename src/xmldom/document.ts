// The third dialect, and the documents that have it.
import { XHTML_NAMESPACE } from "../base/characters.js";
import { newLeaf } from "../deferred/allocation.js";
import { Name } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { Store } from "../deferred/store.js";
import { MIME_TYPE } from "../dom/dom-parser.js";
import { FACADE_CLASSES } from "../dom/facade.js";
import * as dom from "../dom/index.js";
import { finishCreation, keepListsWith } from "../dom/mutation.js";
import { nameInterface } from "../dom/web-idl.js";
import { type Dialect, WEB } from "../model/dialect.js";
import { setDoctype } from "../model/doctypes.js";
import { infoOf } from "../model/document-info.js";
import { STORE } from "../model/node-keys.js";
import { newDoctype } from "./doctype-text.js";
import { freeMembers } from "./free-members.js";
import { Attr, DocumentType, Element } from "./nodes.js";
import { correctList } from "./short-lists.js";
import { stringify } from "./xml-serializer.js";

const XMLDOM: Dialect = {
  ...WEB,
  missingAttribute: "",
  missingItem: undefined,
  missingURI: null,
  checksNewData: false,
  checksNewNames: false,
  countsArguments: false,
  allowsTextInDocument: true,
  removesOnlyChildren: false,
  stringifier: stringify,
};

// Character data keeps the usual classes: more kinds of it would slow down all of them (see dom/facade-fields.ts).
const CLASSES = Object.assign([...FACADE_CLASSES], {
  [NodeType.Element]: Element,
  [NodeType.Attribute]: Attr,
  [NodeType.Doctype]: DocumentType,
});

function withDialect(store: Store): Store {
  infoOf(store).dialect = XMLDOM;
  dom.stateOf(store).facadeClasses = CLASSES;
  keepListsWith(correctList);
  return store;
}

/** A document that behaves as xmldom's do. */
export class Document extends dom.Document {
  static {
    nameInterface(Document, "Document");
    freeMembers(Document);
  }

  #implementation: DOMImplementation | undefined;

  /** An empty document. */
  constructor();
  /** @internal */
  constructor(store: Store);
  constructor(store: Store = new Store()) {
    super(withDialect(store));
  }

  /** The document itself. */
  override get ownerDocument(): this {
    return this;
  }

  /** It makes more documents of this kind. */
  override get implementation(): DOMImplementation {
    this.#implementation ??= new DOMImplementation();
    return this.#implementation;
  }

  /** `"html"` for a `text/html` document. */
  get type(): "html" | "xml" {
    return this.contentType === MIME_TYPE.HTML ? "html" : "xml";
  }

  /** In HTML and XHTML the element is in their namespace. */
  override createElement(tagName: string): dom.Element {
    return this.type === "html" ? this.createElementNS(XHTML_NAMESPACE, tagName) : super.createElement(tagName);
  }

  /** It refuses data that holds `]]>`. */
  override createCDATASection(data: string): dom.CDATASection {
    if (`${data}`.includes("]]>")) dom.refuse("InvalidCharacterError", 'A CDATA section cannot hold "]]>"');
    return super.createCDATASection(data);
  }
}

/** Makes documents that behave as xmldom's do. */
export class DOMImplementation extends dom.DOMImplementation {
  static {
    nameInterface(DOMImplementation, "DOMImplementation");
  }

  /** Always true. */
  override hasFeature(_feature?: string, _version?: string | null): boolean {
    return true;
  }

  /** All of its arguments may be left out. */
  override createDocument(
    namespace: string | null = null,
    qualifiedName: string | null = null,
    doctype?: dom.DocumentType | null,
  ): Document {
    return super.createDocument(namespace, qualifiedName, doctype) as Document;
  }

  /** The ids may be given with their quotes or without. */
  override createDocumentType(
    qualifiedName: string,
    publicId?: string | null,
    systemId?: string | null,
    internalSubset?: string | null,
  ): DocumentType {
    const { [STORE]: store } = new Document();
    const row = newLeaf(store, NodeType.Doctype, "", Name.plain(`${qualifiedName}`));
    setDoctype(store, row, newDoctype(`${publicId || ""}`, `${systemId || ""}`, `${internalSubset || ""}`));
    return finishCreation(store, row);
  }

  /** A page with a head and a body. With `false` it is empty. */
  createHTMLDocument(title?: string | false): Document {
    const document = new Document();
    dom.stateOf(document[STORE]).contentType = MIME_TYPE.HTML;
    if (title === false) return document;
    const add = (parent: dom.Node, name: string): dom.Element => parent.appendChild(document.createElement(name));
    document.appendChild(this.createDocumentType("html"));
    const html = add(document, "html");
    const head = add(html, "head");
    if (typeof title === "string") add(head, "title").append(title);
    add(html, "body");
    return document;
  }

  /** @internal */
  override newDocument(store: Store): Document {
    return new Document(store);
  }
}

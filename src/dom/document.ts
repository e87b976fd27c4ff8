import { SpecimenKeeper } from "../base/specimens.js";
import { newContainer, newLeaf } from "../deferred/allocation.js";
import { Name } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import { rootElementOf, seekForward } from "../deferred/steps.js";
import { Store } from "../deferred/store.js";
import type { XmlDeclaration } from "../model/document-info.js";
import { dialectOf, infoOf } from "../model/document-info.js";
import { elementById } from "../model/ids.js";
import { STORE } from "../model/node-keys.js";
import { adoptNode, importNode } from "./adoption.js";
import { Attr } from "./attr.js";
import { supplyFirstDefaults } from "./attributes.js";
import { bare } from "./bare-nodes.js";
import { CDATASection, Comment, ProcessingInstruction, Text } from "./character-data.js";
import { DocumentType, Entity, EntityReference, Notation } from "./doctype.js";
import { existingStateOf, stateOf } from "./document-state.js";
import { Element } from "./element.js";
import { expandReference, newDeclaredRow } from "./entities.js";
import { type CustomEvent, createEvent, type Event, type MutationEvent } from "./events/event.js";
import { refuse } from "./exception.js";
import { addFacade, FACADE_CLASSES, facadeOrNull, ownerOf, requireNode, XML_DOCUMENT } from "./facade.js";
import { FIND_ROOT, FOR_A_ROW, OtherFields, ROOT } from "./facade-fields.js";
import { DOMImplementation } from "./implementation.js";
import { finishCreation } from "./mutation.js";
import { plainName, validateAndExtract, XHTML_NAMESPACE } from "./names.js";
import type { Node } from "./node.js";
import { DocumentFragment, ParentNode } from "./parent-node.js";
import {
  createExpression,
  createNSResolver,
  evaluate,
  type XPathExpression,
  type XPathNSResolver,
} from "./query/evaluator.js";
import type { XPathResult } from "./query/xpath-result.js";
import { Range } from "./ranges/range.js";
import { renameNode } from "./rename.js";
import { NodeIterator } from "./traversal/node-iterator.js";
import type { NodeFilter } from "./traversal/traverser.js";
import { TreeWalker } from "./traversal/tree-walker.js";
import { nameInterface, refuseConstruction, requireArguments } from "./web-idl.js";

function createElement(store: Store, name: Name): Element {
  const row = newContainer(store, NodeType.Element, name);
  supplyFirstDefaults(store, row);
  return finishCreation(store, row);
}

function createLeaf<T extends Node>(store: Store, type: NodeType, value: string, name?: Name): T {
  return finishCreation(store, newLeaf(store, type, value, name));
}

function checkData(store: Store, data: string, end: string, what: string): string {
  if (data.includes(end) && dialectOf(store).checksNewData)
    refuse("InvalidCharacterError", `${what} cannot hold "${end}"`);
  return data;
}

/** The declaration loses its text, so that it is written anew. */
function redeclare(store: Store, change: Partial<XmlDeclaration>): void {
  const info = infoOf(store);
  info.declaration = { version: "1.0", encoding: null, standalone: null, ...info.declaration, ...change, text: "" };
}

/** A program that meets only smaller documents does not pay for specimens. */
const LARGE_DOCUMENT_ROWS = 4096;

const SPECIMENS = /* @__PURE__ */ new SpecimenKeeper(() => {
  const document = ownerOf(new Store());
  const root = document.appendChild(document.createElement("a"));
  root.setAttribute("b", "");
  root.append("", document.createComment(""), document.createCDATASection(""));
  return [document, [...root.attributes], [...root.childNodes], root.children, document.getElementsByTagName("a")];
});

/** Each document has it as its own property, because clients of xmldom test for that. Assigning to it does nothing. */
const DOCUMENT_ELEMENT: PropertyDescriptor = {
  configurable: true,
  get(this: Document) {
    return this[ROOT];
  },
  set() {},
};

export class Document extends ParentNode {
  static {
    nameInterface(Document, "Document");
  }

  declare readonly documentElement: Element | null;
  #root: Element | null = null;
  #implementation: DOMImplementation | undefined;

  /** An empty document. */
  constructor();
  /** @internal */
  constructor(store: Store);
  constructor(store: Store = new Store()) {
    super(FOR_A_ROW);
    new OtherFields(this, store, Row.Document);
    addFacade(store, Row.Document, this);
    this[FIND_ROOT]();
    Object.defineProperty(this, "documentElement", DOCUMENT_ELEMENT);
    if (store.rowCount > LARGE_DOCUMENT_ROWS) SPECIMENS.keep();
  }

  /** @internal */
  get [ROOT](): Element | null {
    return this.#root;
  }

  /** @internal Call when its children have changed. */
  [FIND_ROOT](): void {
    this.#root = facadeOrNull(this[STORE], rootElementOf(this[STORE]));
  }

  get implementation(): DOMImplementation {
    this.#implementation ??= new DOMImplementation(this);
    return this.#implementation;
  }

  get doctype(): DocumentType | null {
    const { [STORE]: store } = this;
    return facadeOrNull(store, seekForward(store, store.firstChild(Row.Document), NodeType.Doctype));
  }

  override get textContent(): null {
    return null;
  }

  override set textContent(_value: string | null) {}

  get documentURI(): string | null {
    return infoOf(this[STORE]).uri ?? dialectOf(this[STORE]).missingURI;
  }

  set documentURI(uri: string | null) {
    infoOf(this[STORE]).uri = uri ?? undefined;
  }

  get URL(): string | null {
    return this.documentURI;
  }

  get contentType(): string {
    return existingStateOf(this[STORE])?.contentType ?? "application/xml";
  }

  /** The encoding that the document's bytes were in. */
  get inputEncoding(): string | null {
    return infoOf(this[STORE]).inputEncoding ?? dialectOf(this[STORE]).missingEncoding;
  }

  get characterSet(): string | null {
    return this.inputEncoding;
  }

  get charset(): string | null {
    return this.inputEncoding;
  }

  /** XML has no quirks mode. */
  get compatMode(): string {
    return "CSS1Compat";
  }

  /** Null, as for any document that no window shows. */
  get location(): null {
    return null;
  }

  /** The encoding that the XML declaration names. */
  get xmlEncoding(): string | null {
    return infoOf(this[STORE]).declaration?.encoding ?? null;
  }

  /** The version in the XML declaration: "1.0", the default, or "1.1". */
  get xmlVersion(): string {
    return infoOf(this[STORE]).declaration?.version ?? "1.0";
  }

  set xmlVersion(version: string) {
    if (version !== "1.0" && version !== "1.1")
      refuse("NotSupportedError", `The XML version must be "1.0" or "1.1", not "${version}"`);
    if (version !== this.xmlVersion) redeclare(this[STORE], { version });
  }

  /** Whether the XML declaration says `standalone="yes"`. */
  get xmlStandalone(): boolean {
    return infoOf(this[STORE]).declaration?.standalone ?? false;
  }

  set xmlStandalone(standalone: boolean) {
    if (Boolean(standalone) !== this.xmlStandalone) redeclare(this[STORE], { standalone: Boolean(standalone) });
  }

  /** While false, names are not checked, and read-only nodes can be changed. */
  get strictErrorChecking(): boolean {
    return existingStateOf(this[STORE])?.strictErrorChecking ?? true;
  }

  set strictErrorChecking(isStrict: boolean) {
    stateOf(this[STORE]).strictErrorChecking = Boolean(isStrict);
  }

  createEvent(interfaceName: "CustomEvent"): CustomEvent;
  createEvent(interfaceName: "MutationEvent" | "MutationEvents"): MutationEvent;
  createEvent(interfaceName: string): Event;
  createEvent(interfaceName: string): Event {
    requireArguments(this, 1, arguments.length);
    return createEvent(interfaceName);
  }
  createRange(): Range {
    return new Range(this);
  }
  createNodeIterator(
    root: Node,
    whatToShow?: number,
    filter?: NodeFilter | null,
    expandEntityReferences?: boolean,
  ): NodeIterator {
    return new NodeIterator(this, root, whatToShow, filter, expandEntityReferences);
  }
  createTreeWalker(
    root: Node,
    whatToShow?: number,
    filter?: NodeFilter | null,
    expandEntityReferences?: boolean,
  ): TreeWalker {
    return new TreeWalker(this, root, whatToShow, filter, expandEntityReferences);
  }

  getElementById(id: string): Element | null {
    requireArguments(this, 1, arguments.length);
    return facadeOrNull(this[STORE], elementById(this[STORE], `${id}`));
  }

  createElement(localName: string): Element {
    requireArguments(this, 1, arguments.length);
    const { [STORE]: store } = this;
    const name = plainName(store, `${localName}`);
    if (this.contentType !== "application/xhtml+xml") return createElement(store, name);
    return createElement(store, new Name(name.qName, null, name.qName, XHTML_NAMESPACE, true));
  }

  createElementNS(namespace: string | null, name: string): Element {
    requireArguments(this, 2, arguments.length);
    return createElement(this[STORE], validateAndExtract(this[STORE], namespace, `${name}`));
  }

  createAttribute(localName: string): Attr {
    requireArguments(this, 1, arguments.length);
    const { [STORE]: store } = this;
    return createLeaf(store, NodeType.Attribute, "", plainName(store, `${localName}`));
  }

  createAttributeNS(namespace: string | null, name: string): Attr {
    requireArguments(this, 2, arguments.length);
    const { [STORE]: store } = this;
    return createLeaf(store, NodeType.Attribute, "", validateAndExtract(store, namespace, `${name}`));
  }

  createTextNode(data: string): Text {
    requireArguments(this, 1, arguments.length);
    return createLeaf(this[STORE], NodeType.Text, `${data}`);
  }

  createComment(data: string): Comment {
    requireArguments(this, 1, arguments.length);
    return createLeaf(this[STORE], NodeType.Comment, `${data}`);
  }

  createCDATASection(data: string): CDATASection {
    requireArguments(this, 1, arguments.length);
    return createLeaf(this[STORE], NodeType.CData, checkData(this[STORE], `${data}`, "]]>", "A CDATA section"));
  }

  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    requireArguments(this, 2, arguments.length);
    const { [STORE]: store } = this;
    const name = plainName(store, `${target}`);
    return createLeaf(store, NodeType.Instruction, checkData(store, `${data}`, "?>", "An instruction"), name);
  }

  createDocumentFragment(): DocumentFragment {
    return finishCreation(this[STORE], newContainer(this[STORE], NodeType.Fragment));
  }

  /** Its children are a copy of the entity's, if the doctype declares that. */
  createEntityReference(name: string): EntityReference {
    const { [STORE]: store } = this;
    const row = newContainer(store, NodeType.EntityReference, plainName(store, `${name}`));
    expandReference(store, row);
    return finishCreation(store, row);
  }

  importNode<T extends Node>(node: T, deep = false): T {
    requireNode(node);
    return importNode(this[STORE], node, Boolean(deep)) as T;
  }

  adoptNode<T extends Node>(node: T): T {
    requireNode(node);
    adoptNode(this[STORE], node);
    return node;
  }

  /** A result that is passed in is never reused, which the standards allow. */
  evaluate(
    expression: string,
    contextNode: Node,
    resolver?: XPathNSResolver | null,
    type?: number,
    _result?: XPathResult | null,
  ): XPathResult {
    return evaluate(this, expression, contextNode, resolver, type);
  }

  createExpression(expression: string, resolver?: XPathNSResolver | null): XPathExpression {
    requireArguments(this, 1, arguments.length);
    return createExpression(this, expression, resolver);
  }

  createNSResolver(node: Node): Pick<Node, "lookupNamespaceURI"> {
    return createNSResolver(node);
  }

  /** Renames an element or an attribute in place. */
  renameNode<T extends Node>(node: T, namespace: string | null, name: string): T {
    requireNode(node);
    renameNode(this[STORE], node, namespace, `${name}`);
    return node;
  }
}

/** What `createDocument` makes. It adds nothing to `Document`. */
export class XMLDocument extends Document {
  static {
    nameInterface(XMLDocument, "XMLDocument");
  }

  /** @internal */
  constructor(store: Store) {
    if (!(store instanceof Store)) refuseConstruction("implementation.createDocument makes an XMLDocument");
    super(store);
  }
}

FACADE_CLASSES[NodeType.Element] = Element;
FACADE_CLASSES[NodeType.Attribute] = Attr;
FACADE_CLASSES[NodeType.Text] = Text;
FACADE_CLASSES[NodeType.CData] = CDATASection;
FACADE_CLASSES[NodeType.EntityReference] = EntityReference;
FACADE_CLASSES[NodeType.Entity] = Entity;
FACADE_CLASSES[NodeType.Instruction] = ProcessingInstruction;
FACADE_CLASSES[NodeType.Comment] = Comment;
FACADE_CLASSES[NodeType.Document] = Document as never;
FACADE_CLASSES[XML_DOCUMENT] = XMLDocument as never;
FACADE_CLASSES[NodeType.Doctype] = DocumentType;
FACADE_CLASSES[NodeType.Fragment] = DocumentFragment;
FACADE_CLASSES[NodeType.Notation] = Notation;
bare.usePrototypes(Element.prototype, Attr.prototype, Text.prototype);

/** @internal The document of a store, which is made if it is not there yet. */
export function documentOf(store: Store): Document {
  return ownerOf(store);
}

/** @internal As in Xerces. */
export function createEntity({ [STORE]: store }: Document, name: string): Entity {
  return finishCreation(store, newDeclaredRow(store, NodeType.Entity, plainName(store, name)));
}

/** @internal As in Xerces. */
export function createNotation({ [STORE]: store }: Document, name: string): Notation {
  return finishCreation(store, newDeclaredRow(store, NodeType.Notation, plainName(store, name)));
}

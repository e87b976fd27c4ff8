import { newLeaf } from "../deferred/allocation.js";
import { Name } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { Store } from "../deferred/store.js";
import { setDoctype } from "../model/doctypes.js";
import { dialectOf, infoOf } from "../model/document-info.js";
import { STORE } from "../model/node-keys.js";
import type { DocumentType } from "./doctype.js";
import type { Document } from "./document.js";
import { stateOf } from "./document-state.js";
import { refuse } from "./exception.js";
import { newXmlDocument, ownerOf, requireNode } from "./facade.js";
import { finishCreation } from "./mutation.js";
import { SVG_NAMESPACE, validateQualifiedName, XHTML_NAMESPACE } from "./names.js";
import { nameInterface, requireArguments } from "./web-idl.js";

/** The versions of each feature that both dialects have. */
const FEATURES: Record<string, string> = {
  core: "2.0 3.0",
  xml: "1.0 2.0 3.0",
  xmlversion: "1.0 1.1",
  events: "2.0",
  range: "2.0",
  traversal: "2.0",
  xpath: "3.0",
  elementtraversal: "1.0",
};

const CONTENT_TYPES: Record<string, string> = {
  [XHTML_NAMESPACE]: "application/xhtml+xml",
  [SVG_NAMESPACE]: "image/svg+xml",
};

export class DOMImplementation {
  static {
    nameInterface(DOMImplementation, "DOMImplementation");
  }

  /** The document that it was taken from, which owns the doctypes that it makes. */
  readonly #document: Document | undefined;

  constructor();
  /** @internal */
  constructor(document: Document);
  constructor(document?: Document) {
    this.#document = document;
  }

  /** Whether the feature is implemented. In the WHATWG DOM this is always true. */
  hasFeature(feature: string, version?: string | null): boolean {
    const name = `${feature}`.toLowerCase().replace(/^\+/, "");
    if (name === "mutationevents")
      return dialectOf(this.#newStore()).firesMutationEvents && (!version || version === "2.0");
    return Object.hasOwn(FEATURES, name) && (!version || FEATURES[name].split(" ").includes(version));
  }

  /** This object if `hasFeature` is true for the arguments, and otherwise null. */
  getFeature(feature: string, version?: string | null): unknown {
    return this.hasFeature(feature, version) ? this : null;
  }

  createDocumentType(qualifiedName: string, publicId?: string | null, systemId?: string | null): DocumentType {
    requireArguments(this.#document ?? null, 1, arguments.length);
    let store = this.#document?.[STORE] ?? this.#newStore();
    if (!dialectOf(store).movesDoctypes) {
      store = this.#newStore();
      stateOf(store).isPlaceholder = true;
    }
    const name = `${qualifiedName}`;
    validateQualifiedName(store, name);
    // The WHATWG DOM writes "" for an absent id.
    const { missingId } = dialectOf(store);
    const toId = (id: string | null = null): string | null => (id === null || id === missingId ? null : `${id}`);
    const doctype = { publicId: toId(publicId), systemId: toId(systemId), internalSubset: null, dtd: null };
    const row = newLeaf(store, NodeType.Doctype, "", Name.plain(name));
    setDoctype(store, row, doctype);
    return finishCreation(store, row);
  }

  createDocument(namespace: string | null, qualifiedName: string | null, doctype?: DocumentType | null): Document {
    requireArguments(this.#document ?? null, 2, arguments.length);
    const store = this.#newStore();
    const document = ownerOf(store);
    const { allowsEmptyRootName } = dialectOf(store);
    const name = qualifiedName === "" && allowsEmptyRootName ? null : (qualifiedName ?? null);
    if (name === null && namespace && !allowsEmptyRootName)
      refuse("NamespaceError", "A document without a root element cannot be given a namespace");
    const root = name === null ? null : document.createElementNS(namespace, name);
    if (doctype) {
      requireNode(doctype, "The doctype");
      if (doctype.nodeType !== NodeType.Doctype) throw new TypeError(`${doctype.nodeName} is not a doctype`);
      document.appendChild(doctype);
    }
    if (root !== null) document.appendChild(root);
    if (Object.hasOwn(CONTENT_TYPES, `${namespace}`) && dialectOf(store).contentTypeByNamespace)
      stateOf(store).contentType = CONTENT_TYPES[`${namespace}`];
    return document;
  }

  /** @internal Makes the document of a store. `deferdom/jaxp` has it make its own kind. */
  newDocument(store: Store, isXml = true): Document {
    return isXml ? newXmlDocument(store) : ownerOf(store);
  }

  /** The store of a new, empty document. */
  #newStore(): Store {
    const store = new Store();
    if (this.#document !== undefined) infoOf(store).dialect = dialectOf(this.#document[STORE]);
    return this.newDocument(store)[STORE];
  }
}

import { Store } from "../deferred/store.js";
import { facadeOrNull } from "../dom/facade.js";
import {
  createEntity,
  createNotation,
  Document,
  type Element,
  type Entity,
  type Node,
  type Notation,
  refuse,
  replaceContent,
  requireNode,
} from "../dom/index.js";
import { nameInterface } from "../dom/web-idl.js";
import { DOM3 } from "../model/dialect.js";
import { infoOf } from "../model/document-info.js";
import { elementById, identifiersOf } from "../model/ids.js";
import { STORE } from "../model/node-keys.js";
import { DOMImplementationImpl } from "./implementation.js";
import { DOMConfiguration } from "./ls/dom-configuration.js";
import { LSException } from "./ls/dom-error.js";
import type { LSInput } from "./ls/input-output.js";
import { normalizeDocument } from "./normalize/normalize-document.js";

/** A document of the dom3 dialect, with the members that only it has. */
export class DocumentImpl extends Document {
  static {
    nameInterface(DocumentImpl, "DocumentImpl");
  }

  #domConfig: DOMConfiguration | undefined;

  /** An empty document. */
  constructor();
  /** @internal */
  constructor(store: Store);
  constructor(store: Store = new Store()) {
    infoOf(store).dialect = DOM3;
    super(store);
  }

  /** The implementation, which also makes the parsers and serializers of Load and Save. */
  override get implementation(): DOMImplementationImpl {
    return DOMImplementationImpl.getDOMImplementation();
  }

  /** The parameters of `normalizeDocument`, `load` and `loadXML`. */
  get domConfig(): DOMConfiguration {
    this.#domConfig ??= new DOMConfiguration("document");
    return this.#domConfig;
  }

  /** Joins texts, mends namespaces and validates, as the parameters of `domConfig` say. */
  normalizeDocument(): void {
    normalizeDocument(this);
  }

  /**
   * Replaces the content with that of a path or a `file:` URL. After a fault the document is as it was:
   * with an error handler in `domConfig` the result is then false, and without one an `LSException` is thrown.
   */
  load(uri: string | URL): boolean {
    return this.#load({ systemId: String(uri) });
  }

  /** As `load`, from text. */
  loadXML(source: string): boolean {
    return this.#load({ stringData: source });
  }

  /** The markup of one of its nodes, or of the whole document. */
  saveXML(node: Node | null = null): string {
    if (node !== null) {
      requireNode(node, "The node to save");
      if (node !== this && node.ownerDocument !== this) refuse("WrongDocumentError", "The node is another document's");
    }
    return this.implementation.createLSSerializer().writeToString(node ?? this);
  }

  /** An entity node with that name and no content, as in Xerces. */
  createEntity(name: string): Entity {
    return createEntity(this, name);
  }

  /** A notation node with that name, as in Xerces. */
  createNotation(name: string): Notation {
    return createNotation(this, name);
  }

  /** The IDs that the document's elements have, in document order. */
  getIdentifiers(): string[] {
    return identifiersOf(this[STORE]);
  }

  /** The element with that ID, or null. */
  getIdentifier(id: string): Element | null {
    return facadeOrNull(this[STORE], elementById(this[STORE], `${id}`));
  }

  #load(input: Partial<LSInput>): boolean {
    const parser = this.implementation.createLSParser();
    parser.domConfig.takeValuesOf(this.domConfig);
    try {
      replaceContent(this, parser.parse(input)[STORE]);
      return true;
    } catch (error) {
      if (error instanceof LSException && this.domConfig.hasErrorHandler) return false;
      throw error;
    }
  }
}

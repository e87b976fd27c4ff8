import { elementById } from "../deferred/ids.js";
import { NodeType, Row } from "../deferred/layout.js";
import { rootElementOf, seekForward } from "../deferred/reading.js";
import { type DialectName, Store } from "../deferred/store.js";
import { Attr } from "./attr.js";
import { CDATASection, Comment, ProcessingInstruction, Text } from "./character-data.js";
import { DocumentType, Entity, EntityReference, Notation } from "./doctype.js";
import { Element } from "./element.js";
import { FACADE_CLASSES, facadeOrNull, ownerOf } from "./facade.js";
import { DocumentFragment, ParentNode } from "./parent-node.js";

export class Document extends ParentNode {
  readonly documentElement: Element | null;

  constructor(store: Store = new Store()) {
    super(store, Row.Document);
    store.facades.set(Row.Document, this);
    store.facadeCount++;
    this.documentElement = facadeOrNull(store, rootElementOf(store));
  }

  get doctype(): DocumentType | null {
    return facadeOrNull(this.store, seekForward(this.store, this.store.firstChild(this.row), NodeType.Doctype));
  }
  getElementById(id: string): Element | null {
    return facadeOrNull(this.store, elementById(this.store, id));
  }
}

FACADE_CLASSES.push(
  Element,
  Element,
  Attr,
  Text,
  CDATASection,
  EntityReference,
  Entity,
  ProcessingInstruction,
  Comment,
  Document,
  DocumentType,
  DocumentFragment,
  Notation,
);

/** The document of a store, which is made, in the given dialect, if it is not there yet. */
export function documentOf(store: Store, dialect?: DialectName): Document {
  if (dialect !== undefined) store.dialect = dialect;
  return ownerOf(store);
}

// A doctype, what it declares, and references to that.

import { NodeType } from "../deferred/row.js";
import type { EntityDeclaration } from "../model/declarations.js";
import { doctypeAt } from "../model/doctypes.js";
import { dialectOf, infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { ChildNode } from "./child-node.js";
import type { Document } from "./document.js";
import { existingStateOf } from "./document-state.js";
import { declarationBehind, declaredNodes } from "./entities.js";
import type { NamedNodeMap } from "./lists/named-node-map.js";
import { Node } from "./node.js";
import { Container } from "./parent-node.js";
import { nameInterface } from "./web-idl.js";

export class DocumentType extends ChildNode {
  static {
    nameInterface(DocumentType, "DocumentType");
  }

  get name(): string {
    return this.nodeName;
  }

  /** If absent: "", or null in the dom3 dialect. */
  get publicId(): string | null {
    return doctypeAt(this[STORE], this[ROW]).publicId ?? dialectOf(this[STORE]).missingId;
  }

  get systemId(): string | null {
    return doctypeAt(this[STORE], this[ROW]).systemId ?? dialectOf(this[STORE]).missingId;
  }

  /** The declarations between the doctype's brackets, as text; null if there are none. */
  get internalSubset(): string | null {
    return doctypeAt(this[STORE], this[ROW]).internalSubset || null;
  }

  /** The general entities. */
  get entities(): NamedNodeMap<Entity> {
    return declaredNodes(this, NodeType.Entity) as NamedNodeMap<Entity>;
  }

  /** The notations that the DTD declares, by name. */
  get notations(): NamedNodeMap<Notation> {
    return declaredNodes(this, NodeType.Notation) as NamedNodeMap<Notation>;
  }

  override get ownerDocument(): Document | null {
    return existingStateOf(this[STORE])?.isPlaceholder ? null : super.ownerDocument;
  }
}

/** A notation that the DTD declares, as `doctype.notations` lists it. */
export class Notation extends Node {
  static {
    nameInterface(Notation, "Notation");
  }

  /** The identifier after `PUBLIC`, or null. */
  get publicId(): string | null {
    return declarationBehind(this)?.publicId ?? null;
  }

  /** The notation's address, as written, or null. */
  get systemId(): string | null {
    return declarationBehind(this)?.systemId ?? null;
  }
}

/** An entity that the DTD declares, as `doctype.entities` lists it. It is read-only. */
export class Entity extends Container {
  static {
    nameInterface(Entity, "Entity");
  }

  /** The identifier after `PUBLIC`, or null. */
  get publicId(): string | null {
    return declarationBehind(this)?.publicId ?? null;
  }

  /** The address of an external entity, as written; null for an internal one. */
  get systemId(): string | null {
    return declarationBehind(this)?.systemId ?? null;
  }

  /** Null unless the entity is unparsed. */
  get notationName(): string | null {
    return (declarationBehind(this) as EntityDeclaration | undefined)?.notationName ?? null;
  }

  /** The encoding that an external entity's bytes were in, if it was read. */
  get inputEncoding(): string | null {
    return infoOf(this[STORE]).externalEntities?.get(this.nodeName)?.inputEncoding ?? null;
  }

  /** What an external entity's text declaration says. */
  get xmlEncoding(): string | null {
    return infoOf(this[STORE]).externalEntities?.get(this.nodeName)?.declaration?.encoding ?? null;
  }

  /** The version in an external entity's text declaration, if that was read. */
  get xmlVersion(): string | null {
    return infoOf(this[STORE]).externalEntities?.get(this.nodeName)?.declaration?.version ?? null;
  }
}

/** A reference such as `&name;`, with the entity's content as its read-only children. */
export class EntityReference extends Container {
  static {
    nameInterface(EntityReference, "EntityReference");
  }
}

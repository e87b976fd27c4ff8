// The Entity and Notation nodes of a doctype, made one by one from its declarations, and what references show of them.

import { XmlError } from "../base/errors.js";
import { newContainer, newLeaf } from "../deferred/allocation.js";
import { linkChild } from "../deferred/editing.js";
import { Name } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import { Store } from "../deferred/store.js";
import { postponeSweep } from "../deferred/sweep.js";
import { copyTree } from "../model/copying.js";
import type { EntityDeclaration, NotationDeclaration } from "../model/declarations.js";
import { doctypeAt } from "../model/doctypes.js";
import { infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { DocumentType } from "./doctype.js";
import { refuse } from "./exception.js";
import { facadeOf, isNode, ownerOf, requireNode } from "./facade.js";
import { live } from "./lists/live.js";
import { NamedNodeMap, type NamedSource } from "./lists/named-node-map.js";
import { parseInto } from "./markup.js";
import { childChanged, insertRow, removeChildren } from "./mutation.js";
import type { Node } from "./node.js";
import { checkSameDocument, describeType } from "./placement.js";
import { readOnlySetting, refuseReadOnly } from "./read-only.js";

type Declaration = EntityDeclaration | NotationDeclaration;
type DeclaredType = NodeType.Entity | NodeType.Notation;

const declarations = new WeakMap<Node, Declaration>();
const doctypes = new WeakMap<Node, DocumentType>();
const maps = new WeakMap<DocumentType, Partial<Record<DeclaredType, Declared>>>();

export function declarationBehind(node: Node): Declaration | undefined {
  return declarations.get(node);
}

export function doctypeDeclaring(node: Node): DocumentType | undefined {
  return doctypes.get(node);
}

/** Lets the copy of an entity or a notation keep its identifiers. */
export function copyDeclaration(original: Node, store: Store, copy: number): void {
  const declaration = declarations.get(original);
  if (declaration !== undefined) declarations.set(facadeOf(store, copy), declaration);
}

export function newDeclaredRow(store: Store, type: DeclaredType, name: Name): number {
  return type === NodeType.Entity ? newContainer(store, type, name) : newLeaf(store, type, "", name);
}

/** An external entity is never read again, so its content is that of a parsed reference to it, if there is one. */
function copyFromReference(store: Store, entity: number, name: string): void {
  const { home } = store;
  for (let row = 1; row < home.rowCount; row++) {
    if (home.type(row) !== NodeType.EntityReference || home.name(row).qName !== name || home.origin(row) < 0) continue;
    for (let child = home.firstChild(row); child >= 0; child = home.nextSibling(child))
      linkChild(store, entity, copyTree(home, child, store, true), Row.None);
    return;
  }
}

/** An entity may use prefixes that only its references bind, and one that is never used need not be well-formed. */
function parseReplacementText(store: Store, entity: number, text: string): void {
  for (const namespaceAware of infoOf(store).namespaceAware ? [true, false] : [false]) {
    try {
      parseInto(store, entity, text.replaceAll("\r", "&#13;"), Row.None, {
        namespaceAware,
        entityReferenceNodes: true,
      });
      return;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
    }
  }
}

/** In a side store, so that reading a doctype leaves the document's tables as they were. */
function nodeFor(doctype: DocumentType, declaration: Declaration): Node {
  const store = new Store(doctype[STORE].home);
  const isEntity = declaration.kind === "entity";
  const row = newDeclaredRow(store, isEntity ? NodeType.Entity : NodeType.Notation, Name.plain(declaration.name));
  if (isEntity && declaration.value !== null) parseReplacementText(store, row, declaration.value);
  else if (isEntity) copyFromReference(store, row, declaration.name);
  postponeSweep(store);
  const node = facadeOf(store, row);
  declarations.set(node, declaration);
  doctypes.set(node, doctype);
  return node;
}

class Declared implements NamedSource<Node> {
  private readonly byName: Map<string, Declaration | Node>;
  private order: string[];
  readonly map: NamedNodeMap<Node>;

  constructor(
    private readonly doctype: DocumentType,
    private readonly type: DeclaredType,
  ) {
    const { dtd } = doctypeAt(doctype[STORE], doctype[ROW]);
    this.byName = new Map<string, Declaration>(type === NodeType.Entity ? dtd?.entities : dtd?.notations);
    this.order = [...this.byName.keys()];
    this.map = live(new NamedNodeMap(this, doctype));
  }

  count(): number {
    return this.order.length;
  }

  item(owner: Node, index: number): Node | null {
    return this.named(owner, this.order[index]);
  }

  names(): string[] {
    return this.order;
  }

  named(_owner: Node, name: string): Node | null {
    const entry = this.byName.get(name);
    if (entry === undefined || isNode(entry)) return entry ?? null;
    const node = nodeFor(this.doctype, entry);
    this.byName.set(name, node);
    return node;
  }

  /** These nodes have no local names. */
  namedNS(): null {
    return null;
  }

  set(owner: Node, node: Node): Node | null {
    this.checkWritable();
    requireNode(node);
    checkSameDocument(this.doctype[STORE], node);
    if (node.nodeType !== this.type)
      refuse("HierarchyRequestError", `${node.nodeName} is not ${describeType(this.type)}`);
    const old = this.named(owner, node.nodeName);
    this.byName.set(node.nodeName, node);
    if (old === null) this.order.push(node.nodeName);
    else doctypes.delete(old);
    doctypes.set(node, this.doctype);
    return old;
  }

  remove(_owner: Node, node: Node | null, name: string): Node {
    this.checkWritable();
    if (node === null) refuse("NotFoundError", `The doctype does not declare ${name}`);
    this.byName.delete(name);
    this.order = [...this.byName.keys()];
    doctypes.delete(node);
    return node;
  }

  /** As in Xerces, `setReadOnly` can unlock a doctype. */
  private checkWritable(): void {
    if (readOnlySetting(this.doctype[STORE], this.doctype[ROW]) !== false) refuseReadOnly("What a doctype declares");
  }
}

function declaredBy(doctype: DocumentType, type: DeclaredType): Declared {
  const known = maps.get(doctype) ?? {};
  maps.set(doctype, known);
  known[type] ??= new Declared(doctype, type);
  return known[type];
}

export function declaredNodes(doctype: DocumentType, type: DeclaredType): NamedNodeMap<Node> {
  return declaredBy(doctype, type).map;
}

/** Gives a reference the content that its document's doctype has for it, in place of any that it had. */
export function expandReference(store: Store, reference: number): void {
  // One inside another came with that one's content.
  for (let at = store.parent(reference); at >= 0; at = store.parent(at))
    if (store.type(at) === NodeType.EntityReference) return;
  removeChildren(store, reference);
  const { doctype } = ownerOf(store);
  const entity = doctype && declaredBy(doctype, NodeType.Entity).named(doctype, store.name(reference).qName);
  if (entity) {
    store.setUnread(reference, false);
    const from = entity[STORE];
    for (let child = from.firstChild(entity[ROW]); child >= 0; child = from.nextSibling(child))
      insertRow(store, reference, copyTree(from, child, store, true), Row.None);
  } else store.setUnread(reference, true);
  childChanged(store, store.parent(reference), reference);
}

// DOM Level 3 Core, Appendix B.1: namespace normalization.

import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import type { Name } from "../../deferred/names.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import { removeAttribute, setAttributeNS } from "../../dom/attributes.js";
import { type Attr, type Document, type Element, facadeOf, type Node } from "../../dom/index.js";
import { BindingStack } from "../../model/binding-stack.js";
import { declarationName, domDeclaredPrefix, isForbiddenBinding } from "../../model/namespace-bindings.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { ErrorSeverity, errorAtNode } from "../ls/dom-error.js";
import { findNodes } from "./find.js";
import type { DomErrorSink } from "./normalize-document.js";

function attributeRows(store: Store, element: number): number[] {
  const rows: number[] = [];
  for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) rows.push(row);
  return rows;
}

const isDeclaration = (name: Name): boolean => domDeclaredPrefix(name) !== null;

/**
 * Walks the rows without changing them, and collects the edits and reports in `steps`. These hold facades, since an
 * edit may move rows, and are carried out after the walk.
 */
class FixUp {
  readonly steps: (() => void)[] = [];
  /** The prefix "" is the default namespace, and the namespace "" is none. */
  private readonly bindings = new BindingStack<string>();

  constructor(
    private readonly store: Store,
    private readonly report: DomErrorSink,
  ) {
    this.bindings.bind("xml", XML_NAMESPACE);
  }

  plan(): void {
    const { store, bindings } = this;
    const marks: number[] = [];
    for (const walk = new TreeWalk(store, Row.Document); walk.next(); ) {
      const type = store.type(walk.row);
      // The content of an entity is read-only.
      if (type === NodeType.EntityReference) walk.skip();
      if (type !== NodeType.Element) continue;
      if (walk.isLeaving) bindings.restore(marks.pop() as number);
      else {
        marks.push(bindings.mark);
        this.enter(walk.row);
      }
    }
  }

  private enter(element: number): void {
    const { store, bindings } = this;
    const attributes = attributeRows(store, element);
    for (const row of attributes) this.bindIfDeclaration(row);
    const { namespaceAware, prefix, namespaceURI } = store.name(element);
    if (!namespaceAware) this.refuseLevel1(element);
    else if ((bindings.get(prefix ?? "") ?? "") !== (namespaceURI ?? "")) {
      this.declare(element, prefix ?? "", namespaceURI ?? "");
    }
    for (const row of attributes) {
      const name = store.name(row);
      if (!name.namespaceAware) this.refuseLevel1(row);
      else if (name.namespaceURI !== null && !isDeclaration(name)) this.fixAttribute(element, row, name.namespaceURI);
    }
  }

  private bindIfDeclaration(row: number): void {
    const declared = domDeclaredPrefix(this.store.name(row));
    if (declared === null) return;
    const uri = this.store.value(row);
    if (isForbiddenBinding(declared, uri)) {
      this.addError(
        "invalid-namespace-declaration",
        `The prefix "${declared}" cannot be bound to ${abridge(uri)}`,
        row,
      );
    } else this.bindings.bind(declared, uri);
  }

  private fixAttribute(element: number, row: number, uri: string): void {
    const { store, bindings } = this;
    const own = store.name(row).prefix;
    if (own !== null && bindings.get(own) === uri) return;
    let prefix = bindings.prefixes.findLast((bound) => bound !== "" && bindings.get(bound) === uri);
    if (prefix === undefined) {
      prefix = own ?? "NS1";
      for (let index = 1; bindings.get(prefix) !== undefined; index++) prefix = `NS${index}`;
      this.declare(element, prefix, uri);
    }
    if (prefix === own) return;
    const attribute = facadeOf<Attr>(store, row);
    this.steps.push(() => {
      attribute.prefix = prefix;
    });
  }

  private declare(row: number, prefix: string, uri: string): void {
    const element = facadeOf<Element>(this.store, row);
    this.bindings.bind(prefix, uri);
    this.steps.push(() => setAttributeNS(element, XMLNS_NAMESPACE, declarationName(prefix), uri));
  }

  private refuseLevel1(row: number): void {
    const { store } = this;
    // A DTD knows nothing of namespaces, so its defaults are no fault of the program's.
    if (store.isDefaulted(row)) return;
    const message = `"${abridge(store.name(row).qName)}" was made without namespaces, so it has no local name`;
    this.addError("null-local-name", message, row);
  }

  private addError(type: string, message: string, row: number): void {
    const error = errorAtNode(ErrorSeverity.Error, type, message, facadeOf(this.store, row));
    this.steps.push(() => this.report(error));
  }
}

export function fixNamespaces(document: Document, report: DomErrorSink): void {
  const fixUp = new FixUp(document[STORE], report);
  fixUp.plan();
  for (const step of fixUp.steps) step();
}

export function removeNamespaceDeclarations(root: Node): void {
  const declares = (store: Store, row: number): boolean =>
    store.type(row) === NodeType.Element && attributeRows(store, row).some((at) => isDeclaration(store.name(at)));
  const elements = findNodes<Element>(root, declares);
  if (declares(root[STORE], root[ROW])) elements.push(root as Element);
  for (const element of elements) {
    for (const attribute of [...element.attributes]) {
      if (attribute.namespaceURI === XMLNS_NAMESPACE && attribute.ownerElement === element)
        removeAttribute(element, attribute[ROW]);
    }
  }
}

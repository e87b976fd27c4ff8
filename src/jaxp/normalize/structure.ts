// The parameters of normalizeDocument that add and remove nodes.

import { newContainer, newLeaf } from "../../deferred/allocation.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { cloneNode } from "../../dom/adoption.js";
import type { CDATASection, Document, Node } from "../../dom/index.js";
import { finishCreation } from "../../dom/mutation.js";
import { Placement } from "../../dom/placement.js";
import { append, placeBeside, removeNode } from "../../dom/tree-edits.js";
import { infoOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import { isElementContentWhitespace } from "../../model/text.js";
import { ErrorSeverity, errorAtNode } from "../ls/dom-error.js";
import { findNodes, findOfType } from "./find.js";
import type { DomErrorSink } from "./normalize-document.js";

function isExpandable(store: Store, row: number): boolean {
  if (store.type(row) !== NodeType.EntityReference || store.isUnread(row)) return false;
  return store.firstChild(row) >= 0 || infoOf(store).dtd?.entities.get(store.name(row).qName)?.value === "";
}

/** A reference whose content is not known stays. */
export function expandEntityReferences(root: Node): void {
  const { home } = root[STORE];
  const pending = findNodes(root, isExpandable);
  for (let reference = pending.pop(); reference !== undefined; reference = pending.pop()) {
    const content = finishCreation(home, newContainer(home, NodeType.Fragment));
    for (const child of reference.childNodes) append(content, cloneNode(child, true));
    for (const inner of findNodes(content, isExpandable)) pending.push(inner);
    placeBeside(reference, [content], Placement.Instead);
  }
}

function removeAll(nodes: readonly Node[]): void {
  for (const node of nodes) removeNode(node);
}

export function removeComments(document: Document): void {
  removeAll(findOfType(document, NodeType.Comment));
}

export function removeElementContentWhitespace(document: Document): void {
  removeAll(findNodes(document, isElementContentWhitespace));
}

export function turnCDataToText(document: Document): void {
  for (const section of findOfType<CDATASection>(document, NodeType.CData)) {
    placeBeside(section, [section.data], Placement.Instead);
  }
}

/** Splits, or reports, each section that holds its own end marker. */
export function splitCData(document: Document, maySplit: boolean, report: DomErrorSink): void {
  const holdsMarker = (store: Store, row: number): boolean =>
    store.type(row) === NodeType.CData && store.value(row).includes("]]>");
  for (const section of findNodes<CDATASection>(document, holdsMarker)) {
    if (maySplit) {
      const [first, ...rest] = section.data.split(/(?<=]])(?=>)/);
      const { [STORE]: store } = document;
      const others = rest.map((part) => finishCreation(store, newLeaf(store, NodeType.CData, part)));
      section.data = first;
      placeBeside(section, others, Placement.After);
      report(
        errorAtNode(ErrorSeverity.Warning, "cdata-sections-splitted", 'A CDATA section was split at "]]>"', section),
      );
    } else report(errorAtNode(ErrorSeverity.Error, "wf-invalid-character", 'A CDATA section holds "]]>"', section));
  }
}

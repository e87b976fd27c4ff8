import { NodeType } from "../../deferred/row.js";
import { cloneNode } from "../../dom/adoption.js";
import type { Element, Node } from "../../dom/index.js";
import { normalize } from "../../dom/text-edits.js";
import { append, preInsert, removeNode } from "../../dom/tree-edits.js";

/** Chooses the nodes that an `LSParser` keeps, by returning one of the `FILTER_` constants. */
export const LSParserFilter = {
  /** Keeps the node. */
  FILTER_ACCEPT: 1,
  /** Drops the node, with all below it. */
  FILTER_REJECT: 2,
  /** Puts the node's children in its place. */
  FILTER_SKIP: 3,
  /** Ends the document here. */
  FILTER_INTERRUPT: 4,
} as const;

/** With neither `whatToShow` nor `getWhatToShow`, it is shown every kind of node. */
export interface LSSerializerFilter {
  /** Returns one of the `FILTER_` constants for a complete node. */
  acceptNode?(node: Node): number;
  /** The `NodeFilter.SHOW_` bits of the nodes that it sees. Others are kept unasked. */
  readonly whatToShow?: number;
  /** Java's form of `whatToShow`. */
  getWhatToShow?(): number;
}

export interface LSParserFilter extends LSSerializerFilter {
  /** Sees an element with its attributes, and before it has children. */
  startElement?(element: Element): number;
}

/** Whether the filter wants to see nodes of a type. Load and Save §1.3 keeps the doctype from every filter. */
export function shows(filter: LSSerializerFilter, type: number): boolean {
  const whatToShow = filter.whatToShow ?? filter.getWhatToShow?.() ?? -1;
  return type !== NodeType.Doctype && ((whatToShow >> (type - 1)) & 1) !== 0;
}

/** An element whose children are being put back. */
interface RebuiltElement {
  /** Null if the filter is not to see it again. */
  readonly element: Node | null;
  /** What its children go into. */
  readonly target: Node;
  readonly pending: Iterator<Node>;
}

function takeOut(nodes: Node[]): Iterator<Node> {
  for (const node of nodes) removeNode(node);
  return nodes.values();
}

/**
 * Takes a parsed tree apart and builds it again through the filter, which so sees each node as it would
 * have during the parse: in place, and with nothing after it.
 */
export class FilterPass {
  private readonly open: RebuiltElement[] = [];
  private isInterrupted = false;

  constructor(
    private readonly filter: LSParserFilter,
    private readonly isAborted: () => boolean,
  ) {}

  run(root: Node): void {
    const { open } = this;
    // The doctype stays where it is: the nodes that follow it depend on it.
    const children = [...root.childNodes];
    const kept = children.findIndex((child) => child.nodeType === NodeType.Doctype) + 1;
    open.push({ element: null, target: root, pending: takeOut(children.slice(kept)) });
    for (const child of children.slice(0, kept)) if (!this.isInterrupted) this.finish(child);
    while (open.length > 0 && !this.isInterrupted && !this.isAborted()) {
      const { element, target, pending } = open[open.length - 1];
      const { done, value } = pending.next();
      if (!done) this.start(value, target);
      else {
        open.pop();
        if (element !== null) this.finish(element);
      }
    }
    normalize(root);
  }

  private start(node: Node, target: Node): void {
    if (node.nodeType !== NodeType.Element) {
      append(target, node);
      this.finish(node);
      return;
    }
    const pending = takeOut([...node.childNodes]);
    const isRoot = target.nodeType === NodeType.Document;
    const isShown = !isRoot && shows(this.filter, NodeType.Element);
    const verdict = isShown ? this.filter.startElement?.(node as Element) : undefined;
    if (verdict === LSParserFilter.FILTER_INTERRUPT) this.isInterrupted = true;
    else if (verdict === LSParserFilter.FILTER_SKIP) this.open.push({ element: null, target, pending });
    else if (verdict !== LSParserFilter.FILTER_REJECT) {
      append(target, node);
      this.open.push({ element: isRoot ? null : node, target: node, pending });
    }
  }

  private finish(node: Node): void {
    const verdict = shows(this.filter, node.nodeType) ? this.filter.acceptNode?.(node) : undefined;
    const parent = node.parentNode;
    if (verdict === LSParserFilter.FILTER_INTERRUPT) this.isInterrupted = true;
    else if (verdict === LSParserFilter.FILTER_REJECT) removeNode(node);
    else if (verdict === LSParserFilter.FILTER_SKIP && parent !== null) {
      // The content of an entity is read-only, so that is copied.
      const isEntity = node.nodeType === NodeType.EntityReference;
      for (const child of [...node.childNodes]) preInsert(parent, isEntity ? cloneNode(child, true) : child, node);
      removeNode(node);
    }
  }
}

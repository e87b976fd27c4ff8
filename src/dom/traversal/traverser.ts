import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { refuse, requireNode } from "../support.js";
import { Stepper } from "./stepper.js";

/** DOM §6.3. It answers with one of the `FILTER_` constants. */
export type NodeFilter = ((node: Node) => number) | { acceptNode(node: Node): number };

export const NodeFilter = {
  FILTER_ACCEPT: 1,
  FILTER_REJECT: 2,
  FILTER_SKIP: 3,
  SHOW_ALL: 0xffffffff,
  SHOW_ELEMENT: 0x1,
  SHOW_ATTRIBUTE: 0x2,
  SHOW_TEXT: 0x4,
  SHOW_CDATA_SECTION: 0x8,
  SHOW_ENTITY_REFERENCE: 0x10,
  SHOW_ENTITY: 0x20,
  SHOW_PROCESSING_INSTRUCTION: 0x40,
  SHOW_COMMENT: 0x80,
  SHOW_DOCUMENT: 0x100,
  SHOW_DOCUMENT_TYPE: 0x200,
  SHOW_DOCUMENT_FRAGMENT: 0x400,
  SHOW_NOTATION: 0x800,
} as const;

/** @internal */
export const enum Verdict {
  Accept = 1,
  Reject = 2,
  Skip = 3,
}

/** @internal DOM Level 2 has its own exception for a missing node. */
export function requireTraversable(context: Node, node: Node, role: string): void {
  if (node == null && dialectOf(context[STORE]).hasModuleExceptions)
    refuse("NotSupportedError", `${role} cannot be null`);
  requireNode(node, role);
}

/** DOM §6: what NodeIterator and TreeWalker share. */
export abstract class Traverser {
  readonly root: Node;
  readonly whatToShow: number;
  readonly filter: NodeFilter | null;
  /** Whether the children of entity references are visited. */
  readonly expandEntityReferences: boolean;
  private filtering = false;

  /** @internal */
  constructor(
    document: Node,
    root: Node,
    whatToShow = -1,
    filter: NodeFilter | null = null,
    expandEntityReferences = true,
  ) {
    requireTraversable(document, root, "The root");
    if (typeof filter !== "function" && typeof filter !== "object") {
      throw new TypeError("The filter must be a function, an object with acceptNode(), or null");
    }
    this.root = root;
    this.whatToShow = whatToShow >>> 0;
    this.filter = filter;
    this.expandEntityReferences = Boolean(expandEntityReferences);
  }

  /** @internal */
  protected stepperAt(node: Node): Stepper {
    return new Stepper(node, this.expandEntityReferences);
  }

  /** @internal */
  protected ensureNotFiltering(): void {
    if (this.filtering) refuse("InvalidStateError", "A filter cannot move the iterator or walker that called it");
  }

  /** @internal */
  protected shows(stepper: Stepper): boolean {
    return ((this.whatToShow >>> (stepper.type - 1)) & 1) !== 0;
  }

  /** @internal DOM §6 "filter". A node that `whatToShow` hides gets no facade. */
  protected judge(stepper: Stepper): Verdict {
    this.ensureNotFiltering();
    if (!this.shows(stepper)) return Verdict.Skip;
    const { filter } = this;
    if (filter === null) return Verdict.Accept;
    const { node } = stepper;
    this.filtering = true;
    try {
      return (typeof filter === "function" ? filter(node) : filter.acceptNode(node)) & 0xffff;
    } finally {
      this.filtering = false;
      // The filter may have edited, and rows may have moved.
      stepper.toNode(node);
    }
  }
}

// DOM §6: the state and the filtering that NodeIterator and TreeWalker share. Programs never see a `Traversal`.

import { FieldsOn } from "../../base/private-fields.js";
import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { refuse, requireNode } from "../support.js";
import { Stepper } from "./stepper.js";
import type { NodeFilter, Traverser } from "./traverser.js";

export const enum Verdict {
  Accept = 1,
  Reject = 2,
  Skip = 3,
}

/** DOM Level 2 has its own exception for a missing node. */
export function requireTraversable(context: Node, node: Node, role: string): void {
  if (node == null && dialectOf(context[STORE]).hasModuleExceptions)
    refuse("NotSupportedError", `${role} cannot be null`);
  requireNode(node, role);
}

export type TraversalArguments = ConstructorParameters<typeof Traversal>;

export class Traversal {
  readonly root: Node;
  readonly whatToShow: number;
  readonly filter: NodeFilter | null;
  readonly expandEntityReferences: boolean;
  /** The "active flag" */
  private filtering = false;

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

  protected stepperAt(node: Node): Stepper {
    return new Stepper(node, this.expandEntityReferences);
  }

  protected ensureNotFiltering(): void {
    if (this.filtering) refuse("InvalidStateError", "A filter cannot move the iterator or walker that called it");
  }

  protected shows(stepper: Stepper): boolean {
    return ((this.whatToShow >>> (stepper.type - 1)) & 1) !== 0;
  }

  /** DOM §6 "filter". A node that `whatToShow` hides gets no facade. */
  protected filterNode(stepper: Stepper): Verdict {
    this.ensureNotFiltering(); // Step 1
    if (!this.shows(stepper)) return Verdict.Skip; // Steps 2 and 3
    const { filter } = this;
    if (filter === null) return Verdict.Accept; // Step 4
    // Steps 5 to 8: ask the program's filter, with the flag set.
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

export class TraverserFields extends FieldsOn {
  readonly #traversal: Traversal;

  constructor(traverser: Traverser, traversal: Traversal) {
    super(traverser);
    this.#traversal = traversal;
  }

  static traversalOf<T extends Traversal>(traverser: object): T {
    return (traverser as TraverserFields).#traversal as T;
  }
}

export const traversalOf = TraverserFields.traversalOf;

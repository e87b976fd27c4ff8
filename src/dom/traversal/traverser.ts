import { defineReadOnly } from "../accessors.js";
import type { Node } from "../node.js";
import { type Traversal, TraverserFields, traversalOf } from "./traversal.js";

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

/** DOM §6: what NodeIterator and TreeWalker share. */
export abstract class Traverser {
  declare readonly root: Node;
  declare readonly whatToShow: number;
  declare readonly filter: NodeFilter | null;
  /** Whether the children of entity references are visited. */
  declare readonly expandEntityReferences: boolean;

  /** @internal */
  constructor(traversal: Traversal) {
    new TraverserFields(this, traversal);
  }

  static {
    defineReadOnly(Traverser.prototype, {
      root() {
        return traversalOf(this).root;
      },
      whatToShow() {
        return traversalOf(this).whatToShow;
      },
      filter() {
        return traversalOf(this).filter;
      },
      expandEntityReferences() {
        return traversalOf(this).expandEntityReferences;
      },
    });
  }
}

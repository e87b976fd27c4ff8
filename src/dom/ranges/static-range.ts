// DOM §5.4
import { NodeType } from "../../deferred/row.js";
import type { Node } from "../node.js";
import { refuse, requireNode } from "../support.js";
import { nameInterface } from "../web-idl.js";
import { AbstractRange } from "./abstract-range.js";

/** The two points of a `StaticRange`. */
export interface StaticRangeInit {
  startContainer: Node;
  startOffset: number;
  endContainer: Node;
  endOffset: number;
}

/** Two points that edits leave as they are. */
export class StaticRange extends AbstractRange {
  readonly #points: StaticRangeInit;

  constructor(init: StaticRangeInit) {
    super();
    const { startContainer, startOffset, endContainer, endOffset } = init ?? {};
    requireNode(startContainer, "startContainer");
    requireNode(endContainer, "endContainer");
    if (startOffset === undefined || endOffset === undefined)
      throw new TypeError("A StaticRange needs a startOffset and an endOffset");
    for (const { nodeType, nodeName } of [startContainer, endContainer]) {
      if (nodeType === NodeType.Doctype || nodeType === NodeType.Attribute)
        refuse("InvalidNodeTypeError", `A range cannot begin or end in ${nodeName}, a doctype or an attribute`);
    }
    this.#points = { startContainer, startOffset: startOffset >>> 0, endContainer, endOffset: endOffset >>> 0 };
  }

  static {
    nameInterface(StaticRange, "StaticRange");
  }

  get startContainer(): Node {
    return this.#points.startContainer;
  }
  get startOffset(): number {
    return this.#points.startOffset;
  }
  get endContainer(): Node {
    return this.#points.endContainer;
  }
  get endOffset(): number {
    return this.#points.endOffset;
  }
  get collapsed(): boolean {
    const { startContainer, startOffset, endContainer, endOffset } = this.#points;
    return startContainer === endContainer && startOffset === endOffset;
  }
}

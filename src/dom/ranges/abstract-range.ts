import type { Node } from "../node.js";
import { nameInterface, refuseConstruction } from "../web-idl.js";

/** What a `Range` and a `StaticRange` share: two points in a tree. */
export abstract class AbstractRange {
  /** @internal */
  constructor() {
    if (new.target === AbstractRange) refuseConstruction("make a Range or a StaticRange");
  }

  static {
    nameInterface(AbstractRange, "AbstractRange");
  }

  abstract get startContainer(): Node;
  abstract get startOffset(): number;
  abstract get endContainer(): Node;
  abstract get endOffset(): number;
  abstract get collapsed(): boolean;
}

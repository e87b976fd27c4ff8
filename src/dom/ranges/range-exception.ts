import { keepName } from "../../base/class-names.js";
import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { refuse } from "../support.js";

/** DOM Level 2 Range §2.13. Only dom3 documents throw it. */
export class RangeException extends Error {
  static {
    keepName(RangeException, "RangeException");
  }

  /** The range holds only part of an element. */
  static readonly BAD_BOUNDARYPOINTS_ERR = 1;
  /** A node of that kind cannot hold a point, or cannot be inserted. */
  static readonly INVALID_NODE_TYPE_ERR = 2;

  /** Always "RangeException". */
  override readonly name = "RangeException";

  constructor(
    /** `BAD_BOUNDARYPOINTS_ERR` or `INVALID_NODE_TYPE_ERR`. */
    readonly code: number,
    message?: string,
  ) {
    super(message);
  }
}

/** @internal */
export function refuseNodeType(context: Node, message: string): never {
  if (dialectOf(context[STORE]).hasModuleExceptions)
    throw new RangeException(RangeException.INVALID_NODE_TYPE_ERR, message);
  refuse("InvalidNodeTypeError", message);
}

/** @internal */
export function refuseBoundaries(context: Node, message: string): never {
  if (dialectOf(context[STORE]).hasModuleExceptions)
    throw new RangeException(RangeException.BAD_BOUNDARYPOINTS_ERR, message);
  refuse("InvalidStateError", message);
}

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

  static readonly BAD_BOUNDARYPOINTS_ERR = 1;
  static readonly INVALID_NODE_TYPE_ERR = 2;

  override readonly name = "RangeException";

  constructor(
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

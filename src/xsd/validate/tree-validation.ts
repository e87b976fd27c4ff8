import { isTextual, NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import { switchMeter } from "../work.js";
import { Allowance } from "./allowance.js";
import type { SchemaValidator } from "./validator.js";

/** About what a node takes when it is written, for those that edits made. */
const BYTES_PER_NODE = 4;

export function allowanceForTree(store: Store): Allowance {
  return new Allowance(() => store.source.length + BYTES_PER_NODE * store.rowCount);
}

function walk(store: Store, root: number, validator: SchemaValidator): void {
  for (const walk = new TreeWalk(store, root); walk.next(); ) {
    const { row } = walk;
    const type = store.type(row);
    if (isTextual(type)) validator.text(row);
    else if (type !== NodeType.Element) {
      if (!walk.isLeaving && store.isUnread(row)) validator.unread(row);
    } else if (walk.isLeaving) validator.leave();
    else if (!validator.enter(row, row)) walk.skip();
  }
}

/** Tells the validator of an element and all below it. */
export function validateTree(store: Store, root: number, validator: SchemaValidator): void {
  const outerMeter = switchMeter(validator.allowance);
  try {
    walk(store, root, validator);
  } catch (thrown) {
    validator.giveUp(thrown);
  } finally {
    switchMeter(outerMeter);
  }
}

// Copies and moves trees, with the rules that depend on the two documents' DTDs.

import type { CopyListener, CopyOptions } from "../deferred/copy.js";
import { copyRows, moveRows } from "../deferred/copy.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { dialectOf, infoOf } from "./document-info.js";
import { isElementContentWhitespace } from "./text.js";

/** Whether a reference, written as `&name;` in `to`, would read back with the content that it has. */
function meansTheSame(from: Store, reference: number, to: Store): boolean {
  if (from.isStaleReference(reference)) return false;
  const { dtd } = infoOf(from);
  if (dtd === infoOf(to).dtd) return true;
  const name = from.name(reference).qName;
  const value = dtd?.entities.get(name)?.value ?? null;
  return value !== null && !value.includes("&") && value === infoOf(to).dtd?.entities.get(name)?.value;
}

function optionsFor(from: Store, to: Store, listener: CopyListener | undefined): CopyOptions {
  const { dtd } = infoOf(from);
  // A default stays one under the same DTD, or where the new DTD's defaults are about to replace it.
  const keepsDefaults = dtd === infoOf(to).dtd || dialectOf(to).suppliesDefaults;
  if (dtd === null && !from.home.hasEntityRows) return { keepsDefaults, listener };
  return {
    keepsDefaults,
    listener(row, copy) {
      if (isElementContentWhitespace(from, row)) to.markIgnorable(copy);
      else if (from.type(row) === NodeType.EntityReference && !meansTheSame(from, row, to))
        to.setStaleReference(copy, true);
      listener?.(row, copy);
    },
  };
}

/** Returns the copy, which has no parent. An element's attributes are copied even if not `deep`. */
export function copyTree(from: Store, root: number, to: Store, deep: boolean, listener?: CopyListener): number {
  return copyRows(from, root, to, deep, optionsFor(from, to, listener));
}

/** Moves a tree without a parent to another store, and returns its new root. */
export function moveTree(from: Store, root: number, to: Store): number {
  return moveRows(from, root, to, from.home === to.home ? undefined : optionsFor(from, to, undefined));
}

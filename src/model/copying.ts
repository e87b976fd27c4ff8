// Copies and moves trees, with the rules that depend on the two documents' DTDs.

import type { CopyListener, CopyOptions } from "../deferred/copy.js";
import { copyRows, moveRows } from "../deferred/copy.js";
import type { Store } from "../deferred/store.js";
import { dialectOf, infoOf } from "./document-info.js";
import { isElementContentWhitespace } from "./text.js";

function optionsFor(from: Store, to: Store, listener: CopyListener | undefined): CopyOptions {
  const { dtd } = infoOf(from);
  // A default stays one under the same DTD, or where the new DTD's defaults are about to replace it.
  const keepsDefaults = dtd === infoOf(to).dtd || dialectOf(to).suppliesDefaults;
  if (dtd === null) return { keepsDefaults, listener };
  return {
    keepsDefaults,
    listener(row, copy) {
      if (isElementContentWhitespace(from, row)) to.markIgnorable(copy);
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

// Turns the scanner's raw rows into the tree that the options ask for.

import { hasBlankValue } from "../deferred/reading.js";
import { Rewriter } from "../deferred/rewriter.js";
import { NodeType } from "../deferred/row.js";
import { nextOwnRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { sourceStart } from "../model/positions.js";
import { hasElementContent } from "../model/text.js";
import type { ParseOptions } from "./options.js";

/** What to do with a raw row. */
const enum Action {
  Keep,
  Drop,
  /** Keep its children in its place. */
  Unwrap,
  /** Keep a CDATA section as text. */
  AsText,
}

/** Decides on each row, in order. `depth` is 0 for a child of the document. Later rows are still as they were. */
type Policy = (row: number, depth: number) => Action;

/** Rewrites the rows without those that the policy drops. */
function rewrite(store: Store, policyFor: (old: Store) => Policy): void {
  const rewriter = new Rewriter(store);
  const { old } = rewriter;
  const info = infoOf(store);
  const policy = policyFor(old);
  const noteEmpty = (row: number): void => {
    if (old.isFromEntity(row)) return;
    info.emptyOrigins ??= new Set();
    info.emptyOrigins.add(sourceStart(old, row));
  };
  rewriter.run((row, depth) => {
    const action = policy(row, depth);
    if (action === Action.Keep) rewriter.keep(row);
    else if (action === Action.AsText) {
      if (!rewriter.keepAsText(row, sourceStart(old, row))) noteEmpty(row);
    } else if (action === Action.Unwrap) {
      rewriter.unwrap(row);
      if (old.lastChild(row) < 0) noteEmpty(row);
    } else {
      // What an option drops counts as removed.
      info.droppedNodes = true;
      rewriter.markOpenEdited();
    }
  });
}

function markupPolicy(store: Store, options: ParseOptions): Policy {
  return (row) => {
    switch (store.type(row)) {
      case NodeType.EntityReference:
        return options.entityReferenceNodes || store.isUnread(row) ? Action.Keep : Action.Unwrap;
      case NodeType.Comment:
        return options.ignoreComments ? Action.Drop : Action.Keep;
      case NodeType.CData:
        return options.coalesce ? Action.AsText : Action.Keep;
      default:
        return Action.Keep;
    }
  };
}

function hasOtherText(store: Store, element: number): boolean {
  for (let row = store.firstChild(element); row >= 0; row = nextOwnRow(store, row, element)) {
    const type = store.type(row);
    if (type === NodeType.CData || (type === NodeType.Text && !hasBlankValue(store, row))) return true;
    if (store.isUnread(row)) return true;
  }
  return false;
}

// XML 1.0 §2.10
function preservesSpace(store: Store, element: number, inherited: boolean): boolean {
  for (let attribute = store.firstAttribute(element); attribute >= 0; attribute = store.nextSibling(attribute)) {
    if (store.name(attribute).qName !== "xml:space") continue;
    const value = store.value(attribute);
    return value === "preserve" || (inherited && value !== "default");
  }
  return inherited;
}

const enum Blank {
  Preserved = 1,
  DropAll = 2,
  DropLineBreaks = 4,
}

function whiteSpacePolicy(store: Store, options: ParseOptions, spacePreserved: boolean): Policy {
  /** `Blank` bits for the children of the container at each depth. */
  const modes: number[] = [spacePreserved ? Blank.Preserved : 0];
  return (row, depth) => {
    const type = store.type(row);
    const mode = modes[depth];
    if (type === NodeType.Element) {
      let inner = options.ignoreElementContentWhitespace && hasElementContent(store, row) ? Blank.DropAll : 0;
      if (options.ignoreBlankText) {
        if (preservesSpace(store, row, (mode & Blank.Preserved) !== 0)) inner |= Blank.Preserved;
        else if (!hasOtherText(store, row)) inner |= Blank.DropLineBreaks;
      }
      modes[depth + 1] = inner;
    } else if (type === NodeType.EntityReference) modes[depth + 1] = mode;
    else if (type === NodeType.Text) {
      if ((mode & Blank.DropAll) !== 0 && hasBlankValue(store, row)) return Action.Drop;
      if ((mode & Blank.DropLineBreaks) !== 0 && /[\n\r]/.test(store.value(row))) return Action.Drop;
    }
    return Action.Keep;
  };
}

/**
 * `hasRawRows` says that there may be entity references or cut text. `spacePreserved` is the
 * `xml:space` that a record inherits. No row is touched if there is nothing to do.
 */
export function shapeRows(store: Store, options: ParseOptions, hasRawRows: boolean, spacePreserved = false): void {
  if (hasRawRows || options.ignoreComments || options.coalesce) rewrite(store, (old) => markupPolicy(old, options));
  if (options.ignoreBlankText || (options.ignoreElementContentWhitespace && infoOf(store).dtd !== null)) {
    rewrite(store, (old) => whiteSpacePolicy(old, options, spacePreserved));
  }
}

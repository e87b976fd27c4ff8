// Turns the scanner's raw rows into the tree that the options ask for.
import { RowBuilder } from "../deferred/builder.js";
import { Field, Flag, Layout, NodeType, Row } from "../deferred/layout.js";
import type { Store } from "../deferred/store.js";
import { isContainer } from "../deferred/tables.js";
import { sourceStart } from "../model/positions.js";
import { hasBlankValue, hasElementContent } from "../model/text.js";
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

/** Rewrites ordered rows in place, without those that the policy drops, and joins text that then touches. */
class Rewriter {
  private readonly builder: RowBuilder;
  private readonly pool: Store["pool"] = [];
  private readonly sharedSlots = new Map<number, number>();
  /** The text that the last row is to get, while more may join it. */
  private pieces: string[] = [];

  constructor(private readonly store: Store) {
    this.builder = new RowBuilder(store);
  }

  run(policy: Policy): void {
    const { store, builder } = this;
    const count = store.rowCount;
    // The old number of each open container; complemented if it was unwrapped.
    const open: number[] = [];
    const closeTo = (parent: number): void => {
      for (let top = open.at(-1); top !== undefined && top !== parent && ~top !== parent; top = open.at(-1)) {
        if ((open.pop() as number) < 0) continue;
        this.flushText();
        builder.leave();
      }
    };
    store.rowCount = 1;
    for (let row = 1; row < count; ) {
      closeTo(store.parent(row));
      const type = store.type(row);
      const action = policy(row, open.length);
      if (action === Action.Drop) this.markEdited();
      else if (action === Action.Unwrap) {
        open.push(~row);
        if (store.lastChild(row) < 0) this.noteEmpty(row);
      } else if (!isContainer(type)) this.addLeaf(row, action === Action.AsText ? NodeType.Text : type);
      else {
        this.flushText();
        builder.add(store.head(row), Row.None, store.field(row, Field.Value));
        open.push(row);
        for (; row + 1 < count && store.type(row + 1) === NodeType.Attribute; row++) {
          builder.addAttribute(store.head(row + 1), store.field(row + 1, Field.Length), this.movedValue(row + 1));
        }
        builder.enter();
      }
      row++;
    }
    closeTo(Row.Document);
    builder.closeRing();
    store.pool = this.pool;
  }

  private movedValue(row: number): number {
    const { store, pool } = this;
    const value = store.field(row, Field.Value);
    if (!store.hasFlag(row, Flag.Pooled)) return value;
    if (store.type(row) !== NodeType.Attribute || !store.hasFlag(row, Flag.Supplied))
      return pool.push(store.pool[value]) - 1;
    if (!this.sharedSlots.has(value)) this.sharedSlots.set(value, pool.push(store.pool[value]) - 1);
    return this.sharedSlots.get(value) as number;
  }

  private addLeaf(row: number, type: NodeType): void {
    const { store, builder } = this;
    const { last } = builder;
    const head = store.head(row);
    const isConverted = type !== (head & Layout.TypeMask);
    if (
      last >= 0 &&
      store.type(last) === type &&
      (type === NodeType.Text || (type === NodeType.CData && store.hasFlag(last, Flag.Unfinished)))
    ) {
      const isRange = this.pieces.length === 0 && !isConverted && ((head | store.head(last)) & Flag.Pooled) === 0;
      if (isRange && store.valueEnd(last) === store.valueStart(row))
        store.setField(last, Field.Length, store.valueEnd(row) - store.valueStart(last));
      else {
        if (this.pieces.length === 0)
          this.pieces.push(
            store.hasFlag(last, Flag.Pooled)
              ? (this.pool[store.field(last, Field.Value)] as string)
              : store.value(last),
          );
        this.pieces.push(store.value(row));
      }
      store.setFlag(last, head & (Flag.Escaped | Flag.Supplied));
      if ((head & Flag.Unfinished) === 0) store.clearFlag(last, Flag.Unfinished);
      return;
    }
    this.flushText();
    if (!isConverted) builder.add(head, store.field(row, Field.Length), this.movedValue(row));
    else {
      const text = store.value(row);
      if (text !== "")
        builder.add(type | Flag.Pooled | (head & Flag.Supplied), sourceStart(store, row), this.pool.push(text) - 1);
      else this.noteEmpty(row);
    }
  }

  private flushText(): void {
    if (this.pieces.length === 0) return;
    const { store } = this;
    const { last } = this.builder;
    const text = this.pieces.join("");
    this.pieces = [];
    store.clearFlag(last, Flag.Escaped);
    if (store.hasFlag(last, Flag.Pooled)) this.pool[store.field(last, Field.Value)] = text;
    else {
      store.setField(last, Field.Length, store.origin(last));
      store.setField(last, Field.Value, this.pool.push(text) - 1);
      store.setFlag(last, Flag.Pooled);
    }
  }

  private noteEmpty(row: number): void {
    const { store } = this;
    if (store.hasFlag(row, Flag.Supplied)) return;
    store.info.emptyOrigins ??= new Set();
    store.info.emptyOrigins.add(sourceStart(store, row));
  }

  /** What an option drops counts as removed, so the source around it can no longer be copied whole. */
  private markEdited(): void {
    const { store } = this;
    store.info.droppedNodes = true;
    for (let row = this.builder.parent; row >= 0 && !store.hasFlag(row, Flag.Edited); row = store.parent(row))
      store.setFlag(row, Flag.Edited);
  }
}

function markupPolicy(store: Store, options: ParseOptions): Policy {
  return (row) => {
    switch (store.type(row)) {
      case NodeType.EntityReference:
        return options.entityReferenceNodes || store.hasFlag(row, Flag.Unread) ? Action.Keep : Action.Unwrap;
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
  for (let row = store.firstChild(element); row >= 0; ) {
    const type = store.type(row);
    if (type === NodeType.CData || (type === NodeType.Text && !hasBlankValue(store, row))) return true;
    if (type === NodeType.EntityReference && store.hasFlag(row, Flag.Unread)) return true;
    row = type === NodeType.EntityReference ? store.following(row, element) : store.afterSubtree(row, element);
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
 * `xml:space` that a record inherits. Neither a cell nor the pool is touched if there is nothing to do.
 */
export function shapeRows(store: Store, options: ParseOptions, hasRawRows: boolean, spacePreserved = false): void {
  if (hasRawRows || options.ignoreComments || options.coalesce) new Rewriter(store).run(markupPolicy(store, options));
  if (options.ignoreBlankText || (options.ignoreElementContentWhitespace && store.info.dtd !== null)) {
    new Rewriter(store).run(whiteSpacePolicy(store, options, spacePreserved));
  }
}

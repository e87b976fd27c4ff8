// Paths like `/order/item[2]/price`, for errors.

import { Attachment, SideTable } from "../deferred/attachment.js";
import { type EditWatcher, watchEdits } from "../deferred/editing.js";
import { NodeType } from "../deferred/row.js";
import { nextOwnRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { enclosingElement } from "./namespace-lookup.js";

/** `index` is the element's place among the siblings of its name, from 1. */
export function pathStep(qName: string, index: number): string {
  return index > 1 ? `${qName}[${index}]` : qName;
}

/** The first child element after `previous`, or the very first if that is -1. Entity references are looked through. */
function nextChildElement(store: Store, parent: number, previous: number): number {
  let row = previous < 0 ? store.firstChild(parent) : store.afterSubtree(previous, parent);
  while (row >= 0 && store.type(row) !== NodeType.Element) row = nextOwnRow(store, row, parent);
  return row;
}

/** The step, like `item` or `item[2]`, of each child element. */
export function stepsOfChildren(store: Store, parent: number): Map<string, number> {
  const numbering = new Numbering(store, parent);
  const steps = new Map<string, number>();
  for (let row = nextChildElement(store, parent, -1); row >= 0; row = nextChildElement(store, parent, row))
    steps.set(numbering.stepOf(row), row);
  return steps;
}

/** The indexes of an element's first children, as far as they were asked for. */
class Numbering {
  private readonly indexes = new Map<number, number>();
  private readonly rows: number[] = [];
  private readonly names: string[] = [];
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly store: Store,
    private readonly parent: number,
  ) {}

  stepOf(child: number): string {
    const { store, indexes, rows, counts } = this;
    while (!indexes.has(child)) {
      const row = nextChildElement(store, this.parent, rows.at(-1) ?? -1);
      const { qName } = store.name(row);
      const index = (counts.get(qName) ?? 0) + 1;
      counts.set(qName, index);
      indexes.set(row, index);
      rows.push(row);
      this.names.push(qName);
    }
    return pathStep(store.name(child).qName, indexes.get(child) as number);
  }

  /** Forgets the child, which may be new, and all after it. */
  forgetFrom(child: number): void {
    const { indexes, rows, counts } = this;
    const first = indexes.has(child) ? child : nextChildElement(this.store, this.parent, child);
    while (indexes.has(first)) {
      const qName = this.names.pop() as string;
      counts.set(qName, (counts.get(qName) as number) - 1);
      indexes.delete(rows.pop() as number);
    }
  }
}

/** It lasts as long as the store and follows its edits, so that validating each of many siblings stays linear. */
class ElementPaths extends SideTable implements EditWatcher {
  /** By the parent's row. */
  private readonly numberings = new Map<number, Numbering>();
  /** They hold until the next edit. */
  private readonly paths = new Map<number, string>();

  constructor(private readonly store: Store) {
    super();
    watchEdits(store, this);
  }

  of(element: number): string {
    const { store, paths } = this;
    const unknown: number[] = [];
    for (let row = element; row >= 0 && !paths.has(row); row = enclosingElement(store, row)) unknown.push(row);
    for (const row of unknown.reverse()) {
      const parent = enclosingElement(store, row);
      paths.set(row, parent < 0 ? `/${store.name(row).qName}` : `${paths.get(parent)}/${this.stepOf(parent, row)}`);
    }
    return paths.get(element) as string;
  }

  touched(row: number): void {
    const { store, numberings, paths } = this;
    const type = store.type(row);
    if (type !== NodeType.Element && type !== NodeType.EntityReference) return;
    if (paths.size > 0) paths.clear();
    const parent = enclosingElement(store, row);
    if (type === NodeType.EntityReference) numberings.delete(parent);
    else numberings.get(parent)?.forgetFrom(row);
  }

  free(row: number): void {
    this.numberings.delete(row);
    this.paths.delete(row);
  }

  copy(): void {}

  private stepOf(parent: number, child: number): string {
    const numbering = this.numberings.get(parent) ?? new Numbering(this.store, parent);
    this.numberings.set(parent, numbering);
    return numbering.stepOf(child);
  }
}

const PATHS = /* @__PURE__ */ new Attachment((store) => new ElementPaths(store));

export function elementPath(store: Store, element: number): string {
  return PATHS.of(store).of(element);
}

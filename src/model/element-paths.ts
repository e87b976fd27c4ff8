import { NodeType } from "../deferred/row.js";
import { nextOwnRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { enclosingElement } from "./namespace-lookup.js";

/** The step, like `item` or `item[2]`, of each child element. Entity references are looked through. */
export function stepsOfChildren(store: Store, parent: number): Map<string, number> {
  const steps = new Map<string, number>();
  const counts = new Map<string, number>();
  for (let row = store.firstChild(parent); row >= 0; row = nextOwnRow(store, row, parent)) {
    if (store.type(row) !== NodeType.Element) continue;
    const { qName } = store.name(row);
    const count = (counts.get(qName) ?? 0) + 1;
    counts.set(qName, count);
    steps.set(count > 1 ? `${qName}[${count}]` : qName, row);
  }
  return steps;
}

/** Paths like `/order/item[2]/price`. Siblings are numbered all at once, so that an error in each of many stays linear. */
export class ElementPaths {
  private readonly paths = new Map<number, string>();

  constructor(private readonly store: Store) {}

  of(element: number): string {
    const { store, paths } = this;
    const unknown: number[] = [];
    for (let row = element; row >= 0 && !paths.has(row); row = enclosingElement(store, row)) unknown.push(row);
    for (const row of unknown.reverse()) {
      const parent = enclosingElement(store, row);
      if (parent < 0) paths.set(row, `/${store.name(row).qName}`);
      else for (const [step, child] of stepsOfChildren(store, parent)) paths.set(child, `${paths.get(parent)}/${step}`);
    }
    return paths.get(element) as string;
  }
}

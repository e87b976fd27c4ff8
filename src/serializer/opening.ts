import type { Store } from "../deferred/store.js";
import type { Dtd } from "../model/declarations.js";
import type { Namespace } from "./output-bindings.js";

/** How items are put on lines. `source-layout.ts` explains the words. */
export interface ItemLines {
  /** What goes before each item. */
  readonly gap: string;
  readonly margin: string;
  readonly step: string;
}

/** What the output has said by the place where the items go. */
export interface Surroundings {
  readonly namespaces: ReadonlyMap<string, Namespace>;
  readonly dtd: Dtd | null;
  /** Null if no white space may be added. */
  readonly lines: ItemLines | null;
}

/** A place after the last child of an element, which a writer leaves for items that other writers write. */
export class Opening {
  /** The container and its ancestors, which therefore cannot be copied whole. */
  readonly path = new Set<number>();
  /** The document, or the top of a tree that is in none. */
  readonly root: number;
  /** The empty chunk that stands for the place in the output. */
  readonly mark = new Uint8Array(0);
  /** Set when the writer gets there. */
  surroundings: Surroundings | null = null;

  constructor(
    store: Store,
    readonly container: number,
  ) {
    this.root = container;
    for (let row = container; row >= 0; row = store.parent(row)) {
      this.path.add(row);
      this.root = row;
    }
  }
}

import type { Store } from "../deferred/store.js";
import type { Budget } from "./budget.js";
import { Contexts, type Fixup } from "./context.js";
import type { Located } from "./markup.js";
import { PointerIndex } from "./pointer.js";

/** A node that is to take an include's place. */
export interface Piece {
  readonly document: SourceDocument;
  readonly row: number;
  /** It is in the include's own fallback, so it can be moved, where any other has to be copied. */
  readonly isFallback: boolean;
  /** Of a copy, with the includes in it replaced. */
  readonly cost: number;
  readonly fixups?: readonly Fixup[];
}

/** A string is text. */
export type Replacement = readonly (Piece | string)[];

/** The document that was given, or one that it includes. */
export class SourceDocument implements Located {
  /** By the include's row. Null while it is being worked out, so that a loop shows. */
  readonly replacements = new Map<number, Replacement | null>();
  /** Its own includes have been replaced. */
  isFinished = false;
  contexts: Contexts;
  pointers: PointerIndex;

  constructor(
    readonly store: Store,
    readonly uri: string | undefined,
    private readonly budget: Budget,
  ) {
    this.contexts = new Contexts(this, budget);
    this.pointers = new PointerIndex(store);
  }

  /** XInclude 1.0 §4.2: other documents point into the result, and no longer into the source. */
  finish(): void {
    this.isFinished = true;
    this.replacements.clear();
    this.contexts = new Contexts(this, this.budget);
    this.pointers = new PointerIndex(this.store);
  }
}

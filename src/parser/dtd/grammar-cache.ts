import { keepName } from "../../base/class-names.js";
import type { Dtd } from "../../model/declarations.js";
import type { DtdEvent } from "./subset.js";

/** @internal An external subset that was read whole, and without a fault. */
export interface Grammar {
  readonly events: readonly DtdEvent[];
  /** The DTD of a document that has this subset and no internal one, once there was such a document. */
  alone: Dtd | null;
  /** Its defaults refer to general entities, which an internal subset could declare otherwise. */
  readonly usesEntities: boolean;
  readonly bytes: number;
  readonly expanded: number;
}

/** Keeps compiled external DTDs between parses. Parses that share one should share their resolver too. */
export class GrammarCache {
  static {
    keepName(GrammarCache, "GrammarCache");
  }

  private readonly grammars = new Map<string, Grammar>();
  private readonly maxSize: number;

  /** Beyond `maxSize` grammars, 64 by default, the one that was used longest ago goes. */
  constructor(options: { maxSize?: number } = {}) {
    this.maxSize = options.maxSize ?? 64;
  }

  /** How many compiled DTDs it holds. */
  get size(): number {
    return this.grammars.size;
  }

  /** Forgets every grammar, as is needed when a DTD has changed. */
  clear(): void {
    this.grammars.clear();
  }

  /** @internal */
  find(key: string): Grammar | undefined {
    const grammar = this.grammars.get(key);
    if (grammar !== undefined) this.keep(key, grammar);
    return grammar;
  }

  /** @internal */
  keep(key: string, grammar: Grammar): void {
    const { grammars } = this;
    grammars.delete(key);
    grammars.set(key, grammar);
    if (grammars.size > this.maxSize) grammars.delete(grammars.keys().next().value as string);
  }
}

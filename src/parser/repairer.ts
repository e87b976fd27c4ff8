/*
 * Where the scalar scanner is about to fail on a fault that has a repair, it asks for a `Repairer` instead. A repair is a
 * warning, and a patch for the source. A value that a patch touches is decoded from the patched bytes at once, and a
 * finished document gets the patched source for its own (`model/mended-source.ts`).
 */
import { Attachment } from "../deferred/attachment.js";
import type { Store } from "../deferred/store.js";
import { SourcePatches } from "../model/source-patches.js";
import type { Reader } from "./reader.js";
import { type Repair, type RepairPolicy, RepairWarning } from "./repair-policy.js";

const PENDING = new Attachment(() => ({ patches: new SourcePatches() }));

/** The patches that a store's source is still to get, if there are any. */
export function takePatches(store: Store): SourcePatches | undefined {
  const patches = PENDING.existing(store)?.patches;
  PENDING.drop(store);
  return patches?.count ? patches : undefined;
}

/** Gives a record the patches for its source, which is the range from `start` to `end` of the source of `from`. */
export function copyPatches(from: Store, start: number, end: number, record: Store): void {
  const patches = PENDING.existing(from)?.patches;
  if (patches?.touches(start, end)) PENDING.of(record).patches = patches.slice(start, end);
}

export class Repairer {
  private readonly pending: { patches: SourcePatches };
  /** Tells which repair was reported last, since a construct that the input cuts off is scanned again. */
  private lastReported = -1;

  constructor(
    private readonly reader: Reader,
    readonly policy: RepairPolicy,
    store: Store,
  ) {
    this.pending = PENDING.of(store);
  }

  get patches(): SourcePatches {
    return this.pending.patches;
  }

  /** A stream is about to drop its first `count` bytes. */
  discard(count: number): void {
    if (this.patches.count > 0) this.pending.patches = this.patches.slice(count, Number.POSITIVE_INFINITY);
  }

  report(repair: Repair, code: string, reason: string, pos: number): void {
    const { reader } = this;
    const { settings } = reader;
    if (!settings.options.onError || !this.policy.reports(repair)) return;
    // Names are resolved once their tag is whole, so those are never met twice.
    if (repair !== "unbound-prefixes") {
      // A value without quotes may start with another fault, at the same offset.
      const rank = (reader.document.base.offset + pos) * 2 + (repair === "attributes" ? 0 : 1);
      if (rank <= this.lastReported) return;
      this.lastReported = rank;
    }
    const details = { ...reader.placeOf(pos), severity: "warning" } as const;
    settings.report(new RepairWarning(code, `Repaired: ${reason}`, details));
  }
}

/*
 * A repaired document keeps a mended copy of its input as its source. So whatever copies from a source, as the
 * serializer does, can rely on it being well-formed. Only positions still refer to the input as it came.
 */
import { Attachment } from "../deferred/attachment.js";
import { moveSource } from "../deferred/move-source.js";
import type { Store } from "../deferred/store.js";
import type { SourcePatches } from "./source-patches.js";

export interface DamagedInput {
  readonly bytes: Uint8Array;
  /** Where an offset of the mended source was in `bytes`. */
  offsetOf(mendedOffset: number): number;
}

const DAMAGED = new Attachment((): { input: DamagedInput | null } => ({ input: null }));

/** For a store that is fresh from the parser, and whose patched values are pooled. */
export function mendSource(store: Store, patches: SourcePatches): void {
  const bytes = store.source;
  const { forward, back } = patches.offsetMaps();
  moveSource(store, patches.apply(bytes, 0, bytes.length), forward);
  DAMAGED.of(store).input = { bytes, offsetOf: back };
}

/** Null unless the source was mended. It may then hold characters that the input's encoding lacks. */
export function damagedInputOf(store: Store): DamagedInput | null {
  return DAMAGED.existing(store.home)?.input ?? null;
}

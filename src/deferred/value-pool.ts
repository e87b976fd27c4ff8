import { TextKeys } from "./text-keys.js";

/** The values that are not a range of the source. A row owns its slot, except that defaults of one value share one. */
export class ValuePool {
  readonly values: string[] = [];
  private freeSlots: number[] | null = null;
  private shared: { readonly keys: TextKeys; readonly slots: Map<string, number> } | null = null;

  /** Returns the value's slot. */
  add(value: string): number {
    const slot = this.freeSlots?.pop() ?? this.values.length;
    this.values[slot] = value;
    return slot;
  }

  /** Returns the slot of a default. It is never freed. */
  share(value: string): number {
    this.shared ??= { keys: new TextKeys(), slots: new Map() };
    const key = this.shared.keys.keyOf(value);
    let slot = this.shared.slots.get(key);
    if (slot === undefined) {
      slot = this.add(value);
      this.shared.slots.set(key, slot);
    }
    return slot;
  }

  free(slot: number): void {
    this.values[slot] = "";
    this.freeSlots ??= [];
    this.freeSlots.push(slot);
  }
}

/** The values that are not a range of the source. A row owns its slot, except that defaults of one value share one. */
export class ValuePool {
  readonly values: string[] = [];
  private freeSlots: number[] | null = null;
  private sharedSlots: Map<string, number> | null = null;

  /** Returns the value's slot. */
  add(value: string): number {
    const slot = this.freeSlots?.pop();
    if (slot === undefined) return this.values.push(value) - 1;
    this.values[slot] = value;
    return slot;
  }

  /** Returns the slot of a default. It is never freed. */
  share(value: string): number {
    this.sharedSlots ??= new Map();
    let slot = this.sharedSlots.get(value);
    if (slot === undefined) {
      slot = this.add(value);
      this.sharedSlots.set(value, slot);
    }
    return slot;
  }

  free(slot: number): void {
    this.values[slot] = "";
    this.freeSlots ??= [];
    this.freeSlots.push(slot);
  }
}

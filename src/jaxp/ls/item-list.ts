/** The W3C's `DOMStringList` and `DOMImplementationList`. */
export class ItemList<Item> implements Iterable<Item> {
  /** @internal */
  constructor(private readonly items: readonly Item[]) {}

  /** The number of items. */
  get length(): number {
    return this.items.length;
  }

  /** The number of items. */
  getLength(): number {
    return this.items.length;
  }

  /** The item at an index from 0, or null. */
  item(index: number): Item | null {
    return this.items[index] ?? null;
  }

  /** Whether the item is in the list. */
  contains(item: Item): boolean {
    return this.items.includes(item);
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.items.values();
  }
}

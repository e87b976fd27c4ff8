/** The W3C's `DOMStringList` and `DOMImplementationList`. */
export class ItemList<Item> implements Iterable<Item> {
  /** @internal */
  constructor(private readonly items: readonly Item[]) {}

  get length(): number {
    return this.items.length;
  }

  getLength(): number {
    return this.items.length;
  }

  item(index: number): Item | null {
    return this.items[index] ?? null;
  }

  contains(item: Item): boolean {
    return this.items.includes(item);
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.items.values();
  }
}

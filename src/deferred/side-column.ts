/** Small, because a program that visits only the records of a document writes to one row in a hundred. */
const enum Page {
  Shift = 5,
  Size = 32,
  Mask = 31,
}

/** Something for a few rows, or for all of them. It costs only the pages that were written to. */
export class SideColumn<T> {
  private readonly pages: ((T | undefined)[] | undefined)[] = [];

  /** Nothing was ever set. */
  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  get(row: number): T | undefined {
    const index = row >> Page.Shift;
    if (index >= this.pages.length) return undefined;
    const page = this.pages[index];
    return page === undefined ? undefined : page[row & Page.Mask];
  }

  set(row: number, value: T | undefined): void {
    const { pages } = this;
    const index = row >> Page.Shift;
    // Without gaps the engine keeps the array dense.
    while (pages.length <= index) pages.push(undefined);
    pages[index] ??= new Array(Page.Size);
    pages[index][row & Page.Mask] = value;
  }

  /** As setting it to undefined, but makes no page for that. */
  clear(row: number): void {
    if (this.get(row) !== undefined) this.set(row, undefined);
  }
}

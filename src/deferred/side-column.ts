/**
 * The bits of a row that are its place in a page. Pages start small, because a program that visits only the records of a
 * document writes to one row in a hundred. Where most pages are in use, larger ones are quicker (the parse benchmark's walk).
 */
const enum PageBits {
  Small = 5,
  Large = 7,
}

/** Fewer pages than this say nothing about how dense a column is. */
const TELLING_PAGES = 64;

type Page<T> = (T | undefined)[];

/** Something for a few rows, or for all of them. It costs only the pages that were written to. */
export class SideColumn<T> {
  private pages: (Page<T> | undefined)[] = [];
  private pageBits = PageBits.Small;
  private pageCount = 0;

  /** Nothing was ever set. */
  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  get(row: number): T | undefined {
    const index = row >> this.pageBits;
    if (index >= this.pages.length) return undefined;
    const page = this.pages[index];
    return page === undefined ? undefined : page[row & (page.length - 1)];
  }

  set(row: number, value: T | undefined): void {
    const index = row >> this.pageBits;
    const page = (index < this.pages.length ? this.pages[index] : undefined) ?? this.addPage(row);
    page[row & (page.length - 1)] = value;
  }

  /** As setting it to undefined, but makes no page for that. */
  clear(row: number): void {
    if (this.get(row) !== undefined) this.set(row, undefined);
  }

  private addPage(row: number): Page<T> {
    const isDense = ++this.pageCount > TELLING_PAGES && this.pageCount > this.pages.length * 0.75;
    if (isDense && this.pageBits === PageBits.Small) this.enlargePages();
    const { pages } = this;
    const index = row >> this.pageBits;
    // Without gaps the engine keeps the array dense.
    while (pages.length <= index) pages.push(undefined);
    // With constant lengths the engine can inline the allocation.
    pages[index] ??= this.pageBits === PageBits.Small ? new Array(1 << PageBits.Small) : new Array(1 << PageBits.Large);
    return pages[index];
  }

  private enlargePages(): void {
    const small = this.pages;
    this.pages = [];
    this.pageBits = PageBits.Large;
    for (let index = 0; index < small.length; index++) {
      const page = small[index];
      if (page === undefined) continue;
      const first = index << PageBits.Small;
      const large = this.addPage(first);
      for (let at = 0; at < page.length; at++) large[(first & (large.length - 1)) + at] = page[at];
    }
  }
}

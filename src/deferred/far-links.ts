import { Layout } from "./layout.js";

const enum Page {
  Shift = 5,
  Size = 32,
  Mask = 31,
}

const NO_CELLS: Int32Array = new Int32Array(0);

function enlarged(cells: Int32Array, least: number): Int32Array {
  const larger = new Int32Array(Math.max(cells.length * 2, least));
  larger.set(cells);
  return larger;
}

/** As a `SideColumn` of integers, but its pages share one array, and so give the garbage collector no work. */
class FarColumn {
  /** Where each page ends in `cells`, or 0. */
  private ends = NO_CELLS;
  private cells = NO_CELLS;
  private used = 0;

  /** Only for a row that was set. */
  get(row: number): number {
    return this.cells[this.ends[row >> Page.Shift] - Page.Size + (row & Page.Mask)];
  }

  set(row: number, value: number): void {
    const page = row >> Page.Shift;
    if (page >= this.ends.length || this.ends[page] === 0) this.addPage(page);
    this.cells[this.ends[page] - Page.Size + (row & Page.Mask)] = value;
  }

  private addPage(page: number): void {
    this.used += Page.Size;
    if (this.used > this.cells.length) this.cells = enlarged(this.cells, this.used);
    if (page >= this.ends.length) this.ends = enlarged(this.ends, page + 1);
    this.ends[page] = this.used;
  }
}

/** The links and extents that do not fit 16 bits. An entry counts only while its row has the code that leads here. */
export class FarLinks {
  readonly parents = new FarColumn();
  readonly previous = new FarColumn();
  /** For a last child, the complement of its first sibling. */
  readonly next = new FarColumn();
  /** Last children and extents, which share their half of a field too. */
  readonly lastOrExtent = new FarColumn();
  /** In a large document the root is far from nearly all its children. Each chunk notes it once for them all. */
  private readonly chunkParents: number[] = [];

  chunkParent(row: number): number {
    return this.chunkParents[row >> Layout.ChunkShift];
  }

  /** Whether `parent` is the far parent of the row's chunk. The first that is asked about becomes it. */
  claimChunkParent(row: number, parent: number): boolean {
    const { chunkParents } = this;
    const chunk = row >> Layout.ChunkShift;
    while (chunkParents.length <= chunk) chunkParents.push(-1);
    if (chunkParents[chunk] < 0) chunkParents[chunk] = parent;
    return chunkParents[chunk] === parent;
  }
}

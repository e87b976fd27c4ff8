import { Layout } from "./layout.js";

const enum Page {
  Shift = 5,
  Size = 32,
  Mask = 31,
}

const NO_CELLS = new Int32Array(0);

/** As a `SideColumn` of integers, but its pages share one array, and so give the garbage collector no work. */
class FarColumn {
  /** Where each page starts in `cells`, or -1. */
  private readonly starts: number[] = [];
  private cells = NO_CELLS;
  private used = 0;

  /** Only for a row that was set. */
  get(row: number): number {
    return this.cells[this.starts[row >> Page.Shift] + (row & Page.Mask)];
  }

  set(row: number, value: number): void {
    const page = row >> Page.Shift;
    if (page >= this.starts.length || this.starts[page] < 0) this.addPage(page);
    this.cells[this.starts[page] + (row & Page.Mask)] = value;
  }

  private addPage(page: number): void {
    const { starts, cells, used } = this;
    while (starts.length <= page) starts.push(-1);
    if (used === cells.length) {
      this.cells = new Int32Array(Math.max(used * 2, Page.Size));
      this.cells.set(cells);
    }
    starts[page] = used;
    this.used += Page.Size;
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

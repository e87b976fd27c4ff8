import { Layout } from "./layout.js";
import { SideColumn } from "./side-column.js";

/** The links and extents that do not fit 16 bits. An entry counts only while its row has the code that leads here. */
export class FarLinks {
  readonly parents = new SideColumn<number>();
  readonly previous = new SideColumn<number>();
  /** For a last child, the complement of its first sibling. */
  readonly next = new SideColumn<number>();
  /** Last children and extents, which share their half of a field too. */
  readonly lastOrExtent = new SideColumn<number>();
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

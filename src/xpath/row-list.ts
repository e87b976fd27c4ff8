/** Rows, and in XPath namespace nodes too. Only long lists are typed arrays. */
export type Rows = number[] | Int32Array;

/**
 * Past some size, each growth of a plain array maps fresh pages. On the queries benchmark that made `//b` among
 * 200,000 siblings cost six times as much for each node as among 20,000.
 */
const BLOCK_LENGTH = 8192;

/** Gathers rows. */
export class RowList {
  length = 0;
  private block: number[] = [];
  private fullBlocks: Int32Array[] | null = null;

  /** Returns the new length. */
  push(row: number): number {
    if (this.block.push(row) === BLOCK_LENGTH) {
      this.fullBlocks ??= [];
      this.fullBlocks.push(new Int32Array(this.block));
      this.block = [];
    }
    return ++this.length;
  }

  finish(): Rows {
    if (this.fullBlocks === null) return this.block;
    const rows = new Int32Array(this.length);
    for (const [index, block] of [...this.fullBlocks, this.block].entries()) rows.set(block, index * BLOCK_LENGTH);
    return rows;
  }
}

export function mapRows<T>(rows: Rows, convert: (row: number) => T): T[] {
  const converted = new Array<T>(rows.length);
  for (let i = 0; i < rows.length; i++) converted[i] = convert(rows[i]);
  return converted;
}

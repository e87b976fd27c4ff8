/** A set of rows. It is a bit for each row of the store only where enough are expected to pay for that. */
export class RowSet {
  private readonly rows: Uint8Array | Set<number>;

  constructor(rowCount: number, expected: number) {
    this.rows = expected * 512 >= rowCount ? new Uint8Array((rowCount >> 3) + 1) : new Set();
  }

  /** Returns false if the row was there already. */
  add(row: number): boolean {
    const { rows } = this;
    if (rows instanceof Set) return rows.size < rows.add(row).size;
    const byte = rows[row >> 3];
    rows[row >> 3] = byte | (1 << (row & 7));
    return rows[row >> 3] !== byte;
  }
}

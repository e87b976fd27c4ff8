import type { RowListener } from "../parser/listener.js";

/** Notes what the scanner tells it, so that somebody can go through that later, at their own pace. */
export class RowLog implements RowListener {
  /** A row that was opened or is a leaf; or, for a close, -1 less the offset of its end. */
  readonly entries: number[] = [];
  length = 0;

  open(row: number): void {
    this.entries[this.length++] = row;
  }

  leaf(row: number): void {
    this.entries[this.length++] = row;
  }

  close(end: number): void {
    this.entries[this.length++] = -1 - end;
  }
}

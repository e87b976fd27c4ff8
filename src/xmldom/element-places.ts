// Where the elements of a leniently read document started. Its rows have no source that could tell.
import { Attachment, SideTable } from "../deferred/attachment.js";
import type { Store } from "../deferred/store.js";

export interface TagPosition {
  readonly lineNumber: number;
  readonly columnNumber: number;
}

class ElementPlaces extends SideTable {
  readonly byRow = new Map<number, TagPosition>();

  free(row: number): void {
    this.byRow.delete(row);
  }

  copy(row: number, to: Store, copy: number): void {
    const place = this.byRow.get(row);
    if (place !== undefined) setPlace(to, copy, place);
  }
}

const PLACES = new Attachment(() => new ElementPlaces());

export function setPlace(store: Store, row: number, place: TagPosition): void {
  PLACES.of(store).byRow.set(row, place);
}

export function placeOf(store: Store, row: number): TagPosition | undefined {
  return PLACES.existing(store)?.byRow.get(row);
}

/** Turns offsets into lines and columns. They must be asked for in order. */
export class LineCounter {
  private lineNumber = 1;
  private lineStart = 0;
  private nextBreak: number;

  constructor(private readonly source: string) {
    this.nextBreak = source.indexOf("\n");
  }

  placeAt(offset: number): TagPosition {
    while (this.nextBreak >= 0 && this.nextBreak < offset) {
      this.lineNumber++;
      this.lineStart = this.nextBreak + 1;
      this.nextBreak = this.source.indexOf("\n", this.lineStart);
    }
    return { lineNumber: this.lineNumber, columnNumber: Math.max(offset - this.lineStart, 0) + 1 };
  }
}

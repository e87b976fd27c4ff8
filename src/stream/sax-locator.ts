import { NodeType, Row } from "../deferred/row.js";
import { infoOf } from "../model/document-info.js";
import { ConstructEnd } from "../parser/construct-end.js";
import type { InputPlace } from "../parser/reader.js";
import type { Scanner } from "../parser/scanner.js";
import type { SaxLocator } from "./sax-handler.js";

/** Works out where the current event ends, and only when it is asked. */
export class EventLocator implements SaxLocator {
  // The kernel scans ahead of the events, so the position comes from one of these two and not from the reader.
  /** The row of the current event, if it has one. */
  row: number = Row.None;
  /** Otherwise the offset after its markup, or -1 for wherever the reader is. */
  end = -1;

  constructor(private readonly scanner: Scanner) {}

  /** For events that have no row, and the time between events. */
  followReader(): void {
    this.row = Row.None;
    this.end = -1;
  }

  get line(): number {
    return this.place().position.line;
  }

  get column(): number {
    return this.place().position.column;
  }

  get offset(): number {
    return this.place().position.offset;
  }

  get systemId(): string | undefined {
    return this.scanner.reader.baseURI;
  }

  get encoding(): string | null {
    const { reader, store } = this.scanner;
    const { inputEncoding, declaration } = infoOf(store);
    return reader.input.decoder?.encoding ?? inputEncoding ?? declaration?.encoding ?? null;
  }

  get version(): string {
    return infoOf(this.scanner.store).declaration?.version ?? "1.0";
  }

  getLineNumber(): number {
    return this.line;
  }

  getColumnNumber(): number {
    return this.column;
  }

  getSystemId(): string | null {
    return this.systemId ?? null;
  }

  getPublicId(): string | null {
    return this.scanner.reader.input.entity?.publicId ?? null;
  }

  getEncoding(): string | null {
    return this.encoding;
  }

  getXMLVersion(): string {
    return this.version;
  }

  private place(): InputPlace {
    const { reader } = this.scanner;
    if (!reader.inDocument) return reader.placeOf(reader.pos);
    return reader.placeOf(this.row >= 0 ? this.endOfRow(this.row) : this.end >= 0 ? this.end : reader.pos);
  }

  private endOfRow(row: number): number {
    const { store, reader } = this.scanner;
    // A repaired value is no range of the source. Its row is heard as soon as it is scanned.
    if (store.isPooled(row)) return reader.pos;
    switch (store.type(row)) {
      case NodeType.Element:
        return new ConstructEnd().find(store.source, store.origin(row), reader.end);
      case NodeType.Text:
        return store.valueEnd(row);
      case NodeType.CData:
        return store.valueEnd(row) + (store.isUnfinished(row) ? 0 : "]]>".length);
      case NodeType.Comment:
        return store.valueEnd(row) + "-->".length;
      case NodeType.Instruction:
        return store.valueEnd(row) + "?>".length;
      default:
        return reader.pos;
    }
  }
}

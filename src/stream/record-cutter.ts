import { XmlError } from "../base/errors.js";
import { isContainer, NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import type { InputDecoder } from "../parser/input-decoder.js";
import type { Settings } from "../parser/options.js";
import { finishStore } from "../parser/parse-store.js";
import { Ancestry } from "./ancestry.js";
import { RecordBuilder } from "./record-builder.js";
import type { RecordPath } from "./record-path.js";
import { RowLog } from "./row-log.js";
import { SlidingScanner } from "./sliding-scanner.js";

/** Cuts records out of a stream. It scans a slice at a time, but makes a record only when that is asked for. */
export class RecordCutter {
  private readonly log = new RowLog();
  private readonly input: SlidingScanner;
  private readonly store: Store;
  private readonly ancestry: Ancestry;
  private readonly builder: RecordBuilder;
  /** How much of the log was gone through. */
  private logPos = 0;
  private inRecord = false;
  /** For each open container outside the records, whether it is an element. */
  private readonly openIsElement: boolean[] = [];
  private hasUnscanned = false;
  /** What the scanner threw. It waits for the records before it. */
  private fault: { thrown: unknown } | null = null;

  constructor(
    private readonly settings: Settings,
    decoder: InputDecoder,
    private readonly path: RecordPath,
  ) {
    this.input = new SlidingScanner(settings, decoder, { rows: this.log });
    this.store = this.input.scanner.store;
    this.ancestry = new Ancestry(this.store);
    this.builder = new RecordBuilder(this.store);
  }

  append(bytes: Uint8Array, isFinal: boolean): void {
    this.input.append(bytes, isFinal);
    this.hasUnscanned = true;
  }

  /** The next record, or null where more has to be appended. */
  next(): Store | null {
    for (;;) {
      const record = this.nextInLog();
      if (record !== null) return record;
      if (this.inRecord) this.checkSize(this.input.scanner.consumed);
      if (this.fault !== null) throw this.fault.thrown;
      if (!this.hasUnscanned) return null;
      this.scan();
    }
  }

  private scan(): void {
    const { input, builder } = this;
    this.log.length = this.logPos = 0;
    builder.start -= input.release(this.inRecord ? builder.start : undefined);
    try {
      this.hasUnscanned = input.scan();
    } catch (thrown) {
      this.fault = { thrown };
    }
  }

  private nextInLog(): Store | null {
    const { store, builder } = this;
    const { entries, length } = this.log;
    while (this.logPos < length) {
      const entry = entries[this.logPos++];
      if (entry >= 0) {
        const type = store.type(entry);
        if (!isContainer(type)) {
          if (this.inRecord) builder.leaf(entry, type);
        } else if (this.inRecord) builder.open(entry, type);
        else this.openOutside(entry, type);
      } else if (!this.inRecord) {
        if (this.openIsElement.pop()) this.ancestry.leave();
      } else if (builder.close()) return this.finishRecord(-1 - entry);
    }
    return null;
  }

  private openOutside(row: number, type: NodeType): void {
    const { ancestry } = this;
    if (type === NodeType.Element) {
      ancestry.names.push(this.store.name(row).qName);
      if (this.path.matches(ancestry.names)) {
        ancestry.names.pop();
        this.builder.begin(row, ancestry.inScope);
        this.inRecord = true;
        return;
      }
      ancestry.enter(row);
    }
    this.openIsElement.push(type === NodeType.Element);
  }

  private finishRecord(end: number): Store {
    const { builder } = this;
    const { reader } = this.input.scanner;
    this.checkSize(end);
    this.inRecord = false;
    const record = builder.finish(end);
    infoOf(record).base = reader.locateIn(reader.document, builder.start);
    return finishStore(record, this.settings, builder.hasRawRows, this.ancestry.preservesSpace);
  }

  private checkSize(end: number): void {
    const { limits, options } = this.settings;
    const { start } = this.builder;
    if (end - start <= limits.maxBytes) return;
    const { reader } = this.input.scanner;
    throw new XmlError(
      "limit-bytes",
      `A record is larger than ${limits.maxBytes} bytes; match smaller elements, or raise limits.maxBytes (to 4 GiB at most)`,
      { position: reader.locateIn(reader.document, start), systemId: options.baseURI },
    );
  }
}

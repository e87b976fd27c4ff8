import { XmlError } from "../base/errors.js";
import type { Name } from "../deferred/names.js";
import { isContainer, NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import type { InputDecoder } from "../parser/input-decoder.js";
import { KernelLineIndex } from "../parser/kernel-lines.js";
import type { Settings } from "../parser/options.js";
import { finishStore } from "../parser/parse-store.js";
import type { ScannerHooks } from "../parser/scanner.js";
import { Ancestry } from "./ancestry.js";
import { nearMiss, reportNearMiss } from "./near-miss.js";
import { RecordBuilder } from "./record-builder.js";
import { Fit, type RecordMatch } from "./record-path.js";
import { RowLog } from "./row-log.js";
import { SlidingScanner } from "./sliding-scanner.js";

/** Cuts records out of a stream. It scans a slice at a time, but makes a record only when that is asked for. */
export class RecordCutter {
  private readonly log = new RowLog();
  private readonly hooks: ScannerHooks;
  /** That of the current document. */
  private input: SlidingScanner;
  private readonly ancestry = new Ancestry();
  private readonly builder: RecordBuilder;
  /** How much of the log was gone through. */
  private logPos = 0;
  private inRecord = false;
  /** For each open container outside the records, whether it is an element. */
  private readonly openIsElement: boolean[] = [];
  private hasUnscanned = false;
  /** What the scanner threw. It waits for the records before it. */
  private fault: { thrown: unknown } | null = null;
  private hasMatched = false;
  /** The warning to give if nothing matches. */
  private nearMiss: XmlError | null = null;

  constructor(
    private readonly settings: Settings,
    private readonly decoder: InputDecoder,
    private readonly match: RecordMatch,
    multiple: boolean,
  ) {
    this.hooks = { rows: this.log, multiple };
    this.input = new SlidingScanner(settings, decoder, this.hooks);
    this.builder = new RecordBuilder(this.input.scanner.store);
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
      if (this.input.scanner.isFollowed) this.startNextDocument();
      else if (!this.hasUnscanned) return null;
      this.scan();
    }
  }

  /** Call after the last record. */
  finish(): void {
    if (!this.hasMatched && this.nearMiss !== null) reportNearMiss(this.nearMiss, this.settings);
  }

  private startNextDocument(): void {
    this.input = new SlidingScanner(this.settings, this.decoder, this.hooks, this.input);
    this.builder.from = this.input.scanner.store;
  }

  private scan(): void {
    const { input, builder } = this;
    this.log.length = this.logPos = 0;
    this.ancestry.save(builder.from);
    builder.start -= input.release(this.inRecord ? builder.start : undefined);
    try {
      this.hasUnscanned = input.scan();
    } catch (thrown) {
      this.fault = { thrown };
    }
  }

  private nextInLog(): Store | null {
    const { builder } = this;
    const store = builder.from;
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
      const store = this.builder.from;
      const name = store.name(row);
      const fit = this.match.fit(name, ancestry.names);
      if (fit === Fit.Match) {
        this.builder.begin(row, ancestry.inScope);
        this.inRecord = this.hasMatched = true;
        return;
      }
      if (fit === Fit.Near && this.nearMiss === null) this.noteNearMiss(row, name);
      ancestry.enter(store, row, name);
    }
    this.openIsElement.push(type === NodeType.Element);
  }

  private noteNearMiss(row: number, name: Name): void {
    const { reader, store } = this.input.scanner;
    const position = reader.locateIn(reader.document, store.origin(row));
    this.nearMiss = nearMiss(this.match, name, this.ancestry.names, { position, systemId: reader.document.systemId });
  }

  private finishRecord(end: number): Store {
    const { builder } = this;
    const { reader } = this.input.scanner;
    this.checkSize(end);
    this.inRecord = false;
    const record = builder.finish(end);
    const info = infoOf(record);
    if (info.scanner === "simd") reader.document.lines ??= new KernelLineIndex(reader.document.base);
    info.base = reader.locateIn(reader.document, builder.start);
    info.recordParent = this.ancestry.save(builder.from);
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

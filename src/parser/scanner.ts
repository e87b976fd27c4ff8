import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import { XmlError } from "../base/errors.js";
import { startsWithByteOrderMark } from "../base/utf8.js";
import { LineEnds } from "../deferred/escaping.js";
import { Name } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { Store } from "../deferred/store.js";
import { FAULT_BYTE } from "../encodings/bytes.js";
import type { Dtd } from "../model/declarations.js";
import { setDoctype } from "../model/doctypes.js";
import { infoOf } from "../model/document-info.js";
import { ConstructEnd } from "./construct-end.js";
import { ContentScanner, PIECE_BYTES } from "./content.js";
import { AttributeRules } from "./dtd/attribute-rules.js";
import { DoctypeScanner } from "./dtd/doctype.js";
import { DtdValidator } from "./dtd/validator.js";
import type { InputDecoder } from "./input-decoder.js";
import { KernelDriver } from "./kernel-driver.js";
import { bothListeners, type DtdListener, type RowListener } from "./listener.js";
import { failAsNotXml, HTML_HINT, marksXhtml, opensHtml } from "./not-xml.js";
import type { Settings } from "./options.js";
import { PlainScanner } from "./plain-scanner.js";
import { END, Input, NEED_MORE, Reader } from "./reader.js";
import { Repairer } from "./repairer.js";
import { scanXmlDeclaration } from "./xml-declaration.js";

export const enum DocumentPart {
  Start,
  Prolog,
  Root,
  Epilog,
  Done,
}

export interface ScannerHooks {
  rows?: RowListener;
  dtd?: DtdListener;
  /** Called once the encoding and the version are known, before any row is made. */
  started?(): void;
  /** Cut long text and CDATA into several rows, and pause in long expansions, so that none has to be held whole. */
  inPieces?: boolean;
  /** Make an EntityReference row for every entity, even one of plain text. */
  everyEntity?: boolean;
  /** The input may hold any number of documents. The scanner reads one, and stops where the next starts. */
  multiple?: boolean;
}

/** With `inPieces`, how much entities may add before the scanner pauses. */
const EXPANSION_AT_ONCE = 2 ** 20;

/** After a root: whether a byte order mark, an XML declaration, a DOCTYPE or a start tag stands here. */
function opensDocument(reader: Reader): boolean {
  if (reader.peek() !== Char.LessThan) return reader.lookingAt("\xef\xbb\xbf");
  if (reader.lookingAt("<?")) return reader.lookingAt("<?xml") && isSpace(reader.at(reader.pos + 5));
  return reader.lookingAt("<!") ? reader.lookingAt("<!DOCTYPE") : !reader.lookingAt("</");
}

/**
 * XML 1.0 §2.1 [1] document. Scans UTF-8 into the raw rows of a store, from as much of the input as has
 * arrived. A construct that is cut off leaves no trace, and is scanned again once its end is there.
 */
export class Scanner {
  readonly store = new Store();
  readonly reader: Reader;
  readonly content: ContentScanner;
  /** With `multiple`: the document has ended, and another starts at the reader's position. */
  isFollowed = false;
  /** With `multiple`: the input ended before a document began. */
  isEmpty = false;
  protected part: DocumentPart = DocumentPart.Start;
  protected kernel: KernelDriver | null = null;
  /** The kernel, or what stands in for it. */
  private fastPath: KernelDriver | PlainScanner | null = null;
  private validator: DtdValidator | null = null;
  private hasMarkup = false;
  private isXhtml = false;
  private awaited: ConstructEnd | null = null;
  /** Once the awaited construct has this many bytes, it is scanned again even though its end has not arrived. */
  private retryLength = 0;
  private knowsOfSurrogate = false;

  constructor(
    readonly settings: Settings,
    private readonly decoder: InputDecoder,
    private readonly hooks: ScannerHooks = {},
  ) {
    const { store } = this;
    const { options } = settings;
    this.reader = new Reader(new Input(store.source, null, decoder, options.baseURI), settings);
    if (settings.repairs !== null) this.reader.repairer = new Repairer(this.reader, settings.repairs, store);
    this.content = new ContentScanner(this.reader, store);
    this.content.listener = hooks.rows ?? null;
    this.content.inPieces = hooks.inPieces ?? false;
    const info = infoOf(store);
    info.uri = options.baseURI;
    info.namespaceAware = settings.namespaceAware;
  }

  /**
   * Scans on. `bytes` holds, up to `end`, all the input so far, less what a `RecyclingScanner` has dropped.
   * Returns true if it has only paused, for the caller to recycle and feed the same input again.
   */
  feed(bytes: Uint8Array, end: number, final: boolean): boolean {
    const { reader } = this;
    reader.document.bytes = this.store.source = bytes;
    reader.document.end = end;
    if (reader.inDocument) {
      reader.bytes = bytes;
      reader.end = end;
    }
    // Nothing follows what could not be decoded.
    reader.final = final || (this.decoder.fault !== null && bytes[end - 1] === FAULT_BYTE);
    // A lone surrogate is most likely fatal, so the first one does not wait for its construct to end.
    if (this.decoder.passedSurrogates && !this.knowsOfSurrogate) {
      this.knowsOfSurrogate = true;
      this.awaited = null;
    }
    if (
      this.awaited !== null &&
      !reader.final &&
      !this.awaited.isWithin(bytes, reader.pos, end) &&
      end - reader.pos < this.retryLength
    )
      return false;
    this.awaited = null;
    return this.scanAvailable();
  }

  private scanAvailable(): boolean {
    const { reader, content } = this;
    const { entities } = content;
    let start = reader.pos;
    let { expanded } = entities;
    if (content.inPieces) entities.checkpoint = expanded + EXPANSION_AT_ONCE;
    try {
      while (this.part !== DocumentPart.Done) {
        if (entities.expanded > entities.checkpoint) {
          if (content.inPieces) return true;
          if (this.part === DocumentPart.Root) entities.lookAhead();
        }
        if (this.part === DocumentPart.Root && this.fastPath !== null && reader.inDocument && !content.inCData)
          this.runFastPath(this.fastPath);
        start = reader.input.constructStart = reader.pos;
        expanded = entities.expanded;
        if (start === reader.end && !reader.final && reader.inDocument) return false;
        this.scanConstruct();
      }
    } catch (thrown) {
      if (thrown instanceof XmlError && thrown.code === "limit-names" && thrown.line === undefined)
        reader.fail(thrown.code, thrown.reason);
      if (thrown !== NEED_MORE) throw thrown;
      reader.pos = start;
      entities.expanded = expanded;
      reader.repairer?.patches.dropFrom(start);
      const markLength =
        this.part === DocumentPart.Start && start === 0 && startsWithByteOrderMark(reader.bytes) ? 3 : 0;
      this.awaited = content.inCData ? ConstructEnd.withinCData() : new ConstructEnd(markLength);
      // Doubling keeps the work linear, and still finds a fault in a construct that never ends.
      this.retryLength = (reader.end - start) * 2;
      if (content.inPieces && reader.end - start < PIECE_BYTES)
        this.retryLength = Math.min(this.retryLength, PIECE_BYTES + 16);
    }
    return false;
  }

  private runFastPath(fastPath: KernelDriver | PlainScanner): void {
    const before = this.reader.pos;
    fastPath.run();
    if (this.reader.pos > before && this.content.openNames.length === 0) this.part = DocumentPart.Epilog;
  }

  private scanConstruct(): void {
    const { content } = this;
    if (this.part === DocumentPart.Root) {
      if (content.openNames.length === 0) content.scanStartTag();
      else content.scanConstruct();
      if (content.openNames.length === 0) this.part = DocumentPart.Epilog;
    } else if (this.part === DocumentPart.Start) this.scanStart();
    else this.scanOutsideRoot();
  }

  private scanOutsideRoot(): void {
    const start = this.reader.pos;
    if (this.skipSpace()) {
      if (this.keepsPrologNodes) this.addSpaceNode(start);
    } else if (this.part === DocumentPart.Prolog) this.scanProlog();
    else this.scanEpilog();
  }

  private get keepsPrologNodes(): boolean {
    return this.settings.options.repairSwitches?.keepsPrologNodes === true;
  }

  private addSpaceNode(start: number): void {
    const { reader } = this;
    if (reader.peek() === Char.LessThan && !this.isAtLateDeclaration())
      this.content.builder.addLeaf(NodeType.Text, 0, start, reader.pos, true);
  }

  /** For the declaration from `start` to the reader's position. */
  private addDeclarationNode(start: number): void {
    const { reader, store } = this;
    let data = reader.bytes.indexOf(Char.LessThan, start) + "<?xml".length;
    while (isSpace(reader.bytes[data])) data++;
    const target = store.names.intern(Name.plain("xml"));
    this.content.builder.addLeaf(NodeType.Instruction, target, data, reader.pos - "?>".length, true);
  }

  /** Whether an XML declaration stands here, which only white space precedes. */
  private isAtLateDeclaration(): boolean {
    const { reader } = this;
    return !this.hasMarkup && reader.lookingAt("<?xml") && isSpace(reader.at(reader.pos + 5));
  }

  /**
   * Unlike `reader.skipSpace`, this consumes the white space that has arrived and does not wait for its end, so that a
   * stream need not hold all of it.
   */
  private skipSpace(): boolean {
    const { reader } = this;
    const start = reader.pos;
    for (; reader.pos < reader.end; reader.pos++) {
      const byte = reader.bytes[reader.pos];
      // A carriage return waits for the byte after it: the two may be one line end.
      if (byte === Char.CarriageReturn) {
        if (reader.pos + 2 >= reader.end && !reader.final) break;
      } else if (byte !== Char.Space && byte !== Char.LineFeed && byte !== Char.Tab) break;
    }
    if (reader.xml11 && !reader.final && reader.pos > start && reader.bytes[reader.pos - 1] === Char.CarriageReturn)
      reader.pos--;
    return reader.pos > start || ((reader.xml11 || reader.peek() === Char.CarriageReturn) && reader.skipSpace());
  }

  /** With `multiple`, white space may come before a document, and no document need come at all. */
  private scanBeforeDocument(): boolean {
    const { reader } = this;
    if (reader.skip("\xef\xbb\xbf") || this.skipSpace()) return true;
    this.isEmpty = reader.peek() === END;
    if (this.isEmpty) this.part = DocumentPart.Done;
    return this.isEmpty;
  }

  private scanStart(): void {
    const { reader } = this;
    if (this.hooks.multiple && this.scanBeforeDocument()) return;
    const { fault } = this.decoder;
    if (fault !== null && reader.peek() === FAULT_BYTE) reader.fail(fault.code, fault.reason);
    this.scanDeclaration();
    this.part = DocumentPart.Prolog;
    this.hooks.started?.();
  }

  private scanDeclaration(): void {
    const { reader, store } = this;
    const start = reader.pos;
    const declaration = scanXmlDeclaration(reader);
    if (declaration !== null && this.keepsPrologNodes) this.addDeclarationNode(start);
    const info = infoOf(store);
    info.declaration = declaration;
    info.inputEncoding = this.decoder.encoding;
    this.hasMarkup = declaration !== null;
    this.content.entities.standalone = declaration?.standalone === true;
    if (declaration?.version === "1.1") {
      reader.xml11 = true;
      reader.document.lines = null;
      store.lineEnds = LineEnds.Xml11;
    }
  }

  /** At an XML declaration that only white space precedes. */
  private repairLeadingSpace(): void {
    const { reader } = this;
    const { pos } = reader;
    const reason = "There is white space before the XML declaration, which must be the very first thing; remove it";
    const { patches } = reader.repairOrFail("leading-space", "misplaced-declaration", reason);
    this.scanDeclaration();
    patches.replace(startsWithByteOrderMark(reader.bytes) ? 3 : 0, pos, "");
  }

  /** After the root, at a NUL. Files that were padded to a block's size end in them. */
  private repairPadding(): void {
    const { reader } = this;
    const start = reader.pos;
    const reason = reader.describeIllegal(0);
    const { patches } = reader.repairOrFail("control-characters", "invalid-character", reason, start, "passes over it");
    while (reader.ahead(reader.pos) === 0) reader.pos++;
    patches.replace(start, reader.pos, "");
  }

  // XML 1.0 §2.8 [22] prolog
  private scanProlog(): void {
    const { reader } = this;
    if (reader.peek() !== Char.LessThan) {
      if (!this.hasMarkup) {
        if (reader.peek() === END) reader.fail("empty-input", "The input is empty, or holds only white space");
        failAsNotXml(reader, this.content.inPieces);
      }
      if (reader.peek() === END) reader.unexpected("the root element");
      reader.legalCharAt(reader.pos);
      reader.fail("text-outside-root", "Text cannot stand before the root element");
    }
    if (this.isAtLateDeclaration()) {
      this.repairLeadingSpace();
      return;
    }
    if (infoOf(this.store).declaration === null && opensHtml(reader)) {
      this.isXhtml ||= marksXhtml(reader);
      reader.hint = this.isXhtml ? "" : HTML_HINT;
    }
    if (reader.lookingAt("<!") && !reader.lookingAt("<!-")) this.scanDoctype();
    else if (!this.content.scanMisc()) {
      if (reader.lookingAt("<!")) reader.expect("<!--", "to open a comment");
      this.startRoot();
    }
    this.hasMarkup = true;
  }

  private scanDoctype(): void {
    const { reader, store, content } = this;
    const start = reader.pos;
    reader.expect("<!DOCTYPE", "or a comment");
    if (this.settings.rejectDoctype)
      reader.fail("doctype-rejected", 'The document has a DOCTYPE, and the doctype option is "reject"', start);
    const info = infoOf(store);
    if (info.dtd !== null)
      reader.fail("misplaced-doctype", "A DOCTYPE may stand only once, before the root element", start);
    // Reading a DTD calls the resolver and reports errors, so it cannot be tried twice.
    if (!reader.final && !new ConstructEnd().isWithin(reader.bytes, start, reader.end)) throw NEED_MORE;
    const { final } = reader;
    reader.final = true;
    const { name, doctype } = new DoctypeScanner(reader, content.entities, this.hooks.dtd ?? null, start).scan();
    reader.final = final;
    this.useDtd(doctype.dtd, name);
    const row = content.builder.addPooledLeaf(NodeType.Doctype, store.names.intern(Name.plain(name)), "", start, false);
    setDoctype(store, row, doctype);
    content.listener?.leaf(row);
  }

  private useDtd(dtd: Dtd, rootName: string | null): void {
    const { store, content } = this;
    infoOf(store).dtd = dtd;
    content.rules = AttributeRules.of(dtd, store);
    if (this.settings.validate && !content.entities.incomplete)
      this.validator = new DtdValidator(content, dtd, rootName);
  }

  private startRoot(): void {
    const { reader, content, settings, store } = this;
    const info = infoOf(store);
    if (info.dtd === null && settings.options.externalSubset !== undefined)
      this.useDtd(new DoctypeScanner(reader, content.entities, null, reader.pos).scanSupplied(), null);
    const { validator } = this;
    if (validator !== null) content.listener = bothListeners(validator, content.listener);
    else if (info.dtd === null)
      reader.invalid("no-dtd", "The document has no DOCTYPE, so there is no DTD to validate against");
    content.entities.defersPlainText = !(this.hooks.everyEntity || settings.options.entityReferenceNodes);
    if (!settings.scalarOnly && !reader.xml11) this.kernel = KernelDriver.create(content);
    if (this.kernel !== null) info.scanner = "simd";
    this.fastPath = this.kernel ?? new PlainScanner(content);
    this.part = DocumentPart.Root;
  }

  // XML 1.0 §2.8 [27] Misc
  private scanEpilog(): void {
    const { reader, content } = this;
    if (this.hooks.multiple) this.isFollowed = opensDocument(reader);
    if (reader.peek() === END || this.isFollowed) {
      content.builder.finish();
      this.part = DocumentPart.Done;
      this.validator?.finish();
    } else if (reader.peek() === 0) this.repairPadding();
    else if (!content.scanMisc()) {
      reader.legalCharAt(reader.pos);
      if (reader.peek() !== Char.LessThan) reader.fail("text-outside-root", "Text cannot stand after the root element");
      if (reader.lookingAt("</"))
        reader.fail("mismatched-tag", "This end tag closes nothing: the root element has already ended");
      if (reader.lookingAt("<!DOCTYPE"))
        reader.fail("misplaced-doctype", "A DOCTYPE may stand only once, before the root element");
      if (reader.lookingAt("<!")) reader.expect("<!--", "after the root element");
      reader.fail("multiple-roots", "A document has one root element, and it has already ended");
    }
  }
}

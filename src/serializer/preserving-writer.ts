import { Char } from "../base/char.js";
import { codePointAt, startsWithByteOrderMark } from "../base/utf8.js";
import type { Name } from "../deferred/names.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { doctypeAt } from "../model/doctypes.js";
import { infoOf } from "../model/document-info.js";
import { damagedInputOf } from "../model/mended-source.js";
import { sourceStart } from "../model/positions.js";
import { runFrom } from "./copyable-run.js";
import type { Format } from "./format.js";
import type { Tag, TagAttribute } from "./namespaces.js";
import type { Opening } from "./opening.js";
import { SourceMarkup } from "./source-markup.js";
import type { Spelling } from "./spelling.js";
import { TreeWriter } from "./tree-writer.js";
import type { Delimiter } from "./value-writer.js";

/** References that mean the same without a DTD. */
const BUILT_IN = ["&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"];

/** Values of `textEnd`. */
const enum Before {
  Markup = -2,
  WrittenText = -1,
}

function hasOwnDoctype(store: Store): boolean {
  for (let row = store.firstChild(Row.Document); row >= 0; row = store.nextSibling(row))
    if (store.type(row) === NodeType.Doctype) return doctypeAt(store, row).dtd === infoOf(store).dtd;
  return false;
}

/** Copies from the source each subtree, tag or value that still means what it did, and writes the rest as usual. */
export class PreservingWriter extends TreeWriter {
  protected readonly markup: SourceMarkup;
  /** The output is the document that was parsed, with what stands around its root element. */
  private readonly isWholeDocument: boolean;
  /** A reader of the output has the source's entities and attribute defaults. */
  private readonly keepsDtd: boolean;
  /** The encoding may lack characters of the source. */
  private readonly lacks: ((codePoint: number) => boolean) | null;
  /** Where the text that was copied last ends in the source, or what was written instead. */
  private textEnd: number = Before.Markup;
  /** The source offset after what was written last, or -1. */
  private cursor = -1;
  private hasTopLevelNode = false;
  private isCopied = false;

  constructor(store: Store, root: number, format: Format) {
    super(store, root, format);
    this.markup = new SourceMarkup(store);
    const { isRecord, dtd } = infoOf(store);
    this.isWholeDocument = root === Row.Document && !isRecord;
    this.keepsDtd = this.isWholeDocument && (dtd === null || hasOwnDoctype(store));
    this.lacks = format.keepsEncoding && damagedInputOf(store) === null ? null : format.encoding.lacks;
  }

  protected override declaration(isDocument: boolean, instruction: number): string | null {
    const { options, keepsEncoding } = this.format;
    const parsed = infoOf(this.store).declaration;
    if (this.isWholeDocument && keepsEncoding && instruction < 0 && options.declaration !== false) {
      if (parsed?.text) return parsed.text;
      if (parsed === null && !options.declaration) return null;
    }
    return super.declaration(isDocument, instruction);
  }

  protected override writeHead(declaration: string | null): void {
    const { store, markup, format, out } = this;
    if (!this.isWholeDocument) {
      super.writeHead(declaration);
      return;
    }
    const { source } = store;
    const hadMark = startsWithByteOrderMark(source);
    if (format.keepsEncoding ? hadMark : format.needsByteOrderMark(declaration)) out.text("\ufeff");
    const start = markup.declarationEnd;
    const hadDeclaration = start > (hadMark ? 3 : 0);
    if (declaration !== null) out.text(hadDeclaration ? declaration : declaration + format.newline);
    const firstNode = markup.skipSpace(start);
    if (declaration !== null || !hadDeclaration) out.range(source, start, firstNode);
    this.isCopied = this.lacks === null && !store.isEdited(Row.Document) && this.opening === null;
    if (this.isCopied) out.range(source, firstNode, markup.spaceBefore(source.length));
  }

  protected override writeTail(): void {
    const { source } = this.store;
    if (this.isWholeDocument) this.out.range(source, this.markup.spaceBefore(source.length), source.length);
  }

  protected override visit(row: number): number {
    if (this.isCopied) return Row.None;
    const { store } = this;
    const start = sourceStart(store, row);
    if (this.isWholeDocument && store.parent(row) === Row.Document) {
      // xmldom's documents have nodes for the white space here, which is copied with the markup that it parts.
      if (start >= 0 && store.type(row) === NodeType.Text && this.markup.skipSpace(start) === store.valueEnd(row))
        return this.after(row);
      this.cursor = -1;
      if (this.hasTopLevelNode) this.writeTopLevelSpace(row, start);
      this.hasTopLevelNode = true;
    }
    this.copyEmpty();
    const last = start >= 0 && this.mayCopy(row) ? this.copy(row, start) : Row.None;
    if (last >= 0) return this.after(last);
    const type = store.type(row);
    if (type === NodeType.Text || type === NodeType.EntityReference) this.startText(Before.WrittenText);
    else this.textEnd = Before.Markup;
    return super.visit(row);
  }

  /** Parts a child of the document from the one before. `start` is where the source has it, or -1. */
  protected writeTopLevelSpace(_row: number, start: number): void {
    if (start >= 0) this.out.range(this.store.source, this.markup.spaceBefore(start), start);
  }

  protected mayCopy(row: number): boolean {
    return !this.store.isEdited(row) && !this.opening?.path.has(row);
  }

  /** Copies the unedited node, or the run that it starts. Returns the last row that it covered, or none. */
  private copy(row: number, start: number): number {
    const { store, markup } = this;
    const type = store.type(row);
    if (store.isFromEntity(row) || (type === NodeType.Text && store.isPooled(row))) return this.copyRun(row, start);
    if (type === NodeType.Text) return this.copyText(start, store.valueEnd(row)) ? row : Row.None;
    let end: number;
    if (type === NodeType.Element || type === NodeType.EntityReference) {
      if (!this.keepsDtd || this.lacks !== null || !this.namesResolve(row)) return Row.None;
      end = type === NodeType.Element ? markup.endOfElement(start) : markup.endOfReference(start);
    } else {
      end = markup.endOf(start);
      if (!this.isEncodable(start, end)) return Row.None;
      if (type === NodeType.Doctype) this.noteDoctype(row);
    }
    this.out.range(store.source, start, end);
    this.textEnd = Before.Markup;
    this.cursor = end;
    return row;
  }

  /**
   * Copies the empty entity references and CDATA sections that follow what was written last. They have no rows of their
   * own.
   */
  private copyEmpty(): void {
    const { cursor } = this;
    this.cursor = -1;
    const end = this.keepsDtd ? this.markup.skipEmpty(cursor) : cursor;
    if (end === cursor) return;
    this.out.range(this.store.source, cursor, end);
    this.textEnd = Before.Markup;
  }

  private copyRun(first: number, start: number): number {
    const { store } = this;
    const run = store.parent(first) > Row.Document ? runFrom(store, this.markup, first) : null;
    if (run === null || (first === this.root && run.last !== first)) return Row.None;
    if (store.isFromEntity(first) && !this.keepsDtd) return Row.None;
    for (let row = first; row >= 0; row = row === run.last ? Row.None : store.nextSibling(row))
      if (this.opening?.path.has(row) || !this.namesResolve(row)) return Row.None;
    return this.copyText(start, run.end) ? run.last : Row.None;
  }

  private copyText(start: number, end: number): boolean {
    if (!this.canCopyValue(start, end)) return false;
    const { out, markup } = this;
    let from = start;
    // After text that it did not follow in the source, a leading ">" or "]>" could complete a "]]>".
    if (this.startText(start)) {
      const bracket = markup.has("]>", start) && start + 1 < end ? "]" : "";
      if (bracket !== "" || markup.has(">", start)) {
        out.text(`${bracket}&gt;`);
        from += bracket.length + 1;
      }
    }
    out.range(this.store.source, from, end);
    this.textEnd = this.cursor = end;
    return true;
  }

  /** The first item may be text. */
  protected override markOpening(opening: Opening): void {
    this.startText(Before.WrittenText);
    super.markOpening(opening);
  }

  /** Returns whether the text comes straight after text that it did not follow in the source. */
  private startText(start: number): boolean {
    const { textEnd } = this;
    this.textEnd = Before.WrittenText;
    if (textEnd === Before.Markup || textEnd === start) return false;
    // A lone CR must not swallow a line feed of the next text.
    if (textEnd > 0 && this.store.source[textEnd - 1] === Char.CarriageReturn) this.out.byte(Char.LineFeed);
    return true;
  }

  private isEncodable(start: number, end: number): boolean {
    const { lacks } = this;
    if (lacks === null) return true;
    const { source } = this.store;
    for (let at = start; at < end; at++) if (source[at] >= 0xc0 && lacks(codePointAt(source, at))) return false;
    return true;
  }

  /** For a range in which "&" starts a reference. */
  private canCopyValue(start: number, end: number): boolean {
    if (!this.keepsDtd) {
      const { source } = this.store;
      for (let at = start; at < end; at++)
        if (source[at] === Char.Ampersand && !BUILT_IN.some((known) => this.markup.has(known, at))) return false;
    }
    return this.isEncodable(start, end);
  }

  /** Where the element's own start tag is in the source, or -1. */
  protected tagStart(element: number): number {
    return this.store.isFromEntity(element) ? -1 : this.store.origin(element);
  }

  protected override writeStartTag(element: number): Spelling {
    const { store, out } = this;
    const start = this.tagStart(element);
    if (start < 0) return super.writeStartTag(element);
    const { source } = store;
    const { attributes, tailStart, tailEnd } = this.markup.startTag(start);
    const tag = this.tagOf(element);
    const keepsDeclarations = this.keepsDeclarations(element, tag);
    out.text(`<${tag.qName}`);
    for (const attribute of tag.attributes) {
      if (this.isImplied(tag, attribute)) continue;
      const written = attributes.get(attribute.qName);
      if (written === undefined || attribute.uri !== null) {
        this.writeAttribute(attribute);
        continue;
      }
      const { valueStart, valueEnd } = written;
      const { row } = attribute;
      // A pooled value may have been normalised for the type that the DTD gives it.
      const isSame =
        store.origin(row) === valueStart && !store.isEdited(row) && (keepsDeclarations || !store.isPooled(row));
      this.startAttribute(written);
      out.range(source, written.nameStart, valueStart);
      if (isSame && this.canCopyValue(valueStart, valueEnd)) out.range(source, valueStart, valueEnd);
      else this.writeAttributeValue(row, source[valueEnd] as Delimiter);
      out.byte(source[valueEnd]);
    }
    this.writeSpaceInTag(tailStart, tailEnd);
    this.cursor = source[tailEnd] === Char.Slash ? -1 : tailEnd + 1;
    return this.spellingOfTag(element, tag);
  }

  protected writeSpaceInTag(start: number, end: number): void {
    this.out.range(this.store.source, start, end);
  }

  /** Whether a reader applies the same attribute declarations to the tag as the parser did to the element's own. */
  private keepsDeclarations(element: number, tag: Tag): boolean {
    const start = this.tagStart(element);
    return this.keepsDtd && start >= 0 && (infoOf(this.store).dtd === null || this.markup.tagName(start) === tag.qName);
  }

  /** What a schema supplied was not in the source either, and unedited elements are copied without it. */
  protected override isImplied(tag: Tag, attribute: TagAttribute): boolean {
    const { store } = this;
    const { row, uri } = attribute;
    if (super.isImplied(tag, attribute)) return true;
    if (uri !== null || !store.isDefaulted(row) || !this.keepsDeclarations(store.parent(row), tag)) return false;
    const declared = infoOf(store).dtd?.attributeLists.get(tag.qName)?.get(store.name(row).qName)?.defaultValue;
    return typeof declared !== "string";
  }

  protected override emptyTagEnd(element: number, name: Name): string {
    const start = this.tagStart(element);
    if (start < 0) return super.emptyTagEnd(element, name);
    const end = this.markup.endOf(start);
    if (this.store.source[end - 2] !== Char.Slash) return ">";
    this.cursor = end;
    return "/>";
  }

  protected override writeEndTag(element: number, spelling: Spelling): void {
    const start = this.tagStart(element);
    const end = start < 0 ? undefined : this.markup.unusualEnd(start);
    this.copyEmpty();
    if (end === undefined) super.writeEndTag(element, spelling);
    else {
      this.out.text(`</${spelling.name.qName}`);
      this.out.range(this.store.source, this.markup.spaceBefore(end - 1), end);
      this.cursor = end;
    }
    this.textEnd = Before.Markup;
  }
}

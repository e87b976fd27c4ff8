import { Char } from "../base/char.js";
import { XHTML_NAMESPACE } from "../base/characters.js";
import { normalizeLineEnds } from "../deferred/escaping.js";
import { Name } from "../deferred/names.js";
import { isTextual, NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { TreeWalk } from "../deferred/walk.js";
import type { AttributeDeclaration, Dtd } from "../model/declarations.js";
import { doctypeAt } from "../model/doctypes.js";
import { declarationEndsLine, infoOf } from "../model/document-info.js";
import { bindingsInScope, declaredPrefix } from "../model/namespace-bindings.js";
import type { Format } from "./format.js";
import { canIndentChildren, hasOnlyLayoutText, inheritsPreservedSpace } from "./indentation.js";
import { NamespaceScope, type Tag, type TagAttribute } from "./namespaces.js";
import type { ItemLines, Opening, Surroundings } from "./opening.js";
import { Verdict } from "./options.js";
import { Output } from "./output.js";
import { declaringInstruction, doctypeText, namingEncoding, newDeclaration } from "./prolog.js";
import type { SourceAttribute } from "./source-markup.js";
import { Spelling, spellingOf } from "./spelling.js";
import { sourceWithUnreadEntity } from "./unread-entities.js";
import { characterReference, type Delimiter, ValueWriter } from "./value-writer.js";

const VOID_ELEMENTS =
  /^(?:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|menuitem|meta|param|source|track|wbr)$/;

/** A container whose children are being written. */
interface OpenContainer {
  row: number;
  /** The name for its end tag; null if it has no tags. */
  spelling: Spelling | null;
  mark: number;
  /** Whether the nodes around it go on lines of their own. */
  indents: boolean;
}

/**
 * DOM Parsing and Serialization §3.2.1, on rows. It stops whenever a chunk is ready, and goes on from there.
 * It does not use `TreeWalk`, because its subclasses copy several siblings at once and then go on after the last.
 */
export class TreeWriter {
  readonly out = new Output();
  protected readonly values: ValueWriter;
  protected readonly scope: NamespaceScope;
  /** The doctype that the output has, and the declarations that a reader gets from it. */
  private doctype: number = Row.None;
  private dtd: Dtd | null = null;
  /** The very strings that rows hold for defaults. A long string is quickly compared only with itself. */
  private defaultValues: Map<AttributeDeclaration, string> | null = null;
  /** Frames are reused, so only `depth` of them are open. */
  private readonly frames: OpenContainer[] = [];
  protected depth = 0;
  /** The open elements. */
  private level = 0;
  private indents = false;
  private isAtLineStart = true;
  /** What stands before the indentation of every line. */
  private margin = "";
  protected opening: Opening | null = null;
  /** The row to write next; none if the innermost container has ended. */
  protected next: number = Row.None;
  /** Rows for which `namesResolve` is known to be false, so that it does not search them again at every level. */
  private misplaced: Set<number> | null = null;
  private readonly filter: ((row: number) => Verdict) | undefined;
  /** The element that gets every declaration that is in scope at it, if one does. */
  private readonly declaresAll: number;

  constructor(
    protected readonly store: Store,
    protected readonly root: number,
    protected readonly format: Format,
  ) {
    this.values = new ValueWriter(store, this.out, format);
    this.scope = new NamespaceScope(store, format);
    this.filter = format.control.filter;
    this.declaresAll = format.options.namespaces === "in-scope" ? root : Row.None;
  }

  /** Writes what stands before the first node. */
  start(childrenOnly: boolean): void {
    const { store, root, format } = this;
    const type = store.type(root);
    const isDocument = type === NodeType.Document;
    const hasNoMarkup = childrenOnly || isDocument || type === NodeType.Fragment || type === NodeType.Entity;
    this.next = hasNoMarkup ? store.firstChild(root) : root;
    this.indents =
      format.indent !== null &&
      type !== NodeType.Text &&
      !inheritsPreservedSpace(store, root) &&
      (!hasNoMarkup || canIndentChildren(store, root));
    const instruction = isDocument ? declaringInstruction(store, root) : Row.None;
    if (instruction >= 0) this.next = store.nextSibling(instruction);
    this.writeHead(this.declaration(isDocument, instruction));
  }

  /** In place of `start`, for a node that is written into the opening of another writer. */
  startInside({ namespaces, dtd, lines }: Surroundings): void {
    const { store, root } = this;
    this.next = root;
    this.scope.inherit(namespaces);
    this.scope.heedDefaults(dtd);
    if (lines === null || isTextual(store.type(root))) return;
    this.out.text(lines.gap);
    this.margin = lines.margin;
    this.indents = !inheritsPreservedSpace(store, root);
  }

  /** Call it before `start`. */
  leaveRoom(opening: Opening): void {
    this.opening = opening;
  }

  /** Writes until a chunk is ready. Returns false once there is nothing more. */
  advance(): boolean {
    const { out } = this;
    let row = this.next;
    while (!out.isFull) {
      if (row >= 0) row = this.visit(row);
      else if (this.depth > 0) row = this.leave();
      else {
        this.writeTail();
        return false;
      }
    }
    this.next = row;
    return true;
  }

  protected declaration(isDocument: boolean, instruction: number): string | null {
    const { store, format } = this;
    const parsed = isDocument ? infoOf(store).declaration : null;
    const namesEncoding = format.encoding.name !== "UTF-8" && (isDocument || format.asBytes);
    if (!(format.options.declaration ?? (parsed !== null || instruction >= 0 || namesEncoding))) return null;
    if (instruction >= 0) return namingEncoding(`<?xml ${store.value(instruction)}?>`, format);
    const { version, standalone } = format.control;
    if (!parsed?.text || version !== undefined || standalone !== undefined) return newDeclaration(store, format);
    return namingEncoding(parsed.text, format);
  }

  protected writeHead(declaration: string | null): void {
    const { store, format, out } = this;
    if (format.needsByteOrderMark(declaration)) out.text("\ufeff");
    if (declaration === null) return;
    out.text(format.withNewlines(normalizeLineEnds(declaration, store.lineEnds)));
    // In front of anything but markup, a line break would be part of the text.
    if (this.next >= 0 && store.type(this.next) === NodeType.Text && !this.indents) return;
    if (this.indents || this.breaksAfterDeclaration()) out.text(format.newline);
  }

  private breaksAfterDeclaration(): boolean {
    const { store, root } = this;
    return root !== Row.Document || (declaringInstruction(store, root) < 0 && declarationEndsLine(store));
  }

  protected writeTail(): void {}

  /** Writes a leaf, or the start of a container. Returns the row to write next. */
  protected visit(row: number): number {
    const { store, values, filter } = this;
    const type = store.type(row);
    if (this.indents && type === NodeType.Text) return this.after(row);
    const verdict = filter === undefined ? Verdict.Accept : filter(row);
    if (verdict !== Verdict.Accept)
      return verdict === Verdict.Skip ? this.enter(row, null, this.scope.mark) : this.after(row);
    if (type === NodeType.Element) return this.visitElement(row);
    if (type === NodeType.EntityReference && !this.staysReference(row)) return this.enter(row, null, this.scope.mark);
    if (type === NodeType.Doctype && this.format.control.doctype !== undefined) return this.after(row);
    if (this.indents) this.startLine();
    switch (type) {
      case NodeType.Text:
      case NodeType.CData:
        if (this.format.control.isCData?.(row) ?? type === NodeType.CData) values.cdata(row);
        else values.characters(row, Char.LessThan);
        break;
      case NodeType.Comment:
        values.comment(row);
        break;
      case NodeType.Instruction:
        values.instruction(row);
        break;
      case NodeType.EntityReference:
        this.out.text(`&${this.format.literal(store.name(row).qName, row)};`);
        break;
      case NodeType.Doctype:
        this.out.text(doctypeText(store, row, doctypeAt(store, row), this.format));
        this.noteDoctype(row);
        break;
    }
    return this.after(row);
  }

  protected noteDoctype(row: number): void {
    this.doctype = row;
    this.dtd = doctypeAt(this.store, row).dtd;
    this.scope.heedDefaults(this.dtd);
  }

  protected after(row: number): number {
    return row === this.root ? Row.None : this.store.nextSibling(row);
  }

  private enter(row: number, spelling: Spelling | null, mark: number): number {
    const { frames, indents } = this;
    if (this.depth === frames.length) frames.push({ row, spelling, mark, indents });
    else {
      const frame = frames[this.depth];
      frame.row = row;
      frame.spelling = spelling;
      frame.mark = mark;
      frame.indents = indents;
    }
    this.depth++;
    if (spelling !== null) this.level++;
    const canIndent = row === this.opening?.container ? hasOnlyLayoutText : canIndentChildren;
    this.indents = indents && canIndent(this.store, row);
    return this.store.firstChild(row);
  }

  protected leave(): number {
    const { row, spelling, mark, indents } = this.frames[--this.depth];
    if (spelling !== null) {
      if (row === this.opening?.container) this.markOpening(this.opening);
      this.level--;
      this.startEndTagLine();
      this.writeEndTag(row, spelling);
      this.scope.restore(mark);
    }
    this.indents = indents;
    return this.after(row);
  }

  protected markOpening(opening: Opening): void {
    opening.surroundings = { namespaces: this.scope.snapshot(), dtd: this.dtd, lines: this.itemLines() };
    this.out.later([opening.mark]);
  }

  /** How more children of the innermost container would be put on lines. */
  protected itemLines(): ItemLines | null {
    const { indent: step, newline } = this.format;
    if (!this.indents || step === null) return null;
    const margin = step.repeat(this.level);
    return { gap: newline + margin, margin, step };
  }

  protected startEndTagLine(): void {
    if (this.indents) this.startLine();
  }

  private startLine(): void {
    const { out, format } = this;
    if (this.isAtLineStart && this.level === 0) this.isAtLineStart = false;
    else out.text(format.newline + this.margin);
    if (format.indent !== "") for (let i = 0; i < this.level; i++) out.text(format.indent as string);
  }

  /** A reference is written only where a reader can resolve it, or where there is nothing else to write. */
  private staysReference(row: number): boolean {
    const { store } = this;
    if (store.isUnread(row)) return true;
    if (this.opening?.path.has(row)) return false;
    // Another DTD than the document's own may give the name other content.
    const dtd = this.dtd === infoOf(store).dtd ? this.dtd : null;
    const isDeclared = dtd?.entities.has(store.name(row).qName) === true && !store.isEdited(row);
    return this.format.control.entityReferences ?? (isDeclared && this.namesResolve(row));
  }

  /** Whether every name in the subtree, as it is spelt, has its namespace where the output now stands. */
  protected namesResolve(root: number): boolean {
    if (this.misplaced?.has(root)) return false;
    const { store, scope } = this;
    const outermost = scope.mark;
    const marks: number[] = [];
    for (const walk = new TreeWalk(store, root); walk.next(); ) {
      if (store.type(walk.row) !== NodeType.Element) continue;
      if (walk.isLeaving) {
        scope.restore(marks.pop() as number);
        continue;
      }
      marks.push(scope.mark);
      if (this.keepsNames(walk.row)) continue;
      this.misplaced ??= new Set();
      for (let row = walk.row; row !== root; row = store.parent(row)) this.misplaced.add(row);
      scope.restore(outermost);
      return false;
    }
    return true;
  }

  private keepsNames(element: number): boolean {
    const { store } = this;
    if (this.isOrdinary(element, spellingOf(store.names.list, store.nameId(element)))) return true;
    const tag = this.tagOf(element);
    return (
      tag.qName === store.name(element).qName &&
      tag.attributes.every(({ qName, row, uri }) => uri === null && qName === store.name(row).qName)
    );
  }

  private visitElement(row: number): number {
    const { store, scope, out, format } = this;
    if (this.level === 0 && format.control.doctype && this.doctype < 0) {
      if (this.indents) this.startLine();
      out.text(doctypeText(store, row, format.control.doctype, format) + (this.indents ? "" : format.newline));
      this.doctype = row;
    }
    if (this.indents) this.startLine();
    const { mark } = scope;
    const spelling = this.writeStartTag(row);
    if (store.lastChild(row) >= 0 || row === this.opening?.container) {
      out.byte(Char.GreaterThan);
      return this.enter(row, spelling, mark);
    }
    const emptyTagEnd = this.emptyTagEnd(row, spelling.name);
    out.text(emptyTagEnd);
    if (emptyTagEnd === ">") this.writeEndTag(row, spelling);
    scope.restore(mark);
    return this.after(row);
  }

  // §3.2.1.1 steps 14 and 15: XHTML is written so that HTML parsers can read it.
  protected emptyTagEnd(_element: number, name: Name): string {
    if (!this.format.selfClosing) return ">";
    if (name.namespaceURI !== XHTML_NAMESPACE) return "/>";
    return VOID_ELEMENTS.test(name.localName) ? " />" : ">";
  }

  /** Writes all of the tag but its ">", and returns the name that it used. */
  protected writeStartTag(element: number): Spelling {
    const { store, out } = this;
    const spelling = spellingOf(store.names.list, store.nameId(element));
    if (!this.isOrdinary(element, spelling)) return this.writeTag(element, this.tagOf(element));
    out.startTagName(spelling);
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row))
      this.writeOrdinaryAttribute(row, spellingOf(store.names.list, store.nameId(row)));
    return spelling;
  }

  protected writeOrdinaryAttribute(row: number, name: Spelling): void {
    const { out } = this;
    out.attributeName(name);
    this.writeAttributeValue(row, Char.Quote);
    out.byte(Char.Quote);
  }

  /** Whether the tag is the element's name and attributes as they are, and binds nothing. */
  protected isOrdinary(element: number, spelling: Spelling): boolean {
    const { store, scope } = this;
    const { list } = store.names;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      if (this.filter !== undefined || store.isDefaulted(row)) return false;
      if (!scope.fitsAttribute(spellingOf(list, store.nameId(row)), row)) return false;
    }
    return element !== this.declaresAll && scope.fitsElement(spelling, element);
  }

  /** Enters the element's namespace scope. */
  protected tagOf(element: number): Tag {
    const { store, filter } = this;
    const rows: number[] = [];
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      if (this.format.control.suppliedAttributes === false && store.isDefaulted(row)) continue;
      if (filter === undefined || declaredPrefix(store.name(row)) !== null || filter(row) === Verdict.Accept)
        rows.push(row);
    }
    return this.scope.enter(element, rows, element === this.declaresAll ? bindingsInScope(store, element) : undefined);
  }

  /** Whether a reader gets the attribute from the doctype, so that it need not be written. */
  protected isImplied(tag: Tag, { qName, row, uri }: TagAttribute): boolean {
    if (uri !== null || !this.store.isDefaulted(row) || this.format.control.suppliedAttributes) return false;
    const declaration = this.dtd?.attributeLists.get(tag.qName)?.get(qName);
    if (declaration === undefined) return false;
    const value = this.store.value(row);
    this.defaultValues ??= new Map();
    if ((this.defaultValues.get(declaration) ?? declaration.defaultValue) !== value) return false;
    this.defaultValues.set(declaration, value);
    return true;
  }

  protected writeTag(element: number, tag: Tag): Spelling {
    this.out.text(`<${tag.qName}`);
    for (const attribute of tag.attributes) if (!this.isImplied(tag, attribute)) this.writeAttribute(attribute);
    return this.spellingOfTag(element, tag);
  }

  protected spellingOfTag(element: number, { qName }: Tag): Spelling {
    const { store } = this;
    const name = store.name(element);
    if (qName === name.qName) return spellingOf(store.names.list, store.nameId(element));
    const prefix = qName === name.localName ? null : qName.slice(0, qName.indexOf(":"));
    return new Spelling(new Name(qName, prefix, name.localName, name.namespaceURI, true, name.namespaceKey));
  }

  /** Writes the white space before an attribute. `spelt` is where the source's own tag has that attribute. */
  protected startAttribute(spelt: SourceAttribute | null): void {
    if (spelt === null) this.out.byte(Char.Space);
    else this.out.range(this.store.source, spelt.start, spelt.nameStart);
  }

  protected writeAttribute(attribute: TagAttribute): void {
    const { out } = this;
    const { qName, row, uri } = attribute;
    this.startAttribute(null);
    out.text(`${qName}="`);
    if (uri === null) this.writeAttributeValue(row, Char.Quote);
    else out.text(this.values.escape(uri, Char.Quote, row));
    out.byte(Char.Quote);
  }

  protected writeAttributeValue(row: number, quote: Delimiter): void {
    const typed =
      this.doctype >= 0 && this.store.isPooled(row) ? sourceWithUnreadEntity(this.store, row, this.dtd) : null;
    if (typed === null) this.values.characters(row, quote);
    else {
      const text = typed.replace(/[\t\n]/g, " ").replaceAll(String.fromCharCode(quote), characterReference(quote));
      this.out.text(this.format.replaceUnwritable(text, row, characterReference));
    }
  }

  protected writeEndTag(_element: number, spelling: Spelling): void {
    this.out.endTag(spelling);
  }
}

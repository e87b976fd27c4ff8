import { Char } from "../base/char.js";
import { ByteClass, isNameChar } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { decodeUtf8 } from "../base/utf8.js";
import { RowBuilder, type Span } from "../deferred/builder.js";
import { decodeEscaped } from "../deferred/escaping.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { declarationName } from "../model/namespace-bindings.js";
import type { AttributeRules } from "./dtd/attribute-rules.js";
import { Entities } from "./entities.js";
import { EXPANSION_COST } from "./expansion-cost.js";
import type { RowListener } from "./listener.js";
import { passChar, patchedValue, scanComment, scanInstruction, scanUntil } from "./markup.js";
import { NameResolver, type Scope } from "./namespaces.js";
import { skipOrdinary } from "./ordinary-characters.js";
import { END, type Reader } from "./reader.js";
import { scanEntityName } from "./references.js";
import { StartTagScanner } from "./start-tag.js";
import { type NameSymbol, symbolFor } from "./symbols.js";

/** With `inPieces`, text and CDATA are cut at about this many bytes. */
export const PIECE_BYTES = 65_536;

/** XML 1.0 §3.1 [43] content: scans one construct at a time into rows. */
export class ContentScanner {
  readonly builder: RowBuilder;
  readonly resolver: NameResolver;
  readonly entities: Entities;
  /** Defaults and types from the DTD, if it declares any. */
  rules: AttributeRules | null = null;
  listener: RowListener | null = null;
  inPieces = false;
  /** A CDATA section was cut, and the reader is inside it. */
  inCData = false;
  /** There are entity reference rows or cut text, which the finished tree may not want. */
  hasRawRows = false;

  // The open elements, outermost first.
  readonly openNames: NameSymbol[] = [];
  /** The scope around each. */
  private readonly outerScopes: Scope[] = [];
  /**
   * The source offset of each start tag. Once a stream has dropped those bytes, it is the tag's line number, negated.
   */
  private readonly openStarts: number[] = [];
  /** For each open entity, how many elements were open at its reference. */
  private readonly entityDepths: number[] = [];
  /** Where the outermost open entity is referred to. */
  private referenceOrigin = 0;
  private readonly span: Span = { start: 0, end: 0, escaped: false };
  private startTags: StartTagScanner | null = null;

  constructor(
    readonly reader: Reader,
    readonly store: Store,
  ) {
    this.builder = new RowBuilder(store);
    this.resolver = new NameResolver(store, reader.settings.namespaceAware);
    this.entities = new Entities(reader, store);
    const { bindings } = reader.settings.options;
    for (const prefix in bindings) this.resolver.declare(symbolFor(declarationName(prefix)), bindings[prefix]);
  }

  scanConstruct(): void {
    const { reader } = this;
    const { pos } = reader;
    const byte = reader.at(pos);
    if (this.inCData) this.scanCData();
    else if (byte === Char.LessThan) {
      const second = reader.at(pos + 1);
      if (second === Char.Slash) this.scanEndTag();
      else if (second !== Char.Exclamation && second !== Char.Question) this.scanStartTag();
      else if (reader.skip("<![CDATA[")) this.scanCData();
      else if (!this.scanMisc()) this.failOnDeclaration();
    } else if (byte === END) this.leaveEntity();
    else this.scanText();
  }

  /** Scans a comment or an instruction, if one stands here. */
  scanMisc(): boolean {
    const { reader } = this;
    if (reader.skip("<!--")) this.addLeaf(NodeType.Comment, scanComment(reader));
    else if (reader.skip("<?")) {
      const { target, data } = scanInstruction(reader);
      this.addLeaf(NodeType.Instruction, data, this.resolver.plainId(target));
    } else return false;
    return true;
  }

  scanStartTag(): void {
    const { reader, builder, resolver } = this;
    const start = reader.pos;
    const { maxDepth } = reader.settings.limits;
    if (this.openNames.length >= maxDepth)
      reader.fail("limit-depth", `Elements nest more than ${maxDepth} deep; limits.maxDepth raises that`);
    const outerScope = resolver.scope;
    this.startTags ??= new StartTagScanner(this);
    const name = this.startTags.scan();
    const row = builder.last;
    this.rules?.applyTypes(row, this.store.rowCount);
    this.listener?.open(row);
    if (this.startTags.isEmpty) {
      resolver.moveTo(outerScope);
      this.listener?.close(this.documentPos);
    } else this.enterElement(name, outerScope, this.originOf(start));
  }

  /** Opens the element that was added last. */
  enterElement(name: NameSymbol, outerScope: Scope, origin: number): void {
    // An empty array counts as one of numbers. Once a `push` has had to change that, the engine no longer inlines it.
    const depth = this.openNames.length;
    this.openNames[depth] = name;
    this.outerScopes[depth] = outerScope;
    this.openStarts.push(origin);
    this.builder.enter();
  }

  leaveElement(): void {
    this.openNames.pop();
    this.openStarts.pop();
    this.resolver.moveTo(this.outerScopes.pop() as Scope);
    this.builder.leave();
  }

  /** The source offset for `pos` of the current input. */
  originOf(pos: number): number {
    return this.reader.inDocument ? pos : this.referenceOrigin;
  }

  /** The value of a span of the current input. */
  decode(span: Span, type: NodeType): string {
    const { reader } = this;
    if (reader.isPatched(span.start, span.end)) return patchedValue(reader, span, type, this.store.entityTexts);
    const { bytes, lineEnds } = reader;
    if (!span.escaped) return decodeUtf8(bytes, span.start, span.end);
    return decodeEscaped(bytes, span.start, span.end, type, { lineEnds, entityTexts: this.store.entityTexts });
  }

  /** Call before the first `count` bytes of the source are dropped. `lineAt` is asked from the innermost element out. */
  rebase(count: number, lineAt: (offset: number) => number): void {
    const { openStarts } = this;
    for (let i = openStarts.length - 1; i >= 0 && openStarts[i] >= 0; i--)
      openStarts[i] = openStarts[i] < count ? -lineAt(openStarts[i]) : openStarts[i] - count;
  }

  private get documentPos(): number {
    const { reader } = this;
    return reader.inDocument ? reader.pos : reader.document.pos;
  }

  private lineOfOpen(index: number): number {
    const start = this.openStarts[index];
    return start < 0 ? -start : this.reader.locateIn(this.reader.document, start).line;
  }

  private describeInnermost(): string {
    const index = this.openNames.length - 1;
    const tag = `<${abridge(this.openNames[index].text)}>`;
    return this.reader.inDocument ? `${tag} from line ${this.lineOfOpen(index)}` : tag;
  }

  // XML 1.0 §3.1 [42] ETag
  private scanEndTag(): void {
    const { reader, openNames, entityDepths } = this;
    const start = reader.pos;
    const open = openNames[openNames.length - 1];
    const nameEnd = start + 2 + open.spelling.length;
    const matches =
      nameEnd < reader.end &&
      open.isSpeltAt(reader.bytes, start + 2) &&
      (reader.bytes[nameEnd] === Char.GreaterThan || !isNameChar(reader.codePointAt(nameEnd)));
    if (matches) reader.pos = nameEnd;
    else {
      reader.pos = start + 2;
      const { text } = reader.scanName(`the name in </${abridge(open.text)}>`);
      if (reader.peek() !== END)
        reader.fail(
          "mismatched-tag",
          `</${abridge(text)}> closes nothing here: ${this.describeInnermost()} is still open`,
          start,
        );
    }
    if (reader.peek() !== Char.GreaterThan) {
      reader.skipSpace();
      if (reader.peek() !== Char.GreaterThan) reader.unexpected(`the ">" of </${abridge(open.text)}>`);
    }
    reader.pos++;
    if (entityDepths.length > 0 && entityDepths[entityDepths.length - 1] === openNames.length) {
      reader.fail(
        "unbalanced-entity",
        `</${abridge(open.text)}> closes an element that started outside the entity`,
        start,
      );
    }
    this.leaveElement();
    this.listener?.close(this.documentPos);
  }

  // XML 1.0 §2.4 [14] CharData, with the references that can be resolved later
  private scanText(): void {
    const { reader } = this;
    const { bytes, pos: start } = reader;
    const end = this.inPieces ? Math.min(start + PIECE_BYTES, reader.end) : reader.end;
    const { span } = this;
    span.start = start;
    span.escaped = false;
    let pos = start;
    for (;;) {
      if (pos < end) pos = skipOrdinary(reader, pos, end, ByteClass.Text, Char.CloseBracket);
      const byte = reader.at(pos);
      if (byte === Char.LessThan || byte === END) break;
      if (pos >= end && bytes[pos - 1] !== Char.CarriageReturn) {
        this.hasRawRows = true;
        break;
      }
      if (byte === Char.Ampersand) {
        reader.pos = pos;
        if (this.entities.scanReference() !== null) break;
        span.escaped = true;
        pos = reader.pos;
      } else if (byte === Char.CloseBracket && reader.lookingAt("]]>", pos)) {
        reader.fail("cdata-end-in-text", 'Text cannot hold "]]>"; write "]]&gt;"', pos);
      } else pos = passChar(reader, pos, span);
    }
    reader.pos = span.end = pos;
    if (pos > start) this.addLeaf(NodeType.Text, span);
    else this.enterEntity();
  }

  // XML 1.0 §2.7 [18] CDSect, after its start
  private scanCData(): void {
    const { reader } = this;
    const span = scanUntil(reader, "]]>", "a CDATA section", this.inPieces ? reader.pos + PIECE_BYTES : undefined);
    this.inCData = span.end === reader.pos;
    if (this.inCData) this.hasRawRows = true;
    this.addLeaf(NodeType.CData, span);
  }

  private failOnDeclaration(): never {
    const { reader } = this;
    if (reader.lookingAt("<!DOCTYPE"))
      reader.fail("misplaced-doctype", "A DOCTYPE may stand only once, before the root element");
    reader.expect(reader.lookingAt("<![") ? "<![CDATA[" : "<!--", 'after "<!"');
    return reader.unexpected("a comment or a CDATA section");
  }

  private addLeaf(type: NodeType, span: Span, nameId = 0): void {
    const { reader, builder } = this;
    let row: number;
    if (!reader.inDocument) row = this.addLeafFromEntity(type, span, nameId);
    else if (reader.isPatched(span.start, span.end))
      row = builder.addPooledLeaf(type, nameId, this.decode(span, type), span.start, false);
    else row = builder.addLeaf(type, nameId, span.start, span.end, span.escaped);
    if (this.inCData) builder.leaveUnfinished();
    this.listener?.leaf(row);
  }

  private addLeafFromEntity(type: NodeType, span: Span, nameId: number): number {
    // Text joins its neighbours, so it is no node of its own.
    if (type !== NodeType.Text) this.entities.charge(EXPANSION_COST, span.start);
    return this.builder.addPooledLeaf(type, nameId, this.decode(span, type), this.referenceOrigin, true);
  }

  // XML 1.0 §4.4.2 Included
  private enterEntity(): void {
    const { reader, builder } = this;
    const { pos: start, inDocument } = reader;
    const name = scanEntityName(reader) as NameSymbol;
    if (inDocument) this.referenceOrigin = start;
    const isRead = this.entities.open(name.text, start, false);
    const row = builder.addReference(this.resolver.plainId(name), this.referenceOrigin, !inDocument, isRead);
    this.hasRawRows = true;
    this.listener?.open(row);
    if (isRead) {
      this.entityDepths.push(this.openNames.length);
      builder.enter();
    } else this.listener?.close(this.documentPos);
  }

  private leaveEntity(): void {
    const { reader } = this;
    if (reader.inDocument) reader.unexpected(`the end tag of ${this.describeInnermost()}`);
    // XML 1.0 §4.3.2
    if (this.entityDepths.pop() !== this.openNames.length)
      reader.fail("unbalanced-entity", `${this.describeInnermost()} starts in an entity but does not end in it`);
    reader.pop();
    this.builder.leave();
    this.listener?.close(this.documentPos);
  }
}

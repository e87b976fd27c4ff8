/*
 * Reads HTML, and XML that is damaged beyond the parser's silent repairs, as xmldom 0.8 does. Clients look for words in
 * xmldom's reports, so those keep them. The tokenizer finds tags and attributes. It has HTML's idea of where other markup
 * ends, so for that it is stopped, and started again afterwards.
 */
import { QuoteType, Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import { isBlank, isName, XHTML_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { spacesForWhiteSpace } from "../deferred/escaping.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import type { Doctype } from "../model/declarations.js";
import { setDoctype } from "../model/doctypes.js";
import {
  isHTMLBooleanAttribute,
  isHTMLEscapableRawTextElement,
  isHTMLRawTextElement,
  isHTMLVoidElement,
} from "./conventions.js";
import { readDoctype } from "./doctype-text.js";
import { LineCounter, setPlace } from "./element-places.js";
import { LenientTree } from "./lenient-tree.js";
import type { Reporter } from "./reporter.js";

export interface Reading {
  readonly isHtml: boolean;
  readonly entities: Readonly<Record<string, string>>;
  readonly bindings: Readonly<Record<string, string>> | undefined;
}

export class LenientReader implements TokenizerCallbacks {
  private readonly tokenizer = new Tokenizer({ xmlMode: true, decodeEntities: false }, this);
  private readonly tree: LenientTree;
  private readonly lines: LineCounter;
  /** Where in the source the tokenizer started. Its offsets count from there. */
  private base = 0;
  /** Where it has to start again, or -1. */
  private resumeAt = 0;
  /** Where the markup that is being read starts. All before it has been dealt with. */
  private start = 0;
  private tagName = "";
  private attributeName = "";
  private attributeValue = "";
  private readonly attributes = new Map<string, string>();
  private doctype: Doctype | null = null;
  /** For HTML: where the last end tag of each name is. */
  private readonly lastEndTags = new Map<string, number>();

  constructor(
    private readonly source: string,
    private readonly reading: Reading,
    private readonly reporter: Reporter,
  ) {
    this.tree = new LenientTree(reading.bindings);
    this.lines = new LineCounter(source);
    if (!reading.isHtml) return;
    for (const tag of source.matchAll(/<\/([^\s<>]+)/g)) this.lastEndTags.set(tag[1].toLowerCase(), tag.index);
  }

  read(): Store {
    const { tokenizer, source, tree } = this;
    while (this.resumeAt >= 0) {
      this.base = this.start = this.resumeAt;
      this.resumeAt = -1;
      tokenizer.reset();
      tokenizer.write(source.slice(this.base));
    }
    if (this.start < source.length) {
      this.report("error", "unexpected end of input");
      this.addText(source.slice(this.start), true);
    }
    if (tree.openName !== null && !this.reading.isHtml) this.fail(`unclosed xml tag(s): ${abridge(tree.openName)}`);
    if (!tree.hasRoot) this.report("error", "missing root element");
    return tree.finish();
  }

  ontext(from: number, to: number): void {
    const text = this.slice(from, to);
    if (text.includes("<")) this.report("error", 'element parse error: a "<" starts no tag');
    this.addText(text, this.base + to === this.source.length);
    this.passTo(to);
  }

  onopentagname(from: number, to: number): void {
    this.tagName = this.slice(from, to);
    this.attributes.clear();
    if (!isName(this.tagName)) this.readAsText(`invalid tagName:${abridge(this.tagName)}`);
  }

  onattribname(from: number, to: number): void {
    const name = this.slice(from, to);
    if (/["']/.test(this.source[this.base + from - 1]))
      this.report("warning", `attribute space is required"${this.attributeName}"!!`);
    this.attributeName = name;
    this.attributeValue = "";
    if (!isName(name)) this.readAsText(`invalid attribute:${abridge(name)}`);
  }

  onattribdata(from: number, to: number): void {
    this.attributeValue += this.slice(from, to);
  }

  onattribend(quote: QuoteType, to: number): void {
    if (this.resumeAt >= 0) return;
    const { attributeName: name } = this;
    let value = this.attributeValue;
    if (quote === QuoteType.NoValue) {
      value = name;
      if (this.tree.defaultNamespace !== XHTML_NAMESPACE || !isHTMLBooleanAttribute(name))
        this.report("warning", `attribute "${name}" missed value!! "${name}" instead!!`);
    } else if (quote === QuoteType.Unquoted) {
      if (this.source.startsWith("/>", this.base + to - 1)) value = value.slice(0, -1);
      this.report("warning", `attribute "${abridge(value)}" missed quot(")!`);
    }
    if (this.attributes.has(name)) this.fail(`Attribute ${abridge(name)} redefined`);
    this.attributes.set(name, this.resolveReferences(spacesForWhiteSpace(value)));
  }

  onopentagend(last: number): void {
    // The tokenizer takes the "/" of "/>" as part of a value that has no quotes.
    this.endStartTag(last + 1, this.source[this.base + last - 1] === "/");
  }

  onselfclosingtag(last: number): void {
    this.endStartTag(last + 1, true);
  }

  onclosetag(from: number, to: number): void {
    const { tree, source } = this;
    const name = this.slice(from, to);
    const end = source.indexOf(">", this.base + to);
    if (end < 0) return;
    if (!isBlank(source.slice(this.base + to, end)))
      this.report("error", `end tag name is followed by whitespace and trailing content: "${abridge(name)}"`);
    const { openName } = tree;
    if (name === openName || (this.reading.isHtml && name.toLowerCase() === openName?.toLowerCase()))
      tree.closeElement();
    else this.dropEndTag(name);
    this.start = end + 1;
  }

  oncdata(from: number, to: number, closerLength: number): void {
    if (this.tree.openName !== null && to - closerLength > from)
      this.tree.addLeaf(NodeType.CData, this.slice(from, to - closerLength));
    this.passTo(to + 1);
  }

  oncomment(from: number): void {
    const start = this.base + from;
    // The tokenizer also takes an end tag without a name for a comment.
    if (!this.source.startsWith("<!--", start - 4)) {
      this.dropEndTag("");
      this.skipTo(this.source.indexOf(">", start) + 1);
      return;
    }
    const end = this.source.indexOf("-->", start);
    if (end < 0) this.fail("Unclosed comment");
    this.tree.addLeaf(NodeType.Comment, this.source.slice(start, end));
    this.skipTo(end + 3);
  }

  onprocessinginstruction(from: number): void {
    const start = this.base + from;
    const end = this.source.indexOf("?>", start);
    if (end < 0) this.fail("Unclosed processing instruction");
    const [, target, data] = /^(\S*)\s*(.*)$/s.exec(this.source.slice(start, end)) as RegExpExecArray;
    if (isName(target)) this.tree.addLeaf(NodeType.Instruction, data, target);
    else this.report("error", `invalid processing instruction target:${abridge(target)}`);
    this.skipTo(end + 2);
  }

  ondeclaration(from: number, to: number): void {
    const { tree } = this;
    if (!/^doctype/i.test(this.slice(from, to))) {
      this.addText(`<!${this.slice(from, to + 1)}`, false);
      this.passTo(to + 1);
      return;
    }
    const found = readDoctype(this.source, this.base + from - 2);
    if (found === null || !isName(found.name)) this.fail("The doctype is malformed");
    if (tree.hasRoot || this.doctype !== null)
      this.report("error", "A doctype may stand only once, before the root element");
    else setDoctype(tree.store, tree.addLeaf(NodeType.Doctype, "", found.name), found.doctype);
    this.doctype ??= found.doctype;
    this.skipTo(found.end);
  }

  // It is never asked to decode entities or to end, so it calls none of these.
  onattribentity(): void {}
  ontextentity(): void {}
  onend(): void {}

  private endStartTag(end: number, isEmpty: boolean): void {
    if (this.resumeAt >= 0) return;
    const { tree, tagName } = this;
    if (tree.hasRoot && tree.openName === null) this.fail(`<${abridge(tagName)}> is a second root element`);
    setPlace(tree.store, tree.openElement(tagName, this.attributes), this.lines.placeAt(this.start));
    this.passTo(end);
    if (isEmpty || (this.reading.isHtml && this.hasNoEndTag(tagName))) tree.closeElement();
    else if (this.reading.isHtml) this.readRawText(tagName);
  }

  private hasNoEndTag(name: string): boolean {
    return isHTMLVoidElement(name) || (this.lastEndTags.get(name.toLowerCase()) ?? -1) < this.start;
  }

  private readRawText(name: string): void {
    const hasReferences = isHTMLEscapableRawTextElement(name);
    if (!hasReferences && !isHTMLRawTextElement(name)) return;
    const endTag = new RegExp(`</${name}[\\s>]|$`, "gi");
    endTag.lastIndex = this.start;
    const end = (endTag.exec(this.source) as RegExpExecArray).index;
    const text = this.source.slice(this.start, end);
    this.tree.addText(hasReferences ? this.resolveReferences(text) : text);
    this.skipTo(end);
  }

  /** An end tag that closes nothing. */
  private dropEndTag(name: string): void {
    if (this.reading.isHtml) return;
    this.fail(`Opening and ending tag mismatch: "${abridge(this.tree.openName ?? "")}" != "${abridge(name)}"`);
  }

  /** Outside the root, xmldom keeps only white space that markup follows, and other text that ends the input. */
  private addText(text: string, isLast: boolean): void {
    if (this.tree.openName !== null) this.tree.addText(this.resolveReferences(text));
    else if (isBlank(text) !== isLast) this.tree.addText(text);
  }

  private resolveReferences(text: string): string {
    const { entities } = this.reading;
    return text.replace(/&(?:#x([\dA-Fa-f]+)|#(\d+)|([^\s&;]+));/g, (reference, hexadecimal, decimal, name) => {
      if (name === undefined) {
        const code = hexadecimal === undefined ? Number(decimal) : Number.parseInt(hexadecimal, 16);
        return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
      }
      if (Object.hasOwn(entities, name)) return entities[name];
      // xmldom sees a reference only in a word. One that the subset may declare is reported whatever its name.
      if (/^\w+$/.test(name) || (this.doctype?.internalSubset && isName(name)))
        this.report("error", `entity not found:${abridge(reference)}`);
      return reference;
    });
  }

  /** Gives up a start tag: its "<" is text, and reading goes on after that. */
  private readAsText(reason: string): void {
    this.report("error", `element parse error: Error: ${reason}`);
    // Only the last "<" in the name can start a tag. Going straight there keeps a run of them from being read once each.
    const end = this.start + 1 + Math.max(this.tagName.lastIndexOf("<"), 0);
    this.addText(this.source.slice(this.start, end), false);
    this.skipTo(end);
  }

  private slice(from: number, to: number): string {
    return this.source.slice(this.base + from, this.base + to);
  }

  /** Notes how far the tokenizer has come. */
  private passTo(offset: number): void {
    this.start = this.base + offset;
  }

  /** Has the tokenizer start again at an offset of the source. */
  private skipTo(offset: number): void {
    this.resumeAt = offset;
    this.tokenizer.pause();
  }

  private report(level: "warning" | "error", message: string): void {
    this.reporter.report(level, message, this.lines.placeAt(this.start));
  }

  private fail(message: string): never {
    return this.reporter.fail(message, this.lines.placeAt(this.start));
  }
}

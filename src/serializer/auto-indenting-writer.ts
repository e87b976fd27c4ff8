import { Char } from "../base/char.js";
import { NodeType, Row } from "../deferred/row.js";
import { USUAL_INDENT } from "./choose-format.js";
import { inheritsPreservedSpace, spaceMode } from "./indentation.js";
import { LinePlanner, type LineStart, type Lines } from "./line-planner.js";
import type { ItemLines } from "./opening.js";
import { PreservingWriter } from "./preserving-writer.js";
import { marginIn, SourceLayout } from "./source-layout.js";
import type { SourceAttribute } from "./source-markup.js";
import type { Spelling } from "./spelling.js";

interface OpenLines {
  /** Null where the content is left alone. */
  readonly lines: Lines | null;
  /** Of the child that is being written. */
  index: number;
  readonly preservesSpace: boolean;
}

/** The white space before the attributes of the tag that is being written. */
interface AttributeGaps {
  /** The first attribute of the tag that gives the example. */
  readonly leading: SourceAttribute;
  readonly first: string;
  readonly later: string;
  isFirst: boolean;
}

/** Preserves the source, and lays out edits as if they had been typed. `source-layout.ts` explains the words. */
export class AutoIndentingWriter extends PreservingWriter {
  private readonly layout = new SourceLayout(this.store, this.markup, this.root);
  private readonly planner = new LinePlanner(this.store, this.markup, this.layout, this.format.newline);
  /** One for each open container. */
  private readonly open: OpenLines[] = [];
  private readonly startsPreserved = inheritsPreservedSpace(this.store, this.root);
  private readonly hasLines = this.store.source.includes(Char.LineFeed);
  /** Of the element that is being visited. */
  private place: LineStart | null = null;
  private attributeGaps: AttributeGaps | null = null;
  /** The margin that the tag which is being written had in the source. */
  private oldMargin: string | null = null;

  protected override visit(row: number): number {
    const { store, planner, depth } = this;
    const parent = this.open.at(-1);
    const type = store.type(row);
    const lines = parent?.lines;
    let place: LineStart | null = null;
    if (lines) {
      if (type === NodeType.Text) return this.after(row);
      parent.index = lines.children.indexOf(row, parent.index);
      this.out.text(lines.gaps[parent.index]);
      if (type === NodeType.Element) place = planner.placeOf(lines, parent.index);
    } else if (type === NodeType.Element && (row === this.root || store.parent(row) === Row.Document))
      place = this.placeAtTop(row);
    this.place = place;
    const next = super.visit(row);
    if (this.depth === depth) return next;
    const mode = spaceMode(store, row);
    const preservesSpace =
      mode === "preserve" || (mode !== "default" && (parent?.preservesSpace ?? this.startsPreserved));
    const isLaidOut = type === NodeType.Element && !preservesSpace && !this.mayCopy(row);
    this.open.push({
      lines: isLaidOut ? planner.linesOf(row, place, row === this.opening?.container) : null,
      index: 0,
      preservesSpace,
    });
    return next;
  }

  protected override leave(): number {
    const next = super.leave();
    this.open.pop();
    return next;
  }

  protected override startEndTagLine(): void {
    const lines = this.open.at(-1)?.lines;
    if (lines) this.out.text(lines.gaps[lines.children.length]);
  }

  protected override itemLines(): ItemLines | null {
    const lines = this.open.at(-1)?.lines;
    if (!lines) return null;
    const gap = lines.gaps[lines.children.length - 1];
    return { gap, margin: marginIn(gap) ?? "", step: lines.step };
  }

  protected override mayCopy(row: number): boolean {
    return !this.place?.isNew && super.mayCopy(row);
  }

  private placeAtTop(element: number): LineStart {
    const { layout } = this;
    const start = this.planner.startOf(element);
    const rootStart = layout.rootStart();
    const step = layout.stepIn(rootStart) ?? USUAL_INDENT;
    // An inner element that has become the root goes to the left edge. A subtree by itself keeps its margins.
    const isNew = start < 0 || (element !== this.root && start !== rootStart);
    return { margin: isNew ? "" : (layout.marginAt(start) ?? ""), step, model: -1, isNew };
  }

  protected override writeTopLevelSpace(row: number, start: number): void {
    const { markup, store } = this;
    const isOldPair =
      start > markup.skipSpace(markup.declarationEnd) && this.planner.startOf(store.previousSibling(row)) >= 0;
    const keepsSpace = !this.place?.isNew && start >= 0 && (isOldPair || this.layout.marginAt(start) !== null);
    if (keepsSpace || !this.hasLines) super.writeTopLevelSpace(row, start);
    else this.out.text(this.format.newline);
  }

  protected override writeStartTag(element: number): Spelling {
    const start = this.tagStart(element);
    const example = start >= 0 ? start : (this.place?.model ?? -1);
    this.oldMargin = example >= 0 && this.place?.isNew ? this.layout.marginAt(example) : null;
    this.attributeGaps = example >= 0 ? this.attributeGapsLike(example, element) : null;
    if (start >= 0 || this.attributeGaps === null) return super.writeStartTag(element);
    return this.writeTag(element, this.tagOf(element));
  }

  /** Null unless the tag at `example` has attributes on lines of their own, in a way that suits the element. */
  private attributeGapsLike(example: number, element: number): AttributeGaps | null {
    const { markup } = this;
    const attributes = [...markup.startTag(example).attributes.values()];
    const gaps = attributes.map(({ start, nameStart }) => markup.text(start, nameStart));
    const later = gaps.findLast((gap) => marginIn(gap) !== null);
    if (later === undefined) return null;
    // Attributes that are aligned after a name would not be after another name.
    const isAligned = marginIn(gaps[0]) === null && this.tagStart(element) < 0;
    if (isAligned && markup.tagName(example) !== this.store.name(element).qName) return null;
    return { leading: attributes[0], first: gaps[0], later, isFirst: true };
  }

  protected override startAttribute(spelt: SourceAttribute | null): void {
    const gaps = this.attributeGaps;
    if (gaps === null) super.startAttribute(spelt);
    else if (gaps.isFirst) this.writeShifted(gaps.first);
    else if (spelt === null || spelt.start === gaps.leading.start) this.writeShifted(gaps.later);
    else this.writeSpaceInTag(spelt.start, spelt.nameStart);
    if (gaps !== null) gaps.isFirst = false;
  }

  protected override writeSpaceInTag(start: number, end: number): void {
    this.writeShifted(this.markup.text(start, end));
  }

  /** Writes a gap inside a tag, moved as far to the side as the tag has moved. */
  private writeShifted(gap: string): void {
    const { oldMargin, place } = this;
    const margin = marginIn(gap);
    if (place === null || oldMargin === null || !margin?.startsWith(oldMargin)) this.out.text(gap);
    else this.out.text(gap.slice(0, gap.length - margin.length) + place.margin + margin.slice(oldMargin.length));
  }
}

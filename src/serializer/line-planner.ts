// Decides, for `indent: "auto"`, which elements have their children on lines, and on which.
// `source-layout.ts` explains the words.

import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { sourceStart } from "../model/positions.js";
import { placesKept, planGaps, usualBreaks, usualMargin } from "./gap-plan.js";
import { hasOnlyLayoutText } from "./indentation.js";
import { countBreaks, marginIn, type SourceLayout, stepBetween } from "./source-layout.js";
import type { SourceMarkup } from "./source-markup.js";

/** Where an element stands that begins a line. */
export interface LineStart {
  readonly margin: string;
  readonly step: string;
  /** Where the neighbour starts in the source whose layout it follows, or -1. */
  readonly model: number;
  /** It is new, or has come from another margin, so all inside it is laid out anew. */
  readonly isNew: boolean;
}

/** The children of an element, each with the gap that is written before it in place of any blank text. */
export interface Lines {
  /** All but text. */
  readonly children: readonly number[];
  /** One more than there are children: the last goes before the end tag. */
  readonly gaps: readonly string[];
  readonly step: string;
  /** For each child, its `LineStart.model`. Null where the element is laid out anew. */
  readonly models: readonly number[] | null;
}

/** The children of an element as it is now, with the blank text before each, and last that before the end tag. */
interface Content {
  readonly children: number[];
  readonly texts: number[][];
}

export class LinePlanner {
  constructor(
    private readonly store: Store,
    private readonly markup: SourceMarkup,
    private readonly layout: SourceLayout,
    private readonly newline: string,
  ) {}

  /** Where the source has the row's own markup, or -1. */
  startOf(row: number): number {
    return row < 0 || this.store.isFromEntity(row) ? -1 : sourceStart(this.store, row);
  }

  /** Null for a child that does not begin a line. */
  placeOf({ children, gaps, step, models }: Lines, index: number): LineStart | null {
    const margin = marginIn(gaps[index]);
    if (margin === null) return null;
    const start = this.startOf(children[index]);
    const model = models?.[index] ?? -1;
    const isNew = models === null || start < 0 || (this.layout.marginAt(start) ?? margin) !== margin;
    return { margin, step, model, isNew };
  }

  /** Null for an element that is left alone. With `appends`, one more child is yet to come, and is `Row.None` here. */
  linesOf(element: number, place: LineStart | null, appends: boolean): Lines | null {
    const start = this.startOf(element);
    const source = start < 0 || place?.isNew ? null : this.layout.contentOf(start);
    if (source === null || source.starts.length === 0)
      return place === null ? null : this.newLines(element, place, appends);
    const margin = source.gaps === null ? null : usualMargin(source.gaps);
    if (source.gaps === null || margin === null || !hasOnlyLayoutText(this.store, element, true)) return null;
    const { children, texts } = this.contentOf(element, appends);
    // An element that now holds nothing but a new space has that as its value.
    if (children.length === 0 && countBreaks(this.valueOf(texts[0])) === 0) return null;
    const starts = children.map((child) => this.startOf(child));
    const kept = placesKept(starts, source.starts);
    const breaks = usualBreaks(source.gaps, (child) => this.markup.has("<!--", source.starts[child]));
    const gaps = planGaps(kept, source.gaps, this.newline.repeat(breaks) + margin);
    for (let index = 0; index < gaps.length; index++) {
      const before = index === 0 ? -1 : kept[index - 1];
      const own = index === children.length ? source.starts.length : kept[index];
      // Blank text that was set between two old neighbours is itself the edit.
      const isBetweenNeighbours = (index === 0 || before >= 0) && own === before + 1;
      if (isBetweenNeighbours && texts[index].some((text) => this.isSet(text)))
        gaps[index] = this.valueOf(texts[index]);
    }
    const step = stepBetween(this.layout.marginAt(start) ?? place?.margin ?? null, margin) ?? place?.step ?? margin;
    return { children, gaps, step, models: this.modelsFor(children, kept, source.starts) };
  }

  /** For an element that is new in its place, or that had no children to learn from. */
  private newLines(element: number, { margin, step: outerStep, model }: LineStart, appends: boolean): Lines | null {
    const { store, layout, newline } = this;
    if (!hasOnlyLayoutText(store, element)) return null;
    const { children, texts } = this.contentOf(element, appends);
    if (children.length === 0) return null;
    const isModelOnOneLine = model >= 0 && layout.firstGapIn(model) === "";
    if (isModelOnOneLine && texts[0].length === 0 && this.markup.tagName(model) === store.name(element).qName)
      return null;
    const step = (model >= 0 ? layout.stepIn(model) : undefined) ?? outerStep;
    const gaps = texts.map((rows, index) => {
      const own = this.valueOf(rows.slice(-1));
      const breaks = countBreaks(own);
      if (index === children.length) return newline + margin;
      // A comment at the end of a line stays there, and blank lines stay too.
      return own !== "" && breaks === 0 && index > 0 ? own : newline.repeat(Math.max(breaks, 1)) + margin + step;
    });
    return { children, gaps, step, models: null };
  }

  private contentOf(element: number, appends: boolean): Content {
    const { store } = this;
    const content: Content = { children: [], texts: [[]] };
    const add = (child: number): void => {
      content.children.push(child);
      content.texts.push([]);
    };
    for (let row = store.firstChild(element); row >= 0; row = store.nextSibling(row)) {
      if (store.type(row) === NodeType.Text) content.texts[content.children.length].push(row);
      else add(row);
    }
    if (appends) add(Row.None);
    return content;
  }

  private isSet(text: number): boolean {
    return this.store.isEdited(text) || this.store.origin(text) < 0;
  }

  private valueOf(texts: readonly number[]): string {
    return texts.map((text) => this.store.value(text).replace(/\r\n?|\n/g, this.newline)).join("");
  }

  /** Each child follows the last element before it that has stayed in place, or else the first that the source had. */
  private modelsFor(children: readonly number[], kept: Int32Array, sourceStarts: readonly number[]): number[] {
    const isElement = (start: number): boolean => !this.markup.has("<!", start) && !this.markup.has("<?", start);
    let model = sourceStarts.find(isElement) ?? -1;
    return children.map((_, index) => {
      const previous = index > 0 ? kept[index - 1] : -1;
      if (previous >= 0 && isElement(sourceStarts[previous])) model = sourceStarts[previous];
      return model;
    });
  }
}

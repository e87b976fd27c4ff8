// How a source was laid out in lines. A gap is the white space between two pieces of markup, a margin is the
// indentation of a line, and a step is what one level adds to the margin.

import { Char } from "../base/char.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { TreeWalk } from "../deferred/walk.js";
import type { SourceMarkup } from "./source-markup.js";

/** With the two line ends that XML 1.1 adds. Elsewhere they are not white space, and so are in no gap. */
const LINE_BREAKS = /\r[\n\u0085]?|[\n\u0085\u2028]/g;

export function countBreaks(gap: string): number {
  return gap.match(LINE_BREAKS)?.length ?? 0;
}

/** What follows the gap's last line break; null if it has none. */
export function marginIn(gap: string): string | null {
  let at = gap.length;
  while (gap[at - 1] === " " || gap[at - 1] === "\t") at--;
  return at === 0 ? null : gap.slice(at);
}

export function stepBetween(outer: string | null, inner: string | null): string | undefined {
  return outer !== null && inner?.startsWith(outer) ? inner.slice(outer.length) : undefined;
}

/** The content of an element, as the source has it. */
export interface SourceContent {
  /** Where each child starts that is not text. */
  readonly starts: readonly number[];
  /** The gap before each of those, and last the one before the end tag. Null if there is other text. */
  readonly gaps: readonly string[] | null;
}

export class SourceLayout {
  /** Where the edited elements start. One scan finds the content of them all, however deeply they are nested. */
  private readonly wanted = new Set<number>();
  /** By the start of an element: the start and the end of each stretch between the markup directly in it. */
  private readonly stretches = new Map<number, number[]>();

  constructor(
    private readonly store: Store,
    private readonly markup: SourceMarkup,
    root: number,
  ) {
    for (const walk = new TreeWalk(store, root); walk.next(); ) {
      if (!store.isEdited(walk.row)) walk.skip();
      else if (store.type(walk.row) === NodeType.Element) this.wanted.add(store.origin(walk.row));
    }
  }

  /** Where the source's root element starts, whatever has become of it. */
  rootStart(): number {
    const { markup } = this;
    let at = markup.find(Char.LessThan, 0);
    while (markup.has("<!", at) || markup.has("<?", at)) at = markup.find(Char.LessThan, markup.endOf(at));
    return at;
  }

  /** The margin of the markup at `start`; null unless that begins a line. */
  marginAt(start: number): string | null {
    return marginIn(this.markup.text(this.markup.spaceBefore(start), start));
  }

  /** The gap before the first child of the element at `start`; null if it begins with text, or is empty. */
  firstGapIn(start: number): string | null {
    const { markup } = this;
    const from = markup.endOf(start);
    const to = markup.skipSpace(from);
    const hasChild = !markup.has("/>", from - 2) && markup.has("<", to) && !markup.has("</", to);
    return hasChild && !markup.has("<![", to) ? markup.text(from, to) : null;
  }

  /** The step from the element at `start` to its children, if they show one. */
  stepIn(start: number): string | undefined {
    return stepBetween(this.marginAt(start) ?? "", marginIn(this.firstGapIn(start) ?? ""));
  }

  contentOf(start: number): SourceContent {
    const { markup } = this;
    if (!this.stretches.has(start)) this.scan(start);
    const stretches = this.stretches.get(start) ?? [0, 0];
    const starts: number[] = [];
    let gaps: string[] | null = [];
    for (let i = 0; i < stretches.length; i += 2) {
      const [from, to] = [stretches[i], stretches[i + 1]];
      if (i + 2 < stretches.length) starts.push(to);
      if (markup.skipSpace(from) < to) gaps = null;
      gaps?.push(markup.text(from, to));
    }
    return { starts, gaps };
  }

  private scan(start: number): void {
    const { markup, stretches } = this;
    const { source } = this.store;
    const open: (number[] | null)[] = [];
    for (let at = start; ; ) {
      const second = source[at + 1];
      // An element that was scanned before is passed over, to the end of its end tag.
      const knownEndTag = stretches.get(at)?.at(-1);
      const end = markup.endOf(knownEndTag ?? at);
      const isEmpty = second === Char.Exclamation || second === Char.Question || source[end - 2] === Char.Slash;
      open.at(-1)?.push(at);
      if (second === Char.Slash) open.pop();
      else if (!isEmpty && knownEndTag === undefined) {
        const own = at === start || this.wanted.has(at) ? [] : null;
        if (own !== null) stretches.set(at, own);
        open.push(own);
      }
      if (open.length === 0) return;
      open.at(-1)?.push(end);
      at = markup.find(Char.LessThan, end);
    }
  }
}

import type { Name } from "../deferred/names.js";
import { hasBlankValue } from "../deferred/reading.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { type DocumentInfo, infoOf } from "../model/document-info.js";
import { hasElementContent } from "../model/text.js";
import type { RowListener } from "../parser/listener.js";
import type { ParseOptions } from "../parser/options.js";
import type { Scanner } from "../parser/scanner.js";
import { AttributesView, isInXmlnsNamespace, localNameOf, type SaxFeatures } from "./sax-attributes.js";
import type { SaxAttributes, SaxHandler } from "./sax-handler.js";
import type { EventLocator } from "./sax-locator.js";

/** The events that rows give rise to. */
const ROW_EVENTS = [
  "startElement",
  "endElement",
  "characters",
  "ignorableWhitespace",
  "startPrefixMapping",
  "endPrefixMapping",
  "processingInstruction",
  "skippedEntity",
  "comment",
  "startCDATA",
  "endCDATA",
  "startEntity",
  "endEntity",
] as const;

export function wantsRows(handler: SaxHandler): boolean {
  return ROW_EVENTS.some((event) => handler[event] !== undefined);
}

const RECENT_NAMES = 128;

/** What is remembered of an open container. */
const enum Open {
  Entity = 1,
  Skipped = 2,
  /** Blank text in it is ignorable. */
  ElementContent = 4,
  /** The bits from here up count the prefixes that it maps. */
  MappingsShift = 3,
}

/** Turns rows into SAX events. `handler.event?.(…)` evaluates no argument, so decodes nothing, for a missing handler. */
export class ContentEvents implements RowListener {
  private readonly store: Store;
  private readonly info: DocumentInfo;
  private readonly options: ParseOptions;
  readonly attributes: AttributesView;
  /** What the handler gets: `attributes`, or they and a schema's defaults. */
  shown: SaxAttributes;
  // The open containers, outermost first. `state` is that of the innermost, and `outerStates` of those around each.
  private readonly names: Name[] = [];
  private readonly outerStates: number[] = [];
  private depth = 0;
  private state = 0;
  private readonly prefixes: string[] = [];
  private inCData = false;
  private readonly recentNames = new Array<Name | null>(RECENT_NAMES).fill(null);
  private readonly recentAnswers = new Array<boolean>(RECENT_NAMES).fill(false);

  constructor(
    private readonly handler: SaxHandler,
    scanner: Scanner,
    private readonly locator: EventLocator,
    features: SaxFeatures,
  ) {
    this.store = scanner.store;
    this.info = infoOf(scanner.store);
    this.options = scanner.settings.options;
    this.shown = this.attributes = new AttributesView(scanner.store, features);
  }

  open(row: number): void {
    const { store, handler, attributes } = this;
    const name = store.name(row);
    this.locator.row = row;
    this.names[this.depth] = name;
    this.outerStates[this.depth++] = this.state;
    if (store.type(row) !== NodeType.Element) {
      this.openEntity(name.qName, store.isUnread(row));
      return;
    }
    this.state = this.info.dtd !== null && this.hasElementContent(row, name) ? Open.ElementContent : 0;
    attributes.show(row);
    const wantsPrefixes = handler.startPrefixMapping !== undefined || handler.endPrefixMapping !== undefined;
    if (wantsPrefixes && attributes.declaresNamespaces) this.mapPrefixes(row);
    handler.startElement?.(name.namespaceURI ?? "", localNameOf(name), name.qName, this.shown);
    attributes.show(Row.None);
  }

  leaf(row: number): void {
    const { store, handler } = this;
    const type = store.type(row);
    this.locator.row = row;
    if (type === NodeType.Text) {
      if ((this.state & Open.ElementContent) === 0 || !hasBlankValue(store, row))
        handler.characters?.(store.value(row));
      else if (!this.options.ignoreElementContentWhitespace) handler.ignorableWhitespace?.(store.value(row));
    } else if (type === NodeType.CData) this.cdata(row);
    else if (type === NodeType.Instruction) handler.processingInstruction?.(store.name(row).qName, store.value(row));
    else if (type === NodeType.Comment && !this.options.ignoreComments) handler.comment?.(store.value(row));
  }

  /** A schema's default for the empty element that ends at `end`. */
  defaultText(text: string, end: number): void {
    this.locator.row = Row.None;
    this.locator.end = end;
    this.handler.characters?.(text);
  }

  close(end: number): void {
    const { handler, locator, state } = this;
    const name = this.names[--this.depth];
    this.state = this.outerStates[this.depth];
    locator.row = Row.None;
    locator.end = end;
    if ((state & Open.Entity) === 0) {
      handler.endElement?.(name.namespaceURI ?? "", localNameOf(name), name.qName);
      const mappings = state >> Open.MappingsShift;
      if (mappings > 0) for (const prefix of this.prefixes.splice(-mappings)) handler.endPrefixMapping?.(prefix);
    } else if ((state & Open.Skipped) === 0) handler.endEntity?.(name.qName);
  }

  /** Looking each element up in the DTD would be a twentieth of the work, so recent answers are kept. */
  private hasElementContent(row: number, name: Name): boolean {
    const slot = name.hash & (RECENT_NAMES - 1);
    if (this.recentNames[slot] !== name) {
      this.recentNames[slot] = name;
      this.recentAnswers[slot] = hasElementContent(this.store, row);
    }
    return this.recentAnswers[slot];
  }

  private openEntity(name: string, isSkipped: boolean): void {
    this.state = (this.state & Open.ElementContent) | Open.Entity | (isSkipped ? Open.Skipped : 0);
    if (isSkipped) this.handler.skippedEntity?.(name);
    else this.handler.startEntity?.(name);
  }

  private mapPrefixes(element: number): void {
    const { store } = this;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = store.name(row);
      // SAX2 reports no mapping for "xml", which never changes.
      if (!isInXmlnsNamespace(name) || name.qName === "xmlns:xml") continue;
      const prefix = name.prefix === null ? "" : name.localName;
      this.prefixes.push(prefix);
      this.state += 1 << Open.MappingsShift;
      this.handler.startPrefixMapping?.(prefix, store.value(row));
    }
  }

  private cdata(row: number): void {
    const { store, handler } = this;
    const showsBounds = !this.options.coalesce;
    if (showsBounds && !this.inCData) handler.startCDATA?.();
    this.inCData = store.isUnfinished(row);
    if (handler.characters !== undefined) {
      const text = store.value(row);
      if (text !== "") handler.characters(text);
    }
    if (showsBounds && !this.inCData) handler.endCDATA?.();
  }
}

import { type Position, type Severity, XmlError } from "../../base/errors.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { infoOf } from "../../model/document-info.js";
import { pathStep } from "../../model/element-paths.js";
import { positionOf } from "../../model/positions.js";
import { describeName, type ErrorSite, type Reporter } from "./reporter.js";

/** Children are counted by name only this far, so that ever new names do not fill the memory. The rest are `*[n]`. */
const enum Counted {
  Names = 4096,
  NameLength = 1024,
}

/** What an error needs of an element or an attribute of a stream. */
export class Landmark {
  /** Worked out on demand, and at the latest before the row is dropped. */
  position: Position | undefined = undefined;
  path: string | null = null;
  children = 0;

  constructor(
    public row: number,
    readonly qName: string,
    /** For an attribute, its element. */
    readonly parent: Landmark | null,
    /** Its place among the siblings of its name, from 1; or, negated, among all elements. 0 for an attribute. */
    readonly index: number,
  ) {}
}

/** How many children of one name the last parent has had. */
interface Tally {
  parent: Landmark | null;
  count: number;
}

function pathOf(landmark: Landmark): string {
  const unknown: Landmark[] = [];
  for (let at: Landmark | null = landmark; at !== null && at.path === null; at = at.parent) unknown.push(at);
  for (const at of unknown.reverse()) {
    const { parent, qName, index } = at;
    const step = index === 0 ? "" : `/${index < 0 ? `*[${-index}]` : pathStep(qName, index)}`;
    at.path = (parent?.path ?? "") + step;
  }
  return landmark.path as string;
}

/** A site that is a row belongs to the innermost open element, and is used at once. A mark is a line. */
export class StreamReporter implements Reporter {
  private innermost: Landmark | null = null;
  private depth = 0;
  /** By depth, and then by name. */
  private readonly tallies: Map<string, Tally>[] = [];

  constructor(
    private readonly store: Store,
    private readonly report: (error: XmlError) => void,
  ) {}

  get innermostName(): string {
    return this.innermost?.qName ?? "";
  }

  enter(element: number): Landmark {
    const { qName } = this.store.name(element);
    const parent = this.innermost;
    this.innermost = new Landmark(element, qName, parent, parent === null ? 1 : this.count(qName, parent));
    this.depth++;
    return this.innermost;
  }

  leave(): void {
    this.innermost = (this.innermost as Landmark).parent;
    this.depth--;
  }

  /** Call before the stream drops its rows. */
  hold(): void {
    const unsettled: Landmark[] = [];
    for (let at = this.innermost; at !== null && at.row >= 0; at = at.parent) unsettled.push(at);
    for (const landmark of unsettled.reverse()) {
      this.positionOf(landmark);
      landmark.row = Row.None;
    }
  }

  fault(site: ErrorSite, code: string, reason: string, severity: Severity = "error"): void {
    const landmark = this.keep(site);
    const { position } = landmark;
    this.report(
      new XmlError(code, reason, { position, systemId: infoOf(this.store).uri, path: pathOf(landmark), severity }),
    );
  }

  describe(site: ErrorSite): string {
    if (typeof site !== "number") return describeName(site.qName, site.index !== 0);
    return describeName(this.store.name(site).qName, this.store.type(site) === NodeType.Element);
  }

  keep(site: ErrorSite): Landmark {
    const { store, innermost } = this;
    let landmark = site as Landmark;
    if (typeof site === "number") {
      const isElement = store.type(site) === NodeType.Element;
      landmark = isElement ? (innermost as Landmark) : new Landmark(site, store.name(site).qName, innermost, 0);
    }
    this.positionOf(landmark);
    return landmark;
  }

  mark(site: ErrorSite): number {
    return (this.keep(site).position as Position).line;
  }

  place(line: number): string {
    return `line ${line}`;
  }

  /** An attribute that a DTD supplied is where its element is. */
  private positionOf(landmark: Landmark): Position {
    landmark.position ??= positionOf(this.store, landmark.row) ?? this.positionOf(landmark.parent as Landmark);
    return landmark.position;
  }

  private count(qName: string, parent: Landmark): number {
    const { tallies, depth } = this;
    while (tallies.length <= depth) tallies.push(new Map());
    const byName = tallies[depth];
    if (parent.children++ === 0 && byName.size > Counted.Names / 2) byName.clear();
    const tally = byName.get(qName);
    if (tally === undefined) {
      if (byName.size === Counted.Names || qName.length > Counted.NameLength) return -parent.children;
      byName.set(qName, { parent, count: 1 });
      return 1;
    }
    tally.count = tally.parent === parent ? tally.count + 1 : 1;
    tally.parent = parent;
    return tally.count;
  }
}

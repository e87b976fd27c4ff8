// XInclude 1.0 §4: works out what takes each include's place, and leaves the document that was given as it is.

import { abridge, XmlError } from "../base/errors.js";
import { hasBlankValue } from "../deferred/reading.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { describeMisses } from "../parser/misses.js";
import { type ResolveRequest, Settings } from "../parser/options.js";
import { parseStore } from "../parser/parse-store.js";
import { type Resource, requestResource, resolveUri } from "../parser/resolve.js";
import { Budget, Cost, costOfTree, costOfUri } from "./budget.js";
import { fixupsFor } from "./context.js";
import { contentOfFallback, type Include, outermostIncludes, placeOf, readInclude, refuseInclude } from "./markup.js";
import type { XIncludeOptions } from "./options.js";
import { joinTexts, replaceIncludes, UNSEEN_ROWS } from "./replace.js";
import { type Piece, type Replacement, SourceDocument } from "./source-document.js";
import { decodeText } from "./text.js";

/** An include element. */
interface IncludeRow {
  readonly document: SourceDocument;
  readonly row: number;
}

/** Work that yields each include whose replacement it needs. `Planner.run` keeps the stack, so nothing recurses. */
type Task<Result> = Generator<IncludeRow, Result, Replacement>;

/** §4.2: what a fallback may make up for. Every other fault is fatal. */
class ResourceError {
  constructor(readonly reason: string) {}
}

function costOf(piece: Piece | string): number {
  if (typeof piece === "string") return Cost.Node + piece.length;
  return (piece.fixups ?? []).reduce((sum, [, value]) => sum + Cost.Binding + value.length, piece.cost);
}

/** §4.5: a document has one element, and no text. White space is taken for the layout of a fallback. */
function fitForRoot({ document, row }: IncludeRow, pieces: Replacement): Replacement {
  const typeOf = (piece: Piece | string): NodeType =>
    typeof piece === "string" ? NodeType.CData : piece.document.store.type(piece.row);
  const kept = pieces.filter(
    (piece) =>
      typeof piece === "string" || typeOf(piece) !== NodeType.Text || !hasBlankValue(piece.document.store, piece.row),
  );
  const content = kept.map(typeOf).filter((type) => type !== NodeType.Comment && type !== NodeType.Instruction);
  if (content.length !== 1 || content[0] !== NodeType.Element)
    refuseInclude(document, row, "An include that is the root must bring exactly one element, and no text");
  return kept;
}

export class Planner {
  readonly document: SourceDocument;
  private readonly settings: Settings;
  private readonly budget: Budget;
  /** By where they were asked for, and by where they were found. */
  private readonly documents = new Map<string | undefined, SourceDocument>();
  /** By encoding and location. */
  private readonly texts = new Map<string, string>();

  constructor(
    store: Store,
    private readonly options: XIncludeOptions,
  ) {
    this.settings = new Settings(options);
    this.budget = new Budget(this.settings.limits, store.source.length);
    this.document = new SourceDocument(store, options.baseURI ?? infoOf(store).uri, this.budget);
    this.documents.set(this.document.uri, this.document);
  }

  /** Fills in the document's `replacements`, and returns its outermost includes. */
  plan(): number[] {
    const includes = outermostIncludes(this.document, Row.Document);
    for (const row of includes) this.run({ document: this.document, row });
    return includes;
  }

  private run(first: IncludeRow): void {
    const { maxDepth } = this.settings.limits;
    const open: { site: IncludeRow; task: Task<Replacement> }[] = [];
    this.budget.blame = () => placeOf(open[open.length - 1].site.document, open[open.length - 1].site.row);
    let wanted: IncludeRow | undefined = first;
    let answer: Replacement | null | undefined;
    do {
      if (wanted !== undefined) {
        const { document, row }: IncludeRow = wanted;
        answer = document.replacements.get(row);
        if (answer === null) throw new XmlError("include-loop", "This include includes itself", placeOf(document, row));
        if (answer === undefined && open.length >= maxDepth) {
          const reason = `Includes are nested more than ${maxDepth} deep; limits.maxDepth raises that`;
          throw new XmlError("limit-depth", reason, placeOf(document, row));
        }
        if (answer === undefined) open.push({ site: wanted, task: this.replacementOf(wanted) });
      }
      const step: IteratorResult<IncludeRow, Replacement> | undefined = open.at(-1)?.task.next(answer as Replacement);
      wanted = step?.done ? undefined : step?.value;
      if (step?.done) {
        answer = step.value;
        open.pop();
      }
    } while (open.length > 0);
  }

  private *replacementOf(site: IncludeRow): Task<Replacement> {
    const { document, row } = site;
    document.replacements.set(row, null);
    const include = readInclude(document, row);
    let pieces = include.isText ? this.acquireText(site, include) : yield* this.acquireXml(site, include);
    if (pieces instanceof ResourceError) pieces = yield* this.fallBack(site, include, pieces);
    const parent = document.store.parent(row);
    if (parent === Row.Document) pieces = fitForRoot(site, pieces);
    const replacement = pieces.map((piece) => {
      const placed = typeof piece === "string" ? piece : this.placed(piece, document, parent);
      this.budget.charge(costOf(placed));
      return placed;
    });
    document.replacements.set(row, replacement);
    return replacement;
  }

  private placed(piece: Piece, into: SourceDocument, parent: number): Piece {
    const { document, row } = piece;
    if (document.store.type(row) !== NodeType.Element) return piece;
    const own = document.contexts.at(row);
    const place = into.contexts.at(parent);
    if (own.bindings !== place.bindings) this.budget.charge(own.bindings.size * Cost.Node);
    this.budget.charge(costOfUri(own.base) + costOfUri(place.base));
    return { ...piece, fixups: fixupsFor(document, row, own, place, this.options) };
  }

  // §4.4
  private *fallBack(
    { document, row }: IncludeRow,
    { fallback }: Include,
    { reason }: ResourceError,
  ): Task<Replacement> {
    if (fallback < 0) throw new XmlError("unread-include", reason, placeOf(document, row));
    if (this.options.onError) {
      const details = { ...placeOf(document, row), severity: "warning" } as const;
      this.settings.report(new XmlError("unread-include", `${reason}; the fallback is used`, details));
    }
    return yield* this.piecesOf(document, contentOfFallback(document, fallback), true);
  }

  /** The rows as pieces. One that is itself an include gives way to its replacement. */
  private *piecesOf(document: SourceDocument, rows: readonly number[], isFallback: boolean): Task<Replacement> {
    const pieces: (Piece | string)[] = [];
    for (const row of rows) {
      const includes = document.isFinished ? [] : outermostIncludes(document, row);
      if (includes[0] === row) {
        for (const piece of yield { document, row })
          pieces.push(isFallback || typeof piece === "string" ? piece : { ...piece, isFallback });
        continue;
      }
      let cost = costOfTree(document.store, row);
      for (const inner of includes) for (const piece of yield { document, row: inner }) cost += costOf(piece);
      pieces.push({ document, row, isFallback, cost });
    }
    return pieces;
  }

  // §4.2
  private *acquireXml(site: IncludeRow, { href, pointer }: Include): Task<Replacement | ResourceError> {
    const source = href === "" ? site.document : yield* this.documentAt(site, href);
    if (source instanceof ResourceError) return source;
    if (!source.isFinished && (source !== site.document || pointer === undefined)) {
      const reason = `Including "${abridge(href, 200)}" makes a loop: it is this file, or one that includes it`;
      throw new XmlError("include-loop", reason, placeOf(site.document, site.row));
    }
    if (pointer !== undefined) {
      const found = source.pointers.find(pointer);
      return typeof found === "string" ? new ResourceError(found) : yield* this.piecesOf(source, [found], false);
    }
    const { store } = source;
    const rows: number[] = [];
    for (let row = store.firstChild(Row.Document); row >= 0; row = store.nextSibling(row))
      if (store.type(row) !== NodeType.Doctype) rows.push(row);
    return yield* this.piecesOf(source, rows, false);
  }

  /** Reads a document and replaces its includes, unless it is known, when it may still be unfinished. */
  private *documentAt(site: IncludeRow, href: string): Task<SourceDocument | ResourceError> {
    const { documents } = this;
    const location = this.locate(site, href);
    const known = documents.get(location);
    if (known !== undefined) return known;
    const resource = this.read(site, href);
    if (resource instanceof ResourceError) return resource;
    const namesake = documents.get(resource.systemId);
    const document = namesake ?? this.parse(resource);
    documents.set(location, document).set(resource.systemId, document);
    if (namesake !== undefined) return namesake;
    const includes = outermostIncludes(document, Row.Document);
    for (const row of includes) yield { document, row };
    for (const parent of replaceIncludes(document, includes, UNSEEN_ROWS)) joinTexts(document.store, parent);
    document.finish();
    return document;
  }

  private parse({ content, systemId }: Resource): SourceDocument {
    const isNew = this.budget.addFile(content);
    // A reference to an entity would mean nothing under the including document's DTD.
    const options = { ...this.options, baseURI: systemId, entityReferenceNodes: false, namespaceAware: true };
    const store = parseStore(content, options);
    // Its entities have had an allowance of their own, which one file may have only once.
    if (!isNew) this.budget.charge(costOfTree(store, Row.Document));
    return new SourceDocument(store, systemId, this.budget);
  }

  // §4.3
  private acquireText(site: IncludeRow, { href, encoding }: Include): Replacement | ResourceError {
    const reference = href || site.document.uri;
    if (reference === undefined) return new ResourceError("A document without a URI cannot include its own text");
    const key = `${encoding} ${this.locate(site, reference)}`;
    let text: string | null | undefined = this.texts.get(key);
    if (text === undefined) {
      const resource = this.read(site, reference);
      if (resource instanceof ResourceError) return resource;
      this.budget.addFile(resource.content);
      text = decodeText(resource, encoding);
      if (text === null) return new ResourceError(`The encoding of "${abridge(reference, 200)}" is not supported`);
      this.texts.set(key, text);
    }
    return text === "" ? [] : [text];
  }

  private locate({ document, row }: IncludeRow, href: string): string {
    const { base } = document.contexts.at(row);
    this.budget.charge(costOfUri(base));
    return resolveUri(href, base);
  }

  private read({ document, row }: IncludeRow, href: string): Resource | ResourceError {
    const { resolve } = this.options;
    const { base } = document.contexts.at(row);
    // Without a URI for the document, an xml:base is as relative as the href.
    const request: ResolveRequest =
      document.uri === undefined
        ? { publicId: null, systemId: resolveUri(href, base), baseURI: undefined, kind: "include" }
        : { publicId: null, systemId: href, baseURI: base, kind: "include" };
    const resource = requestResource(resolve, request);
    if (resource !== null) return resource;
    const remedy = resolve ? "the resolve option did not supply it" : "pass the resolve option to read it";
    return new ResourceError(`The include "${abridge(href, 200)}" was not read: ${remedy}${describeMisses(request)}`);
  }
}

import { Char } from "../../base/char.js";
import { abridge } from "../../base/errors.js";
import type { Doctype, Dtd, ExternalId } from "../../model/declarations.js";
import type { Entities } from "../entities.js";
import type { DtdListener } from "../listener.js";
import { passChar, scanLiteral, scanUntil, textOf } from "../markup.js";
import { wrongOption } from "../options.js";
import { END, type Reader } from "../reader.js";
import { resolveUri } from "../resolve.js";
import { DtdBuilder } from "./dtd-builder.js";
import { scanExternalId } from "./entity-declaration.js";
import type { Grammar } from "./grammar-cache.js";
import { type DtdEvent, SubsetScanner } from "./subset.js";
import { DtdTokens } from "./tokens.js";

/** Moves to the "]" that ends an internal subset, without reading its declarations. */
function skipSubset(reader: Reader): void {
  const span = { start: reader.pos, end: 0, escaped: false };
  for (let byte = reader.peek(); byte !== Char.CloseBracket && byte !== END; byte = reader.peek()) {
    if (reader.skip("<!--")) scanUntil(reader, "-->", "a comment");
    else if (reader.skip("<?")) scanUntil(reader, "?>", "a processing instruction");
    else if (byte === Char.Quote || byte === Char.Apostrophe) scanLiteral(reader, "a literal");
    else reader.pos = passChar(reader, reader.pos, span);
  }
}

/** XML 1.0 §2.8 [28] doctypedecl, from after its keyword, with the external subset that it names. */
export class DoctypeScanner {
  private readonly builder: DtdBuilder;
  private readonly tokens: DtdTokens;

  constructor(
    private readonly reader: Reader,
    private readonly entities: Entities,
    private readonly listener: DtdListener | null,
    /** Where its "<!DOCTYPE" is. */
    private readonly start: number,
  ) {
    this.builder = new DtdBuilder(reader, listener);
    this.tokens = new DtdTokens(reader, entities, this.builder.dtd);
  }

  scan(): { name: string; doctype: Doctype & { dtd: Dtd } } {
    const { reader, entities, builder, tokens, listener } = this;
    entities.enterDtd(builder.dtd);
    reader.requireSpace("after <!DOCTYPE");
    const name = tokens.scanQName("the name of the root element");
    let id: ExternalId = { publicId: null, systemId: null, baseURI: reader.baseURI };
    if (reader.skipSpace() && reader.peek() !== Char.OpenBracket && reader.peek() !== Char.GreaterThan) {
      id = scanExternalId(tokens, reader.baseURI);
      entities.mayDeclareElsewhere = true;
      reader.skipSpace();
    }
    listener?.startDtd(name, id);
    const internalSubset = reader.skip("[") ? this.scanInternalSubset() : null;
    reader.expect(">", "to close the DOCTYPE");

    const dtd = this.finish(id, internalSubset !== null);
    listener?.endDtd();
    return { name, doctype: { publicId: id.publicId, systemId: id.systemId, internalSubset, dtd } };
  }

  /** For a document without a DOCTYPE: reads the DTD that the caller has named for it. */
  scanSupplied(): Dtd {
    this.entities.enterDtd(this.builder.dtd);
    return this.finish({ publicId: null, systemId: null, baseURI: this.reader.baseURI }, false);
  }

  /** Adds the external subset, if there is one, and makes the last checks. */
  private finish(written: ExternalId, hasInternalSubset: boolean): Dtd {
    const { entities, builder } = this;
    const { externalSubset } = this.reader.settings.options;
    const id = externalSubset === undefined ? written : { ...written, publicId: null, systemId: externalSubset };
    if (id.systemId !== null) entities.mayDeclareElsewhere = true;
    const dtd = id.systemId === null ? builder.dtd : this.addExternalSubset(id, id.systemId, hasInternalSubset);
    entities.leaveDtd(dtd);
    if (!entities.incomplete) builder.finish();
    return dtd;
  }

  private scanInternalSubset(): string {
    const { reader } = this;
    const start = reader.pos;
    if (reader.settings.options.repairSwitches?.skipsInternalSubset) skipSubset(reader);
    else new SubsetScanner(this.tokens, (event) => this.builder.add(event)).scan();
    const end = reader.pos;
    reader.expect("]", "or a markup declaration");
    reader.skipSpace();
    return textOf(reader, { start, end, escaped: true });
  }

  private addExternalSubset(id: ExternalId, systemId: string, hasInternalSubset: boolean): Dtd {
    const { reader, entities, builder } = this;
    const { options, validate, namespaceAware, limits } = reader.settings;
    const { dtd } = builder;
    const cache = options.resolve && !entities.incomplete ? options.grammarCache : undefined;
    if (!cache) {
      this.readExternalSubset(id, null);
      return dtd;
    }
    if (typeof cache.find !== "function") throw wrongOption("grammarCache", cache, "a new GrammarCache()");
    // The cache's key holds everything that can change the meaning of the subset's text.
    const parameters = [...dtd.parameterEntities.values()];
    const key = JSON.stringify([
      resolveUri(systemId, id.baseURI),
      id.publicId,
      reader.xml11,
      entities.standalone,
      validate,
      namespaceAware,
      limits,
      parameters,
    ]);
    const hasOwnEntities = dtd.entities.size > 0 || options.entities !== undefined;
    const cached = cache.find(key);
    if (cached !== undefined && !(cached.usesEntities && hasOwnEntities)) return this.replay(cached, hasInternalSubset);

    const before = {
      reports: reader.reports,
      bytes: entities.externalBytes,
      expanded: entities.expanded,
      opened: entities.generalOpened,
    };
    const events: DtdEvent[] = [];
    this.readExternalSubset(id, events);
    const usesEntities = entities.generalOpened > before.opened;
    if (!entities.incomplete && reader.reports === before.reports && !(usesEntities && hasOwnEntities)) {
      cache.keep(key, {
        events,
        alone: null,
        usesEntities,
        bytes: entities.externalBytes - before.bytes,
        expanded: entities.expanded - before.expanded,
      });
    }
    return dtd;
  }

  private replay(grammar: Grammar, hasInternalSubset: boolean): Dtd {
    const { reader, entities, builder } = this;
    entities.externalBytes += grammar.bytes;
    entities.charge(grammar.expanded, this.start);
    if (!hasInternalSubset && this.listener === null && grammar.alone !== null) return grammar.alone;
    const { reports } = reader;
    for (const event of grammar.events) builder.add(event);
    builder.finish();
    if (!hasInternalSubset && reader.reports === reports) grammar.alone = builder.dtd;
    return builder.dtd;
  }

  private readExternalSubset(id: ExternalId, record: DtdEvent[] | null): void {
    const { reader, entities, start } = this;
    const emit = (event: DtdEvent): void => {
      record?.push(event);
      this.builder.add(event);
    };
    if (!entities.enterExternalSubset(id, start)) {
      const { validate, options } = reader.settings;
      // With no resolver and no validation, an unread DTD is expected and gets no warning.
      if (!validate && !options.resolve) entities.incomplete = true;
      else entities.reportUnreadDtd(`The DTD "${abridge(id.systemId as string, 200)}"`, null, start);
      emit((listener) => listener.skippedEntity("[dtd]"));
      return;
    }
    emit((listener) => listener.startEntity("[dtd]"));
    new SubsetScanner(this.tokens, emit).scan();
    reader.pop();
    emit((listener) => listener.endEntity("[dtd]"));
  }
}

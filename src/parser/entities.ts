import { Char } from "../base/char.js";
import { isBlank } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { encodeUtf8 } from "../base/utf8.js";
import { predefinedEntity } from "../deferred/escaping.js";
import type { Store } from "../deferred/store.js";
import type { Dtd, EntityDeclaration, ExternalId } from "../model/declarations.js";
import { infoOf } from "../model/document-info.js";
import { EXPANSION_COST, LeastCosts, mostDtdExpansion } from "./expansion-cost.js";
import { extraEntity, htmlEntitiesAdvice, spellOut } from "./extra-entities.js";
import { InputDecoder } from "./input-decoder.js";
import { describeMisses } from "./misses.js";
import { Input, type Reader } from "./reader.js";
import { repairAmpersand, scanCharRef, scanEntityName } from "./references.js";
import { repairAdvice } from "./repair-policy.js";
import { requestResource } from "./resolve.js";
import type { NameSymbol } from "./symbols.js";
import { scanXmlDeclaration } from "./xml-declaration.js";

/** An entity's content, ready to be read any number of times. */
interface Loaded {
  readonly bytes: Uint8Array;
  readonly decoder: InputDecoder | null;
  readonly systemId: string | undefined;
}

/** How much may be added between two calls of `lookAhead`. */
const EXPANSION_BETWEEN_LOOKS = 4 * 2 ** 20;

/** Finds entities, opens them, and keeps the account of what they add. */
export class Entities {
  dtd: Dtd | null = null;
  standalone = false;
  /** The DTD has an external subset or a parameter entity reference, which makes "Entity Declared" a matter of validity. */
  mayDeclareElsewhere = false;
  /** Some of the DTD was not read. */
  incomplete = false;
  /** Whether references to plain text stay in the source, to be resolved when the value is read. */
  defersPlainText = true;
  /** The cost of all expansions and defaults so far. */
  expanded = 0;
  /** The bytes of the external entities that were loaded. They count as input. */
  externalBytes = 0;
  /** How many references to general entities `open` has met. */
  generalOpened = 0;
  /** Once `expanded` is beyond this, the scanner is to pause or to call `lookAhead`. */
  checkpoint = EXPANSION_BETWEEN_LOOKS;
  /** Where in the document the last checkpoint was passed, and up to where a look ahead went. */
  private checkpointPos = 0;
  private lookedTo = 0;
  /** What the resolver tried for each entity that it declined, for messages. Null stands for the external subset. */
  private misses: Map<EntityDeclaration | null, string> | null = null;
  /** The remedy for the first part of the DTD that was not read. */
  private dtdRemedy: string | null = null;
  /** While a DTD is read: the value of `expanded` beyond which it is refused, however long the input. */
  private dtdCeiling: number | null = null;
  private leastCosts: LeastCosts | null = null;
  private loaded: Map<EntityDeclaration, Loaded | null> | null = null;
  private extras: Map<string, EntityDeclaration> | null = null;
  /** The cost of each entity in the store's `entityTexts`; 0 for those that cannot be there. */
  private plainCosts: Map<string, number> | null = null;

  constructor(
    private readonly reader: Reader,
    private readonly store: Store,
  ) {}

  /** Call before a DTD is read, and `leaveDtd` after it. */
  enterDtd(dtd: Dtd): void {
    this.dtd = dtd;
    this.defersPlainText = false;
    this.dtdCeiling = this.expanded + mostDtdExpansion(this.reader.settings.limits);
  }

  leaveDtd(dtd: Dtd): void {
    this.dtd = dtd;
    this.dtdCeiling = null;
  }

  private get isInDtd(): boolean {
    return this.dtdCeiling !== null;
  }

  /** Charges for a name or a group in a declaration, if an entity supplied it. Each takes memory, as a node does. */
  chargeToken(weight = 1): void {
    const { reader } = this;
    if (!reader.input.isExpansion || this.dtdCeiling === null) return;
    this.dtdCeiling -= EXPANSION_COST * weight;
    if (this.expanded > this.dtdCeiling) this.failOverLimit(reader.pos);
  }

  /** What may still be added without passing the limit, given that the document was read up to `pos`. */
  budgetAt(pos: number): number {
    const { limits } = this.reader.settings;
    const read = this.reader.document.base.offset + pos + this.externalBytes;
    return Math.max(limits.entityAllowance, limits.maxEntityAmplification * read) - this.expanded;
  }

  private get budget(): number {
    const { reader, dtdCeiling } = this;
    const earned = this.budgetAt(reader.inDocument ? reader.pos : reader.document.pos);
    return dtdCeiling === null ? earned : Math.min(earned, dtdCeiling - this.expanded);
  }

  charge(cost: number, errorPos: number): void {
    this.expanded += cost;
    if (this.budget < 0) this.failOverLimit(errorPos);
  }

  /** Charges what a reference is sure to cost, for a caller that takes it back before expanding. */
  chargeLeast(name: string, errorPos: number): void {
    const costs = this.estimator();
    const entity = costs?.generalEntity(name);
    if (costs && entity) this.charge(costs.of(entity), errorPos);
  }

  /**
   * Refuses an entity bomb early. The budget grows with the input, so after a long harmless start, using it up would
   * take much time and memory. If the input since the last checkpoint was amplified beyond the limit, this adds up the
   * least cost of the rest without expanding it. Call it between two constructs of the root's content.
   */
  lookAhead(): void {
    const { reader } = this;
    const { document, settings } = reader;
    const pos = reader.inDocument ? reader.pos : document.pos;
    const isSteep = settings.limits.maxEntityAmplification * (pos - this.checkpointPos) < EXPANSION_BETWEEN_LOOKS;
    this.checkpoint = this.expanded + EXPANSION_BETWEEN_LOOKS;
    this.checkpointPos = pos;
    const costs = this.estimator();
    if (!isSteep || pos < this.lookedTo || costs === null) return;
    let total = 0;
    for (const { start, reach, entity, defaultsCost } of costs.suppliersIn(document.bytes, pos, document.end)) {
      this.lookedTo = reach;
      // An external entity that is not loaded yet will raise the budget by an unknown amount, so stop here.
      if (entity?.value === null && !this.loaded?.has(entity)) return;
      total += entity === null ? defaultsCost : costs.of(entity);
      if (total <= this.budgetAt(reach)) continue;
      reader.switchTo(document);
      this.failOverLimit(start);
    }
    this.lookedTo = document.end;
  }

  private estimator(): LeastCosts | null {
    if (this.dtd !== null && this.leastCosts?.dtd !== this.dtd) this.leastCosts = new LeastCosts(this.dtd);
    return this.leastCosts;
  }

  private failOverLimit(errorPos: number): never {
    const { reader } = this;
    const { limits } = reader.settings;
    const { maxEntityAmplification, entityAllowance } = limits;
    const excess =
      this.isInDtd && this.budgetAt(reader.inDocument ? reader.pos : reader.document.pos) >= 0
        ? `Entities add more than ${mostDtdExpansion(limits)} bytes to the DTD`
        : `Entities and defaults add more than ${entityAllowance} bytes and more than ${maxEntityAmplification} times the input`;
    return reader.fail(
      "limit-entity-amplification",
      `${excess}; limits.maxEntityAmplification or limits.entityAllowance raises that`,
      errorPos,
    );
  }

  /**
   * XML 1.0 §4.1 [67] Reference. Passes one that can be resolved when the value is read, and returns null.
   * For any other it returns the name, with the reader past the reference all the same.
   */
  scanReference(): NameSymbol | null {
    const { reader } = this;
    const start = reader.pos;
    if (reader.at(start + 1) === Char.Hash) {
      scanCharRef(reader);
      return null;
    }
    const name = scanEntityName(reader);
    if (name === null || (reader.repairer !== null && this.repairUndeclared(name.text, start))) return null;
    const cost = this.plainTextCost(name.text);
    if (cost < 0) return name;
    if (cost > 0) this.charge(cost, start);
    return null;
  }

  /** What a reference costs if it can stay in the source; otherwise -1. */
  plainTextCost(name: string): number {
    if (predefinedEntity(name) !== undefined) return 0;
    if (!this.defersPlainText) return -1;
    const known = this.plainCosts?.get(name);
    if (known !== undefined) return known;
    const entity = this.find(name);
    if (entity === undefined) return -1;
    const { value } = entity;
    let cost = -1;
    // Blank text is left out because validation has to tell it from a character reference.
    if (
      value !== null &&
      // The kernel must leave such a reference to `scanReference`.
      !this.spellsOut(entity) &&
      !/[<&]|]]>/.test(value) &&
      !isBlank(value) &&
      !(this.standalone && entity.declaredExternally)
    ) {
      cost = encodeUtf8(value).length + EXPANSION_COST;
      this.store.entityTexts ??= new Map();
      this.store.entityTexts.set(name, value);
    }
    this.plainCosts ??= new Map();
    this.plainCosts.set(name, cost);
    return cost;
  }

  /** Goes into a general entity. Returns false if it was not read and the reference is to be kept. */
  open(name: string, start: number, inAttribute: boolean): boolean {
    const { reader } = this;
    this.generalOpened++;
    const quoted = `"${abridge(name)}"`;
    const entity = this.find(name);
    if (entity === undefined) return this.passUndeclared(name, start);
    // The reference is in another entity's value, where it could not be spelled out.
    if (this.mustBeSpelledOut(entity)) infoOf(this.store).isSourceUnfit = true;
    // XML 1.0 §4.1 WFC: Entity Declared
    if (this.standalone && entity.declaredExternally && !this.inExternalDeclaration()) {
      reader.fail(
        "undeclared-entity",
        `A standalone document cannot use the entity ${quoted}, which is declared outside it`,
        start,
      );
    }
    if (entity.notationName !== null)
      reader.fail(
        "unparsed-entity-reference",
        `The entity ${quoted} is unparsed, so only an ENTITY attribute can name it`,
        start,
      );
    if (inAttribute && entity.value === null)
      reader.fail(
        "external-entity-in-attribute",
        `An attribute value cannot refer to the external entity ${quoted}`,
        start,
      );
    return this.enter(entity, start) || this.passUnread(entity, start);
  }

  /** Goes into an entity, general or parameter. Returns false if it is external and was not supplied. */
  enter(entity: EntityDeclaration, start: number): boolean {
    this.loaded ??= new Map();
    let content = this.loaded.get(entity);
    const isRepeat = content !== undefined;
    if (content === undefined) {
      const { value } = entity;
      content =
        value === null
          ? this.load(entity, entity, start)
          : { bytes: encodeUtf8(value), decoder: null, systemId: undefined };
      this.loaded.set(entity, content);
    }
    if (content === null) return false;
    // If the least that the entity will cost is over the budget, fail before expanding any of it. After a long input
    // the budget is large, and expanding up to it would be slow.
    const least = this.estimator()?.of(entity) ?? 0;
    this.charge(least > this.budget ? least : content.bytes.length + EXPANSION_COST, start);
    this.push(content, entity, start);
    this.reader.input.isExpansion = isRepeat || content.decoder === null;
    return true;
  }

  /** Goes into the external subset. Returns false if it was not supplied. */
  enterExternalSubset(id: ExternalId, start: number): boolean {
    const content = this.load(id, null, start);
    if (content !== null) this.push(content, null, start);
    return content !== null;
  }

  /** Reports what is passed over: as a validity error when validating, and otherwise as a warning. */
  reportSkipped(code: string, reason: string, start: number): void {
    const { reader } = this;
    if (reader.settings.validate) reader.invalid(code, reason, start);
    else reader.warn(code, reason, start);
  }

  /** Notes that part of the DTD is missing. */
  reportUnreadDtd(subject: string, entity: EntityDeclaration | null, start: number): void {
    const remedy = this.remedyFor(entity);
    this.incomplete = true;
    this.dtdRemedy ??= remedy;
    this.reportSkipped("unread-dtd", `${subject} was not read: ${remedy}`, start);
  }

  /** What the caller can do about something external that was not read. */
  private remedyFor(entity: EntityDeclaration | null): string {
    return this.reader.settings.options.resolve
      ? `the resolve option did not supply it${this.misses?.get(entity) ?? ""}`
      : "pass the resolve option to read it";
  }

  private push(content: Loaded, entity: EntityDeclaration | null, start: number): void {
    const { reader } = this;
    const { bytes, decoder, systemId } = content;
    reader.push(new Input(bytes, entity, decoder, decoder === null ? reader.baseURI : systemId), start);
    if (decoder === null) return;
    const found = scanXmlDeclaration(reader);
    if (entity === null || entity.isParameter) return;
    const declaration = found && {
      version: /^<\?xml\s+version/.test(found.text) ? found.version : null,
      encoding: found.encoding,
    };
    const info = infoOf(this.store);
    info.externalEntities ??= new Map();
    info.externalEntities.set(entity.name, {
      uri: systemId,
      inputEncoding: decoder.encoding,
      declaration,
    });
  }

  private load(
    { publicId, systemId, baseURI }: ExternalId,
    entity: EntityDeclaration | null,
    start: number,
  ): Loaded | null {
    const { options, limits } = this.reader.settings;
    const kind = entity === null || entity.isParameter ? "dtd" : "entity";
    const resolve = (entity?.isParameter && options.resolveParameterEntity) || options.resolve;
    const request = { publicId, systemId, baseURI, kind } as const;
    const resource = requestResource(resolve, request);
    if (resource === null) {
      this.misses ??= new Map();
      this.misses.set(entity, describeMisses(request));
      return null;
    }
    if (this.externalBytes + resource.content.length > limits.maxBytes) {
      this.reader.fail(
        "limit-bytes",
        `External entities hold more than ${limits.maxBytes} bytes; limits.maxBytes raises that`,
        start,
      );
    }
    const decoder = new InputDecoder();
    const bytes = decoder.decode(resource.content, true);
    this.externalBytes += bytes.length;
    return { bytes, decoder, systemId: resource.systemId };
  }

  private find(name: string): EntityDeclaration | undefined {
    return this.dtd?.entities.get(name) ?? this.extras?.get(name) ?? this.addExtra(name);
  }

  private addExtra(name: string): EntityDeclaration | undefined {
    const entity = extraEntity(this.reader.settings.options, name);
    if (entity === undefined) return undefined;
    this.extras ??= new Map();
    this.extras.set(name, entity);
    return entity;
  }

  private inExternalDeclaration(): boolean {
    let { input } = this.reader;
    while (input.entity !== null && !input.entity.isParameter) input = input.parent as Input;
    return input !== this.reader.document;
  }

  /** XML 1.0 §4.1 WFC: Entity Declared. Elsewhere a missing declaration is a matter of validity. */
  private get mustDeclare(): boolean {
    return !this.mayDeclareElsewhere || (this.standalone && !this.inExternalDeclaration());
  }

  private describeUndeclared(name: string): { code: string; reason: string } {
    const subject = `The entity "${abridge(name)}" is not declared`;
    const advice = htmlEntitiesAdvice(this.reader.settings.options);
    if (this.mustDeclare)
      return { code: "undeclared-entity", reason: `${subject}, and XML has only amp, lt, gt, quot and apos${advice}` };
    if (!this.incomplete) return { code: "undeclared-entity", reason: subject + advice };
    const remedy = this.dtdRemedy ?? this.remedyFor(null);
    return { code: "unread-entity", reason: `${subject} in what was read of the DTD: ${remedy}${advice}` };
  }

  private passUndeclared(name: string, start: number): false {
    const { reader } = this;
    const { code, reason } = this.describeUndeclared(name);
    if (this.mustDeclare || (this.incomplete && !reader.settings.keepUnreadEntities))
      reader.fail(code, reader.inDocument ? reason + repairAdvice("ampersands") : reason, start);
    // XML 1.0 §4.1 VC: Entity Declared
    this.reportSkipped(code, `${reason}; the reference is kept, without content`, start);
    return false;
  }

  /**
   * With repairs, for a reference that the document does not declare: "ampersands" makes an unknown one text, and any
   * spells out one that needs the entities option, so that the mended source stands alone. Returns whether it did either.
   */
  private repairUndeclared(name: string, start: number): boolean {
    const { reader } = this;
    if (!reader.inDocument || predefinedEntity(name) !== undefined || this.dtd?.entities.has(name)) return false;
    const extra = this.find(name);
    if (extra !== undefined) {
      if (!this.spellsOut(extra)) return false;
      this.charge(encodeUtf8(extra.value as string).length + EXPANSION_COST, start);
      reader.repairer?.patches.replace(start, reader.pos, spellOut(extra));
      return true;
    }
    const { keepUnreadEntities, validate } = reader.settings;
    // A default that follows an unread part of the DTD is not applied, so its references are never looked up.
    const isKept = this.incomplete ? keepUnreadEntities || this.isInDtd : validate;
    if ((isKept && !this.mustDeclare) || !reader.mayRepair("ampersands")) return false;
    const { code, reason } = this.describeUndeclared(name);
    repairAmpersand(reader, start, code, reason);
    return true;
  }

  /** Whether a repaired source would not be well-formed with a reference to the entity in it. */
  private mustBeSpelledOut(entity: EntityDeclaration): boolean {
    return this.reader.repairer !== null && this.extras?.get(entity.name) === entity && this.mustDeclare;
  }

  private spellsOut(entity: EntityDeclaration): boolean {
    if (!this.mustBeSpelledOut(entity)) return false;
    // A value with references other than these holds a character that XML forbids, which the scanner has to judge.
    const isPlain = /^(?:[^&]|&#(?:38|60|62);)+$/.test(entity.value as string);
    return (
      isPlain && (this.defersPlainText || this.isInDtd || this.reader.settings.options.entityReferenceNodes === true)
    );
  }

  private passUnread(entity: EntityDeclaration, start: number): false {
    const { reader } = this;
    const reason = `The external entity "${abridge(entity.name)}" was not read`;
    const remedy = this.remedyFor(entity);
    if (!reader.settings.keepUnreadEntities) {
      reader.fail("unread-entity", `${reason}: ${remedy}; unreadEntities: "keep" keeps the reference instead`, start);
    }
    this.reportSkipped("unread-entity", `${reason}, so the reference is kept: ${remedy}`, start);
    return false;
  }
}

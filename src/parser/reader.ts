import { Char } from "../base/char.js";
import {
  BYTE_CLASSES,
  ByteClass,
  isNameChar,
  isNameStartChar,
  isRestrictedChar,
  isXmlChar,
} from "../base/characters.js";
import { abridge, formatCodePoint, type Position, type Severity, XmlError } from "../base/errors.js";
import { codePointAt, isContinuationByte, sequenceLength, utf8Length } from "../base/utf8.js";
import type { Span } from "../deferred/builder.js";
import { LineEnds } from "../deferred/escaping.js";
import { FEW_UNHASHED, LONGEST_HASHED } from "../deferred/text-keys.js";
import type { EntityDeclaration } from "../model/declarations.js";
import { LineIndex, START } from "../model/lines.js";
import type { InputDecoder } from "./input-decoder.js";
import { DEFAULT_LIMITS, type Settings } from "./options.js";
import { type Repair, repairAdvice } from "./repair-policy.js";
import type { Repairer } from "./repairer.js";
import { hashSpelling, type NameSymbol, symbolAt, symbolWithHash } from "./symbols.js";

/** Thrown where a construct runs past the bytes that have arrived. The scanner then starts it again later. */
export const NEED_MORE = Symbol("more input is needed");

/** What `at` returns past the end of an entity. */
export const END = -1;

const JUDGED_AT_END = [
  "unexpected-end",
  "empty-input",
  "not-xml",
  "invalid-encoding",
  "unsupported-encoding",
  "invalid-character",
];

/** The document, the external subset or an entity, while it is being read. */
export class Input {
  /** Saved while an entity that it refers to is read. */
  pos = 0;
  end: number;
  /** Where the construct that is being read starts. */
  constructStart = 0;
  parent: Input | null = null;
  /** Where its reference starts, in the parent. */
  referenceStart = 0;
  /** The position of `bytes[0]`. */
  base: Position = START;
  lines: LineIndex | null = null;
  /** It, or an entity that it was referred from, is external; the document itself is not. */
  withinExternal = false;
  /** It is replacement text, or an external entity that was read before: what it holds is no new input. */
  isExpansion = false;

  constructor(
    public bytes: Uint8Array,
    readonly entity: EntityDeclaration | null,
    /** Null for replacement text, which has no place of its own. */
    readonly decoder: InputDecoder | null,
    readonly systemId: string | undefined,
  ) {
    this.end = bytes.length;
  }
}

/** A place to report an error at, later if need be. */
export interface InputPlace {
  readonly position: Position;
  readonly systemId: string | undefined;
}

/** A cursor over a stack of inputs, with the smallest productions and the making of errors. */
export class Reader {
  bytes: Uint8Array;
  pos = 0;
  end: number;
  input: Input;
  /** False while more of the document may arrive. */
  final = false;
  xml11 = false;
  /** Added to a fatal error in the document, once the input looks like something other than XML. */
  hint = "";
  /** How many warnings and validity errors there were. */
  reports = 0;
  /** Null unless the caller asked for repairs. */
  repairer: Repairer | null = null;
  /** The scanner has tried to read past the end of the document. */
  private sawEnd = false;
  private hugeNames: Set<string> | null = null;
  private openEntities: Set<EntityDeclaration> | null = null;

  constructor(
    readonly document: Input,
    readonly settings: Settings,
  ) {
    this.input = document;
    this.bytes = document.bytes;
    this.end = document.end;
  }

  get inDocument(): boolean {
    return this.input === this.document;
  }

  /** Of the innermost external entity, or the document. */
  get baseURI(): string | undefined {
    return this.input.systemId;
  }

  get lineEnds(): LineEnds {
    if (this.input.decoder === null) return LineEnds.Kept;
    return this.xml11 ? LineEnds.Xml11 : LineEnds.Xml10;
  }

  /** Goes on in `input`, to which the reference at `referenceStart` leads. */
  push(input: Input, referenceStart: number): void {
    const { entity } = input;
    if (entity !== null) {
      this.openEntities ??= new Set();
      // XML 1.0 §4.1 WFC: No Recursion
      if (this.openEntities.has(entity))
        this.fail("recursive-entity", `The entity "${abridge(entity.name)}" refers to itself`, referenceStart);
      this.openEntities.add(entity);
    }
    this.input.pos = this.pos;
    input.parent = this.input;
    input.referenceStart = referenceStart;
    input.withinExternal = input.decoder !== null || this.input.withinExternal;
    this.switchTo(input);
  }

  pop(): void {
    const { entity, parent } = this.input;
    if (entity !== null) this.openEntities?.delete(entity);
    this.switchTo(parent as Input);
  }

  switchTo(input: Input): void {
    this.input = input;
    this.bytes = input.bytes;
    this.pos = input.pos;
    this.end = input.end;
  }

  at(pos: number): number {
    if (pos < this.end) return this.bytes[pos];
    if (this.input === this.document) {
      if (!this.final) throw NEED_MORE;
      this.sawEnd = true;
    }
    return END;
  }

  /** As `at`, for a look beyond the construct: meeting the end there does not make the document a truncated one. */
  ahead(pos: number): number {
    return pos < this.end || !this.final ? this.at(pos) : END;
  }

  peek(): number {
    return this.at(this.pos);
  }

  lookingAt(ascii: string, pos = this.pos): boolean {
    for (let i = 0; i < ascii.length; i++) if (this.at(pos + i) !== ascii.charCodeAt(i)) return false;
    return true;
  }

  skip(ascii: string): boolean {
    if (!this.lookingAt(ascii)) return false;
    this.pos += ascii.length;
    return true;
  }

  expect(ascii: string, context: string): void {
    for (let i = 0; i < ascii.length; i++, this.pos++) {
      if (this.peek() !== ascii.charCodeAt(i)) this.unexpected(`"${ascii}" ${context}`);
    }
  }

  // XML 1.0 §2.3 [3] S
  skipSpace(): boolean {
    const start = this.pos;
    let pos = start;
    for (;;) {
      const byte = this.at(pos);
      if (byte === Char.Space || byte === Char.LineFeed || byte === Char.Tab || byte === Char.CarriageReturn) pos++;
      else if (byte >= 0x80 && this.isXml11LineEnd(this.codePointAt(pos))) pos += byte === 0xc2 ? 2 : 3;
      else break;
    }
    this.pos = pos;
    return pos > start;
  }

  requireSpace(context: string): void {
    if (!this.skipSpace()) this.unexpected(`white space ${context}`);
  }

  isXml11LineEnd(code: number): boolean {
    return (code === Char.NextLine || code === Char.LineSeparator) && this.lineEnds === LineEnds.Xml11;
  }

  /** Decodes the character at `pos`, and fails on bytes that are not UTF-8. */
  codePointAt(pos: number): number {
    const lead = this.at(pos);
    if (lead < 0x80) return lead;
    if (lead < 0xc2 || lead > 0xf4) this.failEncoding(pos);
    const length = sequenceLength(lead);
    for (let i = 1; i < length; i++) {
      const byte = this.at(pos + i);
      if (byte === END) this.unexpected("the rest of a character", pos + i);
      if (!isContinuationByte(byte)) this.failEncoding(pos);
    }
    const code = codePointAt(this.bytes, pos);
    if (utf8Length(code) !== length || code > 0x10ffff) this.failEncoding(pos);
    if (code >= 0xd800 && code <= 0xdfff && !this.input.decoder?.passedSurrogates) this.failEncoding(pos);
    return code;
  }

  /** XML 1.0 §2.2 [2] Char: the character at `pos`, which must be one that may stand in a document. */
  legalCharAt(pos: number): number {
    const code = this.codePointAt(pos);
    if (!this.isLegal(code)) this.fail("invalid-character", this.describeIllegal(code), pos);
    return code;
  }

  isLegal(code: number): boolean {
    // In replacement text a restricted character came from a reference.
    return this.xml11 && isRestrictedChar(code) ? this.input.decoder === null : isXmlChar(code);
  }

  describeIllegal(code: number): string {
    if (code >= 0xd800 && code <= 0xdfff) return "The text holds a lone surrogate, which is no character";
    return this.xml11 && isRestrictedChar(code)
      ? `XML 1.1 allows ${formatCodePoint(code)} only as a character reference`
      : `The character ${formatCodePoint(code)} is not allowed in XML`;
  }

  // XML 1.0 §2.3 [5] Name
  scanName(expected: string): NameSymbol {
    const { bytes, end, pos: start } = this;
    const classes = BYTE_CLASSES;
    let pos = start;
    let hash = 0;
    let byte = 0x80;
    for (; pos < end; pos++) {
      byte = bytes[pos];
      if ((classes[byte] & ByteClass.Name) === 0) break;
      hash = hashSpelling(hash, byte);
    }
    if (
      byte < 0x80 &&
      pos < end &&
      (classes[bytes[start]] & ByteClass.NameStart) !== 0 &&
      pos - start <= Math.min(this.settings.limits.maxNameLength, LONGEST_HASHED)
    ) {
      this.pos = pos;
      return symbolWithHash(bytes, start, pos, hash);
    }
    if (!isNameStartChar(this.codePointAt(start))) this.unexpected(expected);
    return this.scanNmtoken(expected);
  }

  // XML 1.0 §2.3 [7] Nmtoken
  scanNmtoken(expected: string): NameSymbol {
    const start = this.pos;
    const { maxNameLength } = this.settings.limits;
    let pos = start;
    for (let length = 1, code = this.codePointAt(pos); isNameChar(code); length++, code = this.codePointAt(pos)) {
      if (length > maxNameLength) {
        this.fail(
          "limit-name-length",
          `A name is longer than ${maxNameLength} characters; limits.maxNameLength raises that`,
          start,
        );
      }
      pos += utf8Length(code);
    }
    if (pos === start) this.unexpected(expected);
    this.pos = pos;
    const name = symbolAt(this.bytes, start, pos);
    if (name.text.length > LONGEST_HASHED && maxNameLength <= DEFAULT_LIMITS.maxNameLength) this.countHuge(name, start);
    return name;
  }

  /** Names are the keys of many maps, which would be slow with many that the engine does not hash. */
  private countHuge({ text }: NameSymbol, start: number): void {
    this.hugeNames ??= new Set();
    if (this.hugeNames.add(text).size <= FEW_UNHASHED) return;
    const found = `More than ${FEW_UNHASHED} names are longer than ${LONGEST_HASHED} characters`;
    this.fail("limit-name-length", `${found}; raising limits.maxNameLength allows that`, start);
  }

  /** Namespaces §7: the name of an entity, a notation or a target has no colon. */
  scanColonlessName(expected: string): NameSymbol {
    const start = this.pos;
    const name = this.scanName(expected);
    if (name.prefix !== null && this.settings.namespaceAware)
      this.fail("invalid-qname", colonFault(expected, name), start);
    return name;
  }

  /** Where `pos` of the current input is. Replacement text takes the place of the reference that led to it. */
  placeOf(pos: number): InputPlace {
    let { input } = this;
    let offset = pos;
    for (; input.decoder === null; input = input.parent as Input) offset = input.referenceStart;
    return { position: this.locateIn(input, offset), systemId: input.systemId };
  }

  locateIn(input: Input, offset: number): Position {
    input.lines ??= new LineIndex(input.base, this.xml11);
    return input.lines.locate(input.bytes, offset);
  }

  error(severity: Severity, code: string, reason: string, pos: number): XmlError {
    const { entity, decoder } = this.input;
    const within = entity !== null && decoder === null ? `, in the entity "${abridge(entity.name)}"` : "";
    return new XmlError(code, reason + within + (severity === "fatal" && this.inDocument ? this.hint : ""), {
      ...this.placeOf(pos),
      severity,
    });
  }

  fail(code: string, reason: string, pos = this.pos): never {
    // If the document ended within the construct, as in half a keyword, report the early end and not the construct.
    if (this.sawEnd && !JUDGED_AT_END.includes(code)) {
      throw this.error(
        "fatal",
        "unexpected-end",
        "The input ends in the middle of markup; it looks truncated",
        this.end,
      );
    }
    throw this.error("fatal", code, reason, pos);
  }

  /** Whether the repair was asked for, and can be made here. */
  mayRepair(repair: Repair): boolean {
    return this.repairer?.policy.allows(repair) === true && this.isRepairable(repair);
  }

  /**
   * For a fault that has a repair. Warns of it and returns the repairer, if the caller asked for that. Otherwise it
   * fails, and names the repair.
   */
  repairOrFail(repair: Repair, code: string, reason: string, pos = this.pos, effect?: string): Repairer {
    if (!this.mayRepair(repair))
      this.fail(code, this.isRepairable(repair) ? reason + repairAdvice(repair, effect) : reason, pos);
    const repairer = this.repairer as Repairer;
    repairer.report(repair, code, reason, pos);
    return repairer;
  }

  /** Only the document's own text can be patched, but an unbound prefix needs no patch. */
  private isRepairable(repair: Repair): boolean {
    return this.inDocument || repair === "unbound-prefixes";
  }

  /** Whether a repair has changed some of this range of the current input. */
  isPatched(start: number, end: number): boolean {
    return this.repairer !== null && this.inDocument && this.repairer.patches.touches(start, end);
  }

  /** The bytes of a span that `isPatched`, as the repairs leave them. */
  patchedBytes({ start, end }: Span): Uint8Array {
    return (this.repairer as Repairer).patches.apply(this.bytes, start, end);
  }

  /** Reports a validity error, if the caller asked for validation. */
  invalid(code: string, reason: string, pos = this.pos): void {
    if (!this.settings.validate) return;
    this.reports++;
    this.settings.report(this.error("error", code, reason, pos));
  }

  warn(code: string, reason: string, pos = this.pos): void {
    this.reports++;
    if (this.settings.options.onError) this.settings.report(this.error("warning", code, reason, pos));
  }

  unexpected(expected: string, pos = this.pos): never {
    return this.fail("syntax", this.describeUnexpected(expected, null, pos), pos);
  }

  /** Fails if the input ends at `pos`, or has a forbidden character there, unless `repair` is going to pass that by. */
  describeUnexpected(expected: string, repair: Repair | null, pos = this.pos): string {
    if (this.at(pos) === END) {
      if (this.inDocument) this.fail("unexpected-end", `The input ends before ${expected}; it looks truncated`, pos);
      this.fail("unexpected-end", `The ${this.input.entity ? "entity" : "DTD"} ends before ${expected}`, pos);
    }
    const code = repair !== null && this.mayRepair(repair) ? this.codePointAt(pos) : this.legalCharAt(pos);
    const found = code > Char.Space && code < Char.Delete ? JSON.stringify(String.fromCharCode(code)) : describe(code);
    return `Expected ${expected}, but found ${found}`;
  }

  private failEncoding(pos: number): never {
    const fault = this.input.decoder?.fault;
    if (fault) this.fail(fault.code, fault.reason, pos);
    const byte = this.bytes[pos];
    // A stray byte that windows-1252 defines usually means that the input is in that encoding, and not that it is
    // damaged.
    const hint = [0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte)
      ? "if the input is in another encoding, name it with the encoding option"
      : 'the input looks like windows-1252: declare that, or pass the encoding option ("windows-1252")';
    return this.fail(
      "invalid-encoding",
      `The byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8 here; ${hint}`,
      pos,
    );
  }
}

export function colonFault(what: string, name: NameSymbol): string {
  return `With namespaces, ${what} cannot hold a colon, as "${abridge(name.text)}" does`;
}

function describe(code: number): string {
  if (code === Char.Space) return "a space";
  if (code === Char.LineFeed || code === Char.CarriageReturn) return "a line break";
  const char = String.fromCodePoint(code);
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(char) ? `"${char}" (${formatCodePoint(code)})` : formatCodePoint(code);
}

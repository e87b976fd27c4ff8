import { Char } from "../../base/char.js";
import { isNameStartChar } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import type { Dtd } from "../../model/declarations.js";
import type { Entities } from "../entities.js";
import { passChar, scanLiteral } from "../markup.js";
import { END, type Input, type Reader } from "../reader.js";

/** Thrown where a declaration goes on in a parameter entity that was not read, so that its syntax cannot be known. */
export const UNREAD_PART = Symbol("a part of the declaration was not read");

/** Reads the tokens of markup declarations, going in and out of parameter entities between them. */
export class DtdTokens {
  /** Parameter entities that were referred to between declarations. None may end within one. */
  readonly separators = new Set<Input>();

  constructor(
    readonly reader: Reader,
    readonly entities: Entities,
    private readonly dtd: Dtd,
  ) {}

  /** XML 1.0 §5.1: what follows an unread parameter entity is not processed, for the entity may override it. */
  get isProcessing(): boolean {
    return !this.entities.incomplete || this.entities.standalone;
  }

  /** XML 1.0 §4.1 [69] PEReference. Goes into the entity, if it can be read. */
  enterParameterEntity(withinDeclaration: boolean): { name: string; isRead: boolean } {
    const { reader, entities } = this;
    const start = reader.pos++;
    const name = reader.scanColonlessName("the name of a parameter entity").text;
    reader.expect(";", "at the end of a parameter entity reference");
    // XML 1.0 §2.8 WFC: PEs in Internal Subset
    if (withinDeclaration && !reader.input.withinExternal) {
      reader.fail(
        "parameter-entity-in-declaration",
        "In the internal subset, a parameter entity reference may stand only between declarations",
        start,
      );
    }
    entities.mayDeclareElsewhere = true;
    const entity = this.dtd.parameterEntities.get(name);
    if (entity !== undefined && entities.enter(entity, start)) return { name, isRead: true };
    const subject = `The parameter entity "${abridge(name)}"`;
    if (entity === undefined) {
      if (entities.standalone && reader.inDocument)
        reader.fail("undeclared-entity", `${subject} is not declared`, start);
      if (!entities.incomplete) entities.reportSkipped("undeclared-entity", `${subject} is not declared`, start);
    } else entities.reportUnreadDtd(subject, entity, start);
    return { name, isRead: false };
  }

  /** Skips white space within a declaration. XML 1.0 §4.4.8: either edge of a parameter entity counts as some. */
  skipGap(): boolean {
    const { reader } = this;
    for (let skipped = false; ; skipped = true) {
      if (reader.skipSpace()) continue;
      const byte = reader.peek();
      if (byte === Char.Percent && isNameStartChar(reader.codePointAt(reader.pos + 1))) {
        if (!this.enterParameterEntity(true).isRead && this.entities.incomplete) throw UNREAD_PART;
      } else if (byte === END && this.mayLeaveEntity) reader.pop();
      else return skipped;
    }
  }

  /** Whether a declaration may go on after the end of the current input. */
  get mayLeaveEntity(): boolean {
    const { input } = this.reader;
    return input.entity !== null && !this.separators.has(input);
  }

  /** After an `UNREAD_PART`: moves past the next `closer` that is in no literal, and checks only characters. */
  skipPast(closer: ">" | "["): void {
    const { reader } = this;
    const span = { start: 0, end: 0, escaped: false };
    while (!reader.skip(closer)) {
      const byte = reader.peek();
      if (byte === Char.Quote || byte === Char.Apostrophe) scanLiteral(reader, "a literal");
      else if (byte !== END) reader.pos = passChar(reader, reader.pos, span);
      else if (this.mayLeaveEntity) reader.pop();
      else reader.unexpected(`the "${closer}" of a declaration`);
    }
  }

  requireGap(context: string): void {
    if (!this.skipGap()) this.reader.unexpected(`white space ${context}`);
  }

  /** Namespaces §5: the name of an element type or an attribute. */
  scanQName(expected: string): string {
    const { reader } = this;
    const start = reader.pos;
    this.entities.chargeToken();
    const name = reader.scanName(expected);
    if (!name.isQName && reader.settings.namespaceAware) {
      reader.fail(
        "invalid-qname",
        `"${abridge(name.text)}" is not a qualified name; namespaceAware: false accepts it`,
        start,
      );
    }
    return name.text;
  }

  /** The "Proper … Nesting" constraints: what started in `opened` has to end there too. */
  checkNesting(opened: Input, what: string): void {
    const { reader } = this;
    if (reader.input !== opened)
      reader.invalid("improper-nesting", `${what} must start and end in the same parameter entity`, reader.pos - 1);
  }
}

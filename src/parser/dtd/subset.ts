import { Char } from "../../base/char.js";
import type { MarkupDeclaration } from "../../model/declarations.js";
import type { DtdListener } from "../listener.js";
import { passChar, scanComment, scanInstruction, textOf } from "../markup.js";
import { END, type Input, type InputPlace } from "../reader.js";
import { scanAttributeDefinition } from "./attribute-declaration.js";
import { scanElementDeclaration } from "./element-declaration.js";
import { scanEntityDeclaration, scanNotationDeclaration } from "./entity-declaration.js";
import { type DtdTokens, UNREAD_PART } from "./tokens.js";

/** One thing that a subset says. A list of them stands for the subset, which is how the grammar cache keeps one. */
export type DtdEvent = { declaration: MarkupDeclaration; place: InputPlace | null } | ((listener: DtdListener) => void);

/** XML 1.0 §2.8 [28b] intSubset and [31] extSubsetDecl. */
export class SubsetScanner {
  /** For each open INCLUDE section, the input that its "<![" is in. */
  private readonly sections: Input[] = [];
  /** For each open parameter entity between declarations, how many sections were open at its reference. */
  private readonly sectionCounts: number[] = [];

  constructor(
    private readonly tokens: DtdTokens,
    private readonly emit: (event: DtdEvent) => void,
  ) {}

  /** Scans up to the "]" of the internal subset, or the end of the external one. */
  scan(): void {
    const { reader } = this.tokens;
    for (;;) {
      reader.skipSpace();
      const byte = reader.peek();
      if (byte === Char.Percent) this.enterSeparator();
      else if (byte === Char.LessThan) this.scanMarkup();
      else if (reader.inDocument) return;
      else if (byte === END) {
        if (reader.input.entity !== null) this.leaveEntity();
        else if (this.sections.length > 0) reader.unexpected('the "]]>" that closes a conditional section');
        else return;
      } else if (this.sections.length > (this.sectionCounts.at(-1) ?? 0) && reader.skip("]]>")) {
        this.tokens.checkNesting(this.sections.pop() as Input, "A conditional section");
      } else reader.unexpected("a markup declaration");
    }
  }

  // XML 1.0 §2.8 [28a] DeclSep
  private enterSeparator(): void {
    const { tokens } = this;
    const { name, isRead } = tokens.enterParameterEntity(false);
    if (isRead) {
      tokens.separators.add(tokens.reader.input);
      this.sectionCounts.push(this.sections.length);
    }
    this.emit((listener) => (isRead ? listener.startEntity(`%${name}`) : listener.skippedEntity(`%${name}`)));
  }

  private leaveEntity(): void {
    const { reader, separators } = this.tokens;
    if (separators.delete(reader.input)) {
      // XML 1.0 §2.8 WFC: PE Between Declarations
      if (this.sectionCounts.pop() !== this.sections.length)
        reader.unexpected('the "]]>" that closes a conditional section');
      const name = `%${reader.input.entity?.name}`;
      this.emit((listener) => listener.endEntity(name));
    }
    reader.pop();
  }

  // XML 1.0 §2.8 [29] markupdecl
  private scanMarkup(): void {
    const { reader } = this.tokens;
    if (reader.skip("<!--")) {
      const text = textOf(reader, scanComment(reader));
      this.emit((listener) => listener.comment(text));
    } else if (reader.skip("<?")) {
      const { target, data } = scanInstruction(reader);
      const text = textOf(reader, data);
      this.emit((listener) => listener.instruction(target.text, text));
    } else if (reader.lookingAt("<![")) this.scanConditionalSection();
    else {
      try {
        this.scanDeclaration();
      } catch (thrown) {
        if (thrown !== UNREAD_PART) throw thrown;
        this.tokens.skipPast(">");
      }
    }
  }

  private scanDeclaration(): void {
    const { tokens } = this;
    const { reader } = tokens;
    const { input: opened, baseURI } = reader;
    const isExternal = !reader.inDocument;
    const place = reader.settings.validate ? reader.placeOf(reader.pos) : null;
    const declare = (declaration: MarkupDeclaration): void => {
      tokens.entities.chargeToken();
      if (tokens.isProcessing || declaration.kind === "element" || declaration.kind === "notation")
        this.emit({ declaration, place });
    };
    reader.expect("<!", "to open a declaration");
    if (reader.skip("ELEMENT")) declare(scanElementDeclaration(tokens, isExternal));
    else if (reader.skip("ENTITY")) declare(scanEntityDeclaration(tokens, isExternal, baseURI));
    else if (reader.skip("NOTATION")) declare(scanNotationDeclaration(tokens, isExternal, baseURI));
    else if (reader.skip("ATTLIST")) {
      tokens.requireGap("after <!ATTLIST");
      const element = tokens.scanQName("the name of an element");
      while (tokens.skipGap() && reader.peek() !== Char.GreaterThan)
        declare(scanAttributeDefinition(tokens, element, isExternal));
    } else reader.unexpected("ELEMENT, ATTLIST, ENTITY, NOTATION or a comment");
    tokens.skipGap();
    reader.expect(">", "to close the declaration");
    tokens.checkNesting(opened, "A declaration");
  }

  // XML 1.0 §3.4 [61] conditionalSect
  private scanConditionalSection(): void {
    const { tokens } = this;
    const { reader } = tokens;
    const opened = reader.input;
    if (!opened.withinExternal)
      reader.fail("misplaced-section", "A conditional or CDATA section cannot stand in the internal subset");
    reader.pos += 3;
    const included = this.scanSectionKeyword();
    tokens.checkNesting(opened, "A conditional section");
    if (included) this.sections.push(opened);
    else this.skipIgnoredSection();
  }

  /** Goes past the "[" after it. Returns whether it is INCLUDE. A section whose keyword was not read is ignored. */
  private scanSectionKeyword(): boolean {
    const { tokens } = this;
    const { reader } = tokens;
    try {
      tokens.skipGap();
      const included = reader.skip("INCLUDE");
      if (!included && !reader.skip("IGNORE")) reader.unexpected("INCLUDE or IGNORE");
      tokens.skipGap();
      reader.expect("[", "to open the section");
      return included;
    } catch (thrown) {
      if (thrown !== UNREAD_PART) throw thrown;
      tokens.skipPast("[");
      return false;
    }
  }

  // XML 1.0 §3.4 [64] ignoreSectContents
  private skipIgnoredSection(): void {
    const { tokens } = this;
    const { reader } = tokens;
    const span = { start: 0, end: 0, escaped: false };
    for (let depth = 1; depth > 0; ) {
      if (reader.skip("<![")) depth++;
      else if (reader.skip("]]>")) depth--;
      else if (reader.peek() !== END) reader.pos = passChar(reader, reader.pos, span);
      else if (tokens.mayLeaveEntity) reader.pop();
      else reader.unexpected('the "]]>" that closes an ignored section');
    }
  }
}

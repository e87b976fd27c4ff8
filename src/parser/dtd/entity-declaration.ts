import { Char } from "../../base/char.js";
import { BYTE_CLASSES, ByteClass } from "../../base/characters.js";
import type { EntityDeclaration, ExternalId, NotationDeclaration } from "../../model/declarations.js";
import { passChar, scanLiteral, scanQuote, textOf } from "../markup.js";
import { END, type Reader } from "../reader.js";
import { BARE_AMPERSAND, scanCharRef, scanEntityName } from "../references.js";
import { type DtdTokens, UNREAD_PART } from "./tokens.js";

// XML 1.0 §2.3 [12] PubidLiteral, normalised as §4.2.2 asks
function scanPublicId({ reader }: DtdTokens): string {
  const start = reader.pos;
  const literal = scanLiteral(reader, "the public identifier");
  const [illegal] = /[^ \r\na-zA-Z0-9\-'()+,./:=?;!*#@$_%]/u.exec(literal) ?? [];
  if (illegal !== undefined)
    reader.fail("invalid-public-id", `A public identifier cannot hold ${JSON.stringify(illegal)}`, start);
  return literal.replace(/[ \r\n]+/g, " ").trim();
}

// XML 1.0 §4.2.2 [75] ExternalID, and §4.7 [83] PublicID where the system identifier is optional
export function scanExternalId(tokens: DtdTokens, baseURI: string | undefined, systemIdIsOptional = false): ExternalId {
  const { reader } = tokens;
  let publicId: string | null = null;
  if (reader.skip("PUBLIC")) {
    tokens.requireGap("after PUBLIC");
    publicId = scanPublicId(tokens);
    const spaced = tokens.skipGap();
    if (systemIdIsOptional && reader.peek() === Char.GreaterThan) return { publicId, systemId: null, baseURI };
    if (!spaced) reader.unexpected("white space and a system identifier after the public identifier");
  } else if (reader.skip("SYSTEM")) tokens.requireGap("after SYSTEM");
  else reader.unexpected("SYSTEM or PUBLIC");
  return { publicId, systemId: scanLiteral(reader, "the system identifier"), baseURI };
}

// XML 1.0 §4.4.7: a character is included, but a general entity is bypassed
function scanReferenceInValue(reader: Reader): string {
  if (reader.at(reader.pos + 1) !== Char.Hash) return `&${scanEntityName(reader)?.text ?? "amp"};`;
  const code = scanCharRef(reader);
  return code === BARE_AMPERSAND ? "&amp;" : String.fromCodePoint(code);
}

// XML 1.0 §2.3 [9] EntityValue, to the replacement text of §4.5
function scanEntityValue(tokens: DtdTokens): string {
  const { reader } = tokens;
  const quote = scanQuote(reader, "the entity's value");
  const outermost = reader.input;
  const pieces: string[] = [];
  let isWhole = true;
  for (;;) {
    const span = { start: reader.pos, end: reader.pos, escaped: false };
    const closer = reader.input === outermost ? quote : END;
    let byte = reader.peek();
    for (
      ;
      byte !== closer && byte !== END && byte !== Char.Percent && byte !== Char.Ampersand;
      byte = reader.at(span.end)
    ) {
      span.end = (BYTE_CLASSES[byte] & ByteClass.Plain) !== 0 ? span.end + 1 : passChar(reader, span.end, span);
    }
    if (span.end > span.start) pieces.push(textOf(reader, span));
    reader.pos = span.end;
    if (byte === Char.Percent) {
      if (!tokens.enterParameterEntity(true).isRead && tokens.entities.incomplete) isWhole = false;
    } else if (byte === Char.Ampersand) pieces.push(scanReferenceInValue(reader));
    else if (reader.input !== outermost) reader.pop();
    else if (byte === END) reader.unexpected("the quote that closes the entity's value");
    else {
      reader.pos++;
      if (!isWhole) throw UNREAD_PART;
      return pieces.join("");
    }
  }
}

// XML 1.0 §4.2 [70] EntityDecl, between its keyword and its ">"
export function scanEntityDeclaration(
  tokens: DtdTokens,
  declaredExternally: boolean,
  baseURI: string | undefined,
): EntityDeclaration {
  const { reader } = tokens;
  tokens.requireGap("after <!ENTITY");
  const isParameter = reader.skip("%");
  if (isParameter) tokens.requireGap('after "%"');
  const name = reader.scanColonlessName("the name of an entity").text;
  tokens.requireGap("after the entity's name");
  const isInternal = reader.peek() === Char.Quote || reader.peek() === Char.Apostrophe;
  const value = isInternal ? scanEntityValue(tokens) : null;
  const { publicId = null, systemId = null } = isInternal ? {} : scanExternalId(tokens, baseURI);
  let notationName: string | null = null;
  if (!isInternal && tokens.skipGap() && !isParameter && reader.skip("NDATA")) {
    tokens.requireGap("after NDATA");
    notationName = reader.scanColonlessName("the name of a notation").text;
  }
  // One literal: an object that is spread together takes several times the memory.
  return { kind: "entity", name, isParameter, declaredExternally, value, publicId, systemId, baseURI, notationName };
}

// XML 1.0 §4.7 [82] NotationDecl, between its keyword and its ">"
export function scanNotationDeclaration(
  tokens: DtdTokens,
  declaredExternally: boolean,
  baseURI: string | undefined,
): NotationDeclaration {
  tokens.requireGap("after <!NOTATION");
  const name = tokens.reader.scanColonlessName("the name of a notation").text;
  tokens.requireGap("after the notation's name");
  return { kind: "notation", name, declaredExternally, ...scanExternalId(tokens, baseURI, true) };
}

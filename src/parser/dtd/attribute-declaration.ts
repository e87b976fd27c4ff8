import { Char } from "../../base/char.js";
import { collapseSpaces } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import type { AttributeDeclaration, AttributeType } from "../../model/declarations.js";
import { expandAttValue, scanAttValue } from "../attribute-value.js";
import type { DtdTokens } from "./tokens.js";

const TYPE_KEYWORDS = [
  "CDATA",
  "IDREFS",
  "IDREF",
  "ID",
  "ENTITY",
  "ENTITIES",
  "NMTOKENS",
  "NMTOKEN",
  "NOTATION",
] as const;
const MODES = ["#REQUIRED", "#IMPLIED", "#FIXED"] as const;

// XML 1.0 §3.3.1 [58] NotationType, [59] Enumeration
function scanChoices(tokens: DtdTokens, type: AttributeType): string[] {
  const { reader } = tokens;
  const values = new Set<string>();
  reader.expect("(", "to open the choices");
  do {
    tokens.skipGap();
    tokens.entities.chargeToken();
    const start = reader.pos;
    const { text } =
      type === "NOTATION" ? reader.scanColonlessName("the name of a notation") : reader.scanNmtoken("a name token");
    if (values.has(text)) reader.invalid("duplicate-token", `The choice ${abridge(text)} is listed twice`, start);
    values.add(text);
    tokens.skipGap();
  } while (reader.skip("|"));
  reader.expect(")", 'or "|" in the choices');
  return [...values];
}

function scanDefaultValue(tokens: DtdTokens, type: AttributeType): string {
  const { reader, entities } = tokens;
  const span = { start: 0, end: 0, escaped: false };
  scanAttValue(reader, entities, span);
  // A declaration that is not processed may name entities that were never read.
  if (!tokens.isProcessing) return "";
  const value = expandAttValue(reader, entities, span);
  return type === "CDATA" ? value : collapseSpaces(value);
}

// XML 1.0 §3.3 [53] AttDef, after its white space
export function scanAttributeDefinition(
  tokens: DtdTokens,
  element: string,
  declaredExternally: boolean,
): AttributeDeclaration {
  const { reader } = tokens;
  const name = tokens.scanQName('the name of an attribute or ">"');
  tokens.requireGap("after the attribute's name");
  const type = reader.peek() === Char.OpenParen ? "ENUMERATION" : TYPE_KEYWORDS.find((keyword) => reader.skip(keyword));
  if (type === undefined)
    return reader.unexpected(`an attribute type (${TYPE_KEYWORDS.join(", ")} or a list of choices)`);
  if (type === "NOTATION") tokens.requireGap("after NOTATION");
  const values = type === "NOTATION" || type === "ENUMERATION" ? scanChoices(tokens, type) : [];
  tokens.requireGap("after the attribute's type");

  const mode = MODES.find((keyword) => reader.skip(keyword)) ?? null;
  if (mode === "#FIXED") tokens.requireGap("after #FIXED");
  else if (mode === null && reader.peek() !== Char.Quote && reader.peek() !== Char.Apostrophe)
    reader.unexpected(`${MODES.join(", ")} or a quoted default`);
  const defaultValue = mode === null || mode === "#FIXED" ? scanDefaultValue(tokens, type) : null;
  return { kind: "attribute", element, name, type, values, mode, defaultValue, declaredExternally };
}

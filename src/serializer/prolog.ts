// The text of the XML declaration and of the doctype.

import { isName } from "../base/characters.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { canonicalEncoding } from "../encodings/labels.js";
import type { Doctype } from "../model/declarations.js";
import { infoOf } from "../model/document-info.js";
import { ENCODING_LABEL, type Format } from "./format.js";
import { characterReference } from "./value-writer.js";

// XML 1.0 §2.8 [23] XMLDecl, between its target and its "?>"
const PSEUDO_ATTRIBUTES =
  /^[ \t\r\n]*version *= *(["'])1\.\d+\1(?: +encoding *= *(["'])[a-zA-Z][\w.-]*\2)?(?: +standalone *= *(["'])(?:yes|no)\3)? *$/;

/** Programs written for xmldom make the declaration as an instruction named `xml`. Returns that row, or -1. */
export function declaringInstruction(store: Store, document: number): number {
  const row = store.firstChild(document);
  const isNamedXml = row >= 0 && store.type(row) === NodeType.Instruction && store.name(row).qName === "xml";
  return isNamedXml && PSEUDO_ATTRIBUTES.test(store.value(row)) ? row : Row.None;
}

/** Makes a declaration name the encoding that is written, and changes nothing else in it. */
export function namingEncoding(declaration: string, format: Format): string {
  const { encoding } = format;
  if (ENCODING_LABEL.test(declaration))
    return declaration.replace(ENCODING_LABEL, (given) =>
      canonicalEncoding(given) === encoding.name ? given : encoding.name,
    );
  if (encoding.name === "UTF-8") return declaration;
  return declaration.replace(/version\s*=\s*(["'])[^"']*\1/, `$& encoding=$1${encoding.name}$1`);
}

// XML 1.0 §2.8 [23] XMLDecl
export function newDeclaration(store: Store, format: Format): string {
  const { standalone = infoOf(store).declaration?.standalone ?? null } = format.control;
  const rest = standalone === null ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
  return `<?xml version="${format.version}" encoding="${format.encoding.name}"${rest}?>`;
}

/** Comments, instructions, and literals with the keyword that makes one or two of them ids. */
const SUBSET_TOKENS =
  /<!--.*?-->|<\?.*?\?>|\s(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(?:"[^"]*"|'[^']*')|("[^"]*"|'[^']*')/gs;

/** An entity's value and an attribute's default can hold references to characters; nothing else in a DTD can. */
function subsetText(subset: string, row: number, format: Format): string {
  const escaped = format.holdsEverything
    ? subset
    : subset.replace(SUBSET_TOKENS, (token, value) =>
        value === undefined ? token : format.replaceUnwritable(token, row, characterReference),
      );
  return format.withNewlines(format.literal(escaped, row));
}

// XML 1.0 §4.2.2 [75] ExternalID
function externalId(publicId: string | null, systemId: string | null, row: number, format: Format): string {
  if (publicId === null && systemId === null) return "";
  if (publicId !== null && /[^-'()+,./:=?;!*#@$_% \r\na-zA-Z0-9]/.test(publicId))
    format.refuse(row, "its public id holds a quote or another character that a public id cannot");
  const system = format.literal(systemId ?? "", row);
  const quote = system.includes('"') ? "'" : '"';
  if (system.includes(quote)) format.refuse(row, "its system id holds both kinds of quote");
  return `${publicId === null ? " SYSTEM" : ` PUBLIC "${publicId}"`} ${quote}${system}${quote}`;
}

/** XML 1.0 §2.8 [28] doctypedecl, under the name of `row`. */
export function doctypeText(store: Store, row: number, doctype: Partial<Doctype>, format: Format): string {
  const { qName } = store.name(row);
  if (!isName(qName)) format.refuse(row, "that is not an XML name");
  const { publicId = null, systemId = null, internalSubset } = doctype;
  // The DOM has the empty string for an id that is absent; only a parsed one can really be empty.
  const isParsed = store.type(row) === NodeType.Doctype && store.origin(row) >= 0;
  const ids = externalId(isParsed ? publicId : publicId || null, isParsed ? systemId : systemId || null, row, format);
  const subset = internalSubset ? ` [${subsetText(internalSubset, row, format)}]` : "";
  return `<!DOCTYPE ${format.literal(qName, row)}${ids}${subset}>`;
}

// XML 1.0 §4.1: the spelling of references, and the repairs of those that are misspelt.

import { Char } from "../base/char.js";
import { isNameStartChar, isRestrictedChar, isXmlChar } from "../base/characters.js";
import { formatCodePoint } from "../base/errors.js";
import { colonFault, END, type Reader } from "./reader.js";
import type { NameSymbol } from "./symbols.js";

/** What `scanCharRef` returns for an "&" that a repair made text. */
export const BARE_AMPERSAND = -1;

/** Repairs the "&" at `start` and moves past it, or fails. */
export function repairAmpersand(reader: Reader, start: number, code: string, reason: string, pos = start): void {
  reader.repairOrFail("ampersands", code, reason, pos).patches.replace(start, start + 1, "&amp;");
  reader.pos = start + 1;
}

/** XML 1.0 §4.1 [68] EntityRef, at its "&". Null if there is none, and a repair made the "&" text. */
export function scanEntityName(reader: Reader): NameSymbol | null {
  const start = reader.pos++;
  const first = reader.codePointAt(reader.pos);
  const name = first === END || isNameStartChar(first) ? reader.scanName("the name of an entity") : null;
  if (reader.peek() === END) reader.unexpected('";" at the end of a reference');
  if (name !== null && name.prefix !== null && reader.settings.namespaceAware) {
    repairAmpersand(reader, start, "invalid-qname", colonFault("the name of an entity", name), start + 1);
    return null;
  }
  if (name === null || reader.peek() !== Char.Semicolon) {
    repairAmpersand(
      reader,
      start,
      "invalid-reference",
      'This "&" starts no reference such as &name; so write it as &amp;',
    );
    return null;
  }
  reader.pos++;
  return name;
}

function digitValue(byte: number, hexadecimal: boolean): number {
  if (byte >= Char.Zero && byte <= Char.Nine) return byte - Char.Zero;
  const lower = byte | 0x20;
  return hexadecimal && lower >= Char.LowerA && lower <= Char.LowerF ? lower - Char.LowerA + 10 : -1;
}

/** The number in the reference at `start`, or -1 if it has no digit. Leaves the reader after the digits. */
function scanNumber(reader: Reader, start: number): number {
  const hexadecimal = reader.ahead(start + 2) === Char.LowerX;
  const digits = start + (hexadecimal ? 3 : 2);
  let pos = digits;
  let code = 0;
  for (
    let digit = digitValue(reader.ahead(pos), hexadecimal);
    digit >= 0;
    digit = digitValue(reader.ahead(++pos), hexadecimal)
  ) {
    code = Math.min(code * (hexadecimal ? 16 : 10) + digit, 0x110000);
  }
  reader.pos = pos;
  return pos === digits ? -1 : code;
}

// XML 1.0 §4.1 [66] CharRef, at its "&#"
export function scanCharRef(reader: Reader): number {
  const start = reader.pos;
  const code = scanNumber(reader, start);
  if (code < 0 || reader.peek() !== Char.Semicolon) return repairMisspelt(reader, start, code >= 0);
  reader.pos++;
  return isXmlChar(code) || (reader.xml11 && isRestrictedChar(code)) ? code : repairForbidden(reader, start, code);
}

function repairMisspelt(reader: Reader, start: number, hasDigits: boolean): number {
  const expected = hasDigits
    ? '";" at the end of a character reference'
    : `a ${reader.pos > start + 2 ? "hexadecimal " : ""}digit in a character reference`;
  repairAmpersand(reader, start, "syntax", reader.describeUnexpected(expected, "ampersands"), reader.pos);
  return BARE_AMPERSAND;
}

/** The second half of a surrogate pair, if a reference to one stands at the reader's position; otherwise -1. */
function scanLowSurrogate(reader: Reader): number {
  const start = reader.pos;
  if (reader.ahead(start) !== Char.Ampersand || reader.ahead(start + 1) !== Char.Hash) return -1;
  const code = scanNumber(reader, start);
  return code >= 0xdc00 && code <= 0xdfff && reader.ahead(reader.pos++) === Char.Semicolon ? code : -1;
}

function repairForbidden(reader: Reader, start: number, code: number): number {
  const end = reader.pos;
  const named = code > 0x10ffff ? "a number beyond Unicode" : formatCodePoint(code);
  const reason = `The reference is to ${named}, which is not allowed in XML`;
  const low = code >= 0xd800 && code <= 0xdbff ? scanLowSurrogate(reader) : -1;
  const isPair = low >= 0 && (reader.mayRepair("surrogate-references") || !reader.mayRepair("control-characters"));
  if (!isPair) reader.pos = end;
  const repair = isPair ? "surrogate-references" : "control-characters";
  const { patches, policy } = reader.repairOrFail(repair, "invalid-character-reference", reason, start);
  const repaired = isPair ? 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00) : policy.substituteFor(code);
  patches.replace(start, reader.pos, `&#x${repaired.toString(16).toUpperCase()};`);
  return repaired;
}

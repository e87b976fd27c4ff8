// The productions that content, the prolog and DTDs share.

import { Char } from "../base/char.js";
import { ByteClass, isRestrictedChar, isXmlChar } from "../base/characters.js";
import { formatCodePoint } from "../base/errors.js";
import { decodeUtf8, utf8Length } from "../base/utf8.js";
import type { Span } from "../deferred/builder.js";
import { normalizeLineEnds } from "../deferred/escaping.js";
import { skipOrdinary } from "./ordinary-characters.js";
import { END, type Reader } from "./reader.js";
import type { NameSymbol } from "./symbols.js";

export function textOf(reader: Reader, span: Span): string {
  const text = decodeUtf8(reader.bytes, span.start, span.end);
  return span.escaped ? normalizeLineEnds(text, reader.lineEnds) : text;
}

/** Checks the one character at `pos`, notes in `span` whether it is a line end, and returns where the next starts. */
export function passChar(reader: Reader, pos: number, span: Span): number {
  const code = reader.legalCharAt(pos);
  if (code === Char.CarriageReturn || (reader.xml11 && reader.isXml11LineEnd(code))) span.escaped = true;
  return pos + utf8Length(code);
}

/**
 * Checks characters up to `terminator` and moves past it. With a `limit`, it gives up at the first
 * character boundary beyond that which splits no line end, and the span then ends at the reader's position.
 */
export function scanUntil(reader: Reader, terminator: string, closes: string, limit = reader.end + 1): Span {
  const { bytes } = reader;
  const end = Math.min(reader.end, limit);
  const first = terminator.charCodeAt(0);
  const span = { start: reader.pos, end: 0, escaped: false };
  for (let pos = span.start; ; pos = passChar(reader, pos, span)) {
    if (pos < end) pos = skipOrdinary(reader, pos, end, ByteClass.Section, first);
    const found = reader.lookingAt(terminator, pos);
    if (found || (pos >= limit && bytes[pos - 1] !== Char.CarriageReturn)) {
      span.end = pos;
      reader.pos = found ? pos + terminator.length : pos;
      return span;
    }
    if (reader.at(pos) === END) reader.unexpected(`the ${terminator} that closes ${closes}`, pos);
  }
}

// XML 1.0 §2.5 [15] Comment, after its "<!--"
export function scanComment(reader: Reader): Span {
  const span = scanUntil(reader, "--", "a comment");
  if (reader.peek() === END) reader.unexpected('the ">" that closes a comment');
  if (!reader.skip(">")) reader.fail("invalid-comment", 'A comment cannot hold "--" or end in "-"', span.end);
  return span;
}

// XML 1.0 §2.6 [16] PI, after its "<?"
export function scanInstruction(reader: Reader): { target: NameSymbol; data: Span } {
  const start = reader.pos - 2;
  const target = reader.scanColonlessName("the target of a processing instruction");
  if (target.text.length === 3 && target.text.toLowerCase() === "xml") {
    if (target.text !== "xml")
      reader.fail(
        "reserved-target",
        `The target "${target.text}" is reserved; a declaration starts with "<?xml", in lower case`,
        start,
      );
    reader.fail(
      "misplaced-declaration",
      "An XML declaration may stand only at the very start; were two documents joined?",
      start,
    );
  }
  if (!reader.skipSpace() && !reader.lookingAt("?>")) {
    reader.unexpected(
      'white space or "?>" after the target',
      reader.peek() === Char.Question ? reader.pos + 1 : reader.pos,
    );
  }
  return { target, data: scanUntil(reader, "?>", "a processing instruction") };
}

function digitValue(byte: number, hexadecimal: boolean): number {
  if (byte >= Char.Zero && byte <= Char.Nine) return byte - Char.Zero;
  const lower = byte | 0x20;
  return hexadecimal && lower >= Char.LowerA && lower <= Char.LowerF ? lower - Char.LowerA + 10 : -1;
}

// XML 1.0 §4.1 [66] CharRef, at its "&#"
export function scanCharRef(reader: Reader): number {
  const start = reader.pos;
  const hexadecimal = reader.at(start + 2) === Char.LowerX;
  const digits = start + (hexadecimal ? 3 : 2);
  let pos = digits;
  let code = 0;
  for (
    let digit = digitValue(reader.at(pos), hexadecimal);
    digit >= 0;
    digit = digitValue(reader.at(++pos), hexadecimal)
  ) {
    code = Math.min(code * (hexadecimal ? 16 : 10) + digit, 0x110000);
  }
  if (pos === digits) reader.unexpected(`a ${hexadecimal ? "hexadecimal " : ""}digit in a character reference`, pos);
  if (reader.at(pos) !== Char.Semicolon) reader.unexpected('";" at the end of a character reference', pos);
  if (!isXmlChar(code) && !(reader.xml11 && isRestrictedChar(code))) {
    const named = code > 0x10ffff ? "a number beyond Unicode" : formatCodePoint(code);
    reader.fail("invalid-character-reference", `The reference is to ${named}, which is not allowed in XML`, start);
  }
  reader.pos = pos + 1;
  return code;
}

/** Moves past an opening quote, and returns it. */
export function scanQuote(reader: Reader, opens: string): number {
  const quote = reader.peek();
  if (quote !== Char.Quote && quote !== Char.Apostrophe) reader.unexpected(`a quote to open ${opens}`);
  reader.pos++;
  return quote;
}

/** A quoted string in which references mean nothing. */
export function scanLiteral(reader: Reader, what: string): string {
  return textOf(reader, scanUntil(reader, String.fromCharCode(scanQuote(reader, what)), what));
}

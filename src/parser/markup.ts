// The productions that content, the prolog and DTDs share.

import { Char } from "../base/char.js";
import { ByteClass } from "../base/characters.js";
import { decodeUtf8, utf8Length } from "../base/utf8.js";
import type { Span } from "../deferred/builder.js";
import { decodeEscaped, normalizeLineEnds } from "../deferred/escaping.js";
import type { NodeType } from "../deferred/row.js";
import { skipOrdinary } from "./ordinary-characters.js";
import { END, type Reader } from "./reader.js";
import type { NameSymbol } from "./symbols.js";

export function textOf(reader: Reader, span: Span): string {
  const patched = reader.isPatched(span.start, span.end) ? reader.patchedBytes(span) : null;
  const text = patched ? decodeUtf8(patched, 0, patched.length) : decodeUtf8(reader.bytes, span.start, span.end);
  return span.escaped ? normalizeLineEnds(text, reader.lineEnds) : text;
}

/** The value of a span that a repair has changed, and whose references are all to characters or to plain text. */
export function patchedValue(
  reader: Reader,
  span: Span,
  type: NodeType,
  entityTexts: ReadonlyMap<string, string> | null,
): string {
  const bytes = reader.patchedBytes(span);
  return decodeEscaped(bytes, 0, bytes.length, type, { lineEnds: reader.lineEnds, entityTexts });
}

function repairCharacter(reader: Reader, pos: number, code: number): void {
  const reason = reader.describeIllegal(code);
  const { patches, policy } = reader.repairOrFail("control-characters", "invalid-character", reason, pos);
  patches.replace(pos, pos + utf8Length(code), String.fromCodePoint(policy.substituteFor(code)));
}

/** Checks the one character at `pos`, notes in `span` whether it is a line end, and returns where the next starts. */
export function passChar(reader: Reader, pos: number, span: Span): number {
  const code = reader.codePointAt(pos);
  if (!reader.isLegal(code)) repairCharacter(reader, pos, code);
  else if (code === Char.CarriageReturn || (reader.xml11 && reader.isXml11LineEnd(code))) span.escaped = true;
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

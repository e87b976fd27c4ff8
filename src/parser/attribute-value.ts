import { Char } from "../base/char.js";
import { ByteClass, isSpace } from "../base/characters.js";
import type { Span } from "../deferred/builder.js";
import { predefinedEntity, spacesForWhiteSpace } from "../deferred/escaping.js";
import { NodeType } from "../deferred/row.js";
import type { Entities } from "./entities.js";
import { passChar, patchedValue, scanQuote, textOf } from "./markup.js";
import { skipOrdinary } from "./ordinary-characters.js";
import { END, type Reader } from "./reader.js";
import { scanCharRef, scanEntityName } from "./references.js";
import type { NameSymbol } from "./symbols.js";

function failOnLessThan(reader: Reader, pos: number): never {
  return reader.fail(
    "less-than-in-attribute",
    'An attribute value cannot hold "<"; write &lt; or close the quote before it',
    pos,
  );
}

/** Moves past the reference at `pos`. Returns whether it can be resolved later, when the value is read. */
function passReference(reader: Reader, entities: Entities, pos: number): boolean {
  reader.pos = pos;
  const name = entities.scanReference();
  if (name !== null) entities.chargeLeast(name.text, pos);
  return name === null;
}

/**
 * XML 1.0 §2.3 [10] AttValue. Checks it and sets `span` to what stands between the quotes. Returns false if it has a
 * reference that cannot be resolved later, when the value is read. It then needs `expandAttValue` now.
 */
export function scanAttValue(reader: Reader, entities: Entities, span: Span): boolean {
  const quote = scanQuote(reader, "an attribute value");
  const { expanded } = entities;
  let deferrable = true;
  let pos = reader.pos;
  span.start = pos;
  span.escaped = false;
  for (;;) {
    pos = skipOrdinary(reader, pos, reader.end, ByteClass.AttributeValue, quote);
    const byte = reader.at(pos);
    if (byte === quote) break;
    if (byte === Char.LessThan) failOnLessThan(reader, pos);
    if (byte === END) reader.unexpected("the quote that closes an attribute value", pos);
    if (byte === Char.Ampersand || byte < Char.Space) span.escaped = true;
    if (byte === Char.Ampersand) {
      if (!passReference(reader, entities, pos)) deferrable = false;
      pos = reader.pos;
    } else pos = passChar(reader, pos, span);
  }
  span.end = pos;
  reader.pos = pos + 1;
  // `expandAttValue` will charge for every reference again, so take back what was charged here.
  if (!deferrable) entities.expanded = expanded;
  return deferrable;
}

function endsUnquotedValue(reader: Reader, pos: number): boolean {
  const code = reader.codePointAt(pos);
  if (code === Char.Slash) return reader.at(pos + 1) === Char.GreaterThan;
  return code === Char.GreaterThan || code === END || isSpace(code) || reader.isXml11LineEnd(code);
}

/** As `scanAttValue`, for a value that has no quotes. It fails unless that is to be repaired. */
export function scanUnquotedValue(reader: Reader, entities: Entities, span: Span): boolean {
  const expected = "a quote to open an attribute value";
  if (reader.peek() === Char.LessThan) reader.unexpected(expected);
  const { patches } = reader.repairOrFail("attributes", "syntax", reader.describeUnexpected(expected, "attributes"));
  const { expanded } = entities;
  let deferrable = true;
  let { pos } = reader;
  span.start = pos;
  span.escaped = true;
  patches.replace(pos, pos, '"');
  while (!endsUnquotedValue(reader, pos)) {
    const byte = reader.at(pos);
    if (byte === Char.LessThan) failOnLessThan(reader, pos);
    if (byte === Char.Quote) patches.replace(pos, pos + 1, "&quot;");
    if (byte === Char.Ampersand) {
      if (!passReference(reader, entities, pos)) deferrable = false;
      pos = reader.pos;
    } else pos = passChar(reader, pos, span);
  }
  patches.close(pos, '"');
  reader.pos = span.end = pos;
  if (!deferrable) entities.expanded = expanded;
  return deferrable;
}

/** XML 1.0 §3.3.3: the normalised value of a span that `scanAttValue` has checked. */
export function expandAttValue(reader: Reader, entities: Entities, span: Span): string {
  const { input: outermost, pos: resume } = reader;
  const pieces: string[] = [];
  reader.pos = span.start;
  for (;;) {
    const end = reader.input === outermost ? span.end : reader.end;
    const { bytes, pos: start } = reader;
    let pos = start;
    while (pos < end && (bytes[pos] !== Char.Ampersand || reader.isPatched(pos, pos + 1))) {
      if (bytes[pos] === Char.LessThan) failOnLessThan(reader, pos);
      pos++;
    }
    const stretch = { start, end: pos, escaped: true };
    if (pos > start) {
      pieces.push(
        reader.isPatched(start, pos)
          ? patchedValue(reader, stretch, NodeType.Attribute, null)
          : spacesForWhiteSpace(textOf(reader, stretch)),
      );
    }
    reader.pos = pos;
    if (pos === end) {
      if (reader.input === outermost) break;
      reader.pop();
    } else if (reader.at(pos + 1) === Char.Hash) {
      pieces.push(String.fromCodePoint(scanCharRef(reader)));
    } else {
      const name = (scanEntityName(reader) as NameSymbol).text;
      const predefined = predefinedEntity(name);
      if (predefined !== undefined) pieces.push(predefined);
      else if (!entities.open(name, pos, true)) pieces.push(`&${name};`);
    }
  }
  reader.pos = resume;
  return pieces.join("");
}

import { Char } from "../base/char.js";
import { ByteClass } from "../base/characters.js";
import type { Span } from "../deferred/builder.js";
import { predefinedEntity, spacesForWhiteSpace } from "../deferred/escaping.js";
import { type Entities, scanEntityName } from "./entities.js";
import { passChar, scanCharRef, scanQuote, textOf } from "./markup.js";
import { skipOrdinary } from "./ordinary-characters.js";
import { END, type Reader } from "./reader.js";

function failOnLessThan(reader: Reader, pos: number): never {
  return reader.fail(
    "less-than-in-attribute",
    'An attribute value cannot hold "<"; write &lt; or close the quote before it',
    pos,
  );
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
      reader.pos = pos;
      const name = entities.scanReference();
      if (name !== null) {
        deferrable = false;
        entities.chargeLeast(name.text, pos);
      }
      pos = reader.pos;
    } else pos = passChar(reader, pos, span);
  }
  span.end = pos;
  reader.pos = pos + 1;
  // `expandAttValue` will charge for every reference again, so take back what was charged here.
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
    while (pos < end && bytes[pos] !== Char.Ampersand) {
      if (bytes[pos] === Char.LessThan) failOnLessThan(reader, pos);
      pos++;
    }
    if (pos > start) pieces.push(spacesForWhiteSpace(textOf(reader, { start, end: pos, escaped: true })));
    reader.pos = pos;
    if (pos === end) {
      if (reader.input === outermost) break;
      reader.pop();
    } else if (reader.at(pos + 1) === Char.Hash) {
      pieces.push(String.fromCodePoint(scanCharRef(reader)));
    } else {
      const name = scanEntityName(reader).text;
      const predefined = predefinedEntity(name);
      if (predefined !== undefined) pieces.push(predefined);
      else if (!entities.open(name, pos, true)) pieces.push(`&${name};`);
    }
  }
  reader.pos = resume;
  return pieces.join("");
}

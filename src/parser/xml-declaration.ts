import { isSpace } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { decodeUtf8 } from "../base/utf8.js";
import type { XmlDeclaration } from "../model/document-info.js";
import { scanQuote } from "./markup.js";
import type { Reader } from "./reader.js";

const PSEUDO_ATTRIBUTES = {
  version: { pattern: /^1\.[0-9]+$/, expected: '"1.0" or "1.1"' },
  encoding: { pattern: /^[A-Za-z][\w.-]*$/, expected: 'a name such as "UTF-8"' },
  standalone: { pattern: /^(?:yes|no)$/, expected: '"yes" or "no"' },
};

/** The line ends of XML 1.1 do not count here: they cannot be told before the declaration is read. */
function skipAsciiSpace(reader: Reader): boolean {
  const start = reader.pos;
  while (isSpace(reader.peek())) reader.pos++;
  return reader.pos > start;
}

function scanPseudoAttribute(reader: Reader, name: keyof typeof PSEUDO_ATTRIBUTES, required: boolean): string | null {
  const before = reader.pos;
  if (!skipAsciiSpace(reader) || !reader.skip(name)) {
    if (required) reader.expect(reader.pos > before ? name : ` ${name}`, "in the declaration");
    reader.pos = before;
    return null;
  }
  skipAsciiSpace(reader);
  reader.expect("=", `after ${name}`);
  skipAsciiSpace(reader);
  const quote = scanQuote(reader, `the ${name}`);
  const start = reader.pos;
  for (let byte = reader.peek(); byte !== quote; byte = reader.at(++reader.pos)) {
    if (byte < 0x20 || byte > 0x7e || byte === 0x3e) reader.unexpected(`the quote that closes the ${name}`);
  }
  const value = decodeUtf8(reader.bytes, start, reader.pos++);
  const { pattern, expected } = PSEUDO_ATTRIBUTES[name];
  if (!pattern.test(value))
    reader.fail("invalid-declaration", `The ${name} must be ${expected}, not "${abridge(value)}"`, start);
  return value;
}

function checkEncoding(reader: Reader, label: string | null, pos: number): void {
  const fault = reader.input.decoder?.checkDeclared(label);
  if (fault) reader.fail(fault.code, fault.reason, pos);
}

/**
 * XML 1.0 §2.8 [23] XMLDecl for the document, §4.3.1 [77] TextDecl for an external entity.
 * Reads what may stand at the start of the current input, a byte order mark included.
 */
export function scanXmlDeclaration(reader: Reader): XmlDeclaration | null {
  reader.skip("\xef\xbb\xbf");
  const start = reader.pos;
  if (!reader.lookingAt("<?xml") || !(isSpace(reader.at(start + 5)) || reader.lookingAt("?", start + 5))) {
    checkEncoding(reader, null, start);
    return null;
  }
  reader.pos += 5;
  const { inDocument } = reader;
  const version = scanPseudoAttribute(reader, "version", inDocument) ?? "1.0";
  const encoding = scanPseudoAttribute(reader, "encoding", !inDocument);
  checkEncoding(reader, encoding, encoding === null ? start : reader.pos - encoding.length - 1);
  const standalone = inDocument ? scanPseudoAttribute(reader, "standalone", false) : null;
  skipAsciiSpace(reader);
  reader.expect(
    "?>",
    `to close the declaration (it takes ${inDocument ? "version, encoding and standalone" : "version and encoding"}, in that order)`,
  );
  if (!inDocument && version === "1.1" && !reader.xml11) {
    reader.fail("invalid-declaration", "An XML 1.0 document cannot use an XML 1.1 entity", start);
  }
  return {
    version,
    encoding,
    standalone: standalone === null ? null : standalone === "yes",
    text: decodeUtf8(reader.bytes, start, reader.pos),
  };
}

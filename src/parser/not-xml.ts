import { isSpace } from "../base/characters.js";
import { END, type Reader } from "./reader.js";

const SAMPLE_BYTES = 300;
const LONGEST_OPENING = 2000;

/** A pattern, what it shows the input to be, and what to say instead where that is read in parts. */
const LOOKALIKES: [RegExp, string, string?][] = [
  // Its second byte may have been decoded, as Latin-1 or to U+FFFD.
  [/^.(?:\xc2?\x8b|\xef\xbf\xbd)/, "a gzip file; decompress it first"],
  [/^PK[^ -~]{2}/, "a zip archive (as .docx, .xlsx and .odt files are); extract the XML part first"],
  [/^(?:BZh[1-9]|\xfd7zXZ|\(\xb5\/\xfd)/, "a compressed file; decompress it first"],
  [/^%PDF-/, "a PDF file"],
  [/^\[object \w+\]/, "an object that was turned into a string"],
  [/^(?:\{\s*(?:["}]|$)|\[\s*(?:[-"{[\]\d]|true|false|null|$))/, "JSON"],
  [/^HTTP\/\d/, "an HTTP response with its headers; pass only the body"],
  [/^&lt;/, "XML that was escaped once too often"],
  [/^(?:\xc3\xaf\xc2\xbb\xc2\xbf|\xef\xbb\xbf)/, "text with a second or wrongly decoded byte order mark"],
  [/^(?:\xef\xbf\xbd){2}/, "UTF-16 that was decoded as UTF-8; pass the bytes instead of a string"],
  [/^https?:\/\/\S+\s*$/, "a URL; fetch it, and pass the content", "a URL; fetch it, and pass the response's body"],
  [
    /^(?:(?:file:|[A-Za-z]:\\|~?\/|\.\.?[\\/]|\\\\)[^<\n]*|[^<\n]*\.[A-Za-z]\w{1,7}|[\w.-]+(?:[\\/][\w.-]+)+)\s*$/,
    "a file's path; pass its content, or use parseFile",
    "a file's path; pass the file's chunks, as createReadStream(path) gives them",
  ],
];

/** Fails on a document whose first byte after white space is not "<", and says what it seems to be. */
export function failAsNotXml(reader: Reader, inPieces: boolean): never {
  let sample = "";
  for (let pos = reader.pos; sample.length < SAMPLE_BYTES && reader.at(pos) !== END; pos++)
    sample += String.fromCharCode(reader.at(pos));
  const lookalike = LOOKALIKES.find(
    ([pattern], index) => pattern.test(sample) && (index > 0 || sample.charCodeAt(0) === 0x1f),
  );
  if (lookalike)
    reader.fail("not-xml", `The input is not XML: it looks like ${(inPieces && lookalike[2]) || lookalike[1]}`);
  reader.legalCharAt(reader.pos);
  return reader.fail("not-xml", 'The input is not XML: it starts with text, where "<" was expected');
}

export const HTML_HINT = "; the input looks like an HTML page, perhaps a server's error page, and not XML";

/** Whether the markup at the reader's position opens an HTML page. XHTML does too: see `marksXhtml`. */
export function opensHtml(reader: Reader): boolean {
  return ["<html", "<!doctype html"].some((opening) => {
    let pos = reader.pos;
    for (const char of opening) if ((reader.at(pos++) | 0x20) !== (char.charCodeAt(0) | 0x20)) return false;
    return isSpace(reader.at(pos)) || reader.lookingAt(">", pos);
  });
}

/** Whether the DOCTYPE or the start tag at the reader's position shows that a page is meant to be XML. */
export function marksXhtml(reader: Reader): boolean {
  let markup = "";
  for (let pos = reader.pos; markup.length < LONGEST_OPENING && !markup.endsWith(">"); pos++) {
    if (reader.ahead(pos) === END) break;
    markup += String.fromCharCode(reader.ahead(pos));
  }
  // No DOCTYPE of HTML has an internal subset, or a DTD without a public id.
  return /xhtml|^<!DOCTYPE\s+html\s*(?:SYSTEM\s+["'](?!about:)|[^>]*\[)/i.test(markup);
}

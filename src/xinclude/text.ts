// XInclude 1.0 §4.3: a resource that is included as text.

import { formatCodePoint, XmlError } from "../base/errors.js";
import { decodeRange, encodeUtf8 } from "../base/utf8.js";
import { LineIndex, START } from "../model/lines.js";
import { InputDecoder } from "../parser/input-decoder.js";
import type { Resource } from "../parser/resolve.js";

const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const REMEDY = "name it in the include's encoding attribute";

/** Where the bytes stop being UTF-8, or -1. `text` is their decoding, which has U+FFFD for each fault. */
function firstFault(bytes: Uint8Array, text: string): number {
  if (!text.includes("\ufffd")) return -1;
  const again = encodeUtf8(text);
  const at = again.findIndex((byte, index) => byte !== bytes[index]);
  return Math.min(at, bytes.length);
}

/** Line ends stay as they are. Null if the encoding is not supported, which a fallback may make up for. */
export function decodeText({ content, systemId }: Resource, encoding: string | undefined): string | null {
  const decoder = new InputDecoder(encoding);
  const bytes = decoder.decode(content, true);
  if (decoder.fault?.code === "unsupported-encoding") return null;
  const fail = (code: string, reason: string, offset: number): never => {
    throw new XmlError(code, reason, { position: new LineIndex(START, false).locate(bytes, offset), systemId });
  };
  const text = decodeRange(bytes, 0, bytes.length);
  const fault = firstFault(bytes, text);
  if (fault >= 0 && typeof content === "string") fail("invalid-character", "The text holds a lone surrogate", fault);
  if (fault >= 0)
    fail(
      "invalid-encoding",
      `The text is not valid ${decoder.encoding} here; if it has another encoding, ${REMEDY}`,
      fault,
    );
  const illegal = NOT_XML.exec(text);
  if (illegal !== null) {
    const code = illegal[0].codePointAt(0) as number;
    const reason = `The text holds ${formatCodePoint(code)}, which XML does not allow`;
    const offset = encodeUtf8(text.slice(0, illegal.index)).length;
    fail("invalid-character", code === 0 ? `${reason}; if it is UTF-16, ${REMEDY}` : reason, offset);
  }
  // An encoding that names its byte order has no mark, so there U+FEFF is a character.
  const keepsMark = encoding !== undefined && /^UTF-\d+[BL]E$/i.test(encoding) && typeof content !== "string";
  return keepsMark ? text : text.replace(/^\ufeff/, "");
}

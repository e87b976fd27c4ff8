import { Char } from "../base/char.js";
import { decodeValue } from "../base/short-strings.js";
import { decodeUtf8 } from "../base/utf8.js";
import { NodeType } from "./row.js";

/** What a range of source bytes needs in order to become a value. */
export interface Escaping {
  /** The text of entities that hold no markup. References to them stay in the source until read. */
  readonly entityTexts: ReadonlyMap<string, string> | null;
  readonly lineEnds: LineEnds;
}

export const enum LineEnds {
  /** Replacement text, whose line ends were handled when it was declared. */
  Kept = 0,
  Xml10 = 1,
  Xml11 = 2,
}

// XML 1.0 §2.11, XML 1.1 §2.11
export function normalizeLineEnds(text: string, lineEnds: LineEnds): string {
  if (lineEnds === LineEnds.Xml11) return text.replace(/\r[\n\u0085]?|[\u0085\u2028]/g, "\n");
  return lineEnds === LineEnds.Xml10 && text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

// XML 1.0 §3.3.3
export function spacesForWhiteSpace(text: string): string {
  return text.replace(/[\t\n\r]/g, " ");
}

// XML 1.0 §4.6
export function predefinedEntity(name: string): string | undefined {
  switch (name) {
    case "amp":
      return "&";
    case "lt":
      return "<";
    case "gt":
      return ">";
    case "quot":
      return '"';
    case "apos":
      return "'";
    default:
      return undefined;
  }
}

function resolveReference(name: string, inAttribute: boolean, escaping: Escaping): string {
  if (name.charCodeAt(0) === Char.Hash) {
    const hexadecimal = name.charCodeAt(1) === Char.LowerX;
    return String.fromCodePoint(hexadecimal ? Number.parseInt(name.slice(2), 16) : Number(name.slice(1)));
  }
  const predefined = predefinedEntity(name);
  if (predefined !== undefined) return predefined;
  const text = escaping.entityTexts?.get(name) as string;
  return inAttribute ? spacesForWhiteSpace(text) : text;
}

const PIECES_PER_JOIN = 4096;

/** The value of a range that the scanner has checked, for a node of the given type. A `view` of `bytes` saves time. */
export function decodeEscaped(
  bytes: Uint8Array,
  start: number,
  end: number,
  type: NodeType,
  escaping: Escaping,
  view?: DataView,
): string {
  const inAttribute = type === NodeType.Attribute;
  // Indentation has one line end, at its start. Stepping over that CR leaves nothing to replace.
  const startsWithCrLf =
    escaping.lineEnds === LineEnds.Xml10 &&
    end - start > 1 &&
    bytes[start] === Char.CarriageReturn &&
    bytes[start + 1] === Char.LineFeed;
  const from = startsWithCrLf ? start + 1 : start;
  const written = view === undefined ? decodeUtf8(bytes, from, end) : decodeValue(bytes, view, from, end);
  let text = normalizeLineEnds(written, escaping.lineEnds);
  if (inAttribute) text = spacesForWhiteSpace(text);
  else if (type !== NodeType.Text) return text;

  return resolveReferences(text, inAttribute, escaping);
}

function resolveReferences(text: string, inAttribute: boolean, escaping: Escaping): string {
  let ampersand = text.indexOf("&");
  if (ampersand < 0) return text;
  // Joining gives flat strings, where `+=` would keep a rope node for every reference.
  let value = "";
  let pieces: string[] = [];
  let from = 0;
  for (; ampersand >= 0; ampersand = text.indexOf("&", from)) {
    const semicolon = text.indexOf(";", ampersand);
    pieces.push(
      text.slice(from, ampersand),
      resolveReference(text.slice(ampersand + 1, semicolon), inAttribute, escaping),
    );
    from = semicolon + 1;
    if (pieces.length >= PIECES_PER_JOIN) {
      value += pieces.join("");
      pieces = [];
    }
  }
  pieces.push(text.slice(from));
  return value + pieces.join("");
}

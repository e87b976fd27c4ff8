// From options to a format. Programs that only call `toString` need none of this, and their bundles leave it out.

import { Char } from "../base/char.js";
import { abridge, XmlError } from "../base/errors.js";
import { codePointAt } from "../base/utf8.js";
import { LineEnds } from "../deferred/escaping.js";
import { Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { canonicalEncoding } from "../encodings/labels.js";
import { infoOf } from "../model/document-info.js";
import { type OutputEncoding, outputEncoding, UTF8 } from "./encoding.js";
import { ENCODING_LABEL, Format, versionToWrite } from "./format.js";
import { checkOptions, type SerializeOptions } from "./options.js";

/** One level of `indent: "auto"`, where there is no example to follow. */
export const USUAL_INDENT = "  ";

function newlineOf(source: Uint8Array): string {
  const at = source.indexOf(Char.LineFeed);
  return at > 0 && source[at - 1] === Char.CarriageReturn ? "\r\n" : "\n";
}

function requireEncoding(label: string, remedy: string): OutputEncoding {
  const encoding = outputEncoding(label);
  if (encoding !== undefined) return encoding;
  const reason = `The encoding "${abridge(label)}" cannot be written${remedy} UTF-8, UTF-16, UTF-32 or a single-byte encoding`;
  throw new XmlError("unsupported-encoding", reason);
}

/** Null for a source that was a string and declares another encoding than the UTF-8 that we keep it in. */
function sourceEncoding(store: Store): string | null {
  const info = infoOf(store);
  if (info.inputEncoding !== null) return info.inputEncoding;
  return canonicalEncoding(info.declaration?.encoding ?? "UTF-8") === "UTF-8" ? "UTF-8" : null;
}

/** The encoding in which `preserve` gives the source back; undefined if another is to be written. */
function keptEncoding(store: Store, asked: OutputEncoding | undefined, asBytes: boolean): OutputEncoding | undefined {
  const source = sourceEncoding(store);
  // A string has no encoding, but what it declares is likely to be the one that it is saved in.
  if (asked === undefined && !asBytes)
    return (source !== null && namesOwnEncoding(store) && outputEncoding(source)) || UTF8;
  if (source === null || (asked !== undefined && asked.name !== source && asked.name !== source.replace(/[LB]E$/, "")))
    return undefined;
  return requireEncoding(source, ", and preserve keeps the source's; set the encoding option to");
}

/** Whether a reader finds the source's encoding unaided. The `encoding` parse option may have overruled a false label. */
function namesOwnEncoding(store: Store): boolean {
  const { inputEncoding, declaration } = infoOf(store);
  if (inputEncoding === null) return true;
  const label = declaration?.text.match(ENCODING_LABEL)?.[0];
  if (label === undefined) return inputEncoding.startsWith("UTF-");
  const declared = canonicalEncoding(label);
  return declared === inputEncoding || declared === inputEncoding.replace(/[LB]E$/, "");
}

function canCopySource({ source, lineEnds }: Store, xml11: boolean, asked: OutputEncoding | undefined): boolean {
  // In another version of XML the same bytes may say something else.
  if (source.length === 0 || xml11 !== (lineEnds === LineEnds.Xml11)) return false;
  const lacks = asked?.lacks;
  if (!xml11 || !lacks) return true;
  // The two line ends that XML 1.1 adds may stand inside tags, where no reference can.
  return source.every((byte, at) => {
    const code = byte >= 0xc0 ? codePointAt(source, at) : byte & 0x7f;
    return (code !== Char.NextLine && code !== Char.LineSeparator) || !lacks(code);
  });
}

function indentOf({ indent }: SerializeOptions, store: Store): string | null {
  if (indent === "auto") return store.source.length === 0 ? USUAL_INDENT : null;
  return typeof indent === "number" ? " ".repeat(indent) : (indent ?? null);
}

/** Checks the options, and completes them from the document. */
export function formatFor(store: Store, root: number, options: SerializeOptions, asBytes: boolean): Format {
  checkOptions(options);
  const xml11 = versionToWrite(store, options) === "1.1";
  const asked = options.encoding === undefined ? undefined : requireEncoding(options.encoding, "; use");
  const preserve = options.preserve === true && !infoOf(store).isSourceUnfit && canCopySource(store, xml11, asked);
  const kept = preserve && (asBytes || root === Row.Document) ? keptEncoding(store, asked, asBytes) : undefined;
  return new Format(store, options, asBytes, {
    preserve,
    indent: indentOf(options, store),
    newline: options.newline ?? (preserve ? newlineOf(store.source) : "\n"),
    encoding: kept ?? asked ?? UTF8,
    keepsEncoding: kept !== undefined && namesOwnEncoding(store),
  });
}

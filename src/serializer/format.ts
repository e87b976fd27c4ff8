import { Char } from "../base/char.js";
import { isRestrictedChar, isXmlChar } from "../base/characters.js";
import { abridge, formatCodePoint, XmlError } from "../base/errors.js";
import { codePointAt } from "../base/utf8.js";
import { LineEnds } from "../deferred/escaping.js";
import { Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { canonicalEncoding } from "../encodings/labels.js";
import { infoOf } from "../model/document-info.js";
import { type OutputEncoding, outputEncoding, UTF8 } from "./encoding.js";
import { unwritable } from "./faults.js";
import { checkOptions, type SerializeOptions, type SerializerControl } from "./options.js";

/** Matches every character that some version of XML or some encoding cannot hold as it is. */
const BEYOND_ASCII = /[^\t\n\r -~]/gu;
const BEYOND_XML_10 = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Finds the name of the encoding in an XML declaration. */
export const ENCODING_LABEL = /(?<=encoding\s*=\s*["'])[^"']*/;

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

/** The options of one serialization, checked, and completed from the document. */
export class Format {
  readonly control: SerializerControl;
  readonly preserve: boolean;
  readonly indent: string | null;
  readonly newline: string;
  readonly selfClosing: boolean;
  readonly encoding: OutputEncoding;
  /** With `preserve`: the source's byte order mark and declaration are right for the output. */
  readonly keepsEncoding: boolean;
  readonly version: string;
  readonly xml11: boolean;
  /** Every character of XML 1.0 can be written as it is. */
  readonly holdsEverything: boolean;

  constructor(
    private readonly store: Store,
    root: number,
    readonly options: SerializeOptions,
    readonly asBytes: boolean,
  ) {
    checkOptions(options);
    const { encoding } = options;
    this.control = options.control ?? {};
    this.version = this.control.version ?? infoOf(store).declaration?.version ?? "1.0";
    this.xml11 = this.version === "1.1";
    const asked = encoding === undefined ? undefined : requireEncoding(encoding, "; use");
    this.preserve =
      options.preserve === true && !infoOf(store).isSourceUnfit && canCopySource(store, this.xml11, asked);
    this.indent = indentOf(options, store);
    this.newline = options.newline ?? (this.preserve ? newlineOf(store.source) : "\n");
    this.selfClosing = options.selfClosing ?? true;
    const kept = this.preserve && (asBytes || root === Row.Document) ? keptEncoding(store, asked, asBytes) : undefined;
    this.encoding = kept ?? asked ?? UTF8;
    this.keepsEncoding = kept !== undefined && namesOwnEncoding(store);
    this.holdsEverything = !this.xml11 && this.encoding.lacks === null;
  }

  /** Whether usual markup is written as it is spelt in the source. Offsets beyond 31 bits would slow that down. */
  get isDefault(): boolean {
    const { source, lineEnds } = this.store;
    const isSpeltAlike =
      this.holdsEverything && this.selfClosing && this.newline === "\n" && lineEnds !== LineEnds.Xml11;
    const addsNothing = this.indent === null && this.options.namespaces !== "in-scope";
    const isCopyable = source.length > 0 && source.length < 2 ** 31;
    return isSpeltAlike && addsNothing && this.options.control === undefined && isCopyable;
  }

  /** XML 1.0 §4.3.3: only a declaration that names the byte order can stand in for the mark. */
  needsByteOrderMark(declaration: string | null): boolean {
    return this.asBytes && (declaration === null ? /^UTF-(?:16|32)/ : /^UTF-(?:16|32)$/).test(this.encoding.name);
  }

  /** Throws for a node that XML cannot hold, unless the checks are off. */
  refuse(row: number, why: string): void {
    if (this.control.wellFormed !== false) throw unwritable(this.store, row, "unwritable-node", why);
  }

  /** Whether the character has to be a reference. One that cannot even be that is refused. */
  needsReference(code: number, row: number): boolean {
    if (this.xml11 && (isRestrictedChar(code) || code === Char.NextLine || code === Char.LineSeparator)) return true;
    if (isXmlChar(code)) return this.encoding.lacks?.(code) ?? false;
    const kind = code >= 0xd800 && code <= 0xdfff ? "the lone surrogate " : "";
    this.refuse(row, `it holds ${kind}${formatCodePoint(code)}, which XML ${this.version} does not allow`);
    return true;
  }

  /** Replaces each character that has to be a reference. */
  replaceUnwritable(text: string, row: number, replace: (code: number) => string): string {
    return text.replace(this.holdsEverything ? BEYOND_XML_10 : BEYOND_ASCII, (char) => {
      const code = char.codePointAt(0) as number;
      return this.needsReference(code, row) ? replace(code) : char;
    });
  }

  /** Checks text that goes where references mean nothing: a name, a comment, an instruction or a literal. */
  literal(text: string, row: number): string {
    return this.replaceUnwritable(text, row, (code) => {
      const { name, lacks } = this.encoding;
      const char = formatCodePoint(code);
      if (lacks?.(code)) {
        const why = `${name} lacks ${char}, and a reference cannot stand there`;
        throw unwritable(this.store, row, "unencodable-character", why);
      }
      if (code < Char.Space || isRestrictedChar(code))
        this.refuse(row, `it holds ${char}, which XML 1.1 allows only as a reference`);
      return String.fromCodePoint(code);
    });
  }

  withNewlines(text: string): string {
    return this.newline === "\n" ? text : text.replace(/\r?\n/g, this.newline);
  }
}

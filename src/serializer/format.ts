import { Char } from "../base/char.js";
import { isRestrictedChar, isXmlChar } from "../base/characters.js";
import { formatCodePoint } from "../base/errors.js";
import { LineEnds } from "../deferred/escaping.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { type OutputEncoding, UTF8 } from "./encoding.js";
import { unwritable } from "./faults.js";
import type { SerializeOptions, SerializerControl } from "./options.js";

/** Matches every character that some version of XML or some encoding cannot hold as it is. */
const BEYOND_ASCII = /[^\t\n\r -~]/gu;
const BEYOND_XML_10 = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Finds the name of the encoding in an XML declaration. */
export const ENCODING_LABEL = /(?<=encoding\s*=\s*["'])[^"']*/;

/** What the options and the document decide between them. */
export interface Choices {
  readonly preserve: boolean;
  readonly indent: string | null;
  readonly newline: string;
  readonly encoding: OutputEncoding;
  /** With `preserve`: the source's byte order mark and declaration are right for the output. */
  readonly keepsEncoding: boolean;
}

const PLAIN: Choices = { preserve: false, indent: null, newline: "\n", encoding: UTF8, keepsEncoding: false };

export function versionToWrite(store: Store, { control }: SerializeOptions): string {
  return control?.version ?? infoOf(store).declaration?.version ?? "1.0";
}

/** How one serialization writes. With the store alone it is that of `toString`; `formatFor` makes one from options. */
export class Format implements Choices {
  readonly control: SerializerControl;
  readonly preserve: boolean;
  readonly indent: string | null;
  readonly newline: string;
  readonly selfClosing: boolean;
  readonly encoding: OutputEncoding;
  readonly keepsEncoding: boolean;
  readonly version: string;
  readonly xml11: boolean;
  /** Every character of XML 1.0 can be written as it is. */
  readonly holdsEverything: boolean;

  constructor(
    private readonly store: Store,
    readonly options: SerializeOptions = {},
    readonly asBytes = false,
    choices: Choices = PLAIN,
  ) {
    this.control = options.control ?? {};
    this.preserve = choices.preserve;
    this.indent = choices.indent;
    this.newline = choices.newline;
    this.selfClosing = options.selfClosing ?? true;
    this.encoding = choices.encoding;
    this.keepsEncoding = choices.keepsEncoding;
    this.version = versionToWrite(store, options);
    this.xml11 = this.version === "1.1";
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

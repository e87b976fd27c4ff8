import { Char } from "../char.js";
import { isRestrictedChar, isXmlChar } from "../characters.js";
import type { Store } from "../deferred/store.js";
import { formatCodePoint } from "../errors.js";
import { type OutputEncoding, outputEncoding, UTF8 } from "./encoding.js";
import { unwritable } from "./faults.js";
import { checkOptions, type SerializeOptions, type SerializerControl } from "./options.js";

/** Matches every character that some version of XML or some encoding cannot hold as it is. */
const BEYOND_ASCII = /[^\t\n\r -~]/gu;
const BEYOND_XML_10 = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function newlineOf(source: Uint8Array): string {
  const at = source.indexOf(Char.LineFeed);
  return at > 0 && source[at - 1] === Char.CarriageReturn ? "\r\n" : "\n";
}

/** The options of one run, checked, and completed from the document. */
export class Format {
  readonly control: SerializerControl;
  readonly preserve: boolean;
  readonly indent: string | null;
  readonly newline: string;
  readonly selfClosing: boolean;
  readonly encoding: OutputEncoding;
  readonly version: string;
  readonly xml11: boolean;
  /** Every character of XML 1.0 can be written as it is. */
  readonly holdsEverything: boolean;

  constructor(
    private readonly store: Store,
    readonly options: SerializeOptions,
    readonly asBytes: boolean,
  ) {
    checkOptions(options);
    const { indent, encoding } = options;
    this.control = options.control ?? {};
    this.preserve = options.preserve === true && store.source.length > 0;
    this.indent = typeof indent === "number" ? " ".repeat(indent) : (indent ?? null);
    this.newline = options.newline ?? (this.preserve ? newlineOf(store.source) : "\n");
    this.selfClosing = options.selfClosing ?? true;
    this.encoding = encoding === undefined ? UTF8 : outputEncoding(encoding);
    this.version = this.control.version ?? store.info.declaration?.version ?? "1.0";
    this.xml11 = this.version === "1.1";
    this.holdsEverything = !this.xml11 && this.encoding.lacks === null;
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

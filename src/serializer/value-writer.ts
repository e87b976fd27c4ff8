import { Char } from "../base/char.js";
import { isName } from "../base/characters.js";
import { encodeUtf8, writeUtf8 } from "../base/utf8.js";
import { LineEnds } from "../deferred/escaping.js";
import { NodeType } from "../deferred/row.js";
import { RowReader } from "../deferred/row-reader.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import type { Format } from "./format.js";
import { type Output, Size } from "./output.js";
import { valueSlices } from "./value-slices.js";

/** What ends a value: "<" for text, or an attribute's quote. */
export type Delimiter = Char.LessThan | Char.Quote | Char.Apostrophe;

const enum Word {
  Ones = 0x01010101,
  HighBits = -0x7f7f7f80,
}

const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

const LONGEST_REFERENCE = "&quot;".length;

const referenceFor = (char: string): string => REFERENCES[char];
export const characterReference = (code: number): string => `&#${code};`;

/** Whether "&amp;", "&lt;" or "&gt;" stands at `at`. These are written as they were read. */
function isUsualReference(source: DataView, at: number): boolean {
  const word = source.getInt32(at + 1);
  return word === 0x616d703b || word >>> 8 === 0x6c743b || word >>> 8 === 0x67743b;
}

/** Writes the values of attributes and leaves, escaped for where they stand. */
export class ValueWriter {
  private readonly source: DataView;
  /**
   * A range that ends at or before this offset can be read four bytes at a time. It is -1 with XML 1.1, where no range
   * is copied.
   */
  private readonly lastCopiedEnd: number;
  /** A mask that finds bytes beyond ASCII in a word, if those cannot just be copied; otherwise 0. */
  private readonly highBits: number;
  private readonly writesCrLf: boolean;
  /** No character is written as other bytes than it was read from, but for markup and CR. */
  private readonly keepsBytes: boolean;
  private readonly reader: RowReader;

  constructor(
    protected readonly store: Store,
    private readonly out: Output,
    protected readonly format: Format,
  ) {
    this.reader = new RowReader(store);
    const { source } = store;
    this.source = new DataView(source.buffer, source.byteOffset, source.length);
    this.lastCopiedEnd = format.xml11 || store.lineEnds === LineEnds.Xml11 ? -1 : source.length - 3;
    this.highBits = format.holdsEverything ? 0 : Word.HighBits;
    this.writesCrLf = format.newline === "\r\n";
    this.keepsBytes = format.holdsEverything && !this.writesCrLf;
  }

  /** The value of a text node, of an attribute, or of a CDATA section that is to become text. */
  characters(row: number, delimiter: Delimiter): void {
    const { store } = this;
    const leaf = this.reader.read(row);
    if (leaf.isPooled) {
      if (this.copyString(store.value(row), delimiter)) return;
    } else if (leaf.type !== NodeType.CData) {
      const { start, end } = leaf;
      if (end - start <= Size.Slice && end <= this.lastCopiedEnd) {
        const isQuotedAlike = delimiter === Char.LessThan || store.source[end] === delimiter;
        if (this.keepsBytes && isQuotedAlike && leaf.isVerbatim && this.isAsWritten(leaf, start, end)) {
          this.copy(start, end);
          return;
        }
        if (this.copyBytes(start, end, delimiter)) return;
      }
    }
    this.transformed(row, (text) => this.escape(text, delimiter, row));
  }

  escape(text: string, delimiter: Delimiter, row: number): string {
    const { format } = this;
    const markup =
      delimiter === Char.LessThan ? /[&<>\r]/g : delimiter === Char.Quote ? /[&<>"\t\n\r]/g : /[&<>'\t\n\r]/g;
    return format.withNewlines(format.replaceUnwritable(text.replace(markup, referenceFor), row, characterReference));
  }

  // XML 1.0 §2.7. What a section cannot hold goes between two sections.
  cdata(row: number): void {
    const { out, format } = this;
    out.text("<![CDATA[");
    const between = (code: number): string => `]]>${characterReference(code)}<![CDATA[`;
    let isSplit = false;
    this.transformed(row, (text) => {
      const closed = text.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", between(Char.CarriageReturn));
      const written = format.replaceUnwritable(closed, row, between);
      if (!isSplit && written.length > text.length) {
        isSplit = true;
        format.control.onCDataSplit?.(row);
      }
      return format.withNewlines(written);
    });
    out.text("]]>");
  }

  // XML 1.0 §2.5
  comment(row: number): void {
    const { store, out } = this;
    if (store.isPooled(row) && /--|-$/.test(store.value(row)))
      this.format.refuse(row, 'a comment cannot hold "--" or end in "-"');
    out.text("<!--");
    this.literal(row);
    out.text("-->");
  }

  // XML 1.0 §2.6
  instruction(row: number, space = " "): void {
    const { store, out, format } = this;
    const target = store.name(row).qName;
    if (/^xml$/i.test(target)) format.refuse(row, "the target is reserved for the XML declaration");
    if (!isName(target) || (infoOf(store).namespaceAware && target.includes(":")))
      format.refuse(row, "a target must be a name without a colon");
    if (store.isPooled(row) && store.value(row).includes("?>")) format.refuse(row, 'an instruction cannot hold "?>"');
    out.text(`<?${format.literal(target, row)}${space}`);
    this.literal(row);
    out.text("?>");
  }

  private literal(row: number): void {
    const { store, format } = this;
    const isSame = this.keepsBytes && store.isVerbatim(row);
    if (isSame) this.out.range(store.source, store.valueStart(row), store.valueEnd(row));
    else this.transformed(row, (text) => format.withNewlines(format.literal(text, row)));
  }

  protected transformed(row: number, transform: (text: string) => string): void {
    const { store, out } = this;
    const isPooled = store.isPooled(row);
    const length = isPooled ? store.value(row).length : store.valueEnd(row) - store.valueStart(row);
    if (length <= Size.Slice) out.text(transform(store.value(row)));
    else out.later(this.encodeSlices(row, transform));
  }

  private *encodeSlices(row: number, transform: (text: string) => string): Generator<Uint8Array> {
    // Closing brackets wait for the next slice, so that a "]]>" is always seen whole.
    let waiting = "";
    for (const slice of valueSlices(this.store, row)) {
      const text = waiting + slice;
      waiting = text.endsWith("]]") ? "]]" : text.endsWith("]") ? "]" : "";
      yield encodeUtf8(transform(text.slice(0, text.length - waiting.length)));
    }
    yield encodeUtf8(waiting);
  }

  /** Whether the range of a text, or of an attribute in double quotes, is just what the default format writes. */
  isAsWritten(row: RowReader, start: number, end: number): boolean {
    if (end > this.lastCopiedEnd) return false;
    if (!row.isVerbatim) return this.needsNoChange(start, end, row.type);
    const { source } = this;
    // Four bytes at a time: `(x - Ones) & ~x & HighBits` is not 0 if a byte of `x` is 0.
    for (let at = start; at < end; at += 4) {
      let word = source.getInt32(at, true);
      if (end - at < 4) word &= (1 << ((end - at) << 3)) - 1;
      word ^= Char.GreaterThan * Word.Ones;
      if (((word - Word.Ones) & ~word & Word.HighBits) !== 0) return false;
    }
    return true;
  }

  private needsNoChange(start: number, end: number, type: NodeType): boolean {
    const { source } = this.store;
    for (let at = start; at < end; at++) {
      const byte = source[at];
      if (byte > Char.GreaterThan) continue;
      if (byte === Char.GreaterThan || byte === Char.CarriageReturn) return false;
      if (byte < Char.Space && type === NodeType.Attribute) return false;
      if (byte === Char.Ampersand && !isUsualReference(this.source, at)) return false;
    }
    return true;
  }

  /** A range of the source, as it is. */
  copy(start: number, end: number): void {
    const { out, source } = this;
    if (end - start > Size.WordCopy || end > this.lastCopiedEnd) {
      out.range(this.store.source, start, end);
      return;
    }
    const to = out.reserve(end - start) - start;
    const { view } = out;
    for (let at = start; at < end; at += 4) view.setInt32(to + at, source.getInt32(at, true), true);
    out.pos = to + end;
  }

  /** Takes the line ends and references that are usual in a range. At others it gives up, with nothing written. */
  private copyBytes(start: number, end: number, delimiter: Delimiter): boolean {
    const { out, highBits } = this;
    const { source } = this.store;
    let pos = out.reserve((end - start) * 2);
    const { bytes } = out;
    for (let at = start; at < end; at++) {
      let byte = source[at];
      if (byte === Char.GreaterThan || byte === delimiter || (byte & highBits) !== 0) return false;
      if (byte === Char.Ampersand && !isUsualReference(this.source, at)) return false;
      if (byte < Char.Space) {
        if (delimiter !== Char.LessThan) return false;
        if (byte === Char.CarriageReturn) {
          if (at + 1 < end && source[at + 1] === Char.LineFeed) at++;
          byte = Char.LineFeed;
        }
        if (byte === Char.LineFeed && this.writesCrLf) bytes[pos++] = Char.CarriageReturn;
      }
      bytes[pos++] = byte;
    }
    out.pos = pos;
    return true;
  }

  /** Takes the characters that are usual in a string. At others it gives up, with nothing written. */
  private copyString(text: string, delimiter: Delimiter): boolean {
    const { length } = text;
    if (length > Size.Slice) return false;
    const { out } = this;
    let pos = out.reserve(length * LONGEST_REFERENCE);
    const { bytes } = out;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code > Char.GreaterThan && code < Char.Delete) bytes[pos++] = code;
      else if (code >= Char.Delete) {
        // Controls and surrogates need a closer look, and so does all else in XML 1.1 or a small encoding.
        if (this.highBits !== 0 || code < 0xa0 || code >= 0xd800) return false;
        pos = writeUtf8(bytes, pos, code);
      } else if (code < Char.Space) {
        const isKept = code === Char.Tab || (code === Char.LineFeed && !this.writesCrLf);
        if (!isKept || delimiter !== Char.LessThan) return false;
        bytes[pos++] = code;
      } else if (code === Char.GreaterThan && delimiter !== Char.LessThan) {
        // Here the canonical form differs, so `escape` decides.
        return false;
      } else if (code === Char.Ampersand || code === Char.LessThan || code === Char.GreaterThan || code === delimiter) {
        const reference = REFERENCES[text[i]];
        for (let k = 0; k < reference.length; k++) bytes[pos++] = reference.charCodeAt(k);
      } else bytes[pos++] = code;
    }
    out.pos = pos;
    return true;
  }
}

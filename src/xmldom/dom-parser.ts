import { XHTML_NAMESPACE } from "../base/characters.js";
import { XmlError } from "../base/errors.js";
import { LineEnds, normalizeLineEnds } from "../deferred/escaping.js";
import { Store } from "../deferred/store.js";
import { MIME_TYPE } from "../dom/dom-parser.js";
import { stateOf } from "../dom/index.js";
import { nameInterface } from "../dom/web-idl.js";
import { infoOf } from "../model/document-info.js";
import type { ParseOptions } from "../parser/options.js";
import { parseStore } from "../parser/parse-store.js";
import { HTML_ENTITIES, XML_ENTITIES } from "./conventions.js";
import { Document } from "./document.js";
import { LenientReader, type Reading } from "./lenient-reader.js";
import { Reporter, type ReportOptions } from "./reporter.js";

/** The options of xmldom 0.7, 0.8 and 0.9. */
export interface DOMParserOptions extends ReportOptions {
  /** Takes the place of the default, which makes a line feed of CR LF, CR, U+0085 and U+2028. */
  normalizeLineEndings?: (source: string) => string;
  /** Prefixes that are bound without a declaration; the key "" is the default namespace. */
  xmlns?: Readonly<Record<string, string | null | undefined>>;
}

/** What xmldom accepts without a word, as far as the parser can repair it. */
const SILENT_REPAIRS: ParseOptions = {
  repair: ["leading-space", "ampersands", "surrogate-references", "control-characters", "unbound-prefixes"],
  repairSwitches: {
    silent: ["leading-space", "surrogate-references", "control-characters", "unbound-prefixes"],
    keepsControlCharacters: true,
    skipsInternalSubset: true,
    keepsPrologNodes: true,
  },
  onError(warning) {
    // A bare "&" is text without a report, but an unknown entity gets one.
    if (warning.code.endsWith("-entity")) throw warning;
  },
};

/** Null if the input has a fault to report, or one that the parser does not repair. */
function parseQuickly(source: string, { entities, bindings }: Reading): Store | null {
  try {
    return parseStore(source, {
      ...SILENT_REPAIRS,
      bindings,
      entities: entities === XML_ENTITIES ? undefined : entities,
    });
  } catch (error) {
    if (error instanceof XmlError && error.code !== "limit-bytes") return null;
    throw error;
  }
}

function read(source: string, reading: Reading, { normalizeLineEndings }: DOMParserOptions, reporter: Reporter): Store {
  let text = source;
  if (normalizeLineEndings) text = normalizeLineEndings(source);
  else if (source.includes("\x85") || source.includes("\u2028")) text = normalizeLineEnds(source, LineEnds.Xml11);
  // The parser always turns a carriage return into a line feed, which a client's own function may not want.
  const keepsReturns = normalizeLineEndings !== undefined && text.includes("\r");
  const store = reading.isHtml || keepsReturns ? null : parseQuickly(text, reading);
  if (store !== null) return store;
  if (!keepsReturns) text = text.replace(/\r\n?/g, "\n");
  return new LenientReader(text.replace(/^\ufeff/, ""), reading, reporter).read();
}

function readingFor(mimeType: string, { xmlns }: DOMParserOptions): Reading {
  const isPage = /^text\/html$|\/xhtml(?:\+xml)?$/.test(mimeType);
  const given = Object.entries({ ...xmlns, ...(isPage && { "": XHTML_NAMESPACE }) });
  const bound = given.filter((entry): entry is [string, string] => Boolean(entry[1]) && entry[0] !== "xml");
  return {
    isHtml: mimeType === MIME_TYPE.HTML,
    entities: isPage ? HTML_ENTITIES : XML_ENTITIES,
    bindings: bound.length > 0 ? Object.fromEntries(bound) : undefined,
  };
}

/** Reads XML and HTML, with the repairs and the reports of xmldom 0.8. */
export class DOMParser {
  static {
    nameInterface(DOMParser, "DOMParser");
  }

  /** What it was made with. */
  options: DOMParserOptions;

  constructor(options?: DOMParserOptions) {
    this.options = options ?? {};
    if (Reflect.get(this.options, "domBuilder") || Reflect.get(this.options, "domHandler"))
      throw new TypeError(
        'xmldom\'s private hooks domBuilder and domHandler are not supported; use SaxParser of "deferdom"',
      );
  }

  /** Throws a `ParseError` for mismatched tags and second roots. Input that is not XML gives a document without a root. */
  parseFromString(source: string, mimeType?: string): Document {
    const { options } = this;
    const contentType = `${mimeType || MIME_TYPE.XML_APPLICATION}`.replace(/;.*/s, "").trim().toLowerCase();
    const reporter = new Reporter(options);
    const isText = typeof source === "string" && source !== "";
    if (!isText) reporter.report("error", "invalid doc source", { lineNumber: 0, columnNumber: 0 });
    const store = isText ? read(source, readingFor(contentType, options), options, reporter) : new Store();
    stateOf(store).contentType = contentType;
    if (typeof options.locator === "object") infoOf(store).uri = options.locator?.systemId;
    return new Document(store);
  }
}

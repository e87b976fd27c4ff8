import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import type { Position } from "../base/errors.js";
import { startsWithByteOrderMark } from "../base/utf8.js";
import { Attachment } from "../deferred/attachment.js";
import type { Store } from "../deferred/store.js";
import type { Dtd } from "./declarations.js";
import type { Dialect } from "./dialect.js";
import { WEB } from "./dialect.js";
import { START } from "./lines.js";
import type { Ancestor } from "./record-ancestors.js";

export interface XmlDeclaration {
  readonly version: string;
  readonly encoding: string | null;
  readonly standalone: boolean | null;
  /** As written, from `<?xml` to `?>`. */
  readonly text: string;
}

export interface ExternalEntityInfo {
  readonly uri: string | undefined;
  readonly inputEncoding: string | null;
  readonly declaration: { readonly version: string | null; readonly encoding: string | null } | null;
}

/** What a document has besides its nodes. Most of it is what parsing learnt. */
export class DocumentInfo {
  dialect: Dialect = WEB;
  declaration: XmlDeclaration | null = null;
  /** Whether a line break followed the declaration, where that was copied from another document's source. */
  declarationEndsLine: boolean | null = null;
  /** The encoding that the bytes were in; null for a string, or a document that was not parsed. */
  inputEncoding: string | null = null;
  uri: string | undefined = undefined;
  dtd: Dtd | null = null;
  /** The external general entities that were read, by name. */
  externalEntities: Map<string, ExternalEntityInfo> | null = null;
  namespaceAware = true;
  /** Null unless the parse was given entities or limits. They hold for markup that is added later, too. */
  parseRules: {
    readonly entities: Readonly<Record<string, string>> | undefined;
    readonly limits: Readonly<Record<string, number>>;
  } | null = null;
  /** The document holds one record of a stream. */
  isRecord = false;
  /** The element that was open around the record, unless that was the root. */
  recordParent: Ancestor | null = null;
  /** The rows came from a parse of the source, which has ended. */
  isParsed = false;
  /** A parse option left out some of the source's nodes. */
  droppedNodes = false;
  /** The source is not well-formed in spite of its repairs, so `preserve` must not copy it. */
  isSourceUnfit = false;
  /** Where references and CDATA sections start that left no node, for they were empty. */
  emptyOrigins: Set<number> | null = null;
  scanner: "simd" | "scalar" = "scalar";
  /** The position of the source's first byte, which for a record or a stream is not the input's first. */
  base: Position = START;
}

const INFO = new Attachment(() => new DocumentInfo());

export function infoOf(store: Store): DocumentInfo {
  return INFO.of(store.home);
}

export function dialectOf(store: Store): Dialect {
  return infoOf(store).dialect;
}

/** False only for a parsed XML declaration that no line break followed. */
export function declarationEndsLine(store: Store): boolean {
  const { source } = store;
  const { declaration, declarationEndsLine: copied } = infoOf(store);
  if (!declaration?.text) return true;
  if (copied !== null) return copied;
  let at = (startsWithByteOrderMark(source) ? 3 : 0) + declaration.text.length;
  while (source[at] === Char.Space || source[at] === Char.Tab) at++;
  return isSpace(source[at]);
}

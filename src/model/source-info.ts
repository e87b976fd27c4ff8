import type { Position } from "../base/errors.js";
import type { Dtd } from "./declarations.js";
import { START } from "./lines.js";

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

/** What parsing learnt about a document besides its nodes. */
export class SourceInfo {
  declaration: XmlDeclaration | null = null;
  /** The encoding that the bytes were in; null for a string, or a document that was not parsed. */
  inputEncoding: string | null = null;
  uri: string | undefined = undefined;
  dtd: Dtd | null = null;
  /** The external general entities that were read, by name. */
  externalEntities: Map<string, ExternalEntityInfo> | null = null;
  namespaceAware = true;
  /** The document holds one record of a stream. */
  isRecord = false;
  /** The rows came from a parse of the source, which has ended. */
  isParsed = false;
  /** A parse option left out some of the source's nodes. */
  droppedNodes = false;
  /** Where references and CDATA sections start that left no node, for they were empty. */
  emptyOrigins: Set<number> | null = null;
  scanner: "simd" | "scalar" = "scalar";
  /** The position of the source's first byte, which for a record or a stream is not the input's first. */
  base: Position = START;
}

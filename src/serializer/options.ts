import { isBlank } from "../base/characters.js";

export interface SerializeOptions {
  /** A number of spaces, or a string of white space. Never alters mixed content or `xml:space="preserve"`. */
  indent?: number | string;
  /** Default `"\n"`; with `preserve`, the source's. */
  newline?: "\n" | "\r\n";
  /** By default a document has an XML declaration if it was parsed with one, or if its encoding needs one. */
  declaration?: boolean;
  /** `false` writes `<a></a>`. */
  selfClosing?: boolean;
  /** UTF-8, UTF-16, UTF-32 or a single-byte encoding. Default UTF-8; with `preserve`, the source's. */
  encoding?: string;
  /** Copies what was not edited from the source. */
  preserve?: boolean;
  /** @internal */
  control?: SerializerControl;
}

/** @internal The values of the DOM's NodeFilter. */
export const enum Verdict {
  Accept = 1,
  /** Leave out the node and all below it. */
  Reject = 2,
  /** Write its children in its place. */
  Skip = 3,
}

/** @internal What Load and Save, Transformer and xmldom's filter need beyond the public options. */
export interface SerializerControl {
  /** Sees every node but a document or a fragment, and every attribute but namespace declarations. */
  filter?: (row: number) => Verdict;
  /** Whether attributes that a DTD or a schema supplied are always (true) or never (false) written. */
  suppliedAttributes?: boolean;
  /** Whether entities that were read are always written as references (true) or as their content (false). */
  entityReferences?: boolean;
  /** Whether a text or CDATA row is written as a CDATA section. */
  isCData?: (row: number) => boolean;
  /** Called before a CDATA section is split; it may throw. */
  onCDataSplit?: (row: number) => void;
  /** False writes every name as it is, and adds no declaration. */
  fixNamespaces?: boolean;
  /** False writes what XML cannot hold instead of throwing. */
  wellFormed?: boolean;
  /** These replace the document's own. */
  version?: string;
  standalone?: boolean | null;
  /** Null leaves the doctype out. Ids put one with the root element's name in its place. */
  doctype?: { publicId: string | null; systemId: string | null } | null;
}

function refuse(option: string, expected: string, value: unknown): never {
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new TypeError(`The ${option} option must be ${expected}, not ${shown}`);
}

/** @internal */
export function checkOptions(options: SerializeOptions): void {
  if (typeof options !== "object") throw new TypeError(`The options must be an object, not ${typeof options}`);
  const { indent, newline, encoding } = options;
  if (indent !== undefined && !(typeof indent === "string" ? isBlank(indent) : Number.isInteger(indent) && indent >= 0))
    refuse("indent", "a number of spaces or a string of white space", indent);
  if (indent !== undefined && options.preserve)
    throw new TypeError("The indent and preserve options exclude each other: preserve keeps the source's layout");
  if (newline !== undefined && newline !== "\n" && newline !== "\r\n") refuse("newline", '"\\n" or "\\r\\n"', newline);
  if (encoding !== undefined && typeof encoding !== "string") refuse("encoding", 'a name such as "UTF-8"', encoding);
  for (const option of ["declaration", "selfClosing", "preserve"] as const) {
    const value = options[option];
    if (value !== undefined && typeof value !== "boolean") refuse(option, "true or false", value);
  }
}

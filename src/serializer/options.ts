import { isBlank } from "../base/characters.js";

/** How `serialize` and the other writing functions lay out and encode their output. */
export interface SerializeOptions {
  /**
   * A number of spaces, or a string of white space. With `preserve`, `"auto"` lays out edits as their neighbours are
   * laid out. Never alters mixed content or `xml:space="preserve"`.
   */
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
  /**
   * `"in-scope"` gives the top element every declaration that is in scope at it, for prefixes that only values use.
   * The default, `"used"`, gives it those that names need.
   */
  namespaces?: "used" | "in-scope";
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

/** @internal */
export function refuseOption(option: string, expected: string, value: unknown): never {
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new TypeError(`The ${option} option must be ${expected}, not ${shown}`);
}

function checkIndent({ indent, preserve }: SerializeOptions): void {
  if (indent === undefined) return;
  if (indent === "auto") {
    if (!preserve) throw new TypeError('indent: "auto" follows the layout of the source, so it needs preserve: true');
  } else if (!(typeof indent === "string" ? isBlank(indent) : Number.isInteger(indent) && indent >= 0))
    refuseOption("indent", 'a number of spaces, a string of white space or "auto"', indent);
  else if (preserve)
    throw new TypeError('With preserve, which keeps the layout of the source, the indent option can only be "auto"');
}

/** @internal */
export function checkOptions(options: SerializeOptions): void {
  if (typeof options !== "object") throw new TypeError(`The options must be an object, not ${typeof options}`);
  const { newline, encoding, namespaces } = options;
  checkIndent(options);
  // Programs share one object of options with their queries, whose `namespaces` is an object or a function.
  if (typeof namespaces === "string" && namespaces !== "used" && namespaces !== "in-scope")
    refuseOption("namespaces", '"used" or "in-scope"', namespaces);
  if (newline !== undefined && newline !== "\n" && newline !== "\r\n")
    refuseOption("newline", '"\\n" or "\\r\\n"', newline);
  if (encoding !== undefined && typeof encoding !== "string")
    refuseOption("encoding", 'a name such as "UTF-8"', encoding);
  for (const option of ["declaration", "selfClosing", "preserve"] as const) {
    const value = options[option];
    if (value !== undefined && typeof value !== "boolean") refuseOption(option, "true or false", value);
  }
}

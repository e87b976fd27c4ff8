import { describeValue, type XmlError } from "../base/errors.js";
import type { OptionNames } from "../base/option-names.js";
import type { Store } from "../deferred/store.js";
import type { GrammarCache } from "./dtd/grammar-cache.js";
import { type Repair, RepairPolicy, type RepairSwitches } from "./repair-policy.js";

/** What a `resolve` function is asked for. */
export interface ResolveRequest {
  /** The identifier after `PUBLIC`, or null. */
  publicId: string | null;
  /** As written; relative to `baseURI`. Null only for a schema import that names no location. */
  systemId: string | null;
  /** The address of the document or entity that makes the reference, where that is known. */
  baseURI: string | undefined;
  /** `"dtd"` is the external subset or a parameter entity, and `"include"` what `xinclude` asks for. */
  kind: "dtd" | "entity" | "schema" | "include";
  /** The namespace that a schema is wanted for. */
  namespace?: string | null;
}

export type Content = string | Uint8Array | ArrayBuffer;

/** `systemId` says where the content was found, and is the base of what it refers to. */
export type Resolved = Content | { content: Content; systemId?: string };

/** Supplies an external DTD, entity, schema or include, synchronously. Null declines. */
export type Resolver = (request: ResolveRequest) => Resolved | null | undefined;

/** Bounds on what a document may cost. `Infinity` turns one off. */
export interface Limits {
  /** Nested elements. Default 10,000. */
  maxDepth?: number;
  /** Attributes on one element. Default 10,000. */
  maxAttributes?: number;
  /** Characters in a name. Default 50,000. */
  maxNameLength?: number;
  /** Bytes that have to be held at once. Default 2 GiB; nothing raises it beyond 4 GiB. */
  maxBytes?: number;
  /** How many times the input read so far entities and defaults may add. Default 20. */
  maxEntityAmplification?: number;
  /** The bytes of expansion below which amplification is not checked. Default 8 MiB. */
  entityAllowance?: number;
}

/** A `Schema` from `deferdom/xsd`. The parser knows no more of it, so that it need not load that code. */
export interface SchemaOption {
  validate(node: never): XmlError[];
  /** @internal Validates the finished tables, and adds defaults and type information. */
  assess(store: Store, settings: Settings): void;
}

/** The options of `parse`, which files, streams, records and SAX take too. */
export interface ParseOptions {
  /** Default true. */
  namespaceAware?: boolean;
  /** Check the document against its DTD. */
  validate?: boolean;
  /** Validates, and adds defaults and type information. */
  schema?: SchemaOption;
  /** With `schema` and `resolve`: also load the schemas that `xsi:schemaLocation` hints name. */
  schemaHints?: boolean;
  /** Gets warnings and every validity error. Without it the first validity error throws. */
  onError?: (error: XmlError) => void;
  /** Supplies external DTDs, entities and schemas. Without it nothing external is ever read. */
  resolve?: Resolver;
  /** @internal Takes the place of `resolve` for parameter entities, which JAXP switches separately. */
  resolveParameterEntity?: Resolver;
  /** @internal Prefixes that are bound before the root, for xmldom's `xmlns` option. "" is the default namespace. */
  bindings?: Readonly<Record<string, string>>;
  /** The document's address: the base of what it refers to, and the `systemId` of its errors. */
  baseURI?: string;
  /** Overrides the declaration, as an HTTP charset does. */
  encoding?: string;
  /** `"reject"` makes any DOCTYPE a fatal error. Default `"allow"`. */
  doctype?: "allow" | "reject";
  /** Keeps compiled external DTDs between parses. */
  grammarCache?: GrammarCache;
  /** Extra named entities, such as `htmlEntities` of `deferdom/entities`. The values are text, not markup. */
  entities?: Readonly<Record<string, string>>;
  /** What a reference does whose declaration or content was not read. Default `"error"`. */
  unreadEntities?: "error" | "keep";
  /**
   * Mends common damage instead of failing on it: `true` for all six repairs, or a list of them. Each repair is a
   * warning for `onError`. Tags are never guessed.
   */
  repair?: boolean | readonly Repair[];
  /** @internal */
  repairSwitches?: RepairSwitches;
  /** @internal The system id of a DTD that takes the place of the document's external subset, or of its whole DOCTYPE. */
  externalSubset?: string;
  /** Drops comments, and joins the text around them. */
  ignoreComments?: boolean;
  /** Drops white space in elements that the DTD declares to hold only elements. */
  ignoreElementContentWhitespace?: boolean;
  /** Drops white space that holds a line break, in elements with no other text. Honours `xml:space`. */
  ignoreBlankText?: boolean;
  /** Turns CDATA sections into text, and joins them to the text beside them. */
  coalesce?: boolean;
  /** Keeps the content of each entity below an EntityReference node. */
  entityReferenceNodes?: boolean;
  /** Raises or lowers the bounds on size, depth and entities. */
  limits?: Limits;
  /** Keep the caller's bytes instead of a copy. The caller must then leave them alone. */
  borrow?: boolean;
  /** `"scalar"` scans in JavaScript alone, without WebAssembly. The result is the same. Default `"auto"`. */
  scanner?: "auto" | "scalar";
}

/** The options that only our own faces pass. */
export type InternalOption = "resolveParameterEntity" | "bindings" | "repairSwitches" | "externalSubset";

const INTERNAL_OPTION_NAMES: Record<InternalOption, false> = {
  resolveParameterEntity: false,
  bindings: false,
  repairSwitches: false,
  externalSubset: false,
};

/** The keys of `ParseOptions` that users may give. */
export const PARSE_OPTION_NAMES: OptionNames<Omit<ParseOptions, InternalOption>> = {
  ...INTERNAL_OPTION_NAMES,
  namespaceAware: true,
  validate: true,
  schema: true,
  schemaHints: true,
  onError: true,
  resolve: true,
  baseURI: true,
  encoding: true,
  doctype: true,
  grammarCache: true,
  entities: true,
  unreadEntities: true,
  repair: true,
  ignoreComments: true,
  ignoreElementContentWhitespace: true,
  ignoreBlankText: true,
  coalesce: true,
  entityReferenceNodes: true,
  limits: true,
  borrow: true,
  scanner: true,
};

export const DEFAULT_LIMITS: Required<Limits> = {
  maxDepth: 10_000,
  maxAttributes: 10_000,
  maxNameLength: 50_000,
  maxBytes: 2 ** 31,
  maxEntityAmplification: 20,
  entityAllowance: 8 * 2 ** 20,
};

/** Offsets are unsigned 32-bit fields, and the largest value means "none". */
export const MOST_BYTES = 2 ** 32 - 2;

function readLimits(given: Limits): Required<Limits> {
  const limits = { ...DEFAULT_LIMITS };
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, key))
      throw new TypeError(`limits.${key} is not one of ${Object.keys(limits).join(", ")}`);
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) throw new TypeError(`limits.${key} must be a number, 0 or more`);
    limits[key as keyof Limits] = value;
  }
  limits.maxBytes = Math.min(limits.maxBytes, MOST_BYTES);
  return limits;
}

/** Whether a two-valued option has its second value. A misspelt one must not pass for the default. */
function chooses(option: string, value: string | undefined, usual: string, other: string): boolean {
  if (value === undefined || value === usual || value === other) return value === other;
  throw new TypeError(`The ${option} option must be "${usual}" or "${other}", not ${JSON.stringify(value)}`);
}

/** For an option whose value is of the wrong kind. */
export function wrongOption(option: string, value: unknown, expected: string): TypeError {
  return new TypeError(`The ${option} option takes ${expected}, not ${describeValue(value)}`);
}

/** Options, checked and with their defaults. */
export class Settings {
  readonly namespaceAware: boolean;
  readonly validate: boolean;
  readonly rejectDoctype: boolean;
  readonly keepUnreadEntities: boolean;
  readonly scalarOnly: boolean;
  /** @internal Null unless the caller asked for repairs. */
  readonly repairs: RepairPolicy | null;
  readonly limits: Required<Limits>;

  constructor(readonly options: ParseOptions = {}) {
    if (options === null) throw new TypeError("The options must be an object, or be left out; they cannot be null");
    const { schema } = options;
    if (schema !== undefined && schema !== null && typeof schema.assess !== "function")
      throw wrongOption("schema", schema, "what compileSchema (in deferdom/xsd) makes of a schema's text or bytes");
    this.namespaceAware = options.namespaceAware ?? true;
    this.validate = options.validate ?? false;
    this.rejectDoctype = chooses("doctype", options.doctype, "allow", "reject");
    this.keepUnreadEntities = chooses("unreadEntities", options.unreadEntities, "error", "keep");
    this.scalarOnly = chooses("scanner", options.scanner, "auto", "scalar");
    this.repairs = options.repair ? RepairPolicy.of(options.repair, options.repairSwitches) : null;
    this.limits = options.limits ? readLimits(options.limits) : DEFAULT_LIMITS;
  }

  /** Hands a warning or a validity error to `onError`. Without one, an error is thrown. */
  report(error: XmlError): void {
    const { onError } = this.options;
    if (typeof onError === "function") onError(error);
    else if (onError) throw wrongOption("onError", onError, "a function that gets each XmlError");
    else if (error.severity !== "warning") {
      // Only an error that is thrown needs its frames.
      error.stack = `${error}${new Error().stack?.replace(/^Error/, "") ?? ""}`;
      throw error;
    }
  }
}

import { keepName } from "../base/class-names.js";
import { describeValue, XmlError } from "../base/errors.js";
import { type OptionNames, warnOfUnknownOptions } from "../base/option-names.js";
import { SpecimenKeeper } from "../base/specimens.js";
import { NodeType, Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { parentOfRecord } from "../model/record-ancestors.js";
import { type Content, type Resolver, type Settings, wrongOption } from "../parser/options.js";
import { asChunk } from "../parser/resolve.js";
import type { SchemaListener } from "../parser/schema-listener.js";
import { ComponentBuilder } from "./compile/compile-components.js";
import type { Components } from "./components/components.js";
import { DocumentSet } from "./documents/document-set.js";
import { type Document, fromTypedObject, toTypedObject } from "./objects/methods.js";
import { Contributions } from "./validate/contributions.js";
import { findHints, followHints, usageOf } from "./validate/hints.js";
import { typeOfAncestor } from "./validate/record-places.js";
import { type ErrorSink, type Reporter, TreeReporter } from "./validate/reporter.js";
import { HintedSchema } from "./validate/stream-hints.js";
import { type StreamSchema, StreamValidation } from "./validate/stream-validation.js";
import { allowanceForTree, validateTree } from "./validate/tree-validation.js";
import { type ElementObserver, SchemaValidator } from "./validate/validator.js";

/** A Document or an Element of deferdom's. */
interface SchemaTree {
  readonly nodeType: number;
}

/**
 * A schema document: text, bytes, a Document, or an Element with the namespaces that are in scope at it. `systemId` names
 * it in errors, and is the base of what it includes and imports.
 */
export type SchemaSource = Content | SchemaTree | { content: Content | SchemaTree; systemId?: string };

/** The options of `compileSchema`. */
export interface SchemaOptions {
  /** Supplies the documents that are included, imported or redefined. Without it nothing else is read. */
  resolve?: Resolver;
  /** The `systemId` of a source that has none. */
  baseURI?: string;
  /** Hears warnings, such as an import or an include that was not read. A fault in the schema is still thrown. */
  onError?: (warning: XmlError) => void;
  /** Accepts, with a warning, ambiguous content models, and patterns with escapes such as `\/` or a stray `-`. */
  lenient?: boolean;
}

const SCHEMA_OPTION_NAMES: OptionNames<SchemaOptions> = { resolve: true, baseURI: true, onError: true, lenient: true };

/** The options of `schema.validate`, for following a document's location hints. */
export interface ValidateOptions {
  /** Also load the schemas that `xsi:schemaLocation` hints name. It needs `resolve`. */
  schemaHints?: boolean;
  /** With `schemaHints`: supplies the schemas that the hints name. */
  resolve?: Resolver;
  /** The base of the hints. Default: the one that the document was parsed with. */
  baseURI?: string;
}

const VALIDATE_OPTION_NAMES: OptionNames<ValidateOptions> = { schemaHints: true, resolve: true, baseURI: true };

/** @internal */
export interface Assessment {
  /** Gets warnings too. */
  readonly report: ErrorSink;
  /** Where the hints come from, if they are followed. Assessments that share this object share what they load. */
  readonly hints?: ValidateOptions | undefined;
  /** Whether to gather defaults, IDs and types, and then whether normalised values too. */
  readonly gather?: "types" | "values" | undefined;
  readonly observe?: ElementObserver | undefined;
  /** A record without a declaration is a warning, and no error. */
  readonly isRecordOptional?: boolean;
}

/** Combinations of hints that one parse remembers, for its records. */
const MOST_HINTED = 16;

const SPECIMENS = /* @__PURE__ */ new SpecimenKeeper((schema: Components) => {
  const store = new Store();
  const contributions = new Contributions(store, schema.types, true, true);
  return new SchemaValidator(store, schema, new TreeReporter(store, () => {}), allowanceForTree(store), {
    contributions,
  });
}, 2 ** 15);

/** Undefined for anything but a Document or an Element of ours. */
function locateTree(node: unknown): { store: Store; row: number } | undefined {
  const {
    [STORE]: store,
    [ROW]: row,
    nodeType,
  } = (node ?? {}) as { [STORE]?: Store; [ROW]?: number; nodeType?: number };
  const isTree = nodeType === NodeType.Element || nodeType === NodeType.Document;
  return isTree && store !== undefined && row !== undefined ? { store, row } : undefined;
}

function elementAt(store: Store, row: number): number {
  return store.type(row) === NodeType.Element ? row : rootElementOf(store, row);
}

/** A compiled schema. It never changes, and serves any number of documents. */
export class Schema {
  static {
    keepName(Schema, "Schema");
  }

  readonly #documents: DocumentSet;
  readonly #components: Components;
  readonly #hinted = new WeakMap<ValidateOptions, Map<string, Components>>();

  /** @internal */
  constructor(documents: DocumentSet, warn?: (warning: XmlError) => void) {
    this.#documents = documents;
    this.#components = new ComponentBuilder(documents, warn).components;
    Object.freeze(this);
  }

  /** @internal */
  get components(): Components {
    return this.#components;
  }

  /** Checks a document or an element, and changes nothing. The list is empty if it is valid. */
  validate(node: { readonly nodeType: number }, options?: ValidateOptions): XmlError[] {
    warnOfUnknownOptions("validate", options, VALIDATE_OPTION_NAMES);
    const tree = locateTree(node);
    if (tree === undefined) {
      throw new TypeError(
        "validate takes a Document or an Element of deferdom's; for text, use parse(text, { schema })",
      );
    }
    const errors: XmlError[] = [];
    const report = (error: XmlError): void => {
      if (error.severity !== "warning") errors.push(error);
    };
    this.assessRow(tree.store, tree.row, { report, hints: options?.schemaHints ? { ...options } : undefined });
    return errors;
  }

  /**
   * Validates a document or an element, and gives it as data whose shape and types come from the schema: what may
   * repeat is an array, and only booleans and numbers that lose no digit are converted. It throws at a violation.
   */
  toObject<Result = Record<string, unknown>>(node: { readonly nodeType: number }): Result {
    return toTypedObject(this, node) as Result;
  }

  /** The inverse of `toObject`. It supplies the namespaces and the order of children, and throws unless the result is valid. */
  fromObject(data: object): Document {
    return fromTypedObject(this, data);
  }

  /** @internal */
  assess(store: Store, settings: Settings): void {
    const { options } = settings;
    const report = (error: XmlError): void => settings.report(error);
    this.assessRow(store, Row.Document, {
      report,
      hints: options.schemaHints ? options : undefined,
      gather: "values",
      isRecordOptional: true,
    })?.applyToParsed();
  }

  /** @internal Validates the rows of a stream as they are made. */
  listen(store: Store, settings: Settings): SchemaListener {
    const { options } = settings;
    const hints = options.schemaHints ? options : undefined;
    return new StreamValidation(
      store,
      settings,
      (error) => settings.report(error),
      (root, reporter) => this.forStream(store, root, reporter, hints),
    );
  }

  /** @internal */
  forStream(store: Store, root: number, reporter: Reporter, hints: ValidateOptions | undefined): StreamSchema {
    if (!hints?.resolve) return { components: this.#components };
    return new HintedSchema(
      this.#documents.extendWith(hints.resolve),
      (namespace) => this.#documents.covers(namespace),
      store,
      root,
      hints.baseURI ?? infoOf(store).uri,
      reporter,
    );
  }

  /** @internal Validates a document or an element, and returns what that would add to it without adding it. */
  assessRow(store: Store, row: number, assessment: Assessment): Contributions | null {
    const { report, hints, gather, observe, isRecordOptional } = assessment;
    const reporter = new TreeReporter(store, report);
    const root = elementAt(store, row);
    if (root < 0) {
      reporter.fault(row, "cvc-elt.1", "The document has no root element; expected one that the schema declares");
      return null;
    }
    const components = hints?.resolve ? this.#withHints(store, root, hints, reporter) : this.#components;
    const isRoot = store.parent(root) === Row.Document;
    const contributions = gather ? new Contributions(store, components.types, gather === "values", isRoot) : null;
    const validator = new SchemaValidator(store, components, reporter, allowanceForTree(store), {
      contributions,
      observe,
    });
    validator.startWithin(root);
    if (isRoot && infoOf(store).isRecord) {
      const isDeclared = validator.startRecord(root, typeOfAncestor(parentOfRecord(store), components));
      if (!isDeclared && isRecordOptional) {
        const reason = `The schema declares ${reporter.describe(root)} neither at its place nor as a global element, so this record is not validated`;
        reporter.fault(root, "undeclared-record", reason, "warning");
        return contributions;
      }
    }
    validateTree(store, root, validator);
    SPECIMENS.keep(store.rowCount, this.#components);
    return contributions;
  }

  #withHints(store: Store, root: number, options: ValidateOptions, reporter: Reporter): Components {
    const hints = findHints(store, root, reporter).filter(({ namespace }) => !this.#documents.covers(namespace));
    if (hints.length === 0) return this.#components;
    const { uri, isRecord } = infoOf(store);
    const baseURI = options.baseURI ?? uri;
    const key = JSON.stringify([baseURI, hints.map(({ namespace, location }) => [namespace, location])]);
    const remembered = (isRecord && this.#hinted.get(options)) || new Map<string, Components>();
    let components = remembered.get(key);
    if (components === undefined) {
      const documents = this.#documents.extendWith(options.resolve);
      let mayUse: ((namespace: string | null) => boolean) | undefined;
      followHints(documents, hints, baseURI, reporter, ({ namespace, row }, reason) => {
        mayUse ??= usageOf(store);
        if (mayUse(namespace)) reporter.fault(row, "schema_reference.4", reason, "warning");
      });
      components = new ComponentBuilder(documents).components;
      if (isRecord && remembered.size < MOST_HINTED) this.#hinted.set(options, remembered.set(key, components));
    }
    return components;
  }
}

function addSource(documents: DocumentSet, source: SchemaSource, baseURI: string | undefined): void {
  const isBare = (asChunk(source) ?? locateTree(source)) !== undefined;
  const { content, systemId } = (isBare ? { content: source } : (source ?? {})) as {
    content?: unknown;
    systemId?: string;
  };
  const chunk = asChunk(content);
  const tree = locateTree(content);
  if (chunk !== undefined) documents.addSource({ content: chunk, systemId }, baseURI);
  else if (tree !== undefined) {
    const { store } = tree;
    const element = elementAt(store, tree.row);
    const location = systemId ?? infoOf(store).uri;
    if (element < 0)
      throw new XmlError("s4s-elt-schema-ns", "This is no schema document: it has no root", { systemId: location });
    documents.addElement(store, element, location, baseURI);
  } else {
    throw new TypeError(
      `A schema source must be text, bytes, a Document or an Element of deferdom's, or { content, systemId }, not ${describeValue(source)}`,
    );
  }
}

/** Compiles one or more schema documents into a schema, or throws an `XmlError` for the first fault in them. */
export function compileSchema(source: SchemaSource | readonly SchemaSource[], options: SchemaOptions = {}): Schema {
  warnOfUnknownOptions("compileSchema", options, SCHEMA_OPTION_NAMES);
  if (options === null) throw new TypeError("The options must be an object, or be left out; they cannot be null");
  const { resolve, baseURI, onError, lenient = false } = options;
  if (onError && typeof onError !== "function")
    throw wrongOption("onError", onError, "a function that gets each XmlError");
  const documents = new DocumentSet(resolve, lenient);
  for (const item of Array.isArray(source) ? source : [source]) addSource(documents, item, baseURI);
  return new Schema(documents, onError || undefined);
}

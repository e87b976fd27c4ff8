import type { XmlError } from "../base/errors.js";
import { SpecimenKeeper } from "../base/specimens.js";
import { NodeType, Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { Content, Resolver, Settings } from "../parser/options.js";
import { asChunk } from "../parser/resolve.js";
import { compileComponents } from "./compile/compile-components.js";
import type { Components } from "./components/components.js";
import { DocumentSet } from "./documents/document-set.js";
import { Contributions } from "./validate/contributions.js";
import { findHints, followHints } from "./validate/hints.js";
import { type ErrorSink, Reporter } from "./validate/reporter.js";
import { SchemaValidator } from "./validate/validator.js";

/** A schema document. `systemId` names it in errors, and is the base of what it includes and imports. */
export type SchemaSource = Content | { content: Content; systemId?: string };

export interface SchemaOptions {
  /** Supplies the documents that are included, imported or redefined. Without it nothing else is read. */
  resolve?: Resolver;
  /** The `systemId` of a source that has none. */
  baseURI?: string;
}

export interface ValidateOptions {
  /** Also load the schemas that `xsi:schemaLocation` hints name. It needs `resolve`. */
  schemaHints?: boolean;
  resolve?: Resolver;
  /** The base of the hints. Default: the one that the document was parsed with. */
  baseURI?: string;
}

/** @internal */
export interface Assessment {
  /** Gets warnings too. */
  readonly report: ErrorSink;
  /** Where the hints come from, if they are followed. Assessments that share this object share what they load. */
  readonly hints?: ValidateOptions | undefined;
  /** Whether to gather defaults, IDs and types, and then whether normalised values too. */
  readonly gather?: "types" | "values" | undefined;
}

/** Combinations of hints that one parse remembers, for its records. */
const MOST_HINTED = 16;

const SPECIMENS = /* @__PURE__ */ new SpecimenKeeper((schema: Components) => {
  const store = new Store();
  return new SchemaValidator(
    store,
    schema,
    new Reporter(store, () => {}),
    new Contributions(store, schema.types, true),
  );
}, 2 ** 15);

/** A compiled schema. It never changes, and serves any number of documents. */
export class Schema {
  readonly #documents: DocumentSet;
  readonly #components: Components;
  readonly #hinted = new WeakMap<ValidateOptions, Map<string, Components>>();

  /** @internal */
  constructor(documents: DocumentSet) {
    this.#documents = documents;
    this.#components = compileComponents(documents);
    Object.freeze(this);
  }

  /** Checks a document or an element, and changes nothing. The list is empty if it is valid. */
  validate(node: { readonly nodeType: number }, options?: ValidateOptions): XmlError[] {
    const { [STORE]: store, [ROW]: row } = (node ?? {}) as { [STORE]?: Store; [ROW]?: number };
    if (
      store === undefined ||
      row === undefined ||
      (node.nodeType !== NodeType.Element && node.nodeType !== NodeType.Document)
    ) {
      throw new TypeError(
        "validate takes a Document or an Element of deferdom's; for text, use parse(text, { schema })",
      );
    }
    const errors: XmlError[] = [];
    const report = (error: XmlError): void => {
      if (error.severity !== "warning") errors.push(error);
    };
    this.assessRow(store, row, { report, hints: options?.schemaHints ? { ...options } : undefined });
    return errors;
  }

  /** @internal */
  assess(store: Store, settings: Settings): void {
    const { options } = settings;
    const report = (error: XmlError): void => settings.report(error);
    this.assessRow(store, Row.Document, {
      report,
      hints: options.schemaHints ? options : undefined,
      gather: "values",
    })?.applyToParsed();
  }

  /** @internal Validates a document or an element, and returns what that would add to it without adding it. */
  assessRow(store: Store, row: number, { report, hints, gather }: Assessment): Contributions | null {
    const reporter = new Reporter(store, report);
    const root = store.type(row) === NodeType.Element ? row : rootElementOf(store, row);
    if (root < 0) {
      reporter.fault(row, "cvc-elt.1", "The document has no root element; expected one that the schema declares");
      return null;
    }
    const components = hints?.resolve ? this.#withHints(store, root, hints, reporter) : this.#components;
    const contributions = gather ? new Contributions(store, components.types, gather === "values") : null;
    new SchemaValidator(store, components, reporter, contributions).validate(
      root,
      gather !== undefined && infoOf(store).isRecord,
    );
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
      followHints(documents, store, hints, baseURI, reporter);
      components = compileComponents(documents);
      if (isRecord && remembered.size < MOST_HINTED) this.#hinted.set(options, remembered.set(key, components));
    }
    return components;
  }
}

/** Compiles one or more schema documents into a schema, or throws an `XmlError` for the first fault in them. */
export function compileSchema(source: SchemaSource | readonly SchemaSource[], options: SchemaOptions = {}): Schema {
  const documents = new DocumentSet(options.resolve);
  for (const item of Array.isArray(source) ? source : [source]) {
    const content = asChunk(item) ?? asChunk(item?.content);
    if (content === undefined) throw new TypeError("A schema source must be text, bytes or { content, systemId }");
    documents.addSource({ content, systemId: item.systemId }, options.baseURI);
  }
  return new Schema(documents);
}

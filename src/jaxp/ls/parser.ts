import { keepName } from "../../base/class-names.js";
import { NodeType } from "../../deferred/row.js";
import { type Node, refuse, replaceContent, requireNode } from "../../dom/index.js";
import { Placement } from "../../dom/placement.js";
import { append, placeItems, preInsert } from "../../dom/tree-edits.js";
import { infoOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import { buildDocument } from "../build-document.js";
import type { ParserConfiguration } from "../configuration.js";
import { DocumentImpl } from "../document.js";
import { IOException, type SAXParseException } from "../exceptions.js";
import { Feature } from "../features.js";
import type { CallerInput } from "../input.js";
import { removeNamespaceDeclarations } from "../normalize/namespaces.js";
import { bean } from "./bean.js";
import { DOMConfiguration } from "./dom-configuration.js";
import { DOMError, ErrorSeverity, errorInInput, LSException } from "./dom-error.js";
import { FilterPass, type LSParserFilter } from "./filters.js";
import { parseFragment } from "./fragment.js";
import { inputOfLS, type LSInput } from "./input-output.js";
import { configurationOf } from "./parser-settings.js";

/** The W3C's names for the parser's fatal errors. It counts the "wf-" ones as plain errors. */
const ERROR_TYPES: Partial<Record<string, string>> = {
  "doctype-rejected": "doctype-not-allowed",
  "invalid-character": "wf-invalid-character",
  "invalid-character-reference": "wf-invalid-character",
  "less-than-in-attribute": "wf-invalid-character",
  "cdata-end-in-text": "wf-invalid-character",
};

/** What the DTD's and the schema's validator call an entity that was not read. */
const UNREAD_ENTITY_CODES = ["unread-entity", "cvc-assess-elt"];

function parseError({ message, location, relatedException }: DOMError): LSException {
  const position = location.lineNumber < 0 ? "" : ` (line ${location.lineNumber}, column ${location.columnNumber})`;
  return new LSException(LSException.PARSE_ERR, message + position, relatedException);
}

/** The parser of DOM Level 3 Load and Save. `createLSParser` makes it. */
export class LSParser extends bean({
  /** Chooses the nodes to keep. It runs once the input is parsed, so it saves no memory. */
  filter: null as LSParserFilter | null,
}) {
  /** Gives `filter`. */
  declare getFilter: () => LSParser["filter"];
  /** Sets `filter`. */
  declare setFilter: (value: LSParser["filter"]) => void;

  static {
    keepName(LSParser, "LSParser");
  }

  /** For `parseWithContext`: after the node's last child. */
  static readonly ACTION_APPEND_AS_CHILDREN = 1;
  /** For `parseWithContext`: in place of the node's children. */
  static readonly ACTION_REPLACE_CHILDREN = 2;
  /** For `parseWithContext`: just before the node. */
  static readonly ACTION_INSERT_BEFORE = 3;
  /** For `parseWithContext`: just after the node. */
  static readonly ACTION_INSERT_AFTER = 4;
  /** For `parseWithContext`: in place of the node. */
  static readonly ACTION_REPLACE = 5;

  /** Always false. */
  readonly async: boolean = false;
  /** The parser's parameters, such as `validate` and `error-handler`. */
  readonly domConfig: DOMConfiguration = new DOMConfiguration("parser");
  private isBusy = false;
  private isAborted = false;
  /** The first error of this parse. A handler may hear of more, but there will be no document. */
  private firstError: DOMError | null = null;

  /** Whether a parse is under way. */
  get busy(): boolean {
    return this.isBusy;
  }

  /** Always false. */
  getAsync(): boolean {
    return this.async;
  }

  /** Whether a parse is under way. */
  getBusy(): boolean {
    return this.isBusy;
  }

  /** Java's form of `domConfig`. */
  getDomConfig(): DOMConfiguration {
    return this.domConfig;
  }

  /** Reads the input into a new document, or throws an `LSException`. */
  parse(input: Partial<LSInput>): DocumentImpl {
    return this.load(input, (configuration, source) => {
      const document = buildDocument(configuration, source);
      // Load and Save §1.3: text that came as a string is UTF-16.
      infoOf(document[STORE]).inputEncoding ??= "UTF-16";
      return document;
    });
  }

  /** As `parse`, from a path or a `file:` URL. */
  parseURI(uri: string | URL): DocumentImpl {
    return this.parse({ systemId: String(uri) });
  }

  /** Parses a fragment into a document. Returns its first node. */
  parseWithContext(input: Partial<LSInput>, context: Node, action: number): Node | null {
    requireNode(context, "The context");
    if (
      !(Number.isInteger(action) && action >= LSParser.ACTION_APPEND_AS_CHILDREN && action <= LSParser.ACTION_REPLACE)
    ) {
      refuse("NotSupportedError", `${action} is not one of LSParser's actions`);
    }
    if (context instanceof DocumentImpl && action === LSParser.ACTION_REPLACE_CHILDREN) {
      replaceContent(context, this.parse(input)[STORE]);
      return context.firstChild;
    }
    const parent = action <= LSParser.ACTION_REPLACE_CHILDREN ? context : context.parentNode;
    if (parent === null || ![NodeType.Element, NodeType.Fragment, NodeType.Document].includes(parent.nodeType)) {
      refuse("HierarchyRequestError", "Parsed content can go only into an element, a fragment or a document");
    }
    const fragment = this.load(input, (configuration, source) => parseFragment(configuration, source, parent));
    const first = fragment.firstChild;
    if (action === LSParser.ACTION_REPLACE_CHILDREN) parent.textContent = "";
    if (action === LSParser.ACTION_REPLACE) placeItems(parent, [fragment], Placement.Instead, context);
    else if (parent === context) append(parent, fragment);
    else preInsert(parent, fragment, action === LSParser.ACTION_INSERT_BEFORE ? context : context.nextSibling);
    return first;
  }

  /** From a filter or a handler, makes the parse that called it fail. */
  abort(): void {
    this.isAborted = this.isBusy;
  }

  private load<Root extends Node>(
    input: Partial<LSInput>,
    build: (configuration: ParserConfiguration, source: CallerInput) => Root,
  ): Root {
    if (this.isBusy) refuse("InvalidStateError", "The parser is busy with another input");
    const { domConfig, filter } = this;
    this.isBusy = true;
    try {
      const source = inputOfLS(input) ?? this.fail("no-input-specified", "The LSInput has nothing to read");
      const encoding = domConfig.isOn("charset-overrides-xml-encoding") ? source.encoding : undefined;
      const root = build(this.configure(), { ...source, encoding });
      if (this.firstError !== null) throw parseError(this.firstError);
      if (!domConfig.isOn("namespace-declarations")) removeNamespaceDeclarations(root);
      if (filter !== null) new FilterPass(filter, () => this.isAborted).run(root);
      if (this.isAborted) throw new LSException(LSException.PARSE_ERR, "The parse was aborted");
      return root;
    } catch (error) {
      if (error instanceof IOException) this.fail("io-error", error.message, error);
      throw error;
    } finally {
      this.isBusy = this.isAborted = false;
      this.firstError = null;
    }
  }

  private configure(): ParserConfiguration {
    const { domConfig } = this;
    const configuration = configurationOf(domConfig);
    const { features } = configuration;
    features.set(Feature.Namespaces, domConfig.isOn("namespaces"));
    features.set(Feature.DisallowDoctype, domConfig.isOn("disallow-doctype"));
    features.set(Feature.CDataNodes, domConfig.isOn("cdata-sections"));
    features.set(Feature.Comments, domConfig.isOn("comments"));
    features.set(Feature.EntityReferenceNodes, domConfig.isOn("entities"));
    features.set(Feature.IgnorableWhitespace, domConfig.isOn("element-content-whitespace"));
    configuration.errorHandler = {
      warning: domConfig.hasErrorHandler
        ? (exception) => this.hear(errorInInput(ErrorSeverity.Warning, exception))
        : undefined,
      error: (exception) => {
        const error = errorInInput(ErrorSeverity.Error, exception);
        // An unread entity is only a warning: an error would fail the parse, and the DOM can represent such an entity.
        if (UNREAD_ENTITY_CODES.includes(error.type)) error.severity = ErrorSeverity.Warning;
        this.hear(error);
      },
      fatalError: (exception) => this.hearFatal(exception),
    };
    return configuration;
  }

  private hear(error: DOMError): void {
    const isError = error.severity !== ErrorSeverity.Warning;
    if (isError) this.firstError ??= error;
    const goesOn = this.domConfig.report(error) && !this.isAborted && (!isError || this.domConfig.hasErrorHandler);
    if (!goesOn) throw parseError(error);
  }

  private hearFatal(exception: SAXParseException): never {
    const error = errorInInput(ErrorSeverity.Fatal, exception);
    error.type = ERROR_TYPES[error.type] ?? error.type;
    if (error.type.startsWith("wf-")) error.severity = ErrorSeverity.Error;
    this.domConfig.report(error);
    throw parseError(error);
  }

  private fail(type: string, message: string, relatedException: unknown = null): never {
    const error = new DOMError({ severity: ErrorSeverity.Fatal, type, message, relatedException });
    this.domConfig.report(error);
    throw parseError(error);
  }
}

import { keepName } from "../../base/class-names.js";
import { XmlError } from "../../base/errors.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { cloneNode } from "../../dom/adoption.js";
import { facadeOf, type Node, requireNode } from "../../dom/index.js";
import { infoOf } from "../../model/document-info.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { isElementContentWhitespace } from "../../model/text.js";
import { type SerializeOptions, Verdict } from "../../serializer/index.js";
import { IOException } from "../exceptions.js";
import { removeNamespaceDeclarations } from "../normalize/namespaces.js";
import { type Destination, StringWriter, writeTo } from "../results.js";
import { bean } from "./bean.js";
import { DOMConfiguration } from "./dom-configuration.js";
import { type DOMError, ErrorSeverity, errorAtNode, LSException } from "./dom-error.js";
import { type LSSerializerFilter, shows } from "./filters.js";
import type { LSOutput } from "./input-output.js";

/** As in Xerces. */
const PRETTY_INDENT = 4;

function describeFailure(error: XmlError | IOException): [ErrorSeverity, type: string] {
  if (error instanceof IOException) return [ErrorSeverity.Fatal, "io-error"];
  if (error.code !== "unwritable-node") return [ErrorSeverity.Fatal, error.code];
  const isInName = error.reason.includes("XML name");
  return [ErrorSeverity.Error, isInName ? "wf-invalid-character-in-node-name" : "wf-invalid-character"];
}

function withoutNamespaceDeclarations(node: Node): Node {
  const copy = cloneNode(node, true);
  removeNamespaceDeclarations(copy);
  return copy;
}

/** The serializer of DOM Level 3 Load and Save. `createLSSerializer` makes it. */
export class LSSerializer extends bean({
  /** Chooses the nodes to write. */
  filter: null as LSSerializerFilter | null,
}) {
  /** Gives `filter`. */
  declare getFilter: () => LSSerializer["filter"];
  /** Sets `filter`. */
  declare setFilter: (value: LSSerializer["filter"]) => void;

  static {
    keepName(LSSerializer, "LSSerializer");
  }

  /** The serializer's parameters, such as `format-pretty-print` and `xml-declaration`. */
  readonly domConfig: DOMConfiguration = new DOMConfiguration("serializer");
  private lineEnd: string | null = null;

  /** Java's form of `domConfig`. */
  getDomConfig(): DOMConfiguration {
    return this.domConfig;
  }

  /** "\n", or "\r\n". Null returns it to the first. */
  get newLine(): string {
    return this.lineEnd ?? "\n";
  }

  set newLine(value: string | null) {
    this.lineEnd = value;
  }

  /** Java's form of `newLine`. */
  getNewLine(): string {
    return this.newLine;
  }

  /** Sets the line end: "\n" or "\r\n". Null returns it to the first. */
  setNewLine(value: string | null): void {
    this.newLine = value;
  }

  /** Writes the node to the output's stream or file, and tells whether that succeeded. */
  write(node: Node, output: Partial<LSOutput>): boolean {
    requireNode(node, "The node to write");
    const { inputEncoding, declaration } = infoOf(node[STORE]);
    const encoding = output.encoding || inputEncoding || declaration?.encoding || "UTF-8";
    return this.writeAs(node, output, encoding, !output.encoding);
  }

  /** As `write`, to a path or a `file:` URL. */
  writeToURI(node: Node, uri: string | URL): boolean {
    return this.write(node, { systemId: String(uri) });
  }

  /** As the standard has it, the declaration then says UTF-16. */
  writeToString(node: Node): string {
    requireNode(node, "The node to write");
    const characterStream = new StringWriter();
    this.writeAs(node, { characterStream }, "UTF-16", false);
    return characterStream.toString();
  }

  private writeAs(node: Node, destination: Partial<Destination>, encoding: string, mayUseUtf8: boolean): boolean {
    const { domConfig } = this;
    const dropsDeclarations = domConfig.isOn("namespaces") && !domConfig.isOn("namespace-declarations");
    const written = dropsDeclarations ? withoutNamespaceDeclarations(node) : node;
    try {
      if (writeTo(destination, written, this.optionsFor(written, encoding))) return true;
    } catch (error) {
      if (!(error instanceof XmlError || error instanceof IOException)) throw error;
      // Some of the encodings that can be read cannot be written.
      if (mayUseUtf8 && error instanceof XmlError && error.code === "unsupported-encoding") {
        return this.writeAs(node, destination, "UTF-8", false);
      }
      const failure = errorAtNode(...describeFailure(error), error.message, node);
      failure.relatedException = error;
      this.fail(failure);
    }
    const reason = "The LSOutput has no characterStream, byteStream or systemId";
    return this.fail(errorAtNode(ErrorSeverity.Fatal, "no-output-specified", reason, null));
  }

  private fail(error: DOMError): never {
    this.domConfig.report(error);
    throw new LSException(LSException.SERIALIZE_ERR, error.message, error.relatedException);
  }

  private optionsFor({ [STORE]: store, [ROW]: row }: Node, encoding: string): SerializeOptions {
    const { domConfig, newLine } = this;
    if (newLine !== "\n" && newLine !== "\r\n") {
      this.fail(errorAtNode(ErrorSeverity.Fatal, "unsupported-newline", 'newLine must be "\\n" or "\\r\\n"', null));
    }
    const type = store.type(row);
    const isPretty = domConfig.isOn("format-pretty-print");
    const isDeclarable = type === NodeType.Document || type === NodeType.Element || type === NodeType.Entity;
    return {
      encoding,
      newline: newLine,
      indent: isPretty ? PRETTY_INDENT : undefined,
      declaration: isDeclarable && domConfig.isOn("xml-declaration"),
      control: {
        version: infoOf(store).declaration?.version ?? "1.0",
        filter: this.rowFilter(store),
        suppliedAttributes: !domConfig.isOn("discard-default-content"),
        entityReferences: domConfig.isOn("entities"),
        isCData: domConfig.isOn("cdata-sections") ? undefined : () => false,
        onCDataSplit: (section) => this.splitCData(facadeOf(store, section)),
        fixNamespaces: domConfig.isOn("namespaces") && domConfig.isOn("namespace-declarations"),
        wellFormed: domConfig.isOn("well-formed"),
      },
    };
  }

  private splitCData(section: Node): void {
    const reason = 'A CDATA section holds "]]>", or a character that the encoding lacks';
    if (!this.domConfig.isOn("split-cdata-sections")) {
      const message = `${reason}, and split-cdata-sections is false`;
      this.fail(errorAtNode(ErrorSeverity.Error, "wf-invalid-character", message, section));
    }
    const warning = errorAtNode(ErrorSeverity.Warning, "cdata-sections-splitted", `${reason}, and is split`, section);
    if (!this.domConfig.report(warning)) throw new LSException(LSException.SERIALIZE_ERR, warning.message);
  }

  private rowFilter(store: Store): ((row: number) => Verdict) | undefined {
    const { filter, domConfig } = this;
    const keepsComments = domConfig.isOn("comments");
    const keepsWhitespace = domConfig.isOn("element-content-whitespace");
    if (filter === null && keepsComments && keepsWhitespace) return undefined;
    const { version } = store;
    return (row) => {
      const type = store.type(row);
      if (type === NodeType.Comment && !keepsComments) return Verdict.Reject;
      if (!keepsWhitespace && isElementContentWhitespace(store, row)) return Verdict.Reject;
      const verdict = filter !== null && shows(filter, type) ? filter.acceptNode?.(facadeOf(store, row)) : undefined;
      if (store.version !== version) throw new XmlError("edited-while-writing", "The filter edited the document");
      return verdict === Verdict.Reject || verdict === Verdict.Skip ? verdict : Verdict.Accept;
    };
  }
}

import { keepName } from "../base/class-names.js";
import { XmlError } from "../base/errors.js";
import { isTextual, NodeType } from "../deferred/row.js";
import { importNode } from "../dom/adoption.js";
import { DOMException, type Node, requireNode } from "../dom/index.js";
import { preInsert } from "../dom/tree-edits.js";
import { canonicalEncoding } from "../encodings/labels.js";
import { ROW, STORE } from "../model/node-keys.js";
import { descendantText } from "../model/text.js";
import { nodeOfSource } from "./build-document.js";
import { ParserConfiguration } from "./configuration.js";
import { DocumentImpl } from "./document.js";
import {
  IllegalArgumentException,
  IOException,
  refusingAs,
  SAXException,
  TransformerConfigurationException,
  TransformerException,
} from "./exceptions.js";
import { INDENT_AMOUNT, OutputKeys, OutputProperties } from "./output-properties.js";
import { type Destination, DOMResult, type Result, StreamResult, writeTextTo, writeTo } from "./results.js";
import type { Source } from "./sources.js";

const INDENT_NUMBER = "indent-number";

function refuseStylesheet(): never {
  throw new TransformerConfigurationException(
    "XSLT is not offered: call newTransformer() without a stylesheet, for the identity transform",
  );
}

function copyTo(result: DOMResult, node: Node): void {
  const parent = result.getNode() ?? new DocumentImpl();
  requireNode(parent, "The node of a DOMResult");
  // All are copied first, since the result may be inside the source.
  const copies = (node.nodeType === NodeType.Document ? [...node.childNodes] : [node])
    .filter((original) => original.nodeType !== NodeType.Doctype)
    .map((original) => importNode(parent[STORE].home, original, true));
  for (const copy of copies) preInsert(parent, copy, result.getNextSibling());
  result.setNode(parent);
}

/** The identity transform, which is how JAXP writes a document. */
export class Transformer {
  static {
    keepName(Transformer, "Transformer");
  }

  private readonly properties = new OutputProperties();

  /** @internal */
  constructor(
    private readonly configuration: ParserConfiguration,
    private readonly indentAmount: string,
  ) {
    this.reset();
  }

  /** Writes the source to a `StreamResult`, or copies it into a `DOMResult`. */
  transform(source: Source, result: Result): void {
    if (!(result instanceof StreamResult || result instanceof DOMResult)) {
      throw new TransformerException("The result must be a StreamResult or a DOMResult");
    }
    try {
      const node = nodeOfSource(source, this.configuration);
      if (result instanceof DOMResult) copyTo(result, node);
      else if (!this.write(node, result.destination)) {
        throw new TransformerException("The StreamResult has no path, writer or stream");
      }
    } catch (error) {
      const isOurs = [XmlError, SAXException, IOException, DOMException].some((kind) => error instanceof kind);
      throw isOurs ? new TransformerException(error as Error) : error;
    }
  }

  /** The value of one of `OutputKeys`, or its default. */
  getOutputProperty(name: string): string | null {
    return this.properties.get(name);
  }

  /** Sets one of `OutputKeys`, or `{http://xml.apache.org/xslt}indent-amount`. */
  setOutputProperty(name: string, value: string): void {
    this.properties.set(name, value);
  }

  /** Those that were set. */
  getOutputProperties(): Map<string, string> {
    return new Map(this.properties.chosen);
  }

  /** Null returns every property to its default. */
  setOutputProperties(properties: ReadonlyMap<string, string> | Readonly<Record<string, string>> | null): void {
    if (properties === null) this.reset();
    else
      for (const [name, value] of Symbol.iterator in properties
        ? (properties as ReadonlyMap<string, string>)
        : Object.entries(properties))
        this.setOutputProperty(name, value);
  }

  /** Returns every output property to its default. */
  reset(): void {
    this.properties.chosen.clear();
    this.properties.set(INDENT_AMOUNT, this.indentAmount);
  }

  private write(node: Node, destination: Destination): boolean {
    const { properties } = this;
    if (properties.get(OutputKeys.METHOD) === "xml") return writeTo(destination, node, properties.optionsFor(node));
    if (!destination.characterStream && canonicalEncoding(properties.get(OutputKeys.ENCODING) as string) !== "UTF-8") {
      throw new TransformerException("The text method writes only UTF-8");
    }
    const { [STORE]: store, [ROW]: row } = node;
    return writeTextTo(destination, isTextual(store.type(row)) ? store.value(row) : descendantText(store, row));
  }
}

/** Makes identity transformers, which write or copy documents. There is no XSLT. */
export class TransformerFactory {
  static {
    keepName(TransformerFactory, "TransformerFactory");
  }

  private readonly configuration = new ParserConfiguration("other");
  private readonly defaults = new OutputProperties();

  private constructor() {}

  /** A factory with the default settings. */
  static newInstance(): TransformerFactory {
    return new TransformerFactory();
  }

  /** The same as `newInstance`, since there is one implementation. */
  static newDefaultInstance(): TransformerFactory {
    return new TransformerFactory();
  }

  /** Throws if it is given a stylesheet. */
  newTransformer(stylesheet?: Source): Transformer {
    if (stylesheet !== undefined) refuseStylesheet();
    return new Transformer(this.configuration.copy(), this.defaults.get(INDENT_AMOUNT) as string);
  }

  /** Always throws: XSLT is not offered. */
  newTemplates(_stylesheet: Source): never {
    return refuseStylesheet();
  }

  /** Whether the feature with that URI is on. False for an unknown one. */
  getFeature(name: string): boolean {
    const { features } = this.configuration;
    return features.has(name) && features.get(name);
  }

  /** Turns the feature with that URI on or off, or throws a `TransformerConfigurationException`. */
  setFeature(name: string, value: boolean): void {
    refusingAs(TransformerConfigurationException, () => this.configuration.features.set(name, value));
  }

  /** The value of "indent-number", or of the property with that URI. */
  getAttribute(name: string): unknown {
    if (name === INDENT_NUMBER) return Number(this.defaults.get(INDENT_AMOUNT));
    return refusingAs(IllegalArgumentException, () => this.configuration.getProperty(name));
  }

  /** Sets "indent-number", the spaces for each level, or the property with that URI. */
  setAttribute(name: string, value: unknown): void {
    if (name === INDENT_NUMBER) this.defaults.set(INDENT_AMOUNT, String(value));
    else refusingAs(IllegalArgumentException, () => this.configuration.setProperty(name, value));
  }
}

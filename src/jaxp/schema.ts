import { keepName } from "../base/class-names.js";
import { NodeType } from "../deferred/row.js";
import { infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { serializeRow } from "../serializer/index.js";
import type { Schema as CompiledSchema } from "../xsd/index.js";
import { nodeOfSource } from "./build-document.js";
import { Configurable } from "./configurable.js";
import { ParserConfiguration } from "./configuration.js";
import { XMLConstants } from "./constants.js";
import { IllegalArgumentException } from "./exceptions.js";
import { toSystemId } from "./files.js";
import { type CallerInput, inputOf } from "./input.js";
import type { LSResourceResolver } from "./ls/input-output.js";
import { useResourceResolver } from "./ls/parser-settings.js";
import { ParseJob } from "./parse-job.js";
import { streamInput } from "./sax/stream-input.js";
import { assess, compileInputs, type NodeInput } from "./schema-loading.js";
import { DOMSource, InputSource, type Parsable, type Source } from "./sources.js";

function systemIdOf(source: DOMSource): string | undefined {
  const node = source.getNode();
  const location = source.getSystemId() ?? (node && infoOf(node[STORE]).uri);
  return location ? toSystemId(location) : undefined;
}

export class ResourceUser extends Configurable {
  private resolver: LSResourceResolver | null = null;

  /** @internal */
  constructor(configuration: ParserConfiguration) {
    super(configuration);
    this.setResourceResolver(null);
  }

  /** What `setResourceResolver` set, or null. */
  getResourceResolver(): LSResourceResolver | null {
    return this.resolver;
  }

  /** Sets who is asked first for schemas, DTDs and entities. */
  setResourceResolver(resolver: LSResourceResolver | null): void {
    this.resolver = resolver;
    useResourceResolver(this.configuration, resolver);
  }
}

/** Checks documents against one schema. `schema.newValidator` makes it. */
export class Validator extends ResourceUser {
  static {
    keepName(Validator, "Validator");
  }

  /** Returns if the source is valid. Without an error handler, the first error is thrown. It changes nothing. */
  validate(source: Source): void {
    const { configuration } = this;
    if (source instanceof InputSource) {
      streamInput(configuration, inputOf(source), {});
      return;
    }
    const { [STORE]: store, [ROW]: row, nodeType } = nodeOfSource(source, configuration);
    if (nodeType !== NodeType.Document && nodeType !== NodeType.Element) {
      throw new IllegalArgumentException("A DOMSource to validate must hold a document or an element");
    }
    const job = new ParseJob(configuration, { systemId: systemIdOf(source) });
    job.guard(() => assess(job, store, (error) => job.report(error), row));
  }

  /** Forgets the error handler and the resource resolver. */
  reset(): void {
    this.setErrorHandler(null);
    this.setResourceResolver(null);
  }
}

/** A compiled schema. It never changes, and serves any number of validators and parsers. */
export class Schema {
  static {
    keepName(Schema, "Schema");
  }

  /** @internal */
  readonly compiled: CompiledSchema;
  /** @internal */
  readonly followsHints: boolean;

  /** @internal */
  constructor(
    compiled: CompiledSchema,
    followsHints: boolean,
    private readonly configuration: ParserConfiguration,
  ) {
    this.compiled = compiled;
    this.followsHints = followsHints;
  }

  /** A validator for this schema, with no error handler yet. */
  newValidator(): Validator {
    const configuration = this.configuration.copy();
    configuration.schema = this;
    configuration.errorHandler = null;
    return new Validator(configuration);
  }
}

function inputOfSchema(source: Parsable | Source): CallerInput | NodeInput {
  if (!(source instanceof DOMSource)) return inputOf(source);
  const node = nodeOfSource(source, new ParserConfiguration("schema"));
  const systemId = systemIdOf(source);
  if (node.nodeType === NodeType.Document || node.nodeType === NodeType.Element) return { node, systemId };
  return { content: serializeRow(node[STORE], node[ROW]), systemId };
}

/** Compiles XML Schema 1.0. */
export class SchemaFactory extends ResourceUser {
  static {
    keepName(SchemaFactory, "SchemaFactory");
  }

  private constructor() {
    super(new ParserConfiguration("schema"));
  }

  /** The only language is `XMLConstants.W3C_XML_SCHEMA_NS_URI`. */
  static newInstance(schemaLanguage: string): SchemaFactory {
    const factory = new SchemaFactory();
    if (factory.isSchemaLanguageSupported(schemaLanguage)) return factory;
    throw new IllegalArgumentException(
      `The schema language ${schemaLanguage} is not supported; only ${XMLConstants.W3C_XML_SCHEMA_NS_URI} is`,
    );
  }

  /** The same as `newInstance`, since there is one implementation. */
  static newDefaultInstance(): SchemaFactory {
    return new SchemaFactory();
  }

  /** True only for `XMLConstants.W3C_XML_SCHEMA_NS_URI`. */
  isSchemaLanguageSupported(schemaLanguage: string): boolean {
    return schemaLanguage === XMLConstants.W3C_XML_SCHEMA_NS_URI;
  }

  /** With no argument, the schema is whatever each document's hints name. */
  newSchema(sources?: Parsable | Source | readonly (Parsable | Source)[]): Schema {
    const configuration = this.configuration.copy();
    const inputs = (sources === undefined ? [] : [sources].flat()).map(inputOfSchema);
    const job = new ParseJob(configuration, { systemId: undefined });
    return new Schema(
      job.guard(() => compileInputs(job, inputs)),
      sources === undefined,
      configuration,
    );
  }
}

import { XmlError } from "../base/errors.js";
import { type Limits, type ParseOptions, type SchemaOption, Settings } from "../parser/options.js";
import type { ParserConfiguration } from "./configuration.js";
import { SAXParseException } from "./exceptions.js";
import { ExternalAccess, type Refusal } from "./external-access.js";
import { Feature } from "./features.js";
import type { CallerInput } from "./input.js";
import { assess } from "./schema-loading.js";

const NO_LIMITS: Required<Limits> = {
  maxDepth: 2 ** 31 - 1,
  maxAttributes: 2 ** 31 - 1,
  maxNameLength: 2 ** 31 - 1,
  maxBytes: Number.POSITIVE_INFINITY,
  maxEntityAmplification: 0,
  entityAllowance: Number.POSITIVE_INFINITY,
};

/** What the parser advises when `resolve` declines. A JAXP program has no such option. */
export const PARSER_REMEDY = "the resolve option did not supply it";

/** They were reported when the includes were resolved, and come again when the result is read. */
const PARSER_WARNINGS = ["unread-dtd", "unread-entity", "undeclared-entity"];

/** One use of a configuration: gives the parser its options, and turns what that reports into SAX's terms. */
export class ParseJob {
  readonly access: ExternalAccess;
  private hasWarnedProcess = false;

  constructor(
    readonly configuration: ParserConfiguration,
    readonly input: Pick<CallerInput, "systemId" | "publicId" | "encoding" | "isMerged">,
  ) {
    this.access = new ExternalAccess(configuration);
    this.access.admit(input.systemId);
  }

  get resolvesIncludes(): boolean {
    return this.configuration.features.isOn(Feature.XInclude) && !this.input.isMerged;
  }

  /** How large an input a tree may be built of. */
  get maxBytes(): number {
    return new Settings({ limits: this.limits }).limits.maxBytes;
  }

  private get limits(): Limits | undefined {
    return this.configuration.features.isOn(Feature.SecureProcessing) ? undefined : NO_LIMITS;
  }

  get options(): ParseOptions {
    const { configuration, access, input } = this;
    const { features } = configuration;
    return {
      // Schemas and includes mean nothing without namespaces.
      namespaceAware: features.isOn(Feature.Namespaces) || configuration.usesSchema || features.isOn(Feature.XInclude),
      validate: configuration.validatesDtd && !input.isMerged,
      schema: configuration.usesSchema && !this.resolvesIncludes ? this.schemaOption() : undefined,
      baseURI: input.systemId,
      encoding: input.encoding,
      doctype: features.isOn(Feature.DisallowDoctype) ? "reject" : "allow",
      limits: this.limits,
      unreadEntities: "keep",
      entityReferenceNodes: features.isOn(Feature.EntityReferenceNodes),
      ignoreComments: !features.isOn(Feature.Comments),
      coalesce: !features.isOn(Feature.CDataNodes),
      ignoreElementContentWhitespace: !features.isOn(Feature.IgnorableWhitespace),
      resolve: (request) => access.resolve(request),
      resolveParameterEntity: (request) => access.resolve(request, true),
      onError: (error) => this.report(error),
    };
  }

  /** Runs the parser. A fatal error goes to the error handler, and is then thrown. */
  guard<T>(parse: () => T): T {
    try {
      return parse();
    } catch (error) {
      return this.fail(error);
    }
  }

  fail(error: unknown): never {
    if (!(error instanceof XmlError)) throw error;
    const exception = this.exceptionOf(error);
    this.configuration.errorHandler?.fatalError?.(exception);
    throw exception;
  }

  report(error: XmlError): void {
    const { errorHandler, validatesSchema, features } = this.configuration;
    if (error.code === "no-dtd" && (validatesSchema || features.isOn(Feature.DynamicValidation))) return;
    if (this.input.isMerged && PARSER_WARNINGS.includes(error.code)) return;
    if (error.severity === "warning") this.warn(error);
    else if (errorHandler?.error) errorHandler.error(this.exceptionOf(error));
    else throw this.exceptionOf(error);
  }

  /** Which schema applies is known only once the document has been read. */
  private schemaOption(): SchemaOption {
    const option: Pick<SchemaOption, "assess"> = {
      assess: (store) => assess(this, store, (error) => this.report(error))?.applyToParsed(),
    };
    return option as SchemaOption;
  }

  /**
   * Without a handler, the first unread entity becomes a process warning, because Java would have read it and its text
   * is now missing. There is no warning if the caller turned the reading off.
   */
  private warn(error: XmlError): void {
    const { errorHandler } = this.configuration;
    if (errorHandler?.warning) errorHandler.warning(this.exceptionOf(error));
    else if (error.code === "unread-entity" && !this.hasWarnedProcess && !this.refusalBehind(error)?.isWanted) {
      this.hasWarnedProcess = true;
      process.emitWarning(this.messageOf(error), "SAXParseWarning");
    }
  }

  private refusalBehind({ code, reason }: XmlError): Refusal | undefined {
    if (code === "unread-include") return this.access.lastRefusal("include");
    if (code !== "unread-entity" && code !== "unread-dtd") return this.access.lastRefusal("schema");
    return this.access.lastRefusal(reason.startsWith("The external entity") ? "entity" : "dtd");
  }

  private messageOf(error: XmlError): string {
    const { code, reason } = error;
    if (code === "doctype-rejected") return `DOCTYPE is disallowed while the feature ${Feature.DisallowDoctype} is on`;
    if (code === "limit-bytes" && reason.startsWith("The document is larger")) {
      const lift = this.limits ? "" : `, or turn off the feature ${Feature.SecureProcessing}, which allows 4 GiB`;
      return `${reason.slice(0, reason.indexOf(";"))}; read a large document with a SAXParser${lift}`;
    }
    if (code !== "limit-bytes" && code.startsWith("limit-") && reason.includes("; limits.")) {
      return `${reason.slice(0, reason.lastIndexOf(";"))}; turning off the feature ${Feature.SecureProcessing} lifts that limit`;
    }
    return reason.replace(PARSER_REMEDY, () => this.refusalBehind(error)?.remedy ?? "it was not supplied");
  }

  private exceptionOf(error: XmlError): SAXParseException {
    const { systemId, publicId } = this.input;
    const place = error.systemId ?? systemId;
    return new SAXParseException(
      this.messageOf(error),
      place === systemId ? (publicId ?? null) : null,
      place ?? null,
      error.line ?? -1,
      error.column ?? -1,
      error,
    );
  }
}

// DOM Level 3 Core §1.4 DOMConfiguration, with the parameters that Load and Save §1.3 adds.
import { refuse } from "../../dom/index.js";
import { asFunction, isCallback } from "../callback.js";
import { isSchemaLanguage } from "../configuration.js";
import { Feature, Features } from "../features.js";
import type { DOMError, DOMErrorHandler } from "./dom-error.js";
import { ItemList } from "./item-list.js";

interface Parameter {
  readonly initial: boolean | null;
  isOfType(value: unknown): boolean;
  isSupported?(value: unknown): boolean;
}

const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const isString = (value: unknown): boolean => typeof value === "string";

function flag(initial: boolean): Parameter {
  return { initial, isOfType: isBoolean };
}

function only(initial: boolean): Parameter {
  return { initial, isOfType: isBoolean, isSupported: (value) => value === initial };
}

function callback(method: string): Parameter {
  return { initial: null, isOfType: (value) => isCallback(value, method) };
}

/** Xerces's features that no parameter of the W3C's stands for. They are parameters too, by their URIs. */
const FEATURES = [
  Feature.GeneralEntities,
  Feature.ParameterEntities,
  Feature.LoadExternalDtd,
  Feature.DeferNodeExpansion,
  Feature.SecureProcessing,
];

function commonParameters(): Record<string, Parameter> {
  return {
    "canonical-form": only(false),
    "cdata-sections": flag(true),
    "check-character-normalization": only(false),
    comments: flag(true),
    "datatype-normalization": flag(false),
    "element-content-whitespace": flag(true),
    entities: flag(true),
    "error-handler": callback("handleError"),
    infoset: flag(false),
    "namespace-declarations": flag(true),
    namespaces: flag(true),
    "normalize-characters": only(false),
    "split-cdata-sections": flag(true),
    validate: flag(false),
    "validate-if-schema": flag(false),
    "well-formed": flag(true),
  };
}

function readingParameters(): Record<string, Parameter> {
  const defaults = new Features("dom");
  return {
    ...commonParameters(),
    "resource-resolver": callback("resolveResource"),
    "schema-location": { initial: null, isOfType: isString },
    "schema-type": { initial: null, isOfType: isString, isSupported: isSchemaLanguage },
    ...Object.fromEntries(FEATURES.map((uri) => [uri.toLowerCase(), flag(defaults.get(uri))])),
  };
}

const PARAMETERS: Record<"document" | "parser" | "serializer", () => Record<string, Parameter>> = {
  document: readingParameters,
  parser: () => ({
    ...readingParameters(),
    // A parser starts with "infoset" true.
    "cdata-sections": flag(false),
    entities: flag(false),
    "well-formed": only(true),
    "charset-overrides-xml-encoding": flag(true),
    "disallow-doctype": flag(false),
    "ignore-unknown-character-denormalizations": only(true),
    "supported-media-types-only": only(false),
  }),
  serializer: () => ({
    ...commonParameters(),
    "datatype-normalization": only(false),
    validate: only(false),
    "validate-if-schema": only(false),
    "discard-default-content": flag(true),
    "format-pretty-print": flag(false),
    "ignore-unknown-character-denormalizations": only(true),
    "xml-declaration": flag(true),
  }),
};

/** What "infoset" stands for. */
const INFOSET = {
  "validate-if-schema": false,
  entities: false,
  "datatype-normalization": false,
  "cdata-sections": false,
  "namespace-declarations": true,
  "well-formed": true,
  "element-content-whitespace": true,
  comments: true,
  namespaces: true,
};

/** What turning a parameter on does to others. */
const IMPLIED: Partial<Record<string, Record<string, boolean>>> = {
  infoset: INFOSET,
  validate: { "validate-if-schema": false },
  "validate-if-schema": { validate: false },
  "datatype-normalization": { validate: true, "validate-if-schema": false },
};

/** A read-only list of strings. */
export type DOMStringList = ItemList<string>;

/** The parameters of a parser, a serializer or `normalizeDocument`, by the W3C's names. */
export class DOMConfiguration {
  private readonly parameters: Map<string, Parameter>;
  private readonly values = new Map<string, unknown>();

  /** @internal */
  constructor(owner: keyof typeof PARAMETERS) {
    this.parameters = new Map(Object.entries(PARAMETERS[owner]()));
  }

  /** The names of all its parameters. */
  get parameterNames(): DOMStringList {
    return new ItemList([...this.parameters.keys()]);
  }

  /** The names of all its parameters. */
  getParameterNames(): DOMStringList {
    return this.parameterNames;
  }

  /** A parameter's value. An unknown name throws `NOT_FOUND_ERR`. */
  getParameter(name: string): unknown {
    const key = name.toLowerCase();
    const { initial } = this.require(key);
    if (key === "infoset") return Object.entries(INFOSET).every(([part, value]) => this.getParameter(part) === value);
    return this.values.get(key) ?? initial;
  }

  /** Whether `setParameter` would take that name and value. */
  canSetParameter(name: string, value: unknown): boolean {
    const parameter = this.parameters.get(name.toLowerCase());
    if (parameter === undefined) return false;
    return value === null || (parameter.isOfType(value) && (parameter.isSupported?.(value) ?? true));
  }

  /** Null returns the parameter to its default. */
  setParameter(name: string, value: unknown): void {
    const key = name.toLowerCase();
    if (!this.require(key).isOfType(value) && value !== null) {
      refuse("TypeMismatchError", `The parameter ${name} cannot be of type ${typeof value}`);
    }
    if (!this.canSetParameter(key, value)) refuse("NotSupportedError", `The parameter ${name} cannot be ${value}`);
    this.values.set(key, value);
    if (value === true)
      for (const [other, implied] of Object.entries(IMPLIED[key] ?? {})) this.values.set(other, implied);
  }

  /** @internal */
  isOn(name: string): boolean {
    return this.getParameter(name) === true;
  }

  /** @internal */
  get hasErrorHandler(): boolean {
    return this.getParameter("error-handler") !== null;
  }

  /** @internal Tells the error handler, and returns whether to go on. */
  report(error: DOMError): boolean {
    const handler = this.getParameter("error-handler") as DOMErrorHandler | null;
    return handler === null || asFunction(handler, "handleError")(error) !== false;
  }

  /** @internal Passes on those of Xerces's features that were set. */
  applyFeatures(features: Features): void {
    for (const uri of FEATURES) {
      const value = this.values.get(uri.toLowerCase());
      if (typeof value === "boolean") features.set(uri, value);
    }
  }

  /** @internal Takes over what was set on `other`, and its defaults where they differ. */
  takeValuesOf(other: DOMConfiguration): void {
    for (const [name, { initial }] of other.parameters) {
      const value = other.values.get(name) ?? (initial === this.require(name).initial ? null : initial);
      if (this.canSetParameter(name, value)) this.values.set(name, value);
    }
  }

  private require(key: string): Parameter {
    return this.parameters.get(key) ?? refuse("NotFoundError", `The parameter ${key} is not recognized`);
  }
}

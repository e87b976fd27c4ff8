import { keepName } from "../base/class-names.js";
import { XmlError } from "../base/errors.js";
import { type Node, type NodeList, nodeListOf } from "../dom/index.js";
import { type Resolvers, runProgram } from "../dom/query/select.js";
import { firstNodeOf, nodesOf, type XPathInput } from "../dom/query/xpath-values.js";
import { type Need, type Program, programOf, requireNodeSet } from "../xpath/program.js";
import type { QName as NameInExpression } from "../xpath/syntax.js";
import { toNumber, toText, type Value } from "../xpath/values.js";
import { buildDocument } from "./build-document.js";
import { asFunction, type Callback } from "./callback.js";
import { ParserConfiguration } from "./configuration.js";
import { DocumentImpl } from "./document.js";
import {
  IllegalArgumentException,
  IOException,
  refusingAs,
  SAXException,
  XPathExpressionException,
  XPathFactoryConfigurationException,
} from "./exceptions.js";
import { inputOf } from "./input.js";
import { QName } from "./qname.js";
import { InputSource } from "./sources.js";

/** The types of result that `evaluate` can be asked for. */
export const XPathConstants = {
  /** The result as by `string()`. */
  STRING: "{http://www.w3.org/1999/XSL/Transform}STRING",
  /** The result as by `number()`. */
  NUMBER: "{http://www.w3.org/1999/XSL/Transform}NUMBER",
  /** The result as by `boolean()`. */
  BOOLEAN: "{http://www.w3.org/1999/XSL/Transform}BOOLEAN",
  /** The first node, or null. */
  NODE: "{http://www.w3.org/1999/XSL/Transform}NODE",
  /** A `NodeList`, in document order. */
  NODESET: "{http://www.w3.org/1999/XSL/Transform}NODESET",
  /** Names the DOM, the only object model. */
  DOM_OBJECT_MODEL: "http://java.sun.com/jaxp/xpath/dom",
} as const;

/** What each return type gives. */
export interface XPathResults {
  [XPathConstants.STRING]: string;
  [XPathConstants.NUMBER]: number;
  [XPathConstants.BOOLEAN]: boolean;
  [XPathConstants.NODE]: Node | null;
  [XPathConstants.NODESET]: NodeList;
}

type ResultType = keyof XPathResults;

/** The context: a node, a document to parse, or null for an expression that needs none. */
export type XPathItem = Node | InputSource | null;

/** XPath calls only `getNamespaceURI`. Null or "" means that the prefix is not bound. */
export interface NamespaceContext {
  /** The namespace that a prefix in an expression stands for. */
  getNamespaceURI(prefix: string): string | null | undefined;
  /** Never called; allowed for code that comes from Java. */
  getPrefix?(namespaceURI: string): string | null;
  /** Never called; allowed for code that comes from Java. */
  getPrefixes?(namespaceURI: string): Iterable<string> | Iterator<string> | null;
}

/** Gives a variable's value by its name. */
export type XPathVariableResolver = Callback<"resolveVariable", (name: QName) => XPathInput | null | undefined>;

/** A function for expressions to call. A node-set comes as a `NodeList`. */
export type XPathFunction = Callback<"evaluate", (args: (string | number | boolean | NodeList)[]) => XPathInput>;

/** Finds a function by its name and its number of arguments. */
export type XPathFunctionResolver = Callback<
  "resolveFunction",
  (name: QName, arity: number) => XPathFunction | null | undefined
>;

interface XPathSettings {
  readonly configuration: ParserConfiguration;
  readonly namespaces: NamespaceContext | null;
  readonly variables: XPathVariableResolver | null;
  readonly functions: XPathFunctionResolver | null;
}

const CONVERSIONS: Record<ResultType, [Need, (value: Value, program: Program) => unknown]> = {
  [XPathConstants.STRING]: ["first", toText],
  [XPathConstants.NUMBER]: ["first", toNumber],
  [XPathConstants.BOOLEAN]: ["any", Boolean],
  [XPathConstants.NODE]: ["first", (value, program) => firstNodeOf(requireNodeSet(program, value))],
  [XPathConstants.NODESET]: ["all", (value, program) => nodeListOf(nodesOf(requireNodeSet(program, value)))],
};

function asXPathException<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const isOurs = error instanceof XmlError || error instanceof SAXException || error instanceof IOException;
    throw isOurs ? new XPathExpressionException(error) : error;
  }
}

function resolversOf({ namespaces, variables, functions }: XPathSettings): Resolvers {
  const namespace = (prefix: string): string | null | undefined => namespaces?.getNamespaceURI(prefix);
  const expand = ({ prefix, localName }: NameInExpression): QName =>
    new QName(prefix === null ? "" : (namespace(prefix) ?? ""), localName, prefix ?? "");
  return {
    namespace,
    defaultNamespace: null,
    variable: (name) => (variables && asFunction(variables, "resolveVariable")(expand(name))) ?? undefined,
    function(name, arity) {
      const found = functions && asFunction(functions, "resolveFunction")(expand(name), arity);
      if (!found) return undefined;
      return (...args) =>
        asFunction(found, "evaluate")(args.map((arg) => (Array.isArray(arg) ? nodeListOf(arg) : arg)));
    },
  };
}

/** A compiled expression, which serves any document. */
export class XPathExpression {
  static {
    keepName(XPathExpression, "XPathExpression");
  }

  private readonly program: Program;
  private readonly resolvers: Resolvers;

  /** @internal */
  constructor(
    expression: string,
    private readonly environment: XPathSettings,
  ) {
    if (typeof expression !== "string") throw new IllegalArgumentException("The expression must be a string");
    this.resolvers = resolversOf(environment);
    this.program = asXPathException(() => {
      const program = programOf(expression);
      program.bindPrefixes(this.resolvers.namespace);
      program.checkFunctions(() => environment.functions !== null);
      return program;
    });
  }

  /** The result at a node, as a string or as one of `XPathConstants`. */
  evaluate(item: XPathItem): string;
  evaluate<Type extends ResultType>(item: XPathItem, returnType: Type): XPathResults[Type];
  evaluate(item: XPathItem, returnType: ResultType = XPathConstants.STRING): unknown {
    if (!Object.hasOwn(CONVERSIONS, returnType)) {
      throw new IllegalArgumentException(`The return type must be one of XPathConstants, not ${returnType}`);
    }
    const [need, convert] = CONVERSIONS[returnType];
    const { program } = this;
    return asXPathException(() => convert(runProgram(program, this.contextOf(item), this.resolvers, need), program));
  }

  private contextOf(item: XPathItem): Node {
    if (item instanceof InputSource) return buildDocument(this.environment.configuration, inputOf(item));
    if (item === null) return new DocumentImpl();
    if (typeof item?.nodeType === "number") return item;
    throw new XPathExpressionException("The context must be a node or an InputSource");
  }
}

/** Evaluates XPath 1.0, with the namespaces, variables and functions that are set on it. */
export class XPath {
  static {
    keepName(XPath, "XPath");
  }

  private environment: XPathSettings;

  /** @internal */
  constructor(private readonly initial: XPathSettings) {
    this.environment = initial;
  }

  /** The expression keeps the namespace context and the resolvers that are set now. */
  compile(expression: string): XPathExpression {
    return new XPathExpression(expression, this.environment);
  }

  /** The expression's result at a node, as a string or as one of `XPathConstants`. */
  evaluate(expression: string, item: XPathItem): string;
  evaluate<Type extends ResultType>(expression: string, item: XPathItem, returnType: Type): XPathResults[Type];
  evaluate(expression: string, item: XPathItem, returnType: ResultType = XPathConstants.STRING): unknown {
    return this.compile(expression).evaluate(item, returnType);
  }

  /** What `setNamespaceContext` set, or null. */
  getNamespaceContext(): NamespaceContext | null {
    return this.environment.namespaces;
  }

  /** Sets what the prefixes in expressions stand for. */
  setNamespaceContext(namespaces: NamespaceContext): void {
    this.environment = { ...this.environment, namespaces };
  }

  /** What gives the values of variables, or null. */
  getXPathVariableResolver(): XPathVariableResolver | null {
    return this.environment.variables;
  }

  /** Sets what gives the values of variables. */
  setXPathVariableResolver(variables: XPathVariableResolver): void {
    this.environment = { ...this.environment, variables };
  }

  /** What finds functions other than XPath's own, or null. */
  getXPathFunctionResolver(): XPathFunctionResolver | null {
    return this.environment.functions;
  }

  /** Sets what finds functions other than XPath's own. */
  setXPathFunctionResolver(functions: XPathFunctionResolver): void {
    this.environment = { ...this.environment, functions };
  }

  /** Goes back to how the factory made it. */
  reset(): void {
    this.environment = this.initial;
  }
}

/** Makes `XPath` objects. */
export class XPathFactory {
  static {
    keepName(XPathFactory, "XPathFactory");
  }

  /** Names the DOM, the only object model. */
  static readonly DEFAULT_OBJECT_MODEL_URI: string = XPathConstants.DOM_OBJECT_MODEL;
  private readonly configuration = new ParserConfiguration("other");
  private variables: XPathVariableResolver | null = null;
  private functions: XPathFunctionResolver | null = null;

  private constructor() {}

  /** A factory with the default settings. */
  static newInstance(objectModel: string = XPathConstants.DOM_OBJECT_MODEL): XPathFactory {
    const factory = new XPathFactory();
    if (factory.isObjectModelSupported(objectModel)) return factory;
    throw new XPathFactoryConfigurationException(`The object model ${objectModel} is not supported`);
  }

  /** The same as `newInstance`, since there is one implementation. */
  static newDefaultInstance(): XPathFactory {
    return new XPathFactory();
  }

  /** An `XPath` with the resolvers that the factory has now. */
  newXPath(): XPath {
    const { variables, functions } = this;
    return new XPath({ configuration: this.configuration.copy(), namespaces: null, variables, functions });
  }

  /** True only for `DEFAULT_OBJECT_MODEL_URI`. */
  isObjectModelSupported(objectModel: string): boolean {
    return objectModel === XPathConstants.DOM_OBJECT_MODEL;
  }

  /** Whether the feature with that URI is on. An unknown one is an `XPathFactoryConfigurationException`. */
  getFeature(name: string): boolean {
    return refusingAs(XPathFactoryConfigurationException, () => this.configuration.features.get(name));
  }

  /** Turns the feature with that URI on or off, or throws an `XPathFactoryConfigurationException`. */
  setFeature(name: string, value: boolean): void {
    refusingAs(XPathFactoryConfigurationException, () => this.configuration.features.set(name, value));
  }

  /** Sets the variable resolver that each new `XPath` starts with. */
  setXPathVariableResolver(resolver: XPathVariableResolver): void {
    this.variables = resolver;
  }

  /** Sets the function resolver that each new `XPath` starts with. */
  setXPathFunctionResolver(resolver: XPathFunctionResolver): void {
    this.functions = resolver;
  }
}

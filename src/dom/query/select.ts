import { XmlError } from "../../base/errors.js";
import { type OptionNames, warnOfUnknownOptions } from "../../base/option-names.js";
import type { Store } from "../../deferred/store.js";
import type { Bindings, ExtensionFunction } from "../../xpath/expression.js";
import { type Need, type Program, programOf, requireNodeSet } from "../../xpath/program.js";
import type { QName } from "../../xpath/syntax.js";
import { toNumber, type Value } from "../../xpath/values.js";
import type { Node } from "../node.js";
import {
  exportValue,
  firstNodeOf,
  importValue,
  nodesOf,
  type XPathInput,
  type XPathValue,
  xpathNodeOf,
} from "./xpath-values.js";

/** Gets its evaluated arguments, each an `XPathValue`. It may declare the types that it expects. */
export type XPathFunction = { call(...args: XPathValue[]): XPathInput }["call"];

/** The values of an expression's variables, by name. */
export type XPathVariables = Readonly<Record<string, XPathInput>>;

/** Variables and functions are keyed by their name as the expression has it, or by `{namespaceURI}localName`. */
export interface XPathOptions {
  /** Namespaces by prefix. A prefix that is not here is looked up at the context node. */
  namespaces?: Readonly<Record<string, string>> | undefined;
  /** The namespace of element names that have no prefix. */
  defaultNamespace?: string | null | undefined;
  /** The values of `$name`. Users' text belongs here, and never in the expression. */
  variables?: XPathVariables | undefined;
  /** Functions of your own, for the expression to call. */
  functions?: Readonly<Record<string, XPathFunction>> | undefined;
}

const OPTION_NAMES: OptionNames<XPathOptions> = {
  namespaces: true,
  defaultNamespace: true,
  variables: true,
  functions: true,
};

/** An expression that has been checked, for use on any node. */
export interface CompiledXPath<Result extends XPathValue = XPathValue> {
  /** `variables` add to those of the options, and win over them. */
  evaluate(node: Node, variables?: XPathVariables): Result;
}

/** What `compileXPath` gives. Its `select…` methods convert or check the result, as the functions of their names do. */
export interface XPathQuery<Result extends XPathValue = XPathValue> extends CompiledXPath<Result> {
  /** The nodes that it selects, in document order. Any other result is an error. */
  selectAll<T extends Node = Node>(node: Node, variables?: XPathVariables): T[];
  /** The first node that it selects, or null. */
  selectOne<T extends Node = Node>(node: Node, variables?: XPathVariables): T | null;
  /** The result, converted as by XPath's `string()`. */
  selectString(node: Node, variables?: XPathVariables): string;
  /** The result, converted as by XPath's `number()`. */
  selectNumber(node: Node, variables?: XPathVariables): number;
  /** The result, converted as by XPath's `boolean()`. */
  selectBoolean(node: Node, variables?: XPathVariables): boolean;
}

/** Where the names in an expression come from. Each returns undefined for a name that it does not know. */
export interface Resolvers {
  namespace(prefix: string): string | null | undefined;
  readonly defaultNamespace: string | null;
  variable(name: QName): unknown;
  function(name: QName, arity: number): XPathFunction | undefined;
}

export function compileProgram(expression: string): Program {
  if (typeof expression !== "string") throw new TypeError(`The expression must be a string, not ${typeof expression}`);
  return programOf(expression);
}

/** An evaluation holds rows, which an edit could move or free. `inUse` has the version of each store that it reads. */
function extensionFunction(name: string, call: XPathFunction, inUse: Map<Store, number>): ExtensionFunction {
  if (typeof call !== "function") throw new TypeError(`The XPath function ${name} must be a function`);
  return (args) => {
    const result = call(...args.map(exportValue));
    for (const [store, version] of inUse) {
      if (store.version === version) continue;
      throw new XmlError("xpath-edited", `${name}() changed a document while the expression was reading it`);
    }
    return noteStores(importValue(result, `The result of ${name}()`), inUse);
  };
}

function noteStores(value: Value, inUse: Map<Store, number>): Value {
  if (typeof value === "object") for (const { tree } of value.parts) inUse.set(tree.store, tree.store.version);
  return value;
}

const NONE: readonly never[] = [];

function bind(program: Program, resolvers: Resolvers, contextNode: unknown): Bindings {
  const namespaces = program.hasPrefixes ? program.bindPrefixes((prefix) => resolvers.namespace(prefix)) : NONE;
  return program.hasValuesToBind
    ? bindValues(program, resolvers, contextNode, namespaces)
    : { namespaces, defaultNamespace: resolvers.defaultNamespace, variables: NONE, functions: NONE };
}

function bindValues(
  program: Program,
  resolvers: Resolvers,
  contextNode: unknown,
  namespaces: readonly string[],
): Bindings {
  const variables = program.bindVariables((name) => {
    const value = resolvers.variable(name);
    return value === undefined ? undefined : importValue(value, `The variable $${name.qName}`);
  });
  let inUse: Map<Store, number> | undefined;
  const functions = program.bindFunctions((name) => {
    if (inUse === undefined) {
      const { store } = xpathNodeOf(contextNode, "The context node").tree;
      inUse = new Map([[store, store.version]]);
      for (const value of variables) noteStores(value, inUse);
    }
    const call = resolvers.function(name, name.arity);
    return call === undefined ? undefined : extensionFunction(name.qName, call, inUse);
  });
  return { namespaces, defaultNamespace: resolvers.defaultNamespace, variables, functions };
}

export function runProgram(program: Program, contextNode: unknown, resolvers: Resolvers, need: Need): Value {
  const bindings = bind(program, resolvers, contextNode);
  const { tree, node } = xpathNodeOf(contextNode, "The context node");
  return program.run(tree, node, bindings, need);
}

/** `constructor` and `toString` are names like any other, so what an object inherits does not count. */
function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

class OptionResolvers implements Resolvers {
  readonly defaultNamespace: string | null;

  constructor(
    private readonly contextNode: Node,
    private readonly options: XPathOptions | undefined,
    private readonly variables?: XPathVariables,
  ) {
    this.defaultNamespace = options?.defaultNamespace || null;
  }

  namespace(prefix: string): string | null {
    const given = own(this.options?.namespaces, prefix);
    if (given !== undefined) return given;
    const { tree, node } = xpathNodeOf(this.contextNode, "The context node");
    return tree.namespaceAt(node, prefix);
  }

  variable(name: QName): unknown {
    const given = this.find(this.variables, name);
    return given === undefined ? this.find(this.options?.variables, name) : given;
  }

  function(name: QName): XPathFunction | undefined {
    return this.find(this.options?.functions, name);
  }

  private find<T>(record: Readonly<Record<string, T>> | undefined, { qName, prefix, localName }: QName): T | undefined {
    const found = own(record, qName);
    return found !== undefined || prefix === null ? found : own(record, `{${this.namespace(prefix)}}${localName}`);
  }
}

function run(node: Node, program: Program, options: XPathOptions | undefined, need: Need): Value {
  warnOfUnknownOptions("select", options, OPTION_NAMES);
  return runProgram(program, node, new OptionResolvers(node, options), need);
}

/** Evaluates an XPath 1.0 expression. Put a user's text in `options.variables`, never in the expression. */
export function select(node: Node, expression: string, options?: XPathOptions): XPathValue {
  return exportValue(run(node, compileProgram(expression), options, "all"));
}

/** The nodes that an expression selects, in document order. Any other result is an error. */
export function selectAll<T extends Node = Node>(node: Node, expression: string, options?: XPathOptions): T[] {
  const program = compileProgram(expression);
  return nodesOf(requireNodeSet(program, run(node, program, options, "all"))) as T[];
}

/** The first node that an expression selects, or null. It searches no further than it must. */
export function selectOne<T extends Node = Node>(node: Node, expression: string, options?: XPathOptions): T | null {
  const program = compileProgram(expression);
  return firstNodeOf(requireNodeSet(program, run(node, program, options, "first"))) as T | null;
}

/** The result, converted as by XPath's `string()`. */
export function selectString(node: Node, expression: string, options?: XPathOptions): string {
  return run(node, compileProgram(expression), options, "string") as string;
}

/** The result, converted as by XPath's `number()`. */
export function selectNumber(node: Node, expression: string, options?: XPathOptions): number {
  return toNumber(run(node, compileProgram(expression), options, "first"));
}

/** The result, converted as by XPath's `boolean()`. */
export function selectBoolean(node: Node, expression: string, options?: XPathOptions): boolean {
  return run(node, compileProgram(expression), options, "any") as boolean;
}

/** Checks an expression's syntax and functions now, for use on any node of any document. */
export function compileXPath<Result extends XPathValue = XPathValue>(
  expression: string,
  options?: XPathOptions,
): XPathQuery<Result> {
  const program = compileProgram(expression);
  warnOfUnknownOptions("compileXPath", options, OPTION_NAMES);
  // Which function a prefixed name means can depend on the context node.
  program.checkFunctions(({ prefix, qName }) => {
    const given = Object.keys(options?.functions ?? {});
    return given.some((key) => key === qName || (prefix !== null && key.startsWith("{")));
  });
  const runAt = (node: Node, variables: XPathVariables | undefined, need: Need): Value =>
    runProgram(program, node, new OptionResolvers(node, options, variables), need);
  return {
    evaluate: (node, variables) => exportValue(runAt(node, variables, "all")) as Result,
    selectAll: (node, variables) => nodesOf(requireNodeSet(program, runAt(node, variables, "all"))) as never,
    selectOne: (node, variables) => firstNodeOf(requireNodeSet(program, runAt(node, variables, "first"))) as never,
    selectString: (node, variables) => runAt(node, variables, "string") as string,
    selectNumber: (node, variables) => toNumber(runAt(node, variables, "first")),
    selectBoolean: (node, variables) => runAt(node, variables, "any") as boolean,
  };
}

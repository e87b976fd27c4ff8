import { XML_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { SpecimenKeeper } from "../base/specimens.js";
import { Store } from "../deferred/store.js";
import { Compiler, type FunctionReference } from "./compiler.js";
import type { Evaluate } from "./expression.js";
import {
  asBoolean,
  asString,
  type Bindings,
  Environment,
  type Expression,
  type ExtensionFunction,
} from "./expression.js";
import { parseXPath } from "./parser.js";
import { cached, queryError } from "./query-text.js";
import { RowList } from "./row-list.js";
import { RowSet } from "./row-set.js";
import type { QName } from "./syntax.js";
import { type Tree, treeOf } from "./tree.js";
import { NodeSet, typeNameOf, type Value } from "./values.js";

/** How much of a node-set the caller will read: all of it, its first node, that node's text, or only whether it has one. */
export type Need = "all" | "first" | "string" | "any";

const SPECIMENS = /* @__PURE__ */ new SpecimenKeeper(() => {
  const tree = treeOf(new Store());
  const bindings = { namespaces: [], defaultNamespace: null, variables: [], functions: [] };
  return [new Environment(tree, bindings), tree.names, NodeSet.of(tree, [0]), new RowList(), new RowSet(1, 1)];
});

/** A compiled expression. It knows no document and no bindings, so one serves every call with the same text. */
export class Program {
  readonly hasPrefixes: boolean;
  /** Whether it uses a variable or a caller's function. */
  readonly hasValuesToBind: boolean;
  private readonly hasChildStep: boolean;
  private readonly expression: Expression;
  private readonly asString: Evaluate<string>;
  private readonly asBoolean: Evaluate<boolean>;
  private readonly prefixes: readonly QName[];
  private readonly variables: readonly QName[];
  private readonly functions: readonly FunctionReference[];

  constructor(readonly source: string) {
    SPECIMENS.keep();
    const compiler = new Compiler(source);
    this.expression = compiler.compile(parseXPath(source));
    this.hasChildStep = compiler.hasChildStep;
    this.prefixes = compiler.prefixes.list;
    this.variables = compiler.variables.list;
    this.functions = compiler.functions.list;
    this.hasPrefixes = this.prefixes.length > 0;
    this.hasValuesToBind = this.variables.length + this.functions.length > 0;
    this.asString = asString(this.expression);
    this.asBoolean = asBoolean(this.expression);
  }

  // Every name is bound before evaluating, so that an unknown one is an error even where no node would reach it.

  bindPrefixes(lookup: (prefix: string) => string | null | undefined): string[] {
    return this.prefixes.map(({ prefix, at }) => {
      const uri = prefix === "xml" ? XML_NAMESPACE : lookup(prefix as string);
      return uri || this.unknown("prefix", `No namespace is bound to the prefix "${abridge(prefix as string)}"`, at);
    });
  }

  bindVariables(lookup: (name: QName) => Value | undefined): Value[] {
    return this.variables.map(
      (name) => lookup(name) ?? this.unknown("variable", `Unknown variable $${abridge(name.qName)}`, name.at),
    );
  }

  bindFunctions(lookup: (name: FunctionReference) => ExtensionFunction | undefined): ExtensionFunction[] {
    return this.functions.map((name) => lookup(name) ?? this.unknownFunction(name));
  }

  checkFunctions(isKnown: (name: FunctionReference) => boolean): void {
    for (const name of this.functions) if (!isKnown(name)) this.unknownFunction(name);
  }

  /** With the need "any" the result is a boolean, and with "string" a string. */
  run(tree: Tree, node: number, bindings: Bindings, need: Need): Value {
    if (this.hasChildStep && node > 0) tree.readAhead.from(tree.store, node);
    const env = new Environment(tree, bindings);
    if (need === "string") return this.asString(env, node, 1, 1);
    if (need === "any") return this.asBoolean(env, node, 1, 1);
    return this.expression.evaluate(env, node, 1, 1, need === "first" ? 1 : Infinity);
  }

  private unknownFunction({ qName, at }: QName): never {
    return this.unknown("function", `Unknown function ${abridge(qName)}()`, at);
  }

  private unknown(kind: string, reason: string, at: number): never {
    throw queryError(`xpath-unknown-${kind}`, reason, this.source, at);
  }
}

/** Refuses a result of another type. */
export function requireNodeSet(program: Program, value: Value): NodeSet {
  if (typeof value === "object") return value;
  throw queryError(
    "xpath-type",
    `Expected a node-set as the result, but found a ${typeNameOf(value)}`,
    program.source,
    0,
  );
}

export const programOf: (source: string) => Program = /* @__PURE__ */ cached((source) => new Program(source));

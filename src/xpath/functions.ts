// XPath 1.0 §4, the core function library

import type { Name } from "../deferred/names.js";
import { findAttribute } from "../deferred/reading.js";
import { NodeType } from "../deferred/row.js";
import { elementById } from "../model/ids.js";
import { rootOf } from "../model/order.js";
import {
  asBoolean,
  asNumber,
  asString,
  type Evaluate,
  type Expression,
  gathered,
  type NodeSetExpression,
  ofFirstNode,
} from "./expression.js";
import { localPartOf, namespaceOf } from "./name-index.js";
import { stringLength, substring, substringAfter, substringBefore, tokensOf, translator } from "./strings.js";
import type { Tree } from "./tree.js";
import { NodeSet, toNumber, toText } from "./values.js";

export interface CoreFunction {
  /** The least and the greatest number of arguments. Where they are 0 and 1, the context node is the default. */
  readonly arity: readonly [number, number];
  readonly takesNodes?: true;
  readonly compile: (args: Expression[]) => Expression;
}

const string = (evaluate: Evaluate<string>): Expression => ({ type: "string", evaluate });
const number = (evaluate: Evaluate<number>): Expression => ({ type: "number", evaluate });
const boolean = (evaluate: Evaluate<boolean>): Expression => ({ type: "boolean", evaluate });

function apply1<A, R>(a: Evaluate<A>, compute: (a: A) => R): Evaluate<R> {
  return (env, node, position, size) => compute(a(env, node, position, size));
}

function apply2<A, B, R>(a: Evaluate<A>, b: Evaluate<B>, compute: (a: A, b: B) => R): Evaluate<R> {
  return (env, node, position, size) => compute(a(env, node, position, size), b(env, node, position, size));
}

function apply3<A, B, R>(
  a: Evaluate<A>,
  b: Evaluate<B>,
  c: Evaluate<B>,
  compute: (a: A, b: B, c: B) => R,
): Evaluate<R> {
  return (env, node, position, size) =>
    compute(a(env, node, position, size), b(env, node, position, size), c(env, node, position, size));
}

function constant(expression: Expression): CoreFunction {
  return { arity: [0, 0], compile: () => expression };
}

function ofTwoStrings<R>(
  type: (evaluate: Evaluate<R>) => Expression,
  compute: (a: string, b: string) => R,
): CoreFunction {
  return { arity: [2, 2], compile: ([a, b]) => type(apply2(asString(a), asString(b), compute)) };
}

function rounding(round: (value: number) => number): CoreFunction {
  return { arity: [1, 1], compile: ([value]) => number(apply1(asNumber(value), round)) };
}

function ofNodes(least: number, compile: (nodes: NodeSetExpression) => Expression): CoreFunction {
  return { arity: [least, 1], takesNodes: true, compile: ([nodes]) => compile(nodes as NodeSetExpression) };
}

function namePart(ofName: (name: Name) => string, ofPrefix: (prefix: string) => string): CoreFunction {
  const read = (tree: Tree, node: number) => {
    if (node < 0) return ofPrefix(tree.namespaceNode(node).prefix);
    const type = tree.store.type(node);
    const isNamed = type === NodeType.Element || type === NodeType.Attribute || type === NodeType.Instruction;
    return isNamed ? ofName(tree.store.name(node)) : "";
  };
  return ofNodes(0, (nodes) => string(ofFirstNode(nodes, read)));
}

function count({ some, evaluate, streamsInOrder }: NodeSetExpression): Expression {
  if (!streamsInOrder) return number(apply1(evaluate, (set) => set.size));
  return number((env, node, position, size) => {
    let total = 0;
    some(env, node, position, size, () => ++total < 0);
    return total;
  });
}

function sum(set: NodeSet): number {
  let total = 0;
  for (const { tree, nodes } of set.parts) for (const node of nodes) total += toNumber(tree.stringValue(node));
  return total;
}

function id({ evaluate }: Expression): Expression {
  return gathered((env, node, position, size) => {
    const { tree } = env;
    const value = evaluate(env, node, position, size);
    const texts = typeof value === "object" ? [...value.stringValues] : [toText(value)];
    const root = rootOf(tree.store, tree.rowOf(node));
    const elements = texts.flatMap(tokensOf).map((token) => elementById(tree.store, token, root));
    return NodeSet.of(tree, tree.sort(elements.filter((row) => row >= 0)));
  });
}

function lang(wanted: Evaluate<string>): Expression {
  return boolean((env, node, position, size) => {
    const { store } = env.tree;
    for (let row = env.tree.rowOf(node); row >= 0; row = store.parent(row)) {
      const attribute = store.type(row) === NodeType.Element ? findAttribute(store, row, "xml:lang") : -1;
      if (attribute < 0) continue;
      return `${store.value(attribute)}-`
        .toLowerCase()
        .startsWith(`${wanted(env, node, position, size)}-`.toLowerCase());
    }
    return false;
  });
}

function concat(args: Expression[]): Expression {
  const parts = args.map(asString);
  return string((env, node, position, size) => {
    let text = "";
    for (const part of parts) text += part(env, node, position, size);
    return text;
  });
}

function compileSubstring([text, start, length]: Expression[]): Expression {
  if (length === undefined) return string(apply2(asString(text), asNumber(start), substring));
  return string(apply3(asString(text), asNumber(start), asNumber(length), substring));
}

function makeLibrary(): Record<string, CoreFunction> {
  return {
    // §4.1
    last: constant(number((_env, _node, _position, size) => size)),
    position: constant(number((_env, _node, position) => position)),
    count: ofNodes(1, count),
    id: { arity: [1, 1], compile: ([ids]) => id(ids) },
    "local-name": namePart(localPartOf, String),
    "namespace-uri": namePart(
      (name) => namespaceOf(name) ?? "",
      () => "",
    ),
    name: namePart((name) => name.qName, String),
    // §4.2
    string: { arity: [0, 1], compile: ([value]) => string(asString(value)) },
    concat: { arity: [2, Infinity], compile: concat },
    "starts-with": ofTwoStrings(boolean, (text, start) => text.startsWith(start)),
    contains: ofTwoStrings(boolean, (text, part) => text.includes(part)),
    "substring-before": ofTwoStrings(string, substringBefore),
    "substring-after": ofTwoStrings(string, substringAfter),
    substring: { arity: [2, 3], compile: compileSubstring },
    "string-length": { arity: [0, 1], compile: ([text]) => number(apply1(asString(text), stringLength)) },
    "normalize-space": {
      arity: [0, 1],
      compile: ([text]) => string(apply1(asString(text), (value) => tokensOf(value).join(" "))),
    },
    translate: {
      arity: [3, 3],
      compile: ([text, from, to]) => string(apply3(asString(text), asString(from), asString(to), translator())),
    },
    // §4.3
    boolean: { arity: [1, 1], compile: ([value]) => boolean(asBoolean(value)) },
    not: { arity: [1, 1], compile: ([value]) => boolean(apply1(asBoolean(value), (holds) => !holds)) },
    true: constant(boolean(() => true)),
    false: constant(boolean(() => false)),
    lang: { arity: [1, 1], compile: ([wanted]) => lang(asString(wanted)) },
    // §4.4
    number: { arity: [0, 1], compile: ([value]) => number(asNumber(value)) },
    sum: ofNodes(1, (nodes) => number(apply1(nodes.evaluate, sum))),
    floor: rounding(Math.floor),
    ceiling: rounding(Math.ceil),
    round: rounding(Math.round),
  };
}

let library: Map<string, CoreFunction> | undefined;

export function coreFunction(name: string): CoreFunction | undefined {
  library ??= new Map(Object.entries(makeLibrary()));
  return library.get(name);
}

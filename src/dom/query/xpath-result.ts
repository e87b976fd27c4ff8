// DOM §8.1, DOM Level 3 XPath §1.4

import { keepName } from "../../base/class-names.js";
import type { Store } from "../../deferred/store.js";
import { dialectOf } from "../../model/document-info.js";
import type { Need } from "../../xpath/program.js";
import { toNumber, toText, typeNameOf, type Value } from "../../xpath/values.js";
import { defineReadOnly } from "../accessors.js";
import type { Node } from "../node.js";
import { refuse } from "../support.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { firstNodeOf, nodesOf } from "./xpath-values.js";

const enum ResultType {
  Any = 0,
  Number = 1,
  String = 2,
  Boolean = 3,
  UnorderedIterator = 4,
  OrderedIterator = 5,
  UnorderedSnapshot = 6,
  OrderedSnapshot = 7,
  AnyNode = 8,
  FirstNode = 9,
}

/** What the dom3 dialect throws for a malformed expression or a result of the wrong type. */
export class XPathException extends Error {
  static {
    keepName(XPathException, "XPathException");
  }

  /** The expression is malformed. */
  static readonly INVALID_EXPRESSION_ERR = 51;
  /** The result is not of the type that was asked for. */
  static readonly TYPE_ERR = 52;
  /** `INVALID_EXPRESSION_ERR` or `TYPE_ERR`. */
  readonly code: number;

  constructor(code: number, message?: string) {
    super(message);
    this.name = "XPathException";
    this.code = code;
  }
}

export function typeError(store: Store | undefined, message: string): Error {
  return store !== undefined && dialectOf(store).hasModuleExceptions
    ? new XPathException(XPathException.TYPE_ERR, message)
    : new TypeError(message);
}

/** How much of a node-set a result of this type reads. */
export function needOf(type: number): Need {
  if (type === ResultType.Boolean) return "any";
  if (type > ResultType.FirstNode) refuse("NotSupportedError", `There is no XPathResult type ${type}`);
  return type === ResultType.Number || type === ResultType.String || type >= ResultType.AnyNode ? "first" : "all";
}

const NATURAL_TYPES: Record<string, ResultType> = {
  number: ResultType.Number,
  string: ResultType.String,
  boolean: ResultType.Boolean,
  object: ResultType.UnorderedIterator,
};

const CONSTANTS = {
  ANY_TYPE: 0,
  NUMBER_TYPE: 1,
  STRING_TYPE: 2,
  BOOLEAN_TYPE: 3,
  UNORDERED_NODE_ITERATOR_TYPE: 4,
  ORDERED_NODE_ITERATOR_TYPE: 5,
  UNORDERED_NODE_SNAPSHOT_TYPE: 6,
  ORDERED_NODE_SNAPSHOT_TYPE: 7,
  ANY_UNORDERED_NODE_TYPE: 8,
  FIRST_ORDERED_NODE_TYPE: 9,
} as const;

/** A base class that has the constants on itself and on its instances. */
function withResultTypes(): (new () => typeof CONSTANTS) & typeof CONSTANTS {
  class ResultTypes {}
  Object.assign(ResultTypes.prototype, CONSTANTS);
  return Object.assign(ResultTypes, CONSTANTS) as never;
}

/** The result of `document.evaluate`. Nodes are in document order, whichever type was asked for. */
export class XPathResult extends withResultTypes() {
  declare readonly resultType: number;
  readonly #type: ResultType;
  readonly #store: Store;
  readonly #editCount: number;
  readonly #value: Node[] | Node | null | string | number | boolean;
  #iterated = 0;

  /** @internal */
  constructor(store: Store, type: number, value: Value) {
    super();
    this.#type = type === ResultType.Any ? NATURAL_TYPES[typeof value] : type;
    this.#store = store;
    this.#editCount = this.#store.home.editCount;
    if (this.#type === ResultType.Number) this.#value = toNumber(value);
    else if (this.#type === ResultType.String) this.#value = toText(value);
    else if (this.#type === ResultType.Boolean) this.#value = value as boolean;
    else if (typeof value !== "object") {
      throw typeError(store, `Result type ${type} needs a node-set, but the result is a ${typeNameOf(value)}`);
    } else this.#value = this.#type >= ResultType.AnyNode ? firstNodeOf(value) : nodesOf(value);
  }

  static {
    nameInterface(XPathResult, "XPathResult");
    defineReadOnly(XPathResult.prototype, {
      resultType() {
        return this.#type;
      },
    });
  }

  get numberValue(): number {
    return this.#read("numberValue", ResultType.Number);
  }
  get stringValue(): string {
    return this.#read("stringValue", ResultType.String);
  }
  get booleanValue(): boolean {
    return this.#read("booleanValue", ResultType.Boolean);
  }
  get singleNodeValue(): Node | null {
    return this.#read("singleNodeValue", ResultType.AnyNode, ResultType.FirstNode);
  }
  get snapshotLength(): number {
    return this.#read<Node[]>("snapshotLength", ResultType.UnorderedSnapshot, ResultType.OrderedSnapshot).length;
  }
  /** Whether this is an iterator, and the document has changed since it was made. */
  get invalidIteratorState(): boolean {
    const isIterator = this.#type === ResultType.UnorderedIterator || this.#type === ResultType.OrderedIterator;
    return isIterator && this.#editCount !== this.#store.home.editCount;
  }

  snapshotItem(index: number): Node | null {
    requireArguments(null, 1, arguments.length);
    const nodes = this.#read<Node[]>("snapshotItem()", ResultType.UnorderedSnapshot, ResultType.OrderedSnapshot);
    return nodes[index >>> 0] ?? null;
  }

  iterateNext(): Node | null {
    const nodes = this.#read<Node[]>("iterateNext()", ResultType.UnorderedIterator, ResultType.OrderedIterator);
    if (this.invalidIteratorState) refuse("InvalidStateError", "The document has changed since the result was made");
    return nodes[this.#iterated++] ?? null;
  }

  #read<T>(member: string, type: ResultType, otherType = type): T {
    if (this.#type === type || this.#type === otherType) return this.#value as T;
    throw typeError(this.#store, `A result of type ${this.#type} has no ${member}`);
  }
}

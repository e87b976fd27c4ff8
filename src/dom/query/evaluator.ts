// DOM §8, DOM Level 3 XPath §1.4

import { XML_NAMESPACE } from "../../base/characters.js";
import { XmlError } from "../../base/errors.js";
import type { Store } from "../../deferred/store.js";
import { dialectOf } from "../../model/document-info.js";
import { lookupNamespaceURI } from "../../model/namespace-lookup.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Bindings } from "../../xpath/expression.js";
import { type Program, programOf } from "../../xpath/program.js";
import { treeOf } from "../../xpath/tree.js";
import type { Document } from "../document.js";
import type { Node } from "../node.js";
import { DOMException, isNode, refuse, requireNode } from "../support.js";
import { nameInterface, requireArguments } from "../web-idl.js";
import { withPositionOf } from "./query-errors.js";
import { needOf, typeError, XPathException, XPathResult } from "./xpath-result.js";
import { isOutsideDataModel, type XPathNode, xpathNodeOf } from "./xpath-values.js";

export type XPathNSResolver =
  | ((prefix: string) => string | null | undefined)
  | { lookupNamespaceURI(prefix: string | null): string | null | undefined };

/** Calls `work`, and turns a fault in the expression into the exception of the dialect. */
function translatingErrors<T>(store: Store | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const { code, message } = error;
    let exception: Error = new DOMException(
      message,
      code === "xpath-unknown-prefix" ? "NamespaceError" : "SyntaxError",
    );
    if (code === "xpath-type") exception = typeError(store, message);
    else if (exception.name === "SyntaxError" && store !== undefined && dialectOf(store).hasModuleExceptions) {
      exception = new XPathException(XPathException.INVALID_EXPRESSION_ERR, message);
    }
    throw withPositionOf(error, exception);
  }
}

function contextOf(document: Document | null, contextNode: Node): XPathNode {
  if (isNode(contextNode) && isOutsideDataModel(contextNode)) {
    refuse("NotSupportedError", `A node of type ${contextNode.nodeType} cannot be the context node`);
  }
  const context = xpathNodeOf(contextNode, "The context node");
  if (
    document !== null &&
    dialectOf(document[STORE]).confinedToDocument &&
    context.tree.store.home !== document[STORE]
  ) {
    refuse("WrongDocumentError", "The context node belongs to another document");
  }
  return context;
}

export class XPathExpression {
  static {
    nameInterface(XPathExpression, "XPathExpression");
  }

  readonly #document: Document | null;
  readonly #program: Program;
  readonly #bindings: Bindings;

  /** @internal */
  constructor(document: Document | null, expression: string, resolver: XPathNSResolver | null | undefined) {
    const lookup = (prefix: string) =>
      typeof resolver === "function" ? resolver(prefix) : resolver?.lookupNamespaceURI(prefix);
    const program = translatingErrors(document?.[STORE], () => programOf(String(expression)));
    this.#document = document;
    this.#program = program;
    this.#bindings = translatingErrors(document?.[STORE], () => ({
      namespaces: program.bindPrefixes(lookup),
      defaultNamespace: null,
      variables: program.bindVariables(() => undefined),
      functions: program.bindFunctions(() => undefined),
    }));
  }

  /** `result` is never reused, as in browsers. */
  evaluate(contextNode: Node, type = 0, _result?: XPathResult | null): XPathResult {
    const { tree, node } = contextOf(this.#document, contextNode);
    const resultType = type & 0xffff;
    return new XPathResult(tree.store, resultType, this.#program.run(tree, node, this.#bindings, needOf(resultType)));
  }
}

/** `document` is null for an `XPathEvaluator`, which belongs to none. */
export function createExpression(
  document: Document | null,
  expression: string,
  resolver?: XPathNSResolver | null,
): XPathExpression {
  return new XPathExpression(document, expression, resolver);
}

export function evaluate(
  document: Document | null,
  expression: string,
  contextNode: Node,
  resolver?: XPathNSResolver | null,
  type?: number,
): XPathResult {
  // DOM Level 3 reports a wrong context node before a fault in the expression.
  contextOf(document, contextNode);
  return createExpression(document, expression, resolver).evaluate(contextNode, type);
}

/** On the web it is the node itself. In DOM Level 3 it also knows `xml`, and works where parsing ignored namespaces. */
export function createNSResolver(node: Node): Pick<Node, "lookupNamespaceURI"> {
  requireNode(node);
  if (dialectOf(node[STORE]).laxLookups) return node;
  return {
    lookupNamespaceURI(prefix) {
      if (prefix === "xml") return XML_NAMESPACE;
      return prefix
        ? treeOf(node[STORE]).namespaceAt(node[ROW], prefix)
        : lookupNamespaceURI(node[STORE], node[ROW], null);
    },
  };
}

/** The XPath members of `Document`, for nodes of any document. */
export class XPathEvaluator {
  static {
    nameInterface(XPathEvaluator, "XPathEvaluator");
  }

  createExpression(expression: string, resolver?: XPathNSResolver | null): XPathExpression {
    requireArguments(null, 1, arguments.length);
    return createExpression(null, expression, resolver);
  }

  createNSResolver(node: Node): Pick<Node, "lookupNamespaceURI"> {
    return createNSResolver(node);
  }

  evaluate(
    expression: string,
    contextNode: Node,
    resolver?: XPathNSResolver | null,
    type?: number,
    _result?: XPathResult | null,
  ): XPathResult {
    return evaluate(null, expression, contextNode, resolver, type);
  }
}

import { compileXPath, type XPathValue } from "../api/query.js";
import { ancestorsOf } from "../api/stream.js";
import { XmlError } from "../base/errors.js";
import type { Document, Element, Node } from "../dom/index.js";
import { QueryFailure } from "./report.js";

export interface XPathFlags {
  ns?: Record<string, string>;
  defaultNs?: string;
  var?: Record<string, string>;
}

export type Expression = (context: Node) => XPathValue;

/** Runs work on an expression, so that a fault is shown in the expression and not in the document. */
export function blaming<T>(expression: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof XmlError ? new QueryFailure(error, expression) : error;
  }
}

/** `top` is a document or a record. A record's root is that of its stream. */
export function rootDefaultNamespace(top: Document | Element): string | null {
  const root = top.ownerDocument ? (ancestorsOf(top as Element)[0] ?? top) : top;
  return root.lookupNamespaceURI(null);
}

/** The XPath expressions of one command, which share the prefixes and variables of its flags. */
export class Expressions {
  private readonly namespaces: Record<string, string>;
  private usesRootPrefix = false;

  constructor(private readonly flags: XPathFlags) {
    this.namespaces = { ...flags.ns };
  }

  compile(expression: string): Expression {
    const { namespaces, flags } = this;
    this.usesRootPrefix ||= expression.includes("_:") && flags.ns?._ === undefined;
    const compiled = blaming(expression, () =>
      compileXPath(expression, { namespaces, defaultNamespace: flags.defaultNs }),
    );
    return (context) => blaming(expression, () => compiled.evaluate(context, flags.var));
  }

  /** Binds the prefix `_` for a document or a record, unless that declares it itself. */
  enter(top: Document | Element): void {
    if (this.usesRootPrefix) this.namespaces._ = top.lookupNamespaceURI("_") ?? rootDefaultNamespace(top) ?? "";
  }
}

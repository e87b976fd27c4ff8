// `Schema#toObject` and `Schema#fromObject`. This is the one file of xsd that knows the DOM, which it hands a store to.
import { describeValue, type XmlError } from "../../base/errors.js";
import { NodeType, Row } from "../../deferred/row.js";
import { rootElementOf } from "../../deferred/steps.js";
import { type Document, documentOf, isNode } from "../../dom/index.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { isPlainObject } from "../../objects/values.js";
import type { Schema } from "../schema.js";
import { TreeReporter } from "../validate/reporter.js";
import { faultAt } from "./draft.js";
import { ObjectWriter } from "./from-object.js";
import { type Assessed, ObjectReader } from "./to-object.js";

export type { Document };

function throwUnlessWarning(error: XmlError): void {
  if (error.severity !== "warning") throw error;
}

export function toTypedObject(schema: Schema, node: unknown): unknown {
  if (!isNode(node) || (node.nodeType !== NodeType.Element && node.nodeType !== NodeType.Document))
    throw new TypeError(`toObject takes a Document or an Element of deferdom's, not ${describeValue(node)}`);
  const { [STORE]: store, [ROW]: row } = node;
  const assessed = new Map<number, Assessed>();
  schema.assessRow(store, row, {
    report: throwUnlessWarning,
    observe: (element, declaration, type, isNil) => assessed.set(element, { declaration, type, isNil }),
  });
  const refuse = (at: number, why: string): never => {
    const reporter = new TreeReporter(store, throwUnlessWarning);
    return reporter.fault(at, "object-shape", `An object cannot hold ${reporter.describe(at)}: ${why}`) as never;
  };
  const isDocument = node.nodeType === NodeType.Document;
  const reader = new ObjectReader(store, schema.components, assessed, refuse);
  const [key, value] = reader.read(isDocument ? rootElementOf(store, row) : row);
  return isDocument ? { [key]: value } : value;
}

export function fromTypedObject(schema: Schema, data: unknown): Document {
  if (!isPlainObject(data))
    throw new TypeError(`fromObject takes a plain object like { root: … }, not ${describeValue(data)}`);
  const { store, places } = new ObjectWriter(schema.components).write(data).finish();
  schema.assessRow(store, Row.Document, {
    report(error, row) {
      if (error.severity !== "warning") throw faultAt(places[row], error.code, error.reason);
    },
  });
  return documentOf(store);
}

export { type Cursor, cursor } from "../dom/query/cursor.js";
export { XPathEvaluator, XPathExpression, type XPathNSResolver } from "../dom/query/evaluator.js";
export { XPathNamespace } from "../dom/query/namespace-node.js";
export {
  type CompiledXPath,
  compileXPath,
  select,
  selectAll,
  selectBoolean,
  selectNumber,
  selectOne,
  selectString,
  type XPathFunction,
  type XPathOptions,
  type XPathQuery,
  type XPathVariables,
} from "../dom/query/select.js";
export { type ToObjectOptions, toObject } from "../dom/query/to-object.js";
export { XPathException, XPathResult } from "../dom/query/xpath-result.js";
export type { XPathInput, XPathValue } from "../dom/query/xpath-values.js";
export type { NillableObject, NillableValue, PlainObject, PlainValue } from "../objects/to-object.js";
export { type FromObjectOptions, fromObject } from "./objects.js";

import { describeValue } from "../base/errors.js";
import { type OptionNames, warnOfUnknownOptions } from "../base/option-names.js";
import { NodeType } from "../deferred/row.js";
import { type Document, documentOf, type Element, isNode } from "../dom/index.js";
import { bindingsInScope } from "../model/namespace-bindings.js";
import { ROW, STORE } from "../model/node-keys.js";
import { ObjectBuilder } from "../objects/from-object.js";
import { isPlainObject } from "../objects/values.js";

/** How `fromObject` reads its data. */
export interface FromObjectOptions {
  /** `null` is an element with `xsi:nil="true"`, and not just an empty one. */
  nil?: boolean | undefined;
  /** Names resolve as if the root were a child of this element, to which you can then add it. It is not changed. */
  scope?: Element | undefined;
}

const OPTION_NAMES: OptionNames<FromObjectOptions> = { nil: true, scope: true };

/**
 * Makes a document of plain data, such as `{ order: { "@id": 7, item: ["a", "b"] } }`: the inverse of `toObject`.
 * Values never become markup. What cannot be written throws an `XmlError`, whose `path` is its place in the data.
 */
export function fromObject(data: object, options?: FromObjectOptions): Document {
  warnOfUnknownOptions("fromObject", options, OPTION_NAMES);
  if (!isPlainObject(data))
    throw new TypeError(`fromObject takes a plain object like { root: … }, not ${describeValue(data)}`);
  const { nil, scope } = options ?? {};
  if (scope !== undefined && !(isNode(scope) && scope.nodeType === NodeType.Element))
    throw new TypeError(`The option scope must be an Element of deferdom's, not ${describeValue(scope)}`);
  const inScope = scope && bindingsInScope(scope[STORE], scope[ROW]);
  const store = new ObjectBuilder({ isDocument: true, nil, inScope }).build(data);
  store.trim();
  return documentOf(store);
}

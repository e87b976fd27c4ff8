import { describeValue } from "../base/errors.js";
import { type OptionNames, warnOfUnknownOptions } from "../base/option-names.js";
import { type Document, documentOf } from "../dom/index.js";
import { ObjectBuilder } from "../objects/from-object.js";
import { isPlainObject } from "../objects/values.js";

/** How `fromObject` reads its data. */
export interface FromObjectOptions {
  /** `null` is an element with `xsi:nil="true"`, and not just an empty one. */
  nil?: boolean | undefined;
}

const OPTION_NAMES: OptionNames<FromObjectOptions> = { nil: true };

/**
 * Makes a document of plain data, such as `{ order: { "@id": 7, item: ["a", "b"] } }`: the inverse of `toObject`.
 * Values never become markup. What cannot be written throws an `XmlError`, whose `path` is its place in the data.
 */
export function fromObject(data: object, options?: FromObjectOptions): Document {
  warnOfUnknownOptions("fromObject", options, OPTION_NAMES);
  if (!isPlainObject(data))
    throw new TypeError(`fromObject takes a plain object like { root: … }, not ${describeValue(data)}`);
  const store = new ObjectBuilder({ isDocument: true, nil: options?.nil }).build(data);
  store.trim();
  return documentOf(store);
}

import { describeValue } from "../base/errors.js";
import { warnOfUnknownOptions } from "../base/option-names.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { type Document, facadeOf, isNode, refuse } from "../dom/index.js";
import {
  announceRemovals,
  announcesRemovals,
  appendAttributeRow,
  finishEdit,
  insertRow,
  removeRow,
  setAttributeValue,
} from "../dom/mutation.js";
import { checkWritable } from "../dom/read-only.js";
import { infoOf } from "../model/document-info.js";
import { STORE } from "../model/node-keys.js";
import { PARSE_OPTION_NAMES } from "../parser/options.js";
import type { XIncludeOptions } from "../xinclude/options.js";
import { Planner } from "../xinclude/planner.js";
import { replaceIncludes, type TreeEditor } from "../xinclude/replace.js";

export type { XIncludeOptions };

const LIVE_NODES: TreeEditor = {
  insert: insertRow,
  remove: removeRow,
  appendAttribute: appendAttributeRow,
  setAttributeValue,
};

/** The program's callbacks run while a plan is made, and a plan does not survive an edit. */
function refusingEdits<Argument, Result>(store: Store, callback: ((argument: Argument) => Result) | undefined) {
  if (typeof callback !== "function") return callback;
  return (argument: Argument): Result => {
    const { editCount } = store;
    const result = callback(argument);
    if (store.editCount !== editCount)
      refuse("InvalidStateError", "The document was edited while its includes were read");
    return result;
  };
}

/** Does all that can fail. */
function prepare(store: Store, options: XIncludeOptions): [Planner, includes: number[]] {
  const planner = new Planner(store, {
    ...options,
    resolve: refusingEdits(store, options.resolve),
    onError: refusingEdits(store, options.onError),
  });
  const includes = planner.plan();
  for (const row of includes) checkWritable(store, store.parent(row));
  return [planner, includes];
}

/**
 * Replaces the document's XInclude 1.0 elements with what they include. It reads only through `resolve`, whose `kind` is
 * then `"include"`. After an error the document is as it was.
 */
export function xinclude(document: Document, options: XIncludeOptions = {}): void {
  if (!isNode(document) || document.nodeType !== NodeType.Document)
    throw new TypeError(`xinclude takes a document, as parse returns one, not ${describeValue(document)}`);
  if (typeof options !== "object" || options === null)
    throw new TypeError(
      `The options of xinclude must be an object, such as { resolve }, not ${describeValue(options)}`,
    );
  warnOfUnknownOptions("xinclude", options, { ...PARSE_OPTION_NAMES, fixupBase: true, fixupLanguage: true });
  const store = document[STORE];
  if (!infoOf(store).namespaceAware)
    throw new TypeError("XInclude needs namespaces; parse the document without namespaceAware: false");
  let [planner, includes] = prepare(store, options);
  if (announcesRemovals(store)) {
    const { editCount } = store;
    announceRemovals(includes.map((row) => facadeOf(store, row)));
    if (store.editCount !== editCount) [planner, includes] = prepare(store, options);
  }
  replaceIncludes(planner.document, includes, LIVE_NODES);
  finishEdit(store);
}

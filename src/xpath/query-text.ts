// What XPath expressions and selectors share: both are short texts that are compiled once and run often.

import { abridge, XmlError } from "../base/errors.js";
import { encodeUtf8 } from "../base/utf8.js";
import { LineIndex, START } from "../model/lines.js";

export const enum QueryLimit {
  /** Compiling and evaluating recurse on a query's nesting, and this much is safe on any engine's stack. */
  Depth = 200,
  /** Arguments go on the stack too. */
  Arguments = 10_000,
  CachedQueries = 256,
  CachedLength = 4096,
}

/** An error at `index`, which counts UTF-16 units of the query. */
export function queryError(code: string, reason: string, query: string, index: number): XmlError {
  const before = encodeUtf8(query.slice(0, index));
  const position = new LineIndex(START, false).locate(before, before.length);
  return new XmlError(code, `${reason} in ${JSON.stringify(abridge(query))}`, { position });
}

/** Wraps a compiler so that it remembers its latest results. */
export function cached<T>(compile: (query: string) => T): (query: string) => T {
  const known = new Map<string, T>();
  return (query) => {
    if (query.length > QueryLimit.CachedLength) return compile(query);
    let compiled = known.get(query);
    if (compiled === undefined) {
      // The copy keeps the cache from pinning a long string that the query was sliced from.
      const copy = query.split("").join("");
      compiled = compile(copy);
      if (known.size === QueryLimit.CachedQueries) known.clear();
      known.set(copy, compiled);
    }
    return compiled;
  };
}

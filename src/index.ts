export * from "./api/dom.js";
export * from "./api/events.js";
export { parse } from "./api/parse.js";
export * from "./api/query.js";
export * from "./api/serialize.js";
export * from "./api/stream.js";
export { XmlError } from "./base/errors.js";
export { GrammarCache } from "./parser/dtd/grammar-cache.js";
export type { Limits, ParseOptions, Resolved, ResolveRequest, Resolver } from "./parser/options.js";

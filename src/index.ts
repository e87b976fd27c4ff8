export * from "./api/dom.js";
export * from "./api/events.js";
export { parse } from "./api/parse.js";
export * from "./api/query.js";
export * from "./api/serialize.js";
export * from "./api/stream.js";
export { GrammarCache } from "./dtd/grammar-cache.js";
export { XmlError } from "./errors.js";
export type { Limits, ParseOptions, Resolved, ResolveRequest, Resolver } from "./parser/options.js";

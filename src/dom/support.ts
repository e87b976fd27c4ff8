// For the modules that facades call into, such as selectors, events and ranges. They must not import `index.ts`:
// through that cycle a bundler could load a class before its base. Nothing here loads a facade class.
export { DOMException, refuse } from "./exception.js";
export { facadeOf, facadeOrNull, isNode, refuseNonNode, requireNode } from "./facade.js";
export { NodeList, nodeListOf } from "./lists/node-list.js";
export { childIndexOf } from "./lists/sibling-source.js";
export { addObserver, type EditObserver, removeObserver } from "./observers.js";
export { ensureWritable } from "./read-only.js";

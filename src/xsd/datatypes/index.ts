// XML Schema 1.0 part 2, cited in this folder as "Datatypes".
export { builtinType } from "./builtins.js";
export { canonicalForm } from "./canonical.js";
export { deriveByList, deriveByRestriction, deriveByUnion } from "./derivation.js";
export { type FacetName, type Facets, type Fault, isFacetName } from "./facets.js";
export type { Primitive, ValueContext } from "./primitives.js";
export type { FacetSpec } from "./restriction.js";
export { SimpleType, type TypeName, XSD_NAMESPACE } from "./simple-type.js";
export { collapse } from "./white-space.js";

import { NO_CONTEXT } from "./byte-checks.js";
import { type FacetName, type Facets, isAmong } from "./facets.js";
import { lexicalSpaceOf } from "./lexical-spaces.js";
import { primitiveNamed } from "./primitives.js";
import { restrictFacets } from "./restriction.js";
import { type OwnProperties, SimpleType, XSD_NAMESPACE } from "./simple-type.js";

type FacetValues = Partial<Record<FacetName, string>>;

/** The facets of a list, and of every primitive type but string. */
export const ALWAYS_COLLAPSED: Facets = { whiteSpace: { literal: "collapse", fixed: true } };

// Datatypes §3.3. The patterns of these types are their lexical spaces.
const RESTRICTIONS: Readonly<Record<string, readonly [base: string, facets?: FacetValues]>> = {
  normalizedString: ["string", { whiteSpace: "replace" }],
  token: ["normalizedString", { whiteSpace: "collapse" }],
  language: ["token"],
  NMTOKEN: ["token"],
  Name: ["token"],
  NCName: ["Name"],
  ID: ["NCName"],
  IDREF: ["NCName"],
  ENTITY: ["NCName"],
  integer: ["decimal", { fractionDigits: "0" }],
  nonPositiveInteger: ["integer", { maxInclusive: "0" }],
  negativeInteger: ["nonPositiveInteger", { maxInclusive: "-1" }],
  long: ["integer", { minInclusive: "-9223372036854775808", maxInclusive: "9223372036854775807" }],
  int: ["long", { minInclusive: "-2147483648", maxInclusive: "2147483647" }],
  short: ["int", { minInclusive: "-32768", maxInclusive: "32767" }],
  byte: ["short", { minInclusive: "-128", maxInclusive: "127" }],
  nonNegativeInteger: ["integer", { minInclusive: "0" }],
  unsignedLong: ["nonNegativeInteger", { maxInclusive: "18446744073709551615" }],
  unsignedInt: ["unsignedLong", { maxInclusive: "4294967295" }],
  unsignedShort: ["unsignedInt", { maxInclusive: "65535" }],
  unsignedByte: ["unsignedShort", { maxInclusive: "255" }],
  positiveInteger: ["nonNegativeInteger", { minInclusive: "1" }],
};

const LISTS: Readonly<Record<string, string>> = { NMTOKENS: "NMTOKEN", IDREFS: "IDREF", ENTITIES: "ENTITY" };

const made = new Map<string, SimpleType>();

function facetsFrom(base: SimpleType, values: FacetValues): Facets {
  const specs = Object.entries(values).map(([name, value]) => ({
    name: name as FacetName,
    value,
    fixed: name === "fractionDigits",
    context: NO_CONTEXT,
  }));
  return restrictFacets(base, specs, (fault) => {
    throw new Error(fault.message);
  });
}

function define(name: string): SimpleType | undefined {
  const typeName = { name, namespace: XSD_NAMESPACE };
  if (name === "anySimpleType") return new SimpleType(typeName, null, {});
  const lexicalSpace = lexicalSpaceOf(name);
  if (Object.hasOwn(RESTRICTIONS, name)) {
    const [baseName, values = {}] = RESTRICTIONS[name];
    const base = builtinType(baseName) as SimpleType;
    const role = isAmong(name, ["ID", "IDREF", "ENTITY"]) ? name : null;
    return new SimpleType(typeName, base, { lexicalSpace, role, facets: facetsFrom(base, values) });
  }
  if (Object.hasOwn(LISTS, name)) {
    const list: OwnProperties = { variety: "list", itemType: builtinType(LISTS[name]), facets: ALWAYS_COLLAPSED };
    const facets = facetsFrom(new SimpleType(typeName, null, list), { minLength: "1" });
    return new SimpleType(typeName, anySimpleType(), { ...list, facets });
  }
  const primitive = primitiveNamed(name);
  const facets = name === "string" ? {} : ALWAYS_COLLAPSED;
  return primitive && new SimpleType(typeName, anySimpleType(), { variety: "atomic", primitive, lexicalSpace, facets });
}

/** A built-in simple type of XSD 1.0. Each is made when first asked for, and all schemas share it. */
export function builtinType(localName: string): SimpleType | undefined {
  const type = made.get(localName) ?? define(localName);
  if (type) made.set(localName, type);
  return type;
}

export function anySimpleType(): SimpleType {
  return builtinType("anySimpleType") as SimpleType;
}

// The schema for schemas (Part 1, appendix A), as a table.

import { isNCName, isQName } from "../../base/characters.js";
import { listChoices } from "../../base/errors.js";
import { builtinType, isFacetName, type SimpleType } from "../datatypes/index.js";
import type { SchemaNode } from "./schema-node.js";

const FACETS =
  "minExclusive|minInclusive|maxExclusive|maxInclusive|totalDigits|fractionDigits|length|minLength|maxLength|enumeration|whiteSpace|pattern";
const ATTRIBUTES = "attribute|attributeGroup* anyAttribute?";
const COMPLEX_CONTENT = `group|all|choice|sequence? ${ATTRIBUTES}`;
const ELEMENT_CONTENT = "simpleType|complexType? unique|key|keyref*";
const NESTED_PARTICLES = "element|group|choice|sequence|any*";
const REDEFINABLE = "simpleType|complexType|group|attributeGroup";
const OCCURS = "minOccurs maxOccurs";

/**
 * The attributes (`!` is required) and the children of each element. `top/x` is a global x, and `a/x` an x within an a.
 * Every element may also have an `id`, and most start with an optional annotation.
 */
const SYNTAX: Record<string, readonly [attributes: string, children: string]> = {
  schema: [
    "targetNamespace version finalDefault blockDefault attributeFormDefault elementFormDefault",
    `include|import|redefine|annotation* ${REDEFINABLE}|element|attribute|notation|annotation*`,
  ],
  include: ["schemaLocation!", ""],
  import: ["namespace schemaLocation", ""],
  redefine: ["schemaLocation!", `${REDEFINABLE}|annotation*`],
  annotation: ["", "appinfo|documentation*"],
  appinfo: ["source", ""],
  documentation: ["source", ""],
  notation: ["name! public system", ""],
  "top/element": ["name! type substitutionGroup default fixed nillable abstract final block", ELEMENT_CONTENT],
  element: [`name ref type default fixed nillable block form ${OCCURS}`, ELEMENT_CONTENT],
  "top/attribute": ["name! type default fixed", "simpleType?"],
  attribute: ["name ref type use default fixed form", "simpleType?"],
  "top/attributeGroup": ["name!", ATTRIBUTES],
  attributeGroup: ["ref!", ""],
  "top/group": ["name!", "all|choice|sequence"],
  group: [`ref! ${OCCURS}`, ""],
  "group/all": ["", "element*"],
  "group/choice": ["", NESTED_PARTICLES],
  "group/sequence": ["", NESTED_PARTICLES],
  all: [OCCURS, "element*"],
  choice: [OCCURS, NESTED_PARTICLES],
  sequence: [OCCURS, NESTED_PARTICLES],
  any: [`namespace processContents ${OCCURS}`, ""],
  anyAttribute: ["namespace processContents", ""],
  "top/complexType": ["name! mixed abstract final block", `simpleContent|complexContent|${COMPLEX_CONTENT}`],
  complexType: ["mixed", `simpleContent|complexContent|${COMPLEX_CONTENT}`],
  simpleContent: ["", "restriction|extension"],
  complexContent: ["mixed", "restriction|extension"],
  "simpleContent/restriction": ["base!", `simpleType? ${FACETS}* ${ATTRIBUTES}`],
  "simpleContent/extension": ["base!", ATTRIBUTES],
  "complexContent/restriction": ["base!", COMPLEX_CONTENT],
  "complexContent/extension": ["base!", COMPLEX_CONTENT],
  "top/simpleType": ["name! final", "restriction|list|union"],
  simpleType: ["", "restriction|list|union"],
  restriction: ["base", `simpleType? ${FACETS}*`],
  list: ["itemType", "simpleType?"],
  union: ["memberTypes", "simpleType*"],
  facet: ["value! fixed", ""],
  pattern: ["value!", ""],
  enumeration: ["value!", ""],
  unique: ["name!", "selector field field*"],
  key: ["name!", "selector field field*"],
  keyref: ["name! refer!", "selector field field*"],
  selector: ["xpath!", ""],
  field: ["xpath!", ""],
};

/** A place in an element's content, and the children that may take it. */
export interface Slot {
  readonly kinds: readonly string[];
  readonly isRequired: boolean;
  readonly repeats: boolean;
}

export interface ElementSyntax {
  readonly attributes: readonly string[];
  readonly requiredAttributes: readonly string[];
  readonly slots: readonly Slot[];
}

const parsed = new Map<string, ElementSyntax>();

function parseSyntax(key: string): ElementSyntax {
  const [attributes, children] = SYNTAX[key];
  const words = (text: string): string[] => text.split(" ").filter(Boolean);
  const bare = (word: string): string => word.replace(/[!?*]$/, "");
  const startsWithAnnotation = key !== "annotation" && !children.includes("annotation");
  return {
    attributes: words(holdsAnything(key) ? attributes : `id ${attributes}`).map(bare),
    requiredAttributes: words(attributes)
      .filter((word) => word.endsWith("!"))
      .map(bare),
    slots: words(startsWithAnnotation ? `annotation? ${children}` : children).map((word) => ({
      kinds: bare(word).split("|"),
      isRequired: word === bare(word),
      repeats: word.endsWith("*"),
    })),
  };
}

/** The node must be one that its parent's syntax allows. */
export function syntaxOf(node: SchemaNode): ElementSyntax {
  let key = `${node.isTopLevel ? "top" : node.parent?.kind}/${node.kind}`;
  if (!Object.hasOwn(SYNTAX, key)) key = Object.hasOwn(SYNTAX, node.kind) ? node.kind : "facet";
  if (!parsed.has(key)) parsed.set(key, parseSyntax(key));
  return parsed.get(key) as ElementSyntax;
}

export function holdsAnything(kind: string): boolean {
  return kind === "appinfo" || kind === "documentation";
}

export function isXsd11Element(kind: string): boolean {
  return /^(?:assert|assertion|alternative|openContent|defaultOpenContent|override|explicitTimezone)$/.test(kind);
}

export function isXsd11Attribute(kind: string, attribute: string): boolean {
  if (attribute === "targetNamespace") return kind === "element" || kind === "attribute";
  if (attribute === "ref") return kind === "key" || kind === "keyref" || kind === "unique";
  return /^(?:defaultAttributes|defaultAttributesApply|xpathDefaultNamespace|notNamespace|notQName|inheritable)$/.test(
    attribute,
  );
}

export function isXsd11Type(localName: string): boolean {
  return /^(?:anyAtomicType|dateTimeStamp|dayTimeDuration|yearMonthDuration|error)$/.test(localName);
}

export function failAsXsd11(node: SchemaNode, construct: string): never {
  return node.fail("xsd-1.1", `${construct} belongs to XSD 1.1, and only XML Schema 1.0 is supported`);
}

export function isBuiltinValue(typeName: string, value: string, node: SchemaNode): boolean {
  return (builtinType(typeName) as SimpleType).check(value, node) === null;
}

function oneOf(value: string, ...choices: string[]): string | undefined {
  return choices.includes(value) ? undefined : listChoices(choices.map((choice) => `"${choice}"`));
}

function derivationSet(value: string, ...members: string[]): string | undefined {
  if (value === "#all" || value === "" || value.split(" ").every((token) => members.includes(token))) return undefined;
  return `"#all" or a list of ${members.join(", ")}`;
}

/** What the attribute's collapsed value should have been, if it is not that. */
export function expectedInstead(node: SchemaNode, attribute: string, value: string): string | undefined {
  const unless = (isValid: boolean, expected: string): string | undefined => (isValid ? undefined : expected);
  const isUri = (text: string): boolean => isBuiltinValue("anyURI", text, node);
  switch (attribute) {
    case "id":
    case "name":
      return unless(isNCName(value), "a name without a colon");
    case "substitutionGroup":
      if (value.includes(" ") && value.split(" ").every(isQName)) failAsXsd11(node, "A list of substitution groups");
      return unless(isQName(value), "a qualified name");
    case "ref":
    case "type":
    case "base":
    case "itemType":
    case "refer":
      return unless(isQName(value), "a qualified name");
    case "memberTypes":
      return unless(node.tokens(attribute).every(isQName), "a list of qualified names");
    case "fixed":
      return isFacetName(node.kind) ? oneOf(value, "true", "false", "1", "0") : undefined;
    case "abstract":
    case "mixed":
    case "nillable":
      return oneOf(value, "true", "false", "1", "0");
    case "minOccurs":
      return unless(isBuiltinValue("nonNegativeInteger", value, node), "a whole number, 0 or more");
    case "maxOccurs":
      return unless(
        value === "unbounded" || isBuiltinValue("nonNegativeInteger", value, node),
        'a whole number, 0 or more, or "unbounded"',
      );
    case "form":
    case "attributeFormDefault":
    case "elementFormDefault":
      return oneOf(value, "qualified", "unqualified");
    case "use":
      return oneOf(value, "optional", "prohibited", "required");
    case "processContents":
      return oneOf(value, "lax", "skip", "strict");
    case "block":
    case "blockDefault":
      if (node.kind === "complexType") return derivationSet(value, "extension", "restriction");
      return derivationSet(value, "extension", "restriction", "substitution");
    case "final":
      if (node.kind === "simpleType") return derivationSet(value, "restriction", "list", "union");
      return derivationSet(value, "extension", "restriction");
    case "finalDefault":
      return derivationSet(value, "extension", "restriction", "list", "union");
    case "targetNamespace":
      return unless(value !== "" && isUri(value), "a URI that is not empty; for no namespace, leave the attribute out");
    case "namespace":
      if (node.kind === "import")
        return unless(
          value !== "" && isUri(value),
          "a URI that is not empty; for no namespace, leave the attribute out",
        );
      return unless(
        /^##(?:any|other)$/.test(value) ||
          node
            .tokens(attribute)
            .every((token) => /^##(?:targetNamespace|local)$/.test(token) || (!token.startsWith("##") && isUri(token))),
        '"##any", "##other", or a list of URIs, "##targetNamespace" and "##local"',
      );
    case "source":
    case "system":
      return unless(isUri(value), "a URI");
    default:
      return undefined;
  }
}

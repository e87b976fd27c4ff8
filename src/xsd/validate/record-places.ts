// Which declaration a record of a stream has, going by the elements that were open around it.

import { XSI_NAMESPACE } from "../../base/characters.js";
import type { Name } from "../../deferred/names.js";
import { declaredPrefix } from "../../model/namespace-bindings.js";
import type { Ancestor } from "../../model/record-ancestors.js";
import type { Components, ElementDeclaration, Type } from "../components/components.js";
import { builtinTypeNamed } from "../components/derivation.js";
import type { ExpandedName } from "../components/names.js";
import { modelOf } from "../content/content-model.js";
import { collapse } from "../datatypes/index.js";

/** For each ancestor, the type that it was last given, and by which schema. */
const TYPES = /* @__PURE__ */ new WeakMap<Ancestor, { schema: Components; type: Type | null }>();

/** The declaration for a child of an element of the type: the content model's, or else the global one. */
export function declarationIn(parent: Type | null, name: ExpandedName): ElementDeclaration | null {
  const term =
    parent?.kind === "complex" && parent.particle !== null ? modelOf(parent).candidates(name)[0]?.term : null;
  return term?.kind === "element" ? term : name.element;
}

function namespaceAt(ancestor: Ancestor, prefix: string): string | null {
  for (let at: Ancestor | null = ancestor; at !== null; at = at.parent) {
    const declaration = at.attributes.find(({ name }) => declaredPrefix(name) === prefix);
    if (declaration !== undefined) return declaration.value || null;
  }
  return null;
}

function resolveAt(ancestor: Ancestor, qName: string, { names }: Components): ExpandedName {
  const colon = qName.indexOf(":");
  const namespace = namespaceAt(ancestor, qName.slice(0, Math.max(colon, 0)));
  return names.lookUp(namespace, namespace === null ? qName : qName.slice(colon + 1));
}

function expandAt(ancestor: Ancestor, name: Name, schema: Components): ExpandedName {
  return name.namespaceAware
    ? schema.names.lookUp(name.namespaceURI, name.localName)
    : resolveAt(ancestor, name.qName, schema);
}

function typeNamedBy(ancestor: Ancestor, schema: Components): Type | null {
  const attribute = ancestor.attributes.find(
    ({ name }) => name.qName.endsWith(":type") && expandAt(ancestor, name, schema).namespace === XSI_NAMESPACE,
  );
  if (attribute === undefined) return null;
  const name = resolveAt(ancestor, collapse(attribute.value), schema);
  return builtinTypeNamed(name, schema.anyType) ?? name.type;
}

/** Null if the schema gives it none. The ancestors themselves are not validated. */
export function typeOfAncestor(ancestor: Ancestor | null, schema: Components): Type | null {
  const unknown: Ancestor[] = [];
  let known = ancestor;
  for (; known !== null && TYPES.get(known)?.schema !== schema; known = known.parent) unknown.push(known);
  let type = known && (TYPES.get(known)?.type ?? null);
  for (const at of unknown.reverse()) {
    type = typeNamedBy(at, schema) ?? declarationIn(type, expandAt(at, at.name, schema))?.type ?? null;
    TYPES.set(at, { schema, type });
  }
  return type;
}

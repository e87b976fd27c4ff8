// Keys and the names they stand for. A key is a local name wherever the schema leaves no doubt about its namespace, and
// `{uri}local` elsewhere. Both directions go through the same functions, so they cannot disagree.
import { XML_NAMESPACE, XSI_NAMESPACE } from "../../base/characters.js";
import { XmlError } from "../../base/errors.js";
import type { Components, Type } from "../components/components.js";
import { builtinTypeNamed } from "../components/derivation.js";
import type { ExpandedName, NamePool } from "../components/names.js";
import { XSD_NAMESPACE } from "../datatypes/index.js";

/** Every key and QName repeats its namespace, so a huge one would be multiplied. */
const LONGEST_NAMESPACE = 2000;

const XSI_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

export function isXsi(name: ExpandedName, localName: string): boolean {
  return name.localName === localName && name.namespace === XSI_NAMESPACE;
}

export function bracedName(namespace: string | null, localName: string): string {
  if (namespace !== null && namespace.length > LONGEST_NAMESPACE) {
    const reason = `A namespace of more than ${LONGEST_NAMESPACE} characters cannot be part of a key or a value`;
    throw new XmlError("limit-namespace-length", reason);
  }
  return `{${namespace ?? ""}}${localName}`;
}

/** `meant` is what the local name alone would be taken for. */
export function keyFor({ namespace, localName }: ExpandedName, meant: ExpandedName): string {
  return meant.namespace === namespace ? localName : bracedName(namespace, localName);
}

/** The one name of the first test that any passes. Where there are several or none, the name in no namespace. */
export function nameMeant(
  names: NamePool,
  localName: string,
  ...tests: ((name: ExpandedName) => boolean)[]
): ExpandedName {
  const namesakes = names.withLocalName(localName);
  const passed = tests.map((test) => namesakes.filter(test)).find(({ length }) => length > 0);
  return passed?.length === 1 ? passed[0] : names.lookUp(null, localName);
}

export function rootMeant({ names }: Components, localName: string): ExpandedName {
  return nameMeant(names, localName, (name) => name.element !== null);
}

/** For the value of `xsi:type`. The schema's own types come before the built-in ones. */
export function typeMeant({ names, anyType }: Components, localName: string): ExpandedName {
  const own = nameMeant(names, localName, (name) => name.type !== null);
  const builtin = names.lookUp(XSD_NAMESPACE, localName);
  return own.type === null && builtinTypeNamed(builtin, anyType) !== undefined ? builtin : own;
}

export function attributeMeant({ names }: Components, type: Type, localName: string): ExpandedName {
  const complex = type.kind === "complex" ? type : null;
  const wildcard = complex?.attributes.wildcard;
  const isDeclared = (name: ExpandedName): boolean => complex?.slots.has(name) === true;
  if (localName === "xmlns") return names.lookUp(null, localName);
  if (wildcard?.allows(null) || names.withLocalName(localName).some(isDeclared))
    return nameMeant(names, localName, isDeclared);
  if (XSI_ATTRIBUTES.includes(localName)) return names.lookUp(XSI_NAMESPACE, localName);
  return nameMeant(names, localName, (name) => name.attribute !== null && wildcard?.allows(name.namespace) === true);
}

/** `xsi:type` has to be found before the type that it names is known, so the declared type has a say too. */
export function attributeKey(schema: Components, declared: Type, type: Type, name: ExpandedName): string {
  const { namespace, localName } = name;
  const isMeantIn = (owner: Type): boolean => attributeMeant(schema, owner, localName).namespace === namespace;
  if (isMeantIn(type) && (!isXsi(name, "type") || isMeantIn(declared))) return `@${localName}`;
  if (namespace === XSI_NAMESPACE) return `@xsi:${localName}`;
  return namespace === XML_NAMESPACE ? `@xml:${localName}` : `@${bracedName(namespace, localName)}`;
}

// Reads the rows of a schema document into SchemaNodes, and checks them against the schema for schemas.

import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../base/characters.js";
import { abridge, listChoices } from "../../base/errors.js";
import { Name } from "../../deferred/names.js";
import { hasBlankValue } from "../../deferred/reading.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import { nextOwnRow } from "../../deferred/steps.js";
import type { Store } from "../../deferred/store.js";
import { bindingsInScope, declaredPrefix } from "../../model/namespace-bindings.js";
import { describeNamespace } from "../components/names.js";
import { builtinType, collapse, isFacetName, XSD_NAMESPACE } from "../datatypes/index.js";
import { switchMeter } from "../work.js";
import { checkWork } from "./schema-allowance.js";
import { type BindingChain, type Namespace, namespaceIn, SchemaDocument, SchemaNode } from "./schema-node.js";
import {
  expectedInstead,
  failAsXsd11,
  holdsAnything,
  isBuiltinValue,
  isXsd11Attribute,
  isXsd11Element,
  type Slot,
  syntaxOf,
} from "./syntax.js";

const VERSIONING_NAMESPACE = "http://www.w3.org/2007/XMLSchema-versioning";

/** The attributes whose white space is for a type to judge. */
const VERBATIM = ["value", "default", "fixed"];

function bindingsAround(document: SchemaDocument, root: number): BindingChain {
  const { store } = document;
  const inherited = [...bindingsInScope(store, store.parent(root))];
  return {
    own: new Map(inherited.map(([prefix, uri]) => [prefix, uri ? document.namespace(uri) : null])),
    outer: null,
  };
}

function createNode(document: SchemaDocument, row: number, parent: SchemaNode | null): SchemaNode {
  const { store } = document;
  const outer = parent === null ? bindingsAround(document, row) : parent.bindings;
  let own: Map<string, Namespace | null> | undefined;
  for (let attribute = store.firstAttribute(row); attribute >= 0; attribute = store.nextSibling(attribute)) {
    const prefix = declaredPrefix(store.name(attribute));
    if (prefix === null) continue;
    const uri = store.value(attribute);
    own ??= new Map();
    own.set(prefix, uri === "" ? null : document.namespace(uri));
  }
  const { qName, prefix, namespaceURI, namespaceKey } = store.name(row);
  // An edit can make an element whose prefix nothing declares.
  if (store.version > 0 && namespaceURI !== null && namespaceIn(outer, prefix ?? "")?.key !== namespaceKey) {
    own ??= new Map();
    own.set(prefix ?? "", document.namespace(namespaceURI, namespaceKey));
  }
  return new SchemaNode(qName.slice(qName.indexOf(":") + 1), document, row, parent, own ? { own, outer } : outer);
}

/** The name of a node or of its attribute. One that was made without namespaces is read as it would be if written. */
function nameIn(node: SchemaNode, row: number): Pick<Name, "namespaceURI" | "localName" | "qName"> {
  const name = node.document.store.name(row);
  const { qName } = name;
  if (name.namespaceAware) return name;
  if (row !== node.row) {
    if (declaredPrefix(name) !== null) return Name.qualified(XMLNS_NAMESPACE, qName);
    if (!qName.includes(":")) return name;
  }
  const [namespaceURI, localName] = node.resolveQName(qName);
  return { namespaceURI, localName, qName };
}

/** XSD 1.1 Part 1 §4.2.2, which 1.0 processors are encouraged to follow: whether one `vc:` attribute excludes us. */
function excludes(node: SchemaNode, condition: string, value: string): boolean {
  const areAvailable = (isKnown: (localName: string) => boolean): boolean =>
    value
      .split(" ")
      .filter(Boolean)
      .map((qName) => node.resolveQName(qName))
      .every(([namespace, localName]) => namespace === XSD_NAMESPACE && isKnown(localName));
  const isType = (localName: string): boolean => localName === "anyType" || builtinType(localName) !== undefined;
  switch (condition) {
    case "minVersion":
      return Number(value) > 1;
    case "maxVersion":
      return value !== "" && Number(value) <= 1;
    case "typeAvailable":
      return !areAvailable(isType);
    case "typeUnavailable":
      return areAvailable(isType);
    case "facetAvailable":
      return !areAvailable(isFacetName);
    case "facetUnavailable":
      return areAvailable(isFacetName);
    default:
      return false;
  }
}

/**
 * Not called for the root: editors put `vc:minVersion` there by default, and obeying it would silently empty the
 * schema.
 */
function isForAnotherVersion(node: SchemaNode): boolean {
  const { store } = node.document;
  for (let row = store.firstAttribute(node.row); row >= 0; row = store.nextSibling(row)) {
    const { namespaceURI, localName } = nameIn(node, row);
    if (namespaceURI === VERSIONING_NAMESPACE && excludes(node, localName, collapse(store.value(row)))) return true;
  }
  return false;
}

function readAttributes(node: SchemaNode, ids: Set<string>): void {
  const { document, kind } = node;
  const { store } = document;
  const syntax = syntaxOf(node);
  for (let row = store.firstAttribute(node.row); row >= 0; row = store.nextSibling(row)) {
    const { namespaceURI, localName, qName } = nameIn(node, row);
    const value = store.value(row);
    let expected: string | undefined;
    if (namespaceURI === null && syntax.attributes.includes(localName)) {
      const token = collapse(value);
      const isVerbatim = VERBATIM.includes(localName) && !(localName === "fixed" && isFacetName(kind));
      node.attributes.set(localName, isVerbatim ? value : token);
      expected = expectedInstead(node, localName, token);
    } else if (namespaceURI === null || namespaceURI === XSD_NAMESPACE) {
      if (isXsd11Attribute(kind, qName)) failAsXsd11(node, `The attribute "${qName}" of <${kind}>`);
      document.fail(
        row,
        "s4s-att-not-allowed",
        `<${kind}> cannot have the attribute "${abridge(qName)}" here; expected ${listChoices(syntax.attributes)}`,
      );
    } else if (namespaceURI === XML_NAMESPACE && localName === "lang") {
      if (value !== "" && !isBuiltinValue("language", value, node)) expected = "a language tag";
    }
    if (expected !== undefined)
      document.fail(
        row,
        "s4s-att-invalid-value",
        `The "${qName}" of <${kind}> is "${abridge(value)}"; expected ${expected}`,
      );
  }
  for (const required of syntax.requiredAttributes) {
    if (!node.has(required)) node.fail("s4s-att-must-appear", `<${kind}> needs the attribute "${required}" here`);
  }
  const id = node.token("id");
  if (id === undefined) return;
  if (ids.has(id)) node.fail("cvc-id.2", `The id "${abridge(id)}" is used twice in this schema document`);
  ids.add(id);
}

/** The elements in a node, but for those that are meant for another version of XML Schema. */
function childrenOf(node: SchemaNode): SchemaNode[] {
  const { document } = node;
  const { store } = document;
  const children: SchemaNode[] = [];
  for (let row = store.firstChild(node.row); row >= 0; row = nextOwnRow(store, row, node.row)) {
    const type = store.type(row);
    if (store.isUnread(row))
      document.fail(
        row,
        "unread-entity",
        `The entity "${abridge(store.name(row).qName)}" in <${node.kind}> was not read`,
      );
    if (isTextual(type) && !hasBlankValue(store, row)) {
      document.fail(
        row,
        "s4s-elt-character",
        `<${node.kind}> holds the text "${abridge(collapse(store.value(row)))}"; text belongs in <documentation>`,
      );
    }
    if (type !== NodeType.Element) continue;
    const child = createNode(document, row, node);
    if (isForAnotherVersion(child)) continue;
    const { namespaceURI } = nameIn(child, row);
    if (namespaceURI !== XSD_NAMESPACE) {
      child.fail(
        "s4s-elt-schema-ns",
        `<${abridge(child.kind)}> is in ${describeNamespace(namespaceURI)}; expected "${XSD_NAMESPACE}"`,
      );
    }
    if (isXsd11Element(child.kind)) failAsXsd11(child, `<${child.kind}>`);
    children.push(child);
  }
  return children;
}

function checkOrder(node: SchemaNode, children: readonly SchemaNode[]): void {
  let slots = syntaxOf(node).slots;
  const expected = (): string => {
    const reach = slots.findIndex((slot) => slot.isRequired) + 1 || slots.length;
    const kinds = new Set(slots.slice(0, reach).flatMap((slot) => slot.kinds));
    return listChoices([...kinds].map((kind) => `<${kind}>`)) || "nothing more";
  };
  for (const child of children) {
    const { kind } = child;
    const index = slots.findIndex((slot) => slot.isRequired || slot.kinds.includes(kind));
    const slot: Slot | undefined = slots[index];
    if (!slot?.kinds.includes(kind)) {
      if (node.kind === "all" && (kind === "any" || kind === "group")) failAsXsd11(child, `<${kind}> within <all>`);
      child.fail(
        "s4s-elt-invalid-content.1",
        `<${abridge(kind)}> is not allowed here in <${node.kind}>; expected ${expected()}`,
      );
    }
    // These two hold the attributes themselves.
    if (kind === "simpleContent" || kind === "complexContent") slots = [];
    else slots = slots.slice(slot.repeats ? index : index + 1);
  }
  if (slots.some((slot) => slot.isRequired))
    node.fail("s4s-elt-must-match.2", `<${node.kind}> is incomplete; expected ${expected()}`);
}

function readNodes(root: SchemaNode): void {
  const ids = new Set<string>();
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    root.document.size++;
    readAttributes(node, ids);
    if (holdsAnything(node.kind)) continue;
    const children = childrenOf(node);
    checkOrder(node, children);
    for (const child of children) if (child.kind !== "annotation") node.children.push(child);
    for (const child of children.reverse()) pending.push(child);
  }
}

/** `includedInto` is the namespace that a document without one takes on. */
export function readSchemaDocument(
  store: Store,
  element: number,
  systemId: string | undefined,
  includedInto: string | null,
): SchemaDocument {
  const document = new SchemaDocument(store, systemId);
  const root = createNode(document, element, null);
  document.root = root;
  if (!store.isEdited(element)) document.origin = store.origin(element);
  const { namespaceURI, qName } = nameIn(root, root.row);
  if (root.kind !== "schema" || namespaceURI !== XSD_NAMESPACE) {
    root.fail(
      "s4s-elt-schema-ns",
      `This is no schema document: its root is <${abridge(qName)}> in ${describeNamespace(namespaceURI)}; expected <schema> in "${XSD_NAMESPACE}"`,
    );
  }

  let work = 0;
  const outerMeter = switchMeter({
    spend(steps) {
      work += steps;
      checkWork(work, document.size, root);
    },
  });
  try {
    readNodes(root);
  } finally {
    switchMeter(outerMeter);
  }
  document.isChameleon = !root.has("targetNamespace") && includedInto !== null;
  const shared = (uri: string | undefined): string | undefined => uri && document.namespace(uri).uri;
  document.targetNamespace = shared(root.token("targetNamespace")) ?? includedInto;
  for (const child of root.children)
    if (child.kind === "import") document.imports.add(shared(child.token("namespace")) ?? null);
  return document;
}

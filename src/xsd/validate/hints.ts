// Part 1 §4.3.2: xsi:schemaLocation and xsi:noNamespaceSchemaLocation.

import { abridge } from "../../base/errors.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { infoOf } from "../../model/document-info.js";
import { describeNamespace, NamePool, XSI_NAMESPACE } from "../components/names.js";
import { collapse } from "../datatypes/index.js";
import type { DocumentSet } from "../documents/document-set.js";
import type { Reporter } from "./reporter.js";
import { ValidationScope } from "./scope.js";

export interface Hint {
  readonly namespace: string | null;
  readonly location: string;
  /** The attribute that gives it. */
  readonly row: number;
  /** An element before this one is in the namespace. */
  readonly isLate: boolean;
}

/** The hints on an element and below it, in document order and each once. */
export function findHints(store: Store, root: number, reporter: Reporter): Hint[] {
  const hints = new Map<string, Hint>();
  const used = new Set<string | null>();
  const add = (namespace: string | null, location: string, row: number): void => {
    const key = `${location} ${namespace ?? ""}`;
    if (!hints.has(key)) hints.set(key, { namespace, location, row, isLate: used.has(namespace) });
  };
  const mayBeHint = store.names.list.map(({ qName }) => /:(?:s|noNamespaceS)chemaLocation$/.test(qName));
  if (!mayBeHint.includes(true)) return [];
  const read = (row: number): void => {
    const value = collapse(store.value(row));
    if (!store.name(row).qName.endsWith(":schemaLocation")) {
      add(null, value, row);
      return;
    }
    const words = value.split(" ");
    for (let i = 1; i < words.length; i += 2) add(words[i - 1], words[i], row);
    if (words.length % 2 === 1 && value !== "") {
      reporter.fault(
        row,
        "schema_reference.4",
        `xsi:schemaLocation ends with "${abridge(words[words.length - 1])}"; expected pairs of a namespace and a location`,
        "warning",
      );
    }
  };
  for (let element = root; element >= 0; element = store.following(element, root)) {
    if (store.type(element) !== NodeType.Element) continue;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      if (mayBeHint[store.nameId(row)] && namespaceOfAttribute(store, row) === XSI_NAMESPACE) read(row);
    }
    const { namespaceURI, namespaceAware } = store.name(element);
    if (namespaceAware) used.add(namespaceURI);
  }
  return [...hints.values()];
}

function namespaceOfAttribute(store: Store, row: number): string | null {
  const { namespaceAware, namespaceURI } = store.name(row);
  if (namespaceAware) return namespaceURI;
  const scope = new ValidationScope(store, new NamePool());
  scope.enterAncestorsOf(row);
  return scope.attributeName(row)?.namespace ?? null;
}

/**
 * Whether the document may use the namespace. Documents often have hints for ones that they do not use, and those
 * schemas are not needed.
 */
function mayUse(store: Store, namespace: string | null): boolean {
  if (!infoOf(store).namespaceAware) return true;
  if (namespace !== null) return store.names.list.some(({ namespaceURI }) => namespaceURI === namespace);
  for (let row: number = Row.Document; row >= 0; row = store.following(row, Row.Document)) {
    if (store.type(row) === NodeType.Element && store.name(row).namespaceURI === null) return true;
  }
  return false;
}

/** Adds the documents that hints name for namespaces that the set does not cover. */
export function followHints(
  set: DocumentSet,
  store: Store,
  hints: readonly Hint[],
  baseURI: string | undefined,
  reporter: Reporter,
): void {
  for (const { namespace, location, row, isLate } of hints) {
    if (isLate)
      reporter.fault(
        row,
        "schema_reference.4",
        `The hint "${abridge(location, 200)}" comes after an element in ${describeNamespace(namespace)}; expected it before the first`,
      );
    if (set.covers(namespace)) continue;
    const document = set.request(location, baseURI, namespace);
    if (document === null) {
      const explanation = `"${abridge(location, 200)}" could not be read: the resolve option did not supply it`;
      set.unread.push({ namespace, explanation: `the hint ${explanation}` });
      if (mayUse(store, namespace)) reporter.fault(row, "schema_reference.4", `The schema ${explanation}`, "warning");
    } else if (document.targetNamespace !== namespace) {
      const found = describeNamespace(document.targetNamespace);
      reporter.fault(
        row,
        "schema_reference.4",
        `"${abridge(location, 200)}" is a schema for ${found}; expected ${describeNamespace(namespace)}`,
      );
    }
    set.complete();
  }
}

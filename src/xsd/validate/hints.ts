// Part 1 §4.3.2: xsi:schemaLocation and xsi:noNamespaceSchemaLocation.
import { NodeType } from "../../deferred/layout.js";
import type { Store } from "../../deferred/store.js";
import { abridge } from "../../errors.js";
import { describeNamespace, NamePool, XSI_NAMESPACE } from "../components/names.js";
import { collapse } from "../datatypes/index.js";
import type { DocumentSet } from "../documents/document-set.js";
import type { Reporter } from "./reporter.js";
import { Scope } from "./scope.js";

export interface Hint {
  readonly namespace: string | null;
  readonly location: string;
  /** The attribute that gives it. */
  readonly row: number;
}

/** The hints on an element and below it, in document order and each once. */
export function findHints(store: Store, root: number, reporter: Reporter): Hint[] {
  const hints = new Map<string, Hint>();
  const add = (hint: Hint): void => {
    const key = `${hint.location} ${hint.namespace ?? ""}`;
    if (!hints.has(key)) hints.set(key, hint);
  };
  const mayBeHint = store.names.list.map(({ qName }) => /:(?:s|noNamespaceS)chemaLocation$/.test(qName));
  if (!mayBeHint.includes(true)) return [];
  for (let element = root; element >= 0; element = store.following(element, root)) {
    if (store.type(element) !== NodeType.Element) continue;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      if (!mayBeHint[store.nameId(row)] || namespaceOfAttribute(store, row) !== XSI_NAMESPACE) continue;
      const value = collapse(store.value(row));
      if (!store.name(row).qName.endsWith(":schemaLocation")) {
        add({ namespace: null, location: value, row });
        continue;
      }
      const words = value.split(" ");
      for (let i = 1; i < words.length; i += 2) add({ namespace: words[i - 1], location: words[i], row });
      if (words.length % 2 === 1 && value !== "") {
        reporter.fault(
          row,
          "schema_reference.4",
          `xsi:schemaLocation ends with "${abridge(words[words.length - 1])}"; expected pairs of a namespace and a location`,
          "warning",
        );
      }
    }
  }
  return [...hints.values()];
}

function namespaceOfAttribute(store: Store, row: number): string | null {
  const { namespaceAware, namespaceURI } = store.name(row);
  if (namespaceAware) return namespaceURI;
  const scope = new Scope(store, new NamePool());
  scope.enterAncestorsOf(row);
  return scope.attributeName(row)?.namespace ?? null;
}

/** Adds the documents that hints name for namespaces that the set does not cover. */
export function followHints(
  set: DocumentSet,
  hints: readonly Hint[],
  baseURI: string | undefined,
  reporter: Reporter,
): void {
  for (const { namespace, location, row } of hints) {
    if (set.covers(namespace)) continue;
    const document = set.request(location, baseURI, namespace);
    if (document === null) {
      const explanation = `"${abridge(location, 200)}" could not be read: the resolve option did not supply it`;
      set.unread.push({ namespace, explanation: `the hint ${explanation}` });
      reporter.fault(row, "schema_reference.4", `The schema ${explanation}`, "warning");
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

// Part 1 §4.3.2: xsi:schemaLocation and xsi:noNamespaceSchemaLocation.

import { XSI_NAMESPACE } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import { namespaceKeyOf, shortKey } from "../../deferred/names.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { infoOf } from "../../model/document-info.js";
import { describeNamespace, NamePool } from "../components/names.js";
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

const HINT_NAME = /:(?:s|noNamespaceS)chemaLocation$/;
const NO_HINTS: readonly Hint[] = [];

/** A stream can have ever new namespaces and hints. Beyond this many of either, no more are remembered. */
export const MOST_REMEMBERED = 10_000;

/** Reads the hints of one element after another, in document order, and gives each once. */
export class HintReader {
  private readonly seen = new Set<string>();
  /** The keys of the namespaces that elements have had. */
  private readonly used = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly reporter: Reporter,
    /** For a document that was parsed without namespaces. Without it, the usual prefix is taken on trust. */
    private readonly namespaceOfPlain = (row: number): string | null =>
      store.name(row).qName.startsWith("xsi:") ? XSI_NAMESPACE : null,
  ) {}

  hintsOn(element: number): readonly Hint[] {
    const { store, used } = this;
    let hints = NO_HINTS;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const { qName, namespaceAware, namespaceURI } = store.name(row);
      if (namespaceAware && namespaceURI !== XSI_NAMESPACE) continue;
      if (HINT_NAME.test(qName) && (namespaceAware || this.namespaceOfPlain(row) === XSI_NAMESPACE))
        hints = hints.concat(this.read(row));
    }
    const { namespaceKey, namespaceAware } = store.name(element);
    if (namespaceAware && used.size < MOST_REMEMBERED) used.add(namespaceKey);
    return hints;
  }

  private read(row: number): Hint[] {
    const { store } = this;
    const value = collapse(store.value(row));
    if (!store.name(row).qName.endsWith(":schemaLocation")) return this.ifNew(null, value, row);
    const words = value.split(" ");
    if (words.length % 2 === 1 && value !== "") {
      this.reporter.fault(
        row,
        "schema_reference.4",
        `xsi:schemaLocation ends with "${abridge(words[words.length - 1])}"; expected pairs of a namespace and a location`,
        "warning",
      );
    }
    return words.flatMap((location, index) => (index % 2 === 1 ? this.ifNew(words[index - 1], location, row) : []));
  }

  private ifNew(namespace: string | null, location: string, row: number): Hint[] {
    const { seen } = this;
    const namespaceKey = namespaceKeyOf(namespace);
    const key = `${shortKey(location)} ${namespaceKey}`;
    if (seen.has(key)) return [];
    if (seen.size < MOST_REMEMBERED) seen.add(key);
    return [{ namespace, location, row, isLate: this.used.has(namespaceKey) }];
  }
}

/** The hints on an element of a tree and below it. */
export function findHints(store: Store, root: number, reporter: Reporter): Hint[] {
  const isWholeDocument = store.parent(root) === Row.Document;
  if (isWholeDocument && !store.names.list.some(({ qName }) => HINT_NAME.test(qName))) return [];
  const reader = new HintReader(store, reporter, (row) => {
    const scope = new ValidationScope(store, new NamePool());
    scope.enterAncestorsOf(row);
    return scope.attributeName(row)?.namespace ?? null;
  });
  const hints: Hint[] = [];
  for (let row = root; row >= 0; row = store.following(row, root)) {
    if (store.type(row) === NodeType.Element) for (const hint of reader.hintsOn(row)) hints.push(hint);
  }
  return hints;
}

/**
 * Tells whether the document may use a namespace. Documents often have hints for ones that they do not use, and those
 * schemas are not needed.
 */
export function usageOf(store: Store): (namespace: string | null) => boolean {
  if (!infoOf(store).namespaceAware) return () => true;
  const keys = new Set(store.names.list.map(({ namespaceKey }) => namespaceKey));
  // Attributes in no namespace say nothing.
  keys.delete("");
  for (let row: number = Row.Document; row >= 0; row = store.following(row, Row.Document)) {
    if (store.type(row) === NodeType.Element && store.name(row).namespaceURI === null) keys.add("");
  }
  return (namespace) => keys.has(namespaceKeyOf(namespace));
}

/** Adds the documents that hints name for namespaces that the set does not cover. */
export function followHints(
  set: DocumentSet,
  hints: readonly Hint[],
  baseURI: string | undefined,
  reporter: Reporter,
  onUnread: (hint: Hint, reason: string) => void,
): void {
  for (const hint of hints) {
    const { namespace, location, row, isLate } = hint;
    if (isLate)
      reporter.fault(
        row,
        "schema_reference.4",
        `The hint "${abridge(location, 200)}" comes after an element in ${describeNamespace(namespace)}; expected it before the first`,
      );
    if (set.covers(namespace)) continue;
    const document = set.request(location, baseURI, namespace);
    if (typeof document === "string") {
      const explanation = `"${abridge(location, 200)}" could not be read: ${document}`;
      if (set.unread.length < MOST_REMEMBERED)
        set.unread.push({ namespace, node: null, explanation: `the hint ${explanation}` });
      onUnread(hint, `The schema ${explanation}`);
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

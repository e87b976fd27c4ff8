import { abridge, listChoices } from "../../base/errors.js";
import { describeNamespace, type ExpandedName, entryOf } from "../components/names.js";
import { Wildcard } from "../components/wildcard.js";
import { spend } from "../work.js";
import type { LeafTerm } from "./content-model.js";

export type Choice = ExpandedName | Wildcard;

/** The document's prefix for a namespace: "" if its names need none, and null if it cannot write them here. */
export type PrefixFinder = (namespace: string | null) => string | null;

const MOST_SHOWN = 12;

/** Cached, because a document can have the same error many times, and a model can have thousands of names. */
const CHOICES = new WeakMap<readonly LeafTerm[], Choice[]>();

/** What a document could have for a term: an abstract element is of use only through its substitutes. */
function usableFor(term: LeafTerm): Choice[] {
  if (term.kind === "wildcard") return [term];
  spend(term.substitutes.length);
  const names = term.substitutes.filter((member) => !member.isAbstract).map(({ name }) => name);
  return names.length > 0 ? names : [term.name];
}

export function choicesOf(terms: readonly LeafTerm[]): Choice[] {
  if (!CHOICES.has(terms)) CHOICES.set(terms, [...new Set(terms.flatMap(usableFor))]);
  return CHOICES.get(terms) as Choice[];
}

/** Names as the document would spell them. Those of a namespace without a prefix come together, and it is named once. */
export function describeChoices(choices: readonly Choice[], prefixOf: PrefixFinder): string {
  const spelt: string[] = [];
  const unbound = new Map<string | null, string[]>();
  for (const choice of choices.slice(0, MOST_SHOWN)) {
    if (choice instanceof Wildcard) {
      spelt.push(String(choice));
      continue;
    }
    const prefix = prefixOf(choice.namespace);
    const name = `"${abridge(prefix ? `${prefix}:${choice.localName}` : choice.localName)}"`;
    (prefix === null ? entryOf(unbound, choice.namespace, () => []) : spelt).push(name);
  }
  const groups = [...unbound].map(([namespace, names]) => `${listChoices(names)} in ${describeNamespace(namespace)}`);
  if (spelt.length > 0) groups.push(listChoices(spelt));
  if (choices.length > MOST_SHOWN) groups.push(`one of ${choices.length - MOST_SHOWN} more`);
  return groups.join(", or ");
}

import { listChoices } from "../../base/errors.js";
import type { LeafTerm } from "./content-model.js";

/** Cached, because a document can have the same error many times, and a model can have thousands of names. */
const descriptions = new WeakMap<readonly LeafTerm[], string>();

/** What a document could have for a term: an abstract element is of use only through its substitutes. */
function usableFor(term: LeafTerm): unknown[] {
  if (term.kind === "wildcard") return [term];
  const names = term.substitutes.filter((member) => !member.isAbstract).map(({ name }) => name);
  return names.length > 0 ? names : [term.name];
}

/** Empty if there are no terms. */
export function describeExpected(terms: readonly LeafTerm[]): string {
  if (!descriptions.has(terms)) descriptions.set(terms, listChoices([...new Set(terms.flatMap(usableFor))]));
  return descriptions.get(terms) as string;
}

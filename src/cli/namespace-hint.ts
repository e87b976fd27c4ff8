import { selectString } from "../api/query.js";
import { abridge } from "../base/errors.js";
import type { Document, Element } from "../dom/index.js";
import { rootDefaultNamespace } from "./expressions.js";

/**
 * Matches a string literal, an attribute's or a variable's name, or another name. Group 1 is that other name, and group
 * 2 the "(" that makes it a function's.
 */
const TOKEN =
  /"[^"]*"|'[^']*'|(?:[@$]|attribute\s*::)\s*[^\s/[\]()|=!<>,+]+|([\p{L}_][\p{L}\p{M}\p{N}_.:-]*)(\s*\()?/gu;

/** Only this many records are examined for the cause of an empty result, because that takes further queries. */
export const RECORDS_EXAMINED = 100;

function unprefixedNames(expression: string): string[] {
  return [...expression.matchAll(TOKEN)]
    .map(([, name, call]) => (name && !call ? name.replace(/^.*::/, "") : ""))
    .filter((name) => name !== "" && !name.includes(":"));
}

/** Why an XPath expression found nothing, if it names an element that the document has in a default namespace. */
export function defaultNamespaceHint(expression: string, context: Document | Element): string | undefined {
  for (const name of unprefixedNames(expression)) {
    const uri = selectString(context, "namespace-uri((//*[name() = $name])[1])", { variables: { name } });
    if (uri === "") continue;
    const shown = abridge(uri, 200);
    const isRoots = uri === rootDefaultNamespace(context);
    return (
      `<${name}> is in the default namespace ${shown}, and in XPath a name without a prefix is in none; ` +
      `${isRoots ? `write _:${name}, or ` : ""}pass --default-ns with that URI, or bind it with --ns p=URI and write p:${name}`
    );
  }
  return undefined;
}

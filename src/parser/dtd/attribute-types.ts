import { isName, isNCName, isNmtoken } from "../../base/characters.js";
import { listChoices } from "../../base/errors.js";
import type { AttributeDeclaration } from "../../model/declarations.js";

/** Beyond this many choices, a set is worth its memory. */
const FEW_CHOICES = 16;
const choiceSets = new WeakMap<AttributeDeclaration, Set<string>>();

function isChoice(declaration: AttributeDeclaration, value: string): boolean {
  if (declaration.values.length <= FEW_CHOICES) return declaration.values.includes(value);
  if (!choiceSets.has(declaration)) choiceSets.set(declaration, new Set(declaration.values));
  return (choiceSets.get(declaration) as Set<string>).has(value);
}

/** XML 1.0 §3.3.1, Namespaces §7: what was expected, if a normalised value does not have its type's form. */
export function expectedForm(
  declaration: AttributeDeclaration,
  value: string,
  namespaceAware: boolean,
): string | undefined {
  const isToken = namespaceAware ? isNCName : isName;
  const plain = namespaceAware ? " without a colon" : "";
  switch (declaration.type) {
    case "CDATA":
      return undefined;
    case "ID":
    case "IDREF":
    case "ENTITY":
      return isToken(value) ? undefined : `a name${plain}`;
    case "IDREFS":
    case "ENTITIES":
      return value.split(" ").every(isToken) ? undefined : `one or more names${plain}`;
    case "NMTOKEN":
      return isNmtoken(value) ? undefined : "a name token";
    case "NMTOKENS":
      return value.split(" ").every(isNmtoken) ? undefined : "one or more name tokens";
    default:
      return isChoice(declaration, value) ? undefined : listChoices(declaration.values);
  }
}

import ts from "typescript";

const { Class, Interface, Type, TypeAlias, Value, Variable } = ts.SymbolFlags;

// The standard's own names and numbers of a DOMException.
const STANDARD_CONSTANT = /^(?:DOMExceptionName\.|(?:DOMException|ExceptionCode)\.\w+_ERR$)/;

function isPublic(declaration) {
  const { name } = declaration;
  return (
    !declaration.getSourceFile().isDeclarationFile &&
    !ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === "internal") &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !(name && (ts.isPrivateIdentifier(name) || ts.isComputedPropertyName(name)))
  );
}

const isInDom = (symbol) => /src\/(dom|xmldom)\//.test(symbol.declarations?.[0]?.getSourceFile().fileName ?? "");
const membersOf = (type) => (type.isIntersection() || type.flags & ts.TypeFlags.Object ? type.getProperties() : []);

/** Every export and member that a browser does not have too, as `{ name, symbol }`. */
export function ownNames({ checker, exported }) {
  const inBrowser = (name, meaning) => checker.resolveName(name, undefined, meaning, false);
  const browserHas = (owner, member) => {
    const [type, value] = [inBrowser(owner, Type), inBrowser(owner, Value)];
    return Boolean(
      (type && checker.getDeclaredTypeOfSymbol(type).getProperty(member)) ||
        (value && checker.getTypeOfSymbol(value).getProperty(member)),
    );
  };

  const found = new Map();
  const add = (name, symbol) => {
    if (STANDARD_CONSTANT.test(name)) return;
    const declaration = symbol.declarations?.find(isPublic);
    if (declaration && !found.has(declaration)) found.set(declaration, { name, symbol });
    // A member whose name a mapped type makes up has no declaration, and so no place for a text.
    if (!symbol.declarations && symbol.name !== "prototype") found.set(symbol, { name, symbol });
  };
  for (const symbol of exported) {
    if (!(isInDom(symbol) && inBrowser(symbol.name, Type))) add(symbol.name, symbol);
    const members = [
      ...(symbol.flags & (Class | Interface | TypeAlias) ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : []),
      ...(symbol.flags & (Class | Variable) ? membersOf(checker.getTypeOfSymbol(symbol)) : []),
    ];
    for (const member of members) {
      const owner = member.declarations?.[0]?.parent?.name?.text ?? symbol.name;
      // The browser has members on Element and Document that are on a base class here.
      const standIns = [symbol.name, owner, ...(owner === symbol.name ? [] : ["Element", "Document"])];
      const isStandard = isInDom(member) && standIns.some((name) => browserHas(name, member.name));
      if (!isStandard) add(`${owner}.${member.name}`, member);
    }
  }
  return [...found.values()];
}

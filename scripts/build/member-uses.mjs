// Finds the places where the source names a property.
import ts from "typescript";

export function forEachNode(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => forEachNode(child, visit));
}

export const isParameterProperty = (node) =>
  ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent);
export const isOfClass = (node) => ts.isClassElement(node) || isParameterProperty(node);
export const isMember = (node) => isOfClass(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
export const isOfPlatform = (declaration) => declaration.getSourceFile().isDeclarationFile;
export const alternativesOf = (type) => (type?.isUnion() ? type.types : type ? [type] : []);

/** The declarations of the property that an identifier names: none if they are unknown, and null if it is no property. */
function declarationsOf(identifier, checker) {
  const { parent, text } = identifier;
  const declarationsIn = (type) => alternativesOf(type).flatMap((each) => each.getProperty(text)?.declarations ?? []);
  if (ts.isBindingElement(parent)) {
    const isKey = ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === identifier;
    return isKey && !parent.dotDotDotToken ? declarationsIn(checker.getTypeAtLocation(parent.parent)) : null;
  }
  if (parent.name !== identifier) return null;
  if (ts.isPropertyAccessExpression(parent))
    return checker.getSymbolAtLocation(identifier)?.declarations?.filter((each) => each.name) ?? [];
  if (!isMember(parent)) return null;
  const isInLiteral = ts.isObjectLiteralExpression(parent.parent);
  return [parent, ...(isInLiteral ? declarationsIn(checker.getContextualType(parent.parent)) : [])];
}

/** Each use is `{ node, name, declarations }`. A declaration is a use too. */
export function usesIn(file, checker) {
  const uses = [];
  forEachNode(file, (node) => {
    const declarations = ts.isIdentifier(node) ? declarationsOf(node, checker) : null;
    if (declarations !== null) uses.push({ node, name: node.text, declarations });
  });
  return uses;
}

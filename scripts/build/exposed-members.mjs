// The ways in which a property is reached other than by its name in our source. Such a property has to keep its name.
import ts from "typescript";
import { alternativesOf, isOfClass, isOfPlatform } from "./member-uses.mjs";

const UNTYPED = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive;

const propertiesOf = (type) => alternativesOf(type).flatMap((each) => each.getProperties());
const isCallOf = (node, callee) => ts.isCallExpression(node) && callee.test(node.expression.getText());

/** Some properties of interfaces and literals, and those of all such types that they hold, take or return. */
function withNested(properties, checker) {
  const isPlain = ({ declarations }) => declarations?.some((each) => !isOfClass(each) && !isOfPlatform(each));
  const found = new Set(properties.filter(isPlain));
  for (const property of found) {
    const type = checker.getTypeOfSymbol(property).getNonNullableType();
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    const parameters = signatures.flatMap((each) => each.parameters).map((each) => checker.getTypeOfSymbol(each));
    const types = [type, ...parameters, ...signatures.map((each) => each.getReturnType())];
    for (const nested of types.flatMap(propertiesOf).filter(isPlain)) found.add(nested);
  }
  return [...found];
}

/** The object and the key, where a node reaches a property by a value or a type. */
function lookUpOf(node) {
  if (ts.isElementAccessExpression(node)) return [node.expression, node.argumentExpression];
  if (ts.isIndexedAccessTypeNode(node)) return [node.objectType, node.indexType];
  if (ts.isTypeReferenceNode(node) && /^(?:Pick|Omit)$/.test(node.typeName.text)) return node.typeArguments;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword)
    return [node.right, node.left];
  return isCallOf(node, /^(?:Object\.(?:hasOwn|defineProperty)|Reflect\.\w+)$/) ? node.arguments : [];
}

/** The properties of a value that goes where no type follows it, or where the platform or a dictionary's reader takes it. */
function handedOver(node, checker) {
  const isHeritage = ts.isExpressionWithTypeArguments(node);
  const wanted = isHeritage
    ? checker.getTypeAtLocation(node)
    : ts.isExpression(node) && checker.getContextualType(node);
  // A destructuring has a type of its own, but takes only what it names.
  if (!wanted || wanted.pattern) return [];
  const own = propertiesOf(checker.getTypeAtLocation(isHeritage ? node.parent.parent : node));
  if (wanted.flags & UNTYPED) return ts.isObjectLiteralExpression(node) ? withNested(own, checker) : [];
  if (alternativesOf(wanted).some((type) => type.getStringIndexType())) return own;
  const needed = propertiesOf(wanted).filter(({ declarations }) => declarations?.every(isOfPlatform) ?? true);
  return own.filter(({ name }) => needed.some((property) => property.name === name));
}

/** The symbols of the properties that a node exposes. */
export function exposedBy(node, checker) {
  const typeOf = (each) =>
    checker.getBaseConstraintOfType(checker.getTypeAtLocation(each)) ?? checker.getTypeAtLocation(each);
  const ownOf = (each) => propertiesOf(typeOf(each));
  const exposed = handedOver(node, checker);
  const [object, key] = lookUpOf(node);
  if (key) {
    const keys = alternativesOf(typeOf(key));
    const mayBeAny = keys.some(({ flags }) => flags & ts.TypeFlags.String);
    exposed.push(...ownOf(object).filter(({ name }) => mayBeAny || keys.some(({ value }) => value === name)));
  } else if (ts.isForInStatement(node)) exposed.push(...ownOf(node.expression));
  else if (isCallOf(node, /^(?:Object\.(?:keys|entries)|JSON\.stringify)$/)) exposed.push(...ownOf(node.arguments[0]));
  else if (ts.isAsExpression(node)) {
    // What a cast adds to a value may belong to an object that we did not make.
    const known = new Set(ownOf(node.expression).map(({ name }) => name));
    const added = ownOf(node).filter(({ name }) => !known.has(name));
    exposed.push(...withNested(added, checker));
  } else if (ts.isVariableDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient)
    exposed.push(...withNested(ownOf(node), checker));
  return exposed;
}

// Decides which members only our own code can name. Where there is any doubt, a member is not internal.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { groupBy } from "./common.mjs";
import { exposedBy } from "./exposed-members.mjs";
import { forEachNode, isMember, isOfPlatform, isParameterProperty, usesIn } from "./member-uses.mjs";

/** The language looks for these on any object, whatever its type says. */
const PROTOCOLS = ["next", "return", "throw", "done", "value", "then", "length", "toString", "valueOf", "toJSON"];

/** The class, interface or literal that declares a member. */
const ownerOf = (member) => (isParameterProperty(member) ? member.parent.parent : member.parent);

const isHidden = (member) =>
  (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;

function readPublishedTypes() {
  const paths = readdirSync("dist/cjs")
    .filter((name) => name.endsWith(".d.cts"))
    .map((name) => `dist/cjs/${name}`);
  return paths.map((path) => ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true));
}

/** The names of the classes and of the visible members that some declaration files have. */
function namesDeclaredIn(files) {
  const names = { classes: new Set(), members: new Set() };
  for (const file of files) {
    forEachNode(file, (node) => {
      if (ts.isClassDeclaration(node)) names.classes.add(node.name?.text.replace(/\$\d+$/, ""));
      else if (isMember(node) && !isHidden(node)) names.members.add(node.name?.text);
    });
  }
  return names;
}

function exposedDeclarations(files, checker) {
  const symbols = [];
  for (const file of files) forEachNode(file, (node) => symbols.push(...exposedBy(node, checker)));
  return new Set(symbols.flatMap(({ declarations }) => declarations ?? []));
}

/** A property that we only read is made by someone else, and one that we only make is read by someone else. */
function isMadeAndRead(uses) {
  const places = uses.map(({ node }) => node.parent);
  // An accessor counts as a type element wherever it stands.
  const isMade = (place) => isMember(place) && (!ts.isTypeElement(place) || ts.isClassLike(place.parent));
  return places.some(isMade) && !places.every(isMember);
}

/** The class at the top of a member's line of inheritance, or null if no class declares the member. */
function familyOf(declaration, checker) {
  if (!isMember(declaration) || !ts.isClassLike(ownerOf(declaration))) return null;
  for (let owner = ownerOf(declaration); ; ) {
    const extended = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const base = extended && checker.getTypeAtLocation(extended).getSymbol()?.valueDeclaration;
    if (!base || !ts.isClassLike(base)) return owner;
    owner = base;
  }
}

/**
 * The uses of one name that have to change together. Types match by the names of their members, so those are all of
 * them, but for each family in which the name is private throughout.
 */
function groupsOf(uses) {
  const open = new Set(uses.flatMap((use) => (use.declarations.every(isHidden) ? [] : use.families)));
  const isPrivate = ({ families }) => families.length > 0 && !families.some((family) => open.has(family));
  return [...groupBy(uses, (use) => (isPrivate(use) ? use.families[0] : null)).values()];
}

/**
 * `internal` has the groups of uses that may get a new name. It needs the declarations in dist. Each use gets the
 * `families` of the classes that declare its member. Among them null stands for an interface, which any object may have.
 */
export function findInternalMembers(program) {
  const checker = program.getTypeChecker();
  const files = groupBy(program.getSourceFiles(), (file) => file.isDeclarationFile);
  const platform = namesDeclaredIn(files.get(true));
  const published = namesDeclaredIn(readPublishedTypes());
  const uses = files.get(false).flatMap((file) => usesIn(file, checker));
  const exposed = exposedDeclarations(files.get(false), checker);

  function isInternal(declaration) {
    if (!isMember(declaration) || isOfPlatform(declaration)) return false;
    const [owner, name] = [ownerOf(declaration), declaration.name.text];
    if (exposed.has(declaration)) return false;
    if (!isHidden(declaration) && (PROTOCOLS.includes(name) || published.members.has(name))) return false;
    // A program may extend an exported class, or set properties on a node, and must not meet a short name there.
    if (ts.isClassLike(owner)) return !published.classes.has(owner.name?.text);
    if (ts.isObjectLiteralExpression(owner)) return true;
    // An object of the platform may fit an interface of ours.
    return !platform.members.has(name) || owner.members.some(rulesOutPlatform);
  }

  function rulesOutPlatform({ name, type, questionToken }) {
    if (questionToken || !name?.text) return false;
    const declaration = type && checker.getTypeAtLocation(type).getNonNullableType().getSymbol()?.declarations[0];
    const hasTypeOfOurs = declaration?.name !== undefined && !isOfPlatform(declaration);
    return hasTypeOfOurs || !platform.members.has(name.text);
  }

  const ours = uses.filter(({ declarations }) => declarations.length === 0 || !declarations.every(isOfPlatform));
  for (const use of ours) use.families = use.declarations.map((declaration) => familyOf(declaration, checker));
  const groups = [...groupBy(ours, (use) => use.name).values()].flatMap(groupsOf);
  const isInternalUse = ({ declarations }) => declarations.length > 0 && declarations.every(isInternal);
  const internal = groups.filter((group) => group.every(isInternalUse) && isMadeAndRead(group));
  return { internal, allNames: new Set(uses.map((use) => use.name)) };
}

// A user's minifier must leave the names of properties alone, and ours would be a twelfth of a bundle. So for bundlers the
// internal members get short names as the source is read. The source maps have the real ones.
import { resolve } from "node:path";
import { RolldownMagicString } from "rolldown";
import ts from "typescript";
import { groupBy } from "./common.mjs";
import { ENTRY_POINTS } from "./entry-points.mjs";
import { findInternalMembers } from "./internal-members.mjs";
import { forEachNode, isParameterProperty } from "./member-uses.mjs";

/** In the order in which minifiers give them to variables, so that they compress well together. */
const LETTERS = [..."etnsirolacuhdfpmgvybxwkjqzSTECNRIOADLMPFBUVHWGJKQXYZ"];
const KEYWORDS = ["as", "do", "if", "in", "is", "of"];

/** A parameter that is also a property is renamed as both, and must then hide nothing that its constructor uses. */
function namesBesideParameters(uses) {
  const names = new Set();
  for (const { node } of uses.filter((use) => isParameterProperty(use.node.parent)))
    forEachNode(node.parent.parent, (each) => names.add(each.text));
  return names;
}

/** The short name of each use. The most used get the shortest, and unrelated classes share them, which compresses best. */
function chooseNames(groups, allNames) {
  const pairs = LETTERS.flatMap((second) => LETTERS.map((first) => first + second));
  const candidates = [...LETTERS, ...pairs].filter((name) => !allNames.has(name) && !KEYWORDS.includes(name));
  const familiesByName = new Map(candidates.map((name) => [name, new Set()]));
  const chosen = new Map();
  for (const uses of groups.toSorted((a, b) => b.length - a.length)) {
    const families = [...new Set(uses.flatMap((use) => use.families))];
    const unusable = namesBesideParameters(uses);
    function isFree(name) {
      const taken = familiesByName.get(name);
      // A member of an interface can have no namesake, so the single letters are of more use to the others.
      if (families.includes(null)) return taken.size === 0 && name.length > 1;
      return !taken.has(null) && !families.some((family) => taken.has(family));
    }
    const name = candidates.find((each) => !unusable.has(each) && isFree(each));
    for (const family of families) familiesByName.get(name).add(family);
    for (const { node } of uses) chosen.set(node, name);
  }
  return chosen;
}

const isShorthand = (node) =>
  ts.isShorthandPropertyAssignment(node.parent) || (ts.isBindingElement(node.parent) && !node.parent.propertyName);

/** The uses, within its constructor, of a parameter that is also a property. */
function usesOfParameter(parameter, checker) {
  const uses = [];
  forEachNode(parameter.parent, (node) => {
    if (!ts.isIdentifier(node) || node.text !== parameter.name.text || node === parameter.name) return;
    const symbol = checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node);
    if (symbol?.valueDeclaration === parameter && symbol.flags & ts.SymbolFlags.Variable) uses.push(node);
  });
  return uses;
}

/** The new text of each identifier that changes. In `{ a }` it names a property and a variable, and either may change. */
function planEdits(program) {
  const checker = program.getTypeChecker();
  const { internal, allNames } = findInternalMembers(program);
  const properties = chooseNames(internal, allNames);
  const variables = new Map();
  for (const [{ parent }, name] of properties)
    if (isParameterProperty(parent)) for (const node of usesOfParameter(parent, checker)) variables.set(node, name);
  return [...new Set([...properties.keys(), ...variables.keys()])].map((node) => {
    const [property, variable] = [properties.get(node), variables.get(node)];
    const text = isShorthand(node) ? `${property ?? node.text}: ${variable ?? node.text}` : (property ?? variable);
    return { node, text };
  });
}

/** `edited` has the files that are to be read in place of those on disk. */
function loadSource(edited = new Map()) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => edited.get(resolve(path))?.toString() ?? ts.sys.readFile(path);
  return ts.createProgram(Object.values(ENTRY_POINTS), options, host);
}

/** A name that changed in one place and not in another would be a silent fault, so the new source has to compile too. */
function checkTypes(edited) {
  const faults = ts.getPreEmitDiagnostics(loadSource(edited));
  if (faults.length === 0) return;
  const report = ts.formatDiagnostics(faults, ts.createCompilerHost({}));
  throw new Error(
    `With short names the source does not compile. If it does without, see exposed-members.mjs.\n${report}`,
  );
}

/** The plugin. It needs the declarations in dist. */
export function shortNames() {
  const edited = new Map();
  for (const [file, edits] of groupBy(planEdits(loadSource()), ({ node }) => node.getSourceFile())) {
    const code = new RolldownMagicString(file.text);
    for (const { node, text } of edits) code.overwrite(node.getStart(), node.end, text, { storeName: true });
    edited.set(resolve(file.fileName), code);
  }
  checkTypes(edited);
  return {
    name: "short-names",
    transform(_code, id) {
      const code = edited.get(id);
      return code && { code: code.toString(), map: code.generateMap({ source: id, hires: "boundary" }).toString() };
    },
  };
}

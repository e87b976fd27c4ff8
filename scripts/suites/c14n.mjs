// Canonical XML: all of libxml2's cases, and some of Apache Santuario's.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { selectAll } from "deferdom";
import { parseFileSync } from "deferdom/node";
import { copy, requireFiles, writeJson } from "./files.mjs";
import { LIBXML2, SANTUARIO } from "./sources.mjs";

export const sources = [LIBXML2, SANTUARIO];

const OPTIONS_BY_LIBXML2_FOLDER = {
  "without-comments": { method: "1.0", comments: false },
  "with-comments": { method: "1.0", comments: true },
  "1-1-without-comments": { method: "1.1", comments: false },
  "exc-without-comments": { method: "exclusive", comments: false },
};

/** Matches, without its white space, an XPath for the elements of one name and all that is in them. */
const SUBTREES = /^\(\/\/\.\|\/\/@\*\|\/\/namespace::\*\)\[ancestor-or-self::([\w.-]+(?::[\w.-]+)?)\]$/;

/** An .xpath file is one element: its text is the expression, and its declarations bind the prefixes. */
function readSelection(xpathFile, inputFile) {
  const holder = parseFileSync(xpathFile).documentElement;
  const declarations = [...holder.attributes].filter(({ prefix }) => prefix === "xmlns");
  const namespaces = Object.fromEntries(declarations.map(({ localName, value }) => [localName, value]));
  const nodeSet = holder.textContent.trim();
  const name = SUBTREES.exec(nodeSet.replace(/\s/g, ""))?.[1];
  const tops = name ? selectAll(parseFileSync(inputFile), `//${name}[not(ancestor::${name})]`, { namespaces }) : [];
  return tops.length === 1
    ? { scope: "subtree", nodeSet, namespaces, element: `(//${name})[1]` }
    : { scope: "node-set", nodeSet, namespaces };
}

/** An .ns file is a list with commas, which may be in single quotes. */
const readPrefixes = (path) => readFileSync(path, "utf8").match(/[^\s,']+/g) ?? [];

function layOutLibxml2Case(folder, checkout, id, method) {
  const file = (extension) => join(folder, "libxml2", `${id}.${extension}`);
  const result = join(checkout, "result/c14n", id);
  // libxml2 keeps no file for an empty result.
  writeFileSync(file("c14n"), existsSync(result) ? readFileSync(result) : "");
  const { scope, ...selection } = existsSync(file("xpath"))
    ? readSelection(file("xpath"), file("xml"))
    : { scope: "document" };
  const inclusivePrefixes = existsSync(file("ns")) ? readPrefixes(file("ns")) : undefined;
  const options = { ...method, inclusivePrefixes, ...selection };
  return { id, input: `libxml2/${id}.xml`, scope, options, expected: `libxml2/${id}.c14n` };
}

function layOutLibxml2(folder, checkout) {
  copy(join(checkout, "test/c14n"), join(folder, "libxml2"));
  return Object.entries(OPTIONS_BY_LIBXML2_FOLDER).flatMap(([group, method]) =>
    readdirSync(join(folder, "libxml2", group))
      .filter((file) => file.endsWith(".xml"))
      .map((file) => basename(file, ".xml"))
      .sort()
      .map((name) => layOutLibxml2Case(folder, checkout, `${group}/${name}`, method)),
  );
}

/** Santuario picks its subtrees in Java code, so c14n-santuario.json names them. */
function layOutSantuario(folder, checkout) {
  copy(join(checkout, "src/test/resources/org/apache/xml/security/c14n"), join(folder, "santuario"));
  const cases = JSON.parse(readFileSync(new URL("c14n-santuario.json", import.meta.url), "utf8"));
  return cases.map(({ id, input, expected, ...options }) => ({
    id: `santuario/${id}`,
    input: `santuario/${input}`,
    scope: options.element ? "subtree" : "document",
    options,
    expected: expected === "error" ? expected : `santuario/${expected}`,
  }));
}

export function layOut(folder, libxml2, santuario) {
  const cases = [...layOutLibxml2(folder, libxml2), ...layOutSantuario(folder, santuario)];
  requireFiles(
    folder,
    cases.map(({ input }) => input),
  );
  writeJson(join(folder, "tests.json"), cases);
  const nodeSets = cases.filter(({ scope }) => scope === "node-set");
  return `${cases.length} cases, of which ${cases.length - nodeSets.length} take a document or a subtree`;
}

// The statements of the test language: calls on the DOM, variables, control flow and the environment.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { lookUp, named } from "./compiler.mjs";
import { binary, hasFeature } from "./conditions.mjs";
import { CONVERSIONS, cast } from "./provided-objects.mjs";
import { attempt, current, fail, fileUrl, implementation, invoke, read, receiver, stop } from "./running-test.mjs";
import { collection, initialValue } from "./variables.mjs";
import { CODES, DEFAULT_SETTINGS, EVALUATE_PARAMETERS, METHODS, PROPERTIES } from "./vocabulary.mjs";

function call(c, parameters = METHODS.get(c.name)) {
  const object = c.value("obj");
  const args = parameters.map((parameter) => c.value(parameter));
  return c.store(() =>
    invoke(
      object(),
      c.name,
      args.map((argument) => argument()),
    ),
  );
}

function property(c) {
  const object = c.value("obj");
  if (c.has("var")) return c.store(() => read(object(), c.name));
  const value = c.value("value");
  return () => {
    if (!(c.name in receiver(object(), c.name))) fail(`there is no property ${c.name} to set`);
    object()[c.name] = value();
  };
}

function requireFileScheme(c) {
  const scheme = c.text("scheme", "file");
  return () => scheme === "file" || stop("failed", `refusing to make a URL with the scheme ${scheme}`);
}

const nothing = () => {};

export const STATEMENTS = {
  ...Object.fromEntries([...PROPERTIES].map((name) => [name, property])),
  ...Object.fromEntries([...METHODS.keys()].map((name) => [name, (c) => call(c)])),
  evaluate: (c) => call(c, lookUp(EVALUATE_PARAMETERS, c.text("interface"))),

  // Variables
  var(c) {
    const type = c.text("type");
    const initial = initialValue(c, type);
    const variable = { type, value: null };
    c.scope[c.text("name")] = variable;
    return () => {
      variable.value = initial();
    };
  },
  assign(c) {
    const value = c.value("value");
    const convert = CONVERSIONS[`${c.variable("var").type}=${c.scope[c.text("value")]?.type}`];
    return c.store(convert ? () => convert(value()) : value);
  },
  increment: (c) => c.store(binary("var", "value", (a, b) => a + b)(c)),
  decrement: (c) => c.store(binary("var", "value", (a, b) => a - b)(c)),
  plus: (c) => c.store(binary("op1", "op2", (a, b) => a + b)(c)),
  append: binary("collection", "item", (list, item) => void list.push(item)),

  // Control flow
  comment(c) {
    c.children();
    return nothing;
  },
  if(c) {
    const holds = c.condition();
    const alternative = c.children(named("else")).flatMap(([, , ...nodes]) => nodes);
    const [then, otherwise] = [c.block(), c.block(alternative)];
    return () => (holds() ? then() : otherwise());
  },
  while(c) {
    const [holds, body] = [c.condition(), c.block()];
    return () => {
      while (holds()) {
        const exit = body();
        if (exit) return exit;
      }
    };
  },
  "for-each"(c) {
    const [{ size, at }, member, body] = [collection(c), c.variable("member"), c.block()];
    return () => {
      for (let i = 0; i < size(); i++) {
        member.value = at(i);
        const exit = body();
        if (exit) return exit;
      }
    };
  },
  try(c) {
    const clauses = c.children(named("catch")).flatMap(([, , ...nodes]) => nodes);
    const body = c.block();
    const CLAUSES = { DOMException: (clause) => [lookUp(CODES, clause.text("code")), clause.block()] };
    const handlers = new Map(clauses.map((node) => c.compile(CLAUSES, node)));
    return () => {
      const { exit, threw, error } = attempt(body);
      if (!threw) return exit;
      if (!handlers.has(error?.code)) throw error;
      return handlers.get(error.code)();
    };
  },
  return(c) {
    const value = c.value("value", "null");
    return () => ({ value: value() });
  },

  // The environment
  implementationAttribute(c) {
    const [name, value] = [c.text("name"), c.value("value")()];
    // JavaScript has signed numbers and null strings, so these two always hold.
    if (value && (name === "signed" || name === "hasNullString")) return nothing;
    lookUp(DEFAULT_SETTINGS, name);
    const implied = name === "schemaValidating" && value ? { validating: true, namespaceAware: true } : {};
    return () => {
      if (current.adapter.supports?.(name, value) === false) stop("unsupported", `needs ${name}=${value}`);
      Object.assign(current.settings, implied, { [name]: value });
    };
  },
  hasFeature(c) {
    const query = hasFeature(c);
    if (c.has("var")) return c.store(query);
    return () => void (query() === true || stop("unsupported", `needs the feature ${c.text("feature")}`));
  },
  load(c) {
    const name = c.text("href");
    c.text("willBeModified"); // Every load is a fresh parse.
    return c.store(() => current.adapter.load(fileUrl(name), { ...current.settings }));
  },
  implementation: (c) => (c.has("obj") ? property(c) : c.store(implementation)),
  "DOMImplementationRegistry.newInstance": (c) =>
    c.store(() => current.adapter.registry?.() ?? stop("unsupported", "needs a DOMImplementationRegistry")),
  createXPathEvaluator(c) {
    const doc = c.value("document");
    return c.store(() => cast(current.adapter.xpathEvaluator?.(doc()) ?? doc(), "evaluate"));
  },
  getResourceURI(c) {
    const [allowed, name] = [requireFileScheme(c), c.value("href")];
    c.text("contentType", "");
    return c.store(() => allowed() && fileUrl(name()));
  },
  createTempURI(c) {
    const allowed = requireFileScheme(c);
    return c.store(() => {
      allowed();
      current.tempDirectory ??= mkdtempSync(join(tmpdir(), "domts-"));
      return pathToFileURL(join(current.tempDirectory, "output.xml")).href;
    });
  },
};

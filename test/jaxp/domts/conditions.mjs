// The conditions of the test language.
import { lookUp } from "./compiler.mjs";
import { current, implementation, invoke, typed } from "./running-test.mjs";
import { DEFAULT_SETTINGS } from "./vocabulary.mjs";

function equality(c) {
  // "auto" folds case for HTML only, and "context" says how.
  const ignoreCase = lookUp({ true: true, false: false, auto: false }, c.text("ignoreCase", "false"));
  c.text("context", "");
  const mask = c.has("bitmask") && c.value("bitmask");
  const unordered = c.scope[c.text("expected")]?.type === "Collection";
  const normalise = (value) => {
    if (Array.isArray(value)) return unordered ? value.map(normalise).sort() : value.map(normalise);
    if (mask) return typed("number", value) & mask();
    return ignoreCase && typeof value === "string" ? value.toLowerCase() : value;
  };
  const [expected, actual] = [c.value("expected"), c.value("actual")];
  return () => {
    const [a, b] = [normalise(expected()), normalise(actual())];
    if (!Array.isArray(a)) return a === b;
    return a.length === b.length && a.every((item, i) => item === b[i]);
  };
}

export const not = (condition) => () => !condition();
export const unary = (key, test) => (c) => {
  const value = c.value(key);
  return () => test(value());
};
export const binary = (first, second, combine) => (c) => {
  const [a, b] = [c.value(first), c.value(second)];
  return () => combine(a(), b());
};
const junction = (quantifier) => (c) => {
  const operands = c.children().map((node) => c.condition(node));
  return () => operands[quantifier]((operand) => operand());
};

export function hasFeature(c) {
  const object = c.has("obj") ? c.value("obj") : implementation;
  const [feature, version] = [c.value("feature"), c.value("version", "null")];
  return () => invoke(object(), "hasFeature", [feature(), version()]);
}

export const CONDITIONS = {
  and: junction("every"),
  or: junction("some"),
  not: (c) => not(c.condition()),
  equals: equality,
  notEquals: (c) => not(equality(c)),
  same: binary("actual", "expected", (a, b) => a === b),
  less: binary("actual", "expected", (a, b) => typed("number", a) < b),
  greater: binary("actual", "expected", (a, b) => typed("number", a) > b),
  contains: binary("obj", "str", (text, part) => typed("string", text).includes(part)),
  isTrue: unary("value", (value) => typed("boolean", value)),
  isFalse: unary("value", (value) => !typed("boolean", value)),
  isNull: unary("obj", (value) => value === null),
  notNull: unary("obj", (value) => value !== null),
  contentType(c) {
    const matches = c.text("type") === "text/xml";
    return () => matches;
  },
  implementationAttribute(c) {
    const [name, value] = [c.text("name"), c.value("value")];
    lookUp(DEFAULT_SETTINGS, name);
    return () => current.settings[name] === value();
  },
};

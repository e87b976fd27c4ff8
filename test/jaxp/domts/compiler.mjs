// A test is a tree of [construct, attributes, ...children]. All of it is compiled to closures before any of it runs,
// so an unknown construct, attribute or variable stops the run even in a branch that is never taken.
// A `language` is { conditions, statements }: for each construct's name, a function from a Construct to its closure.

import { defined } from "./running-test.mjs";

export function lookUp(table, key) {
  if (!Object.hasOwn(table, key)) throw new Error(`unknown name "${key}"`);
  return table[key];
}

/** One construct under compilation. It tracks which attributes and children were understood. */
class Construct {
  constructor([name, attributes, ...children], scope, language) {
    Object.assign(this, { name, attributes, scope, language, unreadChildren: children });
    this.unread = new Set(Object.keys(attributes));
    this.unread.delete("interface"); // Only disambiguates for statically typed bindings.
  }
  has(key) {
    return Object.hasOwn(this.attributes, key);
  }
  text(key, fallback) {
    this.unread.delete(key);
    if (!this.has(key) && fallback === undefined) throw new Error(`<${this.name}> lacks "${key}"`);
    return this.attributes[key] ?? fallback;
  }
  variable(key) {
    return lookUp(this.scope, this.text(key));
  }
  value(key, fallback) {
    return expression(this.text(key, fallback), this.scope);
  }
  /** Wraps `compute` so that its result goes to the variable named by "var", if there is one. */
  store(compute) {
    if (!this.has("var")) return () => void compute();
    const variable = this.variable("var");
    return () => {
      variable.value = defined(compute(), `the result of ${this.name}`);
    };
  }
  /** Takes the children not yet taken, or those of them that `wanted` accepts. */
  children(wanted = () => true) {
    const taken = this.unreadChildren.filter(wanted);
    this.unreadChildren = this.unreadChildren.filter((child) => !taken.includes(child));
    return taken;
  }
  compile(table, node) {
    return compile(table, node, this.scope, this.language);
  }
  condition(node = this.unreadChildren.shift()) {
    return this.compile(this.language.conditions, node);
  }
  block(nodes = this.children(), scope = this.scope) {
    return block(nodes, scope, this.language);
  }
}

function compile(table, node, scope, language) {
  const construct = new Construct(node, scope, language);
  const compiled = lookUp(table, construct.name)(construct);
  const [extra] = [...construct.unread, ...construct.unreadChildren.map((child) => child[0])];
  if (extra !== undefined) throw new Error(`unknown "${extra}" in <${construct.name}>`);
  return compiled;
}

export function expression(text, scope) {
  if (/^(".*"|-?\d+(\.\d+)?|true|false|null)$/s.test(text)) {
    const literal = JSON.parse(text);
    return () => literal;
  }
  const variable = lookUp(scope, text);
  return () => variable.value;
}

/** A statement returns undefined, or `{ value }` to leave the enclosing test or callback. */
export function block(nodes, scope, language) {
  const statements = nodes.map((node) => compile(language.statements, node, scope, language));
  return () => {
    for (const statement of statements) {
      const exit = statement();
      if (exit) return exit;
    }
  };
}

export const named = (name) => (node) => node[0] === name;

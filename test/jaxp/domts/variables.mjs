// What a test's variables hold: lists, first values, and objects whose methods the test itself writes.
import { expression, lookUp, named } from "./compiler.mjs";
import { CONSTRUCTORS, callback } from "./provided-objects.mjs";
import { defined, invoke, read } from "./running-test.mjs";
import { CALLBACKS } from "./vocabulary.mjs";

const isList = (type) => type === "List" || type === "Collection";

/** The test language's own lists are arrays; the DOM's are read live, through length and item(). */
export function collection(c) {
  const list = c.variable("collection");
  return {
    size: () => read(list.value, "length"),
    at: (i) => (isList(list.type) ? list.value[i] : defined(invoke(list.value, "item", [i]), `item(${i})`)),
  };
}

export function initialValue(c, type) {
  if (c.text("isNull", "false") === "true") return () => null;
  if (c.has("value")) {
    const value = c.value("value");
    return type === "LSInputStream" ? () => new Uint8Array(Buffer.from(value(), "hex")) : value;
  }
  if (isList(type)) {
    const members = c.children(named("member")).map(([, , text]) => expression(text, c.scope));
    return () => members.map((member) => member());
  }
  if (c.unreadChildren.length > 0) return callbackObject(c, lookUp(CALLBACKS, type));
  return CONSTRUCTORS[type] ?? (() => null);
}

function callbackObject(c, methods) {
  const scope = { ...c.scope };
  const initialise = c.block(c.children(named("var")), scope);
  const members = {};
  for (const [, , [, , ...body]] of c.children(named("whatToShow"))) {
    members.whatToShow = c.block(body, scope)().value;
  }
  for (const [name, , ...nodes] of c.children(([name]) => methods.has(name))) {
    const locals = { ...scope };
    const parameters = methods.get(name);
    for (const parameter of parameters) locals[parameter] = {};
    const variables = parameters.map((parameter) => locals[parameter]);
    const body = c.block(nodes, locals);
    members[name] = (...args) => {
      for (const [i, variable] of variables.entries()) variable.value = defined(args[i], `argument ${i} of ${name}`);
      return body()?.value;
    };
  }
  const [first] = methods.keys();
  return () => {
    initialise();
    return "whatToShow" in members ? members : callback(first, members[first]);
  };
}

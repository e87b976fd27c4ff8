// The state of the test that is running, and the checked ways in which it touches the DOM.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export let current;

export function begin(state) {
  current = { ...state, assertions: 0 };
}

/** Ends the test. The verdict is recorded first, so it stands even if the DOM swallows the throw. */
export function stop(status, message) {
  current.verdict ??= { status, message };
  throw new Error(message);
}
export const fail = (message) => stop("failed", message);

export function check(id, holds, explain) {
  current.assertions++;
  if (!holds) fail(`${id}: ${explain()}`);
}

export function show(value) {
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (typeof value === "string") return JSON.stringify(value);
  return Object(value) === value ? `<${value.nodeName ?? typeof value}>` : String(value);
}
export const showError = (error) =>
  `${error?.name}${error?.code === undefined ? "" : ` (code ${error.code})`}: ${error?.message}`.split("\n")[0];

export const typed = (type, value) => (typeof value === type ? value : fail(`expected a ${type}, got ${show(value)}`));
export const defined = (value, what) => (value === undefined ? fail(`${what} is undefined`) : value);
export const receiver = (object, member) => object ?? fail(`${member} used on null`);
export const read = (object, name) => defined(receiver(object, name)[name], name);

export function invoke(object, name, args) {
  if (typeof receiver(object, name)[name] !== "function") fail(`${name} is not a method`);
  return object[name](...args);
}

/** Runs `body` and catches what the DOM throws, but not the end of the test. */
export function attempt(body) {
  try {
    return { exit: body() };
  } catch (error) {
    if (current.verdict) throw error;
    return { threw: true, error };
  }
}

export const implementation = () => current.adapter.implementation();
export const fileUrl = (name) => pathToFileURL(join(current.filesFolder, `${name}.xml`)).href;

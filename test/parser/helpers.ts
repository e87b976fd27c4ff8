import { parse, XmlError } from "deferdom";

export const SCANNERS = ["auto", "scalar"];

/** The `XmlError` that parsing throws. Anything else, success included, fails the test. */
export function errorOf(input, options = {}) {
  try {
    parse(input, options);
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
  throw new Error("The input was accepted");
}

/** All that `onError` hears. */
export function reportsOf(input, options = {}) {
  const reports = [];
  parse(input, { ...options, onError: (error) => reports.push(error) });
  return reports;
}

/** A resolver over files held in an object. */
export function resolverOf(files) {
  return ({ systemId }) => files[systemId] ?? null;
}

/** The children of a node, briefly: text as JSON, and others by name with their own children in brackets. */
export function outline(node) {
  return Array.from(node.childNodes, (child) => {
    if (child.nodeType === 3) return JSON.stringify(child.data);
    if (child.nodeType === 4 || child.nodeType === 8) return `${child.nodeName}:${child.data}`;
    const name = child.nodeType === 5 ? `&${child.nodeName}` : child.nodeName;
    return child.firstChild ? `${name}[${outline(child)}]` : name;
  }).join(" ");
}

import { abridge } from "../base/errors.js";
import { nodeValueOf } from "../deferred/reading.js";
import { NodeType } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { Node } from "./node.js";

const MOST_ATTRIBUTES = 4;

function quoted(text: string): string {
  return JSON.stringify(abridge(text, 40));
}

function outline(store: Store, element: number): string {
  const name = abridge(store.name(element).qName);
  let tag = `<${name}`;
  let row = store.firstAttribute(element);
  for (let shown = 0; row >= 0 && shown < MOST_ATTRIBUTES; row = store.nextSibling(row), shown++)
    tag += ` ${abridge(store.name(row).qName)}=${quoted(store.value(row))}`;
  if (row >= 0) tag += " …";
  const first = store.firstChild(element);
  if (first < 0) return `${tag}/>`;
  const isTextOnly = first === store.lastChild(element) && store.type(first) === NodeType.Text;
  return `${tag}>${isTextOnly ? quoted(store.value(first)).slice(1, -1) : "…"}</${name}>`;
}

/** From the prototype, since a program may have given the node a tag of its own. */
function classNameOf(node: Node): string {
  return Object.getPrototypeOf(node)[Symbol.toStringTag];
}

/** One short line for `console.log`, however large the node. It makes no facade. */
export function describeNode(node: Node): string {
  const { [STORE]: store, [ROW]: row } = node;
  const type = store.type(row);
  const parts = [classNameOf(node)];
  const element = type === NodeType.Document ? rootElementOf(store) : type === NodeType.Element ? row : -1;
  const value = nodeValueOf(store, row);
  if (element >= 0) parts.push(outline(store, element));
  else if (store.nameId(row) !== 0) parts.push(abridge(store.name(row).qName));
  if (value !== null) parts.push(quoted(value));
  return parts.join(" ");
}

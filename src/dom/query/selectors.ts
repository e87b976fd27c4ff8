// DOM §4.2.6 and §4.9: the members that take selectors

import { XmlError } from "../../base/errors.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { type Selector, selectorOf } from "../../selectors/selector.js";
import { mapRows } from "../../xpath/row-list.js";
import type { Element } from "../element.js";
import type { NodeList } from "../lists/node-list.js";
import type { Node } from "../node.js";
import { DOMException, facadeOf, facadeOrNull, nodeListOf } from "../support.js";
import { withPositionOf } from "./query-errors.js";

function compile(selectors: string): Selector {
  try {
    return selectorOf(`${selectors}`);
  } catch (error) {
    throw error instanceof XmlError ? withPositionOf(error, new DOMException(error.message, "SyntaxError")) : error;
  }
}

export function querySelector(node: Node, selectors: string): Element | null {
  const [row = -1] = compile(selectors).below(node[STORE], node[ROW], 1);
  return facadeOrNull(node[STORE], row);
}

export function querySelectorAll(node: Node, selectors: string): NodeList<Element> {
  const { [STORE]: store } = node;
  const rows = compile(selectors).below(store, node[ROW], Infinity);
  return nodeListOf(mapRows(rows, (row) => facadeOf<Element>(store, row)));
}

export function matches(element: Node, selectors: string): boolean {
  return compile(selectors).matches(element[STORE], element[ROW]);
}

export function closest(element: Node, selectors: string): Element | null {
  return facadeOrNull(element[STORE], compile(selectors).closest(element[STORE], element[ROW]));
}

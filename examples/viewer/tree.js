// The document as a tree. It draws a page of children at a time, and only of the elements that are open.
import { cursor, Node } from "deferdom";
import { label, link, make, onlyTextOf } from "./labels.js";

export const PAGE_SIZE = 100;

const isBlank = (node) => node.nodeType === Node.TEXT_NODE && node.nodeValue.trim() === "";
const hasRowsBelow = (node) => node.nodeType === Node.ELEMENT_NODE && onlyTextOf(node) === null;

/** Up to `count` siblings that are not blank, from `first` on. A cursor makes no object for those that it passes over. */
function siblingsFrom(first, move, count) {
  const found = [];
  const at = first && cursor(first);
  for (let more = Boolean(at); more && found.length < count; more = at[move]()) if (!isBlank(at)) found.push(at.node);
  return found;
}

/** The node whose row shows this one: attributes, blank text and an element's only text are in their element's. */
function shownAs(node) {
  if (node.ownerElement) return node.ownerElement;
  if (node.nodeType === Node.DOCUMENT_NODE) return node.documentElement;
  const parent = node.parentNode;
  return isBlank(node) || (parent.nodeType === Node.ELEMENT_NODE && !hasRowsBelow(parent)) ? parent : node;
}

export class Tree {
  #top;
  #onDraw;
  #rows = new WeakMap();

  constructor(list, xml, onDraw) {
    this.#top = list;
    this.#onDraw = onDraw;
    this.#drawFrom(list, xml.firstChild);
    this.#rowOf(xml.documentElement, list).querySelector("details")?.toggleAttribute("open");
  }

  /** Opens the elements around a node, scrolls to it and marks it. */
  reveal(node) {
    const line = [];
    for (let step = shownAs(node); step.parentNode; step = step.parentNode) line.push(step);
    let row = this.#rowOf(line.pop(), this.#top);
    while (line.length > 0) {
      const details = row.firstElementChild;
      row = this.#rowOf(line.pop(), details.lastElementChild);
      details.open = true;
    }
    this.#top.querySelector(".revealed")?.classList.remove("revealed");
    row.classList.add("revealed");
    (row.querySelector("summary") ?? row).scrollIntoView({ block: "center" });
  }

  /** A node that is not drawn yet may be the millionth child, so the list is drawn again from near it. */
  #rowOf(node, list) {
    if (this.#rows.get(node)?.parentNode !== list)
      this.#drawFrom(list, siblingsFrom(node, "toPreviousSibling", PAGE_SIZE / 5).at(-1));
    return this.#rows.get(node);
  }

  #drawFrom(list, first) {
    list.replaceChildren(
      ...this.#linkTo(first.previousSibling, "toPreviousSibling"),
      ...this.#page(first, "toNextSibling"),
    );
    this.#onDraw();
  }

  /** A page of rows in document order, with a link to the next page in the direction of `move`. */
  #page(first, move) {
    const nodes = siblingsFrom(first, move, PAGE_SIZE + 1);
    const rows = [...nodes.slice(0, PAGE_SIZE).map((node) => this.#row(node)), ...this.#linkTo(nodes[PAGE_SIZE], move)];
    return move === "toNextSibling" ? rows : rows.reverse();
  }

  #linkTo(first, move) {
    if (siblingsFrom(first, move, 1).length === 0) return [];
    const button = link(move === "toNextSibling" ? "Show more" : "Show earlier", () => {
      button.parentNode.replaceWith(...this.#page(first, move));
      this.#onDraw();
    });
    return [make("li", "", button)];
  }

  #row(node) {
    const row = make("li", "", ...(hasRowsBelow(node) ? [this.#branch(node)] : label(node)));
    this.#rows.set(node, row);
    return row;
  }

  #branch(element) {
    const children = make("ul", "");
    const details = make("details", "", make("summary", "", ...label(element)), children);
    details.addEventListener("toggle", () => {
      if (!children.hasChildNodes()) this.#drawFrom(children, element.firstChild);
    });
    return details;
  }
}

// Draws nodes. All that comes from the document goes into the page as text, never as markup.
import { cursor, Node } from "deferdom";

const PAGE_SIZE = 100;
const LONGEST_VALUE = 300;
const MOST_ATTRIBUTES = 20;

function make(tag, className, ...content) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...content);
  return element;
}

const shorten = (text) => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text);
const attribute = (name, value) => [make("span", "quiet", `${name}=`), make("span", "value", `"${shorten(value)}"`)];

function label(node) {
  if (node.nodeType === Node.TEXT_NODE) return [shorten(node.data)];
  if (node.nodeType === Node.ATTRIBUTE_NODE) return attribute(node.name, node.value);
  if (node.nodeType !== Node.ELEMENT_NODE) {
    const name = node.nodeType === Node.DOCUMENT_TYPE_NODE ? `DOCTYPE ${node.name}` : node.nodeName;
    return [make("span", "quiet", `${name} ${shorten(node.nodeValue ?? "")}`)];
  }
  const names = node.getAttributeNames();
  const shown = names.slice(0, MOST_ATTRIBUTES).flatMap((name) => [" ", ...attribute(name, node.getAttribute(name))]);
  return [
    make("span", "name", `<${node.tagName}`),
    ...shown,
    names.length > MOST_ATTRIBUTES ? " …" : "",
    make("span", "name", ">"),
  ];
}

/** Walks with a cursor, so that only the children that are drawn get a facade. */
export function* childrenOf(node) {
  const at = cursor(node);
  for (let more = at.toFirstChild(); more; more = at.toNextSibling()) {
    if (at.nodeType !== Node.TEXT_NODE || at.nodeValue.trim() !== "") yield at.node;
  }
}

function item(node, onChange) {
  const first = cursor(
    node.nodeType === Node.ELEMENT_NODE || node.nodeType === Node.DOCUMENT_NODE ? node : node.ownerDocument,
  );
  if (first.node !== node || !first.toFirstChild()) return make("li", "", ...label(node));
  const text = first.nodeType === Node.TEXT_NODE ? first.nodeValue : null;
  if (text !== null && !first.toNextSibling()) return make("li", "", ...label(node), shorten(text));

  const children = make("ul", "");
  const details = make("details", "", make("summary", "", ...label(node)), children);
  details.addEventListener("toggle", () => drawPage(children, childrenOf(node), onChange), { once: true });
  return make("li", "", details);
}

/** Adds the next page of an iterator's nodes to a list, with a button for the page after. */
export function drawPage(list, nodes, onChange) {
  let next = nodes.next();
  for (let count = 1; !next.done; count++, next = nodes.next()) {
    list.append(item(next.value, onChange));
    if (count < PAGE_SIZE) continue;
    const more = make("li", "", make("button", "", "Show more"));
    more.addEventListener("click", () => {
      more.remove();
      drawPage(list, nodes, onChange);
    });
    list.append(more);
    break;
  }
  onChange();
}

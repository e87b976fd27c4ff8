// How nodes and numbers look. All that comes from the document goes into the page as text, never as markup.
import { cursor, Node } from "deferdom";

const SHORT_VALUE = 200;
const LONGEST_STEP = 100_000;
const FEW_ATTRIBUTES = 20;

export const formatCount = (count) => count.toLocaleString("en");

export function formatSize(bytes) {
  let value = bytes;
  for (const unit of ["bytes", "kB", "MB"]) {
    if (value < 999.5) return `${Number(value.toPrecision(3))} ${unit}`;
    value /= 1000;
  }
  return `${value.toFixed(2)} GB`;
}

export function make(tag, className, ...content) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...content);
  return element;
}

/** A button that looks like a link. Its click does not also fold or reveal the row that it is in. */
export function link(text, onClick) {
  const button = make("button", "link", text);
  button.addEventListener("click", (event) => {
    event.preventDefault();
    event.stopPropagation();
    onClick(button);
  });
  return button;
}

/** The start of a text, with a link to more of it. A huge one opens in steps, so that the page stays quick. */
export function expandable(text) {
  const span = make("span", "");
  const show = (length) => {
    const shown = text.length > length ? text.slice(0, length).replace(/[\ud800-\udbff]$/, "") : text;
    span.className = length > SHORT_VALUE ? "whole" : "";
    span.replaceChildren(shown);
    const rest = text.length - shown.length;
    if (rest > 0)
      span.append(
        "… ",
        link(`[${formatCount(rest)} more characters]`, () => show(length + LONGEST_STEP)),
      );
    if (length > SHORT_VALUE)
      span.append(
        " ",
        link("[less]", () => show(SHORT_VALUE)),
      );
  };
  show(SHORT_VALUE);
  return span;
}

const attribute = (name, value) =>
  make("span", "", " ", make("span", "quiet", `${name}=`), make("span", "value", '"', expandable(value), '"'));

function attributesOf(element) {
  const names = element.getAttributeNames();
  const draw = (name) => attribute(name, element.getAttribute(name));
  const shown = names.slice(0, FEW_ATTRIBUTES).map(draw);
  const rest = names.slice(FEW_ATTRIBUTES);
  if (rest.length === 0) return shown;
  return [...shown, " ", link(`[${rest.length} more attributes]`, (button) => button.replaceWith(...rest.map(draw)))];
}

/** The text of an element that holds nothing else; "" for an empty one, and null for one with other children. */
export function onlyTextOf(element) {
  const at = cursor(element);
  if (!at.toFirstChild()) return "";
  const text = at.nodeType === Node.TEXT_NODE ? at.nodeValue : null;
  return at.toNextSibling() ? null : text;
}

/** What stands in a node's row. */
export function label(node) {
  switch (node.nodeType) {
    case Node.ELEMENT_NODE:
      return [
        make("span", "name", `<${node.tagName}`),
        ...attributesOf(node),
        make("span", "name", ">"),
        expandable(onlyTextOf(node) ?? ""),
      ];
    case Node.ATTRIBUTE_NODE:
      return [attribute(node.name, node.value)];
    case Node.TEXT_NODE:
      return [expandable(node.data)];
    case Node.DOCUMENT_TYPE_NODE:
      return [make("span", "quiet", `DOCTYPE ${node.name}`)];
    default:
      return [make("span", "quiet", `${node.nodeName} `, expandable(node.nodeValue ?? ""))];
  }
}

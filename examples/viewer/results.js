// The nodes that a query found, each with its line and its path.
import { cursor, Node } from "deferdom";
import { formatCount, label, link, make } from "./labels.js";
import { PAGE_SIZE } from "./tree.js";

const STEPS = {
  [Node.TEXT_NODE]: "text()",
  [Node.CDATA_SECTION_NODE]: "text()",
  [Node.COMMENT_NODE]: "comment()",
  [Node.PROCESSING_INSTRUCTION_NODE]: "processing-instruction()",
};
const stepName = (node) => STEPS[node.nodeType] ?? node.nodeName;

const isText = (node) => STEPS[node.nodeType] === "text()";

/** One step of a path, such as entry[3]. As in XPath, adjacent text and CDATA count as one node. */
function stepOf(node) {
  const name = stepName(node);
  let position = 1;
  let wasText = isText(node);
  for (const at = cursor(node); at.toPreviousSibling(); wasText = isText(at)) {
    if (at.nodeType !== Node.DOCUMENT_TYPE_NODE && stepName(at) === name && !(wasText && isText(at))) position++;
  }
  return position > 1 || hasLater(node, name) ? `${name}[${position}]` : name;
}

function hasLater(node, name) {
  for (const at = cursor(node); at.toNextSibling(); ) if (stepName(at) === name) return true;
  return false;
}

function pathOf(node) {
  if (node.ownerElement) {
    const step = node.nodeType === Node.ATTRIBUTE_NODE ? `@${node.name}` : `namespace::${node.prefix ?? "*"}`;
    return `${pathOf(node.ownerElement)}/${step}`;
  }
  const steps = [];
  for (let step = node; step.parentNode; step = step.parentNode) steps.push(stepOf(step));
  return `/${steps.reverse().join("/")}`;
}

function row(node, reveal) {
  const line = node.lineNumber ?? node.ownerElement?.lineNumber ?? 1;
  const place = link(`Line ${formatCount(line)}`, () => reveal(node));
  const item = make("li", "result", place, ...label(node));
  item.addEventListener("click", () => reveal(node));
  // Counting a node's siblings takes time in a long list, so each path is a task of its own.
  setTimeout(() => item.isConnected && place.append(` · ${pathOf(node)}`));
  return item;
}

/** Adds a page of results to a list, with a link to the page after. */
export function drawResults(list, nodes, reveal, onDraw, start = 0) {
  const end = start + PAGE_SIZE;
  list.append(...nodes.slice(start, end).map((node) => row(node, reveal)));
  if (end < nodes.length) {
    const more = link("Show more", () => {
      more.parentNode.remove();
      drawResults(list, nodes, reveal, onDraw, end);
    });
    list.append(make("li", "", more));
  }
  onDraw();
}

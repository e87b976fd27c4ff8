// Prints a tree that has each of the twelve types of node.
import { DOMParser, Node } from "deferdom/jaxp";

const TYPE_NAMES = new Map(
  Object.keys(Node)
    .filter((name) => name.endsWith("_NODE"))
    .map((name) => [Node[name], name]),
);

function echo(node, indent) {
  const value = node.nodeValue === null ? "" : ` ${JSON.stringify(node.nodeValue)}`;
  console.log(`${indent}${TYPE_NAMES.get(node.nodeType)} ${node.nodeName}${value}`);
  if (node.nodeType === Node.ATTRIBUTE_NODE) return;
  for (const map of [node.attributes, node.entities, node.notations]) {
    for (let i = 0; i < (map?.length ?? 0); i++) echo(map.item(i), `${indent}  `);
  }
  for (let child = node.firstChild; child !== null; child = child.nextSibling) echo(child, `${indent}  `);
}

const parser = new DOMParser();
parser.parse(process.argv[2] ?? new URL("data/recipe.xml", import.meta.url));
const document = parser.getDocument();
echo(document, "");

// A fragment is the one type that no file has.
const fragment = document.createDocumentFragment();
fragment.appendChild(document.createElement("step"));
echo(fragment, "");

// A tree of plain objects that says what a document should hold, and a comparison of every link with it.
import { nodeTables } from "deferdom";

export const element = (name, children = [], attributes = []) => ({ name, value: null, children, attributes });
export const leaf = (name, value) => ({ name, value, children: [], attributes: [] });
export const text = (value) => leaf("#text", value);

const escaped = (value) => value.replaceAll("&", "&amp;");

export function markupOf({ name, value, children, attributes }) {
  if (name === "#text") return escaped(value);
  if (name === "#comment") return `<!--${value}-->`;
  if (name === "#cdata-section") return `<![CDATA[${value}]]>`;
  if (value !== null) return `<?${name} ${value}?>`;
  const tag = name + attributes.map((each) => ` ${each.name}="${escaped(each.value)}"`).join("");
  return children.length === 0 ? `<${tag}/>` : `<${tag}>${children.map(markupOf).join("")}</${name}>`;
}

/** The first ten ways in which the tree at `root` differs from the model, read through the DOM and `nodeTables`. */
export function differences(root, model) {
  const found = [];
  const tables = nodeTables(root.ownerDocument);
  // A removed tree may have left the document's tables.
  const isInTables = tables.getNodeIndex(root) >= 0;
  const indexOf = (node) => (node === null ? -1 : tables.getNodeIndex(node));
  const check = (holds, what, node) => {
    if (!holds && found.length < 10) found.push(`${what} of ${node.nodeName} at ${indexOf(node)}`);
  };

  function checkNode(node, expected, parent, previous) {
    check(node.nodeName === expected.name, "name", node);
    check(node.nodeValue === expected.value, "value", node);
    if (!isInTables) return;
    const index = indexOf(node);
    check(tables.getParentNode(index) === indexOf(parent), "getParentNode", node);
    check(tables.getPrevSibling(index) === indexOf(previous), "getPrevSibling", node);
  }

  function checkAttributes(node, expected) {
    const map = node.attributes;
    const attributes = Array.from({ length: map.length }, (_, i) => map.item(i));
    check(attributes.length === expected.length, "number of attributes", node);
    attributes.slice(0, expected.length).forEach((attribute, i) => {
      checkNode(attribute, expected[i], node, i === 0 ? null : attributes[i - 1]);
      check(attribute.ownerElement === node, "ownerElement", attribute);
    });
  }

  function checkTree(node, expected, parent, previous) {
    checkNode(node, expected, parent, previous);
    check(node.parentNode === parent, "parentNode", node);
    check(node.previousSibling === previous, "previousSibling", node);
    if (expected.attributes.length > 0) checkAttributes(node, expected.attributes);
    else if (node.nodeType === 1) check(!node.hasAttributes(), "attributes", node);
    let last = null;
    let child = node.firstChild;
    for (const each of expected.children) {
      if (child === null) return check(false, "too few children", node);
      checkTree(child, each, node, last);
      last = child;
      child = child.nextSibling;
    }
    check(child === null, "too many children", node);
    check(node.lastChild === last, "lastChild", node);
    if (isInTables) check(tables.getLastChild(indexOf(node)) === indexOf(last), "getLastChild", node);
  }

  checkTree(root, model, root.parentNode, root.previousSibling);
  return found;
}

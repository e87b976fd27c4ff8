const ELEMENT = 1;
const TEXT = 3;
const CDATA = 4;

/** Visits every node of a W3C DOM from the root element down. */
export function walk({ documentElement: root }, reader) {
  let node = root;
  for (;;) {
    const type = node.nodeType;
    let next = null;
    if (type === ELEMENT) {
      if (!reader.element()) return;
      next = node.firstChild;
    } else if (type === TEXT || type === CDATA) {
      reader.text(node.nodeValue);
    }
    while (next === null) {
      if (node === root) return;
      next = node.nextSibling;
      if (next === null) node = node.parentNode;
    }
    node = next;
  }
}

/** The lists are asked for at every step, as most programs do. */
function visitLists(node, reader) {
  const type = node.nodeType;
  if (type === ELEMENT) {
    reader.element(node.tagName);
    for (let j = 0; j < node.attributes.length; j++) {
      const attribute = node.attributes[j];
      reader.attribute(attribute.name, attribute.value);
    }
    for (let i = 0; i < node.childNodes.length; i++) visitLists(node.childNodes[i], reader);
  } else if (type === TEXT || type === CDATA) {
    reader.text(node.nodeValue);
  }
}

export function listWalk(document, reader) {
  visitLists(document.documentElement, reader);
}

export function readMessage({ documentElement: root }) {
  const textOf = (name) => root.getElementsByTagName(name)[0].textContent;
  return [root.getAttribute("id"), textOf("customer"), textOf("total")];
}

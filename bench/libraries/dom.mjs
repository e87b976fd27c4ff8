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

export function readMessage({ documentElement: root }) {
  const textOf = (name) => root.getElementsByTagName(name)[0].textContent;
  return [root.getAttribute("id"), textOf("customer"), textOf("total")];
}

// What a document remembers to answer quickly must not outlive the edit that makes it wrong.
import { compileXPath, Node, nodeTables, parse, selectAll, serialize, XPathResult } from "deferdom";
import { describe, expect, it } from "vitest";
import { DEPARTURES, parseLevel3, repeat, sweep, times } from "./support.js";

const names = (nodes) => Array.from(nodes, (node) => node.nodeName).join(" ");
const precedes = (a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;

describe("document order, after many comparisons in an edited tree", () => {
  function compared() {
    const document = parse("<r><a/><b/><c/></r>");
    const root = document.documentElement;
    root.append(document.createElement("d"));
    const [a, b, c, d] = root.childNodes;
    expect(times(100, () => precedes(a, c) && precedes(b, d))).not.toContain(false);
    return { document, root, a, c };
  }

  it("follows a move", () => {
    const { document, root, a, c } = compared();
    root.append(a);
    expect([precedes(a, c), precedes(c, a)]).toEqual([false, true]);
    expect(names(selectAll(document, "//a | //d | //c | //b"))).toBe("b c d a");
  });

  it("takes in an inserted node", () => {
    const { document, a, c } = compared();
    const added = a.appendChild(document.createElement("added"));
    expect([precedes(a, added), precedes(added, c), precedes(c, added)]).toEqual([true, true, false]);
  });

  it("puts two new nodes that have no parent one way round", () => {
    const { document } = compared();
    const [x, y] = [document.createElement("x"), document.createElement("y")];
    const sorted = (nodes) => names(selectAll(document, "$nodes", { variables: { nodes } }));
    expect(["x y", "y x"]).toContain(sorted([x, y]));
    expect(sorted([y, x])).toBe(sorted([x, y]));
  });
});

describe("a view from nodeTables", () => {
  it("ends when a removed node leaves for another document, and so does a view of that one", () => {
    const [from, to] = [parse("<a><b/></a>"), parse("<c/>")];
    const b = from.documentElement.removeChild(from.documentElement.firstChild);
    const views = [nodeTables(from), nodeTables(to)];
    to.adoptNode(b);
    for (const view of views) expect(() => view.length).toThrow(/edited after this view/);
  });

  it("does not lose a node silently when a call that changes nothing reclaims it", () => {
    const value = "v".repeat(1 << 16);
    const document = parseLevel3(`<r><gone>text</gone>${`<e a="${value}"/>`.repeat(10)}</r>`);
    const [gone, ...rest] = document.documentElement.childNodes;
    gone.textContent = "";
    // Reading an attribute's child makes a node, and such large ones make reclaiming due.
    for (const each of rest) expect(each.getAttributeNode("a").firstChild.length).toBe(value.length);
    const view = nodeTables(document);
    const index = times(view.length, (i) => view.getNodeValue(i)).indexOf("text");
    gone.replaceChildren();
    let outcome: string;
    try {
      outcome = view.getNodeValue(index);
    } catch (error) {
      outcome = error.name;
    }
    expect(["text", "InvalidStateError"]).toContain(outcome);
  });
});

it("ends an XPath iterator when a node is edited that was removed and swept", () => {
  const document = parse("<a><b><c/><c/></b></a>");
  const b = document.documentElement.firstChild;
  DEPARTURES["removed and swept"](b);
  const result = document.evaluate("c", b, null, XPathResult.ORDERED_NODE_ITERATOR_TYPE);
  expect(result.invalidIteratorState).toBe(false);
  b.lastChild.remove();
  expect(result.invalidIteratorState).toBe(true);
});

it("adds an attribute at the end, after the last of many was removed", () => {
  const list = (count) => repeat(count, (i) => ` a${i}="${i}"`);
  const root = parse(`<r${list(40)}/>`).documentElement;
  root.removeAttribute("a39");
  root.setAttribute("z", "new");
  expect(serialize(root)).toBe(`<r${list(39)} z="new"/>`);
});

describe("names in queries", () => {
  it("include one that a document with many names got after it was first queried", () => {
    const document = parse(`<r>${repeat(100, (i) => `<e${i}/>`)}</r>`);
    expect(names(selectAll(document, "//e99 | //late"))).toBe("e99");
    document.documentElement.append(document.createElement("late"));
    expect(names(selectAll(document, "//e99 | //late"))).toBe("e99 late");
  });

  it("are looked up anew for a document that has as many names in another order", () => {
    const query = compileXPath("string(//a)");
    const answers = ["<r><a>1</a><b>2</b></r>", "<r><b>3</b><a>4</a></r>"].map((xml) => query.evaluate(parse(xml)));
    expect(answers).toEqual(["1", "4"]);
  });

  it("are found, as are IDs and defaults, after most of a document's names were dropped", () => {
    const document = parse(`<!DOCTYPE r [<!ATTLIST k key ID #IMPLIED d CDATA "1">]>
      <r><old>${repeat(3000, (i) => `<e${i}/>`)}</old><k key="id">&lt;</k><held><k/></held></r>`);
    const [old, k, held] = document.documentElement.childNodes;
    const query = compileXPath("count(.//k)");
    expect(query.evaluate(document)).toBe(2);
    old.textContent = "";
    held.remove();
    sweep(document);
    expect([query.evaluate(document), query.evaluate(held), query.evaluate(document)]).toEqual([1, 1, 1]);
    expect(document.getElementById("id")).toBe(k);
    expect([k.textContent, k.getAttributeNode("d").specified]).toEqual(["<", false]);
  });
});

it("finds the first of two elements with one ID after they change places", () => {
  const document = parse(`<r><a id="x"/><b id="x"/></r>`);
  const first = document.getElementById("x");
  document.documentElement.append(first);
  expect([first.nodeName, document.getElementById("x").nodeName]).toEqual(["a", "b"]);
});

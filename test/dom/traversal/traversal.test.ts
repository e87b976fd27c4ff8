import { NodeFilter, parse, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { parseDom3, refusal } from "../dom3.js";

function namesFrom(traverser, step = "nextNode") {
  const names = [];
  for (let node = traverser[step](); node; node = traverser[step]()) names.push(node.nodeName);
  return names.join(" ");
}

describe.each(["createNodeIterator", "createTreeWalker"])("%s", (create) => {
  it("makes no node objects for what whatToShow hides", () => {
    const document = parse(`<r>${"<a>text</a>".repeat(100)}<!--note--></r>`);
    expect(namesFrom(document[create](document, NodeFilter.SHOW_COMMENT))).toBe("#comment");
    expect(stats(document).facades).toBe(3);
  });

  it("takes a filter object, and refuses to be moved by it", () => {
    const document = parse("<r><a/></r>");
    const traverser = document[create](document, NodeFilter.SHOW_ALL, { acceptNode: () => traverser.nextNode() });
    expect(refusal(() => traverser.nextNode())).toBe("InvalidStateError 11");
  });

  it("passes over the content of entity references if asked to", () => {
    const document = parseDom3('<!DOCTYPE r [<!ENTITY e "<b/>">]><r>&e;<c/></r>');
    const show = NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_ENTITY_REFERENCE;
    expect(namesFrom(document[create](document, show, null, true))).toBe("r e b c");
    expect(namesFrom(document[create](document, show, null, false))).toBe("r e c");
  });

  it("stays within an attribute", () => {
    const document = parseDom3('<r x="1" y="2"><a/></r>');
    const traverser = document[create](
      document.documentElement.getAttributeNode("x"),
      NodeFilter.SHOW_TEXT,
      null,
      true,
    );
    expect([traverser.nextNode().data, traverser.nextNode()]).toEqual(["1", null]);
  });

  it("needs a root", () => {
    expect(() => parse("<r/>")[create](null)).toThrow(TypeError);
    expect(refusal(() => parseDom3("<r/>")[create](null, -1, null, true))).toBe("NotSupportedError 9");
  });
});

describe("a node iterator", () => {
  it("goes on when each node that it returns is removed", () => {
    const document = parse(`<r>${"<a/>text".repeat(5000)}</r>`);
    const iterator = document.createNodeIterator(document, NodeFilter.SHOW_TEXT);
    for (let node = iterator.nextNode(); node; node = iterator.nextNode()) node.remove();
    expect([document.documentElement.childNodes.length, document.documentElement.textContent]).toEqual([5000, ""]);
  });

  it("goes on when its filter removes the node in hand", () => {
    const document = parse("<r><a><x/></a><b/><c/></r>");
    const filter = (node) => {
      if (node.nodeName === "a" || node.nodeName === "b") node.remove();
      return node.nodeName === "a" ? NodeFilter.FILTER_SKIP : NodeFilter.FILTER_ACCEPT;
    };
    expect(namesFrom(document.createNodeIterator(document.documentElement, NodeFilter.SHOW_ALL, filter))).toBe("r b c");
  });

  it("stays where it is when an ancestor of its root is removed", () => {
    const document = parse("<r><p><s><a/><b/></s></p></r>");
    const parent = document.documentElement.firstChild;
    const iterator = document.createNodeIterator(parent.firstChild);
    iterator.nextNode();
    parent.remove();
    expect(namesFrom(iterator)).toBe("a b");
  });

  it("follows removals after its root has gone to another document", () => {
    const document = parse("<r><s><a/><b/></s></r>");
    const root = document.documentElement.firstChild;
    const iterator = document.createNodeIterator(root);
    iterator.nextNode();
    const first = iterator.nextNode();
    parse("<o/>").documentElement.append(root);
    first.remove();
    expect([iterator.referenceNode.nodeName, namesFrom(iterator)]).toEqual(["s", "b"]);
  });

  it("does not land in hidden entity content after a removal", () => {
    const document = parseDom3('<!DOCTYPE r [<!ENTITY e "<b/>">]><r>&e;<c/></r>');
    const root = document.documentElement;
    const iterator = document.createNodeIterator(root, NodeFilter.SHOW_ALL, null, false);
    namesFrom(iterator);
    root.removeChild(root.lastChild);
    expect(namesFrom(iterator, "previousNode")).toBe("e r");
  });

  it("is ended by detach() in dom3 alone", () => {
    const outcomes = [parse("<r/>"), parseDom3("<r/>")].map((document) => {
      const iterator = document.createNodeIterator(document);
      iterator.detach();
      return refusal(() => iterator.nextNode());
    });
    expect(outcomes).toEqual(["no error", "InvalidStateError 11"]);
  });
});

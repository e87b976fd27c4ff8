import { cursor, MutationObserver, parse, selectAll, serialize } from "deferdom";
import { describe, expect, it } from "vitest";

// The row of a text that no program has seen is used again for the new one.
describe("setting textContent over a single text", () => {
  it.each([
    "<r><a>old</a></r>",
    "<r><a>o&amp;\r\nd</a> <a><![CDATA[x]]></a><a>x<b/></a><a><b/>x</a><a/></r>",
    '<!DOCTYPE r [<!ENTITY t "x"><!ENTITY e "y<a>&t;</a><a>z</a>">]><r><a>1&t;2</a>&e;<a>&t;</a></r>',
    "<!DOCTYPE r [<!ELEMENT a (b*)>]><r><a> </a></r>",
  ])("does the same whether or not the old one was seen: %s", (xml) => {
    const [unseen, seen] = [false, true].map((looks) => {
      const document = parse(xml);
      if (looks) selectAll(document, "//text()");
      const elements = [...document.getElementsByTagName("a")];
      for (const text of ["first", "<second>"]) for (const element of elements) element.textContent = text;
      const texts = elements.map(({ firstChild: text, childNodes }) => [
        text.data,
        childNodes.length,
        text.isElementContentWhitespace,
      ]);
      return [texts, serialize(document), serialize(document, { preserve: true })];
    });
    expect(unseen).toEqual(seen);
    expect(unseen[0][0].slice(0, 2)).toEqual(["<second>", 1]);
  });

  it("leaves a text that a program has", () => {
    const root = parse("<a>old</a>").documentElement;
    const old = root.firstChild;
    root.textContent = "new";
    expect([old.data, old.parentNode, root.firstChild.data]).toEqual(["old", null, "new"]);
  });

  it("leaves a text that a cursor stands on", () => {
    const root = parse("<a>old</a>").documentElement;
    const at = cursor(root);
    at.toFirstChild();
    root.textContent = "new";
    expect([at.nodeValue, at.toParent()]).toEqual(["old", false]);
  });

  it("shows an observer the old text and the new", () => {
    const root = parse("<a>old</a>").documentElement;
    const observer = new MutationObserver(() => {});
    observer.observe(root, { childList: true });
    root.textContent = "new";
    const [{ removedNodes, addedNodes }] = observer.takeRecords();
    expect([removedNodes[0].data, addedNodes[0].data]).toEqual(["old", "new"]);
  });

  it("moves a range's end from behind the old text", () => {
    const document = parse("<a>old</a>");
    const range = document.createRange();
    range.selectNodeContents(document.documentElement);
    document.documentElement.textContent = "new";
    expect([range.startOffset, range.endOffset]).toEqual([0, 0]);
  });
});

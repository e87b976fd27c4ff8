import { parse, select, selectString } from "deferdom";
import { describe, expect, it } from "vitest";

const names = (nodes) => nodes.map((node) => node.nodeName).join(" ");

describe("XPath on edited trees", () => {
  it.each([0, 100])("finds names that are newer than the last query, among %i others", (length) => {
    const document = parse(`<r>${Array.from({ length }, (_, i) => `<e${i}/>`).join("")}<a/></r>`);
    expect(select(document, "//new | //a/@x")).toEqual([]);
    document.documentElement.prepend(document.createElement("new"));
    document.documentElement.lastChild.setAttribute("x", "1");
    expect(names(select(document, "//new | //a/@x"))).toBe("new x");
  });

  it("takes the top of a detached tree as its root", () => {
    const document = parse('<r><a><b id="i"/><c/></a><b/></r>');
    const a = document.documentElement.removeChild(document.documentElement.firstChild);
    expect(names(select(a.lastChild, "/ | //b | following::* | ancestor::*"))).toBe("a b");
    expect([select(a, "count(id('i'))"), select(document, "count(id('i') | //c)")]).toEqual([1, 0]);
    expect(names(select(document.createAttribute("lone"), ". | .. | / | following::* | preceding::*"))).toBe("lone");
  });

  it("queries a fragment", () => {
    const document = parse("<r/>");
    const fragment = document.createDocumentFragment();
    fragment.append("a", "", "b", document.createElement("e"), "");
    expect(select(fragment.lastChild.previousSibling, "concat(count(/node()), /text())")).toBe("2ab");
  });

  it("knows namespaces that only names declare", () => {
    const document = parse("<r/>");
    const element = document.documentElement.appendChild(document.createElementNS("u", "p:e"));
    element.setAttribute("xml:lang", "en");
    expect(selectString(element, "concat(namespace::p, count(../p:e), @xml:lang, lang('en'))")).toBe("u1entrue");
  });

  it("does not take a colon in a name that was made without a namespace for a prefix", () => {
    const document = parse('<r xmlns:p="u"/>');
    document.documentElement.append(document.createElement("p:e"));
    expect(select(document, "//e | //p:e")).toEqual([]);
    expect(document.querySelectorAll("p\\:e")).toHaveLength(1);
  });

  it("refuses a function that edits the document under it", () => {
    const document = parse("<r><a/><a/></r>");
    const functions = { drop: ([node]) => node.parentNode.removeChild(node) };
    expect(() => select(document, "//a[drop(.)]", { functions })).toThrow(/drop\(\) changed a document/);
  });
});

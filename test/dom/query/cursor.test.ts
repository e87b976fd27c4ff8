import { cursor, parse, stats } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../../support/fuzz.js";
import { content, formsOf } from "../../xpath/generate.js";

const after = (node) => node && (node.nextSibling ?? after(node.parentNode));
const depthOf = (node) => (node.parentNode ? depthOf(node.parentNode) + 1 : 0);
const MOVES = {
  toParent: (node) => node.parentNode,
  toFirstChild: (node) => node.firstChild,
  toLastChild: (node) => node.lastChild,
  toNextSibling: (node) => node.nextSibling,
  toPreviousSibling: (node) => node.previousSibling,
  next: (node) => node.firstChild ?? after(node),
};
const READINGS = ["nodeType", "nodeName", "localName", "prefix", "namespaceURI", "nodeValue", "textContent"];

describe("cursor", () => {
  it("moves and reads as the DOM does", () => {
    const moves = fc.array(fc.constantFrom("next", "next", ...Object.keys(MOVES)), { minLength: 30, maxLength: 40 });
    const property = fc.property(content, moves, (xml, names) => {
      for (let node of Object.values(formsOf(xml))) {
        const at = cursor(node);
        for (const name of names) {
          const target = MOVES[name](node);
          node = target ?? node;
          const actual = [at[name](), at.node === node, at.depth, ...READINGS.map((key) => at[key])];
          expect(actual).toEqual([target !== null, true, depthOf(node), ...READINGS.map((key) => node[key] ?? null)]);
        }
      }
    });
    fc.assert(property, fuzzOptions(25));
  });

  it("reads attributes", () => {
    const at = cursor(parse('<a xmlns:p="u" p:x="1" y="&lt;">t</a>').documentElement);
    expect([at.getAttribute("y"), at.getAttributeNS("u", "x"), at.getAttribute("x")]).toEqual(["<", "1", null]);
    expect([at.attributeCount, at.attributeName(1), at.attributeValue(2), at.attributeName(3)]).toEqual([
      3,
      "p:x",
      "<",
      null,
    ]);
    at.next();
    expect([at.attributeCount, at.hasAttribute("y"), at.getAttribute("y")]).toEqual([0, false, null]);
  });

  it("makes no facade until it is asked for the node", () => {
    const document = parse(`<r>${"<a>t</a>".repeat(100)}</r>`);
    const before = stats(document).facades;
    const at = cursor(document);
    let text = "";
    while (at.next()) text += at.nodeValue ?? "";
    expect([text.length, stats(document).facades]).toEqual([100, before]);
    expect(at.node.data).toBe("t");
    expect(stats(document).facades).toBe(before + 1);
  });

  it("stays on its node when that moves to another document", () => {
    const root = parse("<r><a><b x='1'/></a></r>").documentElement;
    const at = cursor(root);
    at.next();
    at.next();
    expect([at.depth, at.attributeValue(0)]).toEqual([3, "1"]);
    const other = parse("<o><p><q/></p></o>");
    other.querySelector("q").append(root.firstChild);
    expect([at.nodeName, at.depth, at.attributeValue(0), at.node.ownerDocument === other]).toEqual(["b", 5, "1", true]);
  });
});

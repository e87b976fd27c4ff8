import { execFileSync } from "node:child_process";
import { parse, Range, serialize, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { parseDom3, refusal } from "../dom3.js";

function rangeOver(start, startOffset, end = start, endOffset = startOffset) {
  const range = start.ownerDocument.createRange();
  range.setStart(start, startOffset);
  range.setEnd(end, endOffset);
  return range;
}

const pointsOf = (range) => [
  range.startContainer.nodeName,
  range.startOffset,
  range.endContainer.nodeName,
  range.endOffset,
];

describe("a range", () => {
  it("starts collapsed at the start of its document, and has its constants", () => {
    const range = parse("<a/>").createRange();
    expect(pointsOf(range)).toEqual(["#document", 0, "#document", 0]);
    expect([range.END_TO_START, Range.START_TO_END]).toEqual([3, 1]);
  });

  it("extracts whole nodes, and copies of those that it cuts through", () => {
    const root = parse('<r><a x="1">one</a><b/><c>two</c></r>').documentElement;
    const whole = root.childNodes[1];
    const range = rangeOver(root.firstChild.firstChild, 1, root.lastChild.firstChild, 2);
    const fragment = range.extractContents();
    expect(serialize(fragment)).toBe('<a x="1">ne</a><b/><c>tw</c>');
    expect(fragment.childNodes[1]).toBe(whole);
    expect(serialize(root)).toBe('<r><a x="1">o</a><c>o</c></r>');
    expect(pointsOf(range)).toEqual(["r", 1, "r", 1]);
  });

  it("reads text and CDATA without making nodes for them", () => {
    const document = parse(`<r>${"<a>x<![CDATA[y]]><!--z--></a>".repeat(100)}</r>`);
    const range = document.createRange();
    range.selectNodeContents(document.documentElement);
    expect(range.toString()).toBe("xy".repeat(100));
    expect(stats(document).facades).toBeLessThan(6);
  });

  it("moves into the joined text when it stood between texts that are normalized", () => {
    const root = parse("<r><a/>one</r>").documentElement;
    root.append("two", "three");
    const range = rangeOver(root, 2, root, 3);
    root.normalize();
    expect([...pointsOf(range), range.toString()]).toEqual(["#text", 3, "#text", 6, "two"]);
  });

  it("parses markup with the namespaces in scope at its start", () => {
    const text = parse('<r xmlns:p="urn:p">text</r>').documentElement.firstChild;
    expect(rangeOver(text, 1).createContextualFragment("<p:a/>").firstChild.namespaceURI).toBe("urn:p");
  });

  it("changes nothing when it refuses", () => {
    const document = parse("<!DOCTYPE r><r>text</r>");
    const text = document.documentElement.firstChild;
    expect(refusal(() => rangeOver(text, 2).insertNode(document.documentElement))).toBe("HierarchyRequestError 3");
    expect(refusal(() => rangeOver(text, 2).insertNode(text))).toBe("HierarchyRequestError 3");
    const range = document.createRange();
    range.setEnd(text, 2);
    expect(refusal(() => range.extractContents())).toBe("HierarchyRequestError 3");
    expect(refusal(() => range.setStart(document.doctype, 0))).toBe("InvalidNodeTypeError 24");
    expect(refusal(() => range.setStart(text, -1))).toBe("IndexSizeError 1");
    expect(() => range.setStart(null, 0)).toThrow(TypeError);
    expect([text.data, range.toString()]).toEqual(["text", "te"]);
  });

  it("cuts through 10,000 levels", () => {
    const depth = 9999;
    const nest = (text) => "<a>".repeat(depth) + text + "</a>".repeat(depth);
    const root = parse(`<r>${nest("one")}${nest("two")}</r>`).documentElement;
    const leaves = root.getElementsByTagName("a");
    const range = rangeOver(leaves[depth - 1].firstChild, 1, leaves[2 * depth - 1].firstChild, 1);
    expect(range.toString()).toBe("net");
    expect(serialize(range.extractContents())).toBe(nest("ne") + nest("t"));
    expect(root.textContent).toBe("owo");
  });

  it("follows edits in a removed subtree after its rows have been swept away", () => {
    const document = parse("<r><a>one<b/>two</a></r>");
    const root = document.documentElement;
    const removed = root.removeChild(root.firstChild);
    const range = rangeOver(removed, 2, removed.lastChild, 2);
    for (let i = 0; i < 20_000; i++) root.removeChild(root.appendChild(document.createElement("x")));
    removed.removeChild(removed.firstChild);
    removed.lastChild.insertData(0, "--");
    expect(pointsOf(range)).toEqual(["a", 1, "#text", 4]);
  });

  it("stays right among many others that were dropped", () => {
    const root = parse(`<r>${"<a/>".repeat(5000)}</r>`).documentElement;
    const kept = rangeOver(root, 3000, root, 5000);
    for (let i = 0; i < 4000; i++) rangeOver(root, 0, root, 1).deleteContents();
    expect(pointsOf(kept)).toEqual(["r", 0, "r", 1000]);
  });

  it("leaves nothing behind when dropped, even before the event loop turns", () => {
    const program = `
      const document = require("deferdom").parse("<r>text</r>"), root = document.documentElement;
      const churn = (rounds) => {
        for (let i = 0; i < rounds; i++) {
          document.createRange().setStart(root.firstChild, i % 4);
          document.createNodeIterator(root).nextNode();
        }
        gc();
        return process.memoryUsage().heapUsed;
      };
      const before = churn(1000);
      console.log(churn(30000) - before);`;
    expect(Number(execFileSync(process.execPath, ["--expose-gc", "-e", program]))).toBeLessThan(500_000);
  });
});

describe("a dom3 range", () => {
  const source = '<!DOCTYPE r [<!ENTITY e "<b>entity</b>">]><r x="value">one&e;two<c>three</c></r>';

  it("throws DOM Level 2's exceptions", () => {
    const document = parseDom3(source);
    const root = document.documentElement;
    const range = rangeOver(root.firstChild, 1, root.lastChild.firstChild, 1);
    expect(refusal(() => range.surroundContents(document.createElement("s")))).toBe("RangeException 1");
    expect(refusal(() => range.selectNode(document))).toBe("RangeException 2");
    expect(refusal(() => range.setStart(document.doctype.entities.item(0), 0))).toBe("RangeException 2");
    expect(refusal(() => range.insertNode(document.createAttribute("y")))).toBe("RangeException 2");
    expect(refusal(() => range.setEnd(parseDom3("<o/>"), 0))).toBe("WrongDocumentError 4");
    range.detach();
    for (const use of [
      () => range.collapsed,
      () => range.selectNode(root),
      () => range.toString(),
      () => range.detach(),
    ]) {
      expect(refusal(use)).toBe("InvalidStateError 11");
    }
  });

  it("copies part of an entity's content, but does not remove it", () => {
    const root = parseDom3(source).documentElement;
    const range = rangeOver(root.firstChild, 1, root.childNodes[1].firstChild.firstChild, 3);
    expect(refusal(() => range.deleteContents())).toBe("NoModificationAllowedError 7");
    expect(root.textContent).toBe("oneentitytwothree");
    expect(serialize(range.cloneContents())).toBe("ne<b>ent</b>");
  });

  it("works among the children of an attribute", () => {
    const root = parseDom3(source).documentElement;
    const attribute = root.getAttributeNode("x");
    const range = rangeOver(attribute, 0, attribute.firstChild, 3);
    expect(range.toString()).toBe("val");
    range.deleteContents();
    expect(root.getAttribute("x")).toBe("ue");
    range.selectNodeContents(attribute.firstChild);
    root.setAttribute("x", "new");
    expect(pointsOf(range)).toEqual(["x", 0, "x", 0]);
  });
});

it("normalize leaves a point that was in an empty text before the text that follows", () => {
  const document = parse("<a/>");
  const root = document.documentElement;
  root.append("", "b", "c");
  const range = document.createRange();
  range.selectNodeContents(root.firstChild);
  root.normalize();
  expect([range.startContainer === root, range.startOffset, range.collapsed]).toEqual([true, 0, true]);
});

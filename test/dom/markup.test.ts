import { parse, serialize } from "deferdom";
import { describe, expect, it } from "vitest";

describe("markup that is added to a parsed document", () => {
  it("knows the document's entities, as do its clones", () => {
    const document = parse("<r><a/></r>", { entities: { nbsp: "\u00a0" } });
    for (const { documentElement: root } of [document, document.cloneNode(true)]) {
      root.innerHTML = "<a>x&nbsp;y</a>";
      root.firstChild.insertAdjacentHTML("afterend", "&nbsp;");
      expect(root.textContent).toBe("x\u00a0y\u00a0");
    }
  });

  it("may be as deep, and have as many attributes, as the document", () => {
    const attributes = Array.from({ length: 10_001 }, (_, i) => ` a${i}=""`).join("");
    const xml = `<r>${"<a>".repeat(10_500)}<b${attributes}/>${"</a>".repeat(10_500)}</r>`;
    const root = parse(xml, { limits: { maxDepth: 10_502, maxAttributes: 10_001 } }).documentElement;
    const markup = root.innerHTML;
    root.innerHTML = markup;
    expect(serialize(root) === xml).toBe(true);
  });

  it("is not held to limits that are lower than the usual ones", () => {
    const root = parse("<r/>", { limits: { maxDepth: 1, maxBytes: 4, maxNameLength: 1 } }).documentElement;
    root.innerHTML = "<long><name/></long>";
    expect(root.firstChild.firstChild.nodeName).toBe("name");
  });
});

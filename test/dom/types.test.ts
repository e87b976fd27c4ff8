import { describe, expect, it } from "vitest";
import { complaints, hasDeclarations } from "../support/types.js";

describe.skipIf(!hasDeclarations)("types", () => {
  it("passes our nodes to a library that is typed with lib.dom, and takes its nodes back", () => {
    const source = `
      import { parse, type Element as XmlElement } from "deferdom";
      declare function firstChild(document: Document): Element;
      const root = firstChild(parse("<a/>") as unknown as Document) as unknown as XmlElement;
      const line: number | undefined = root.lineNumber;`;
    expect(complaints(source, ["lib.es2022.d.ts", "lib.dom.d.ts"])).toEqual([]);
  });

  it("needs no cast for what cannot be null, or for a result whose type the program knows", () => {
    const source = `
      import { compileXPath, type Element, parse, serializeToBytes, toObject, XmlError } from "deferdom";
      interface Item extends Element { getAttribute(name: "id"): string; getAttribute(name: string): string | null }
      const document = parse("<a/>");
      const item = document.querySelector<Item>("a");
      if (item) item.ownerDocument.createElement(item.textContent.trim() + item.localName.length + item.getAttribute("id").length);
      const body = new Response(serializeToBytes(document));
      const total: number = toObject<{ total: number }>(document).total;
      const counts: number[] = [compileXPath<number>("count(*)").evaluate(document), compileXPath("*").selectNumber(document)];
      let node = document.documentElement?.firstChild;
      node = node?.parentNode;
      let code = new XmlError("mine", "").code;
      code = String(code);`;
    expect(complaints(source, ["lib.es2022.d.ts", "lib.dom.d.ts"])).toEqual([]);
  });

  it("needs no browser types, and brings none in", () => {
    const source = `
      import { parse } from "deferdom";
      const name: string | undefined = parse("<a/>").getElementsByTagName("a")[0].attributes.item(0)?.name;
      let leaked: Element;`;
    expect(complaints(source, ["lib.es2022.d.ts"])).toEqual(["Cannot find name 'Element'."]);
  });
});

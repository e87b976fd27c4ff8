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

  it("needs no browser types, and brings none in", () => {
    const source = `
      import { parse } from "deferdom";
      const name: string | undefined = parse("<a/>").getElementsByTagName("a")[0].attributes.item(0)?.name;
      let leaked: Element;`;
    expect(complaints(source, ["lib.es2022.d.ts"])).toEqual(["Cannot find name 'Element'."]);
  });
});

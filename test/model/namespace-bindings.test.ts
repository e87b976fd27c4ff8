import { parse, records, selectString } from "deferdom";
import { describe, expect, it } from "vitest";

const XMLNS = "http://www.w3.org/2000/xmlns/";

/** What the prefix p means at the element, to XPath and to markup that is parsed there. */
function meaningsOfP(element): string[] {
  element.innerHTML = "<p:child/>";
  return [selectString(element, "namespace::p"), element.firstChild.namespaceURI];
}

describe("the bindings in scope at an edited element", () => {
  it.each(["before", "after"])("prefer a declaration to the prefix of an attribute %s it", (where) => {
    const element = parse("<r/>").documentElement;
    if (where === "before") element.setAttributeNS("urn:attribute", "p:a", "");
    element.setAttributeNS(XMLNS, "xmlns:p", "urn:declared");
    if (where === "after") element.setAttributeNS("urn:attribute", "p:a", "");
    expect(meaningsOfP(element)).toEqual(["urn:declared", "urn:declared"]);
  });

  it("prefer the element's own name to a declaration", () => {
    const element = parse('<p:r xmlns:p="urn:element"/>').documentElement;
    element.setAttributeNS(XMLNS, "xmlns:p", "urn:declared");
    expect(meaningsOfP(element)).toEqual(["urn:element", "urn:element"]);
  });

  it("prefer an attribute's prefix to a declaration further out", () => {
    const element = parse('<r xmlns:p="urn:outer"><e/></r>').documentElement.firstElementChild;
    element.setAttributeNS("urn:attribute", "p:a", "");
    expect(meaningsOfP(element)).toEqual(["urn:attribute", "urn:attribute"]);
  });
});

describe("the bindings that a record inherits", () => {
  it("are those of its own ancestors, after hundreds of other prefixes have come and gone", async () => {
    const groups = Array.from({ length: 300 }, (_, i) => `<g xmlns:p${i}="urn:${i}" xmlns:q="urn:inner"><e/></g>`);
    const seen: string[] = [];
    for await (const record of records(`<r xmlns:q="urn:outer">${groups.join("")}<e/></r>`, "e"))
      seen.push([...record.attributes].map(({ name, value }) => `${name}=${value}`).join(" "));
    expect(seen).toEqual([...groups.map((_, i) => `xmlns:q=urn:inner xmlns:p${i}=urn:${i}`), "xmlns:q=urn:outer"]);
  });
});

import { parse } from "deferdom";
import { describe, expect, it } from "vitest";
import { errorOf, reportsOf, SCANNERS } from "./helpers.js";

const DTD = `<!DOCTYPE list [<!ELEMENT list (item+)><!ELEMENT item (name, tag*)><!ELEMENT name (#PCDATA)><!ELEMENT tag EMPTY>
<!ATTLIST item id ID #REQUIRED see IDREFS #IMPLIED size (s|m) "m" v CDATA #FIXED "1">]>`;

describe.each(SCANNERS)("DTD validation with scanner: %s", (scanner) => {
  const options = { scanner, validate: true };
  const faulty = `${DTD}<list>
<item id="a" see="b nowhere"><name/></item>
<item id="a" size="xl"><tag/></item>
<item v="2" other=""><name/><tag> </tag>text</item>
<item id="b">
</item></list>`;

  it("reports every error in order, with its place and what was expected", () => {
    expect(
      reportsOf(faulty, options).map(({ code, line, column, path, reason }) => [
        code,
        `${line}:${column}`,
        path,
        reason.replace(/.*expected /, ""),
      ]),
    ).toEqual([
      ["duplicate-id", "4:7", "/list/item[2]", "to be unique, but an earlier element has it"],
      ["invalid-attribute-value", "4:14", "/list/item[2]", "s or m"],
      ["unexpected-element", "4:24", "/list/item[2]/tag", "<name>"],
      ["missing-attribute", "5:1", "/list/item[3]", "to have the required attribute id"],
      ["invalid-attribute-value", "5:7", "/list/item[3]", 'the fixed value "1"'],
      ["undeclared-attribute", "5:13", "/list/item[3]", "id, see, size or v"],
      ["unexpected-content", "5:34", "/list/item[3]/tag", "no content, as it is declared EMPTY"],
      ["unexpected-content", "5:41", "/list/item[3]", "only elements, as in (name,tag*)"],
      ["incomplete-content", "7:1", "/list/item[4]", "<name>"],
      ["unknown-id", "3:14", "/list/item", "to be the ID of an element, but none has it"],
    ]);
  });

  it("throws the first error without onError, and none without validate", () => {
    expect(errorOf(faulty, options)).toMatchObject({ code: "duplicate-id", severity: "error" });
    expect(reportsOf(faulty, { scanner })).toEqual([]);
  });

  it("is an error where there is no DTD, or it was not read", () => {
    expect(reportsOf("<a><b/></a>", options)).toMatchObject([{ code: "no-dtd" }]);
    expect(reportsOf('<!DOCTYPE a SYSTEM "a.dtd"><a/>', options)).toMatchObject([
      { code: "unread-dtd", message: expect.stringContaining("resolve") },
    ]);
  });

  it("sees what the options then drop", () => {
    const input = "<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b EMPTY>]><a><![CDATA[ ]]><b><!----></b></a>";
    expect(reportsOf(input, { ...options, ignoreComments: true, coalesce: true }).map(({ path }) => path)).toEqual([
      "/a",
      "/a/b",
    ]);
  });

  it("takes ambiguous, wide and deep content models without backtracking", () => {
    const check = (model, children) =>
      reportsOf(`<!DOCTYPE a [<!ELEMENT a ${model}><!ELEMENT b EMPTY><!ELEMENT c EMPTY>]><a>${children}</a>`, options)
        .length;
    expect(check(`(${"b?,".repeat(200)}${"b,".repeat(200)}c)`, `${"<b/>".repeat(300)}<c/>`)).toBe(0);
    expect(check("(((b*)*)*,c)", "<b/>".repeat(10_000))).toBe(1);
    expect(
      check(
        `((b|c)*,b${",(b|c)".repeat(30)})`,
        Array.from({ length: 5000 }, (_, i) => ((i * i) % 7 < 3 || i > 4900 ? "<b/>" : "<c/>")).join(""),
      ),
    ).toBe(0);
    expect(check(`${"(".repeat(50_000)}b${")".repeat(50_000)}`, "<b/>")).toBe(0);
  });

  it("lets an exception from onError through, and parses on afterwards", () => {
    const onError = () => {
      throw new RangeError("enough");
    };
    expect(() => parse(faulty, { ...options, onError })).toThrow(RangeError);
    expect(reportsOf(`${DTD}<list><item id="a"><name/></item></list>`, options)).toEqual([]);
  });
});

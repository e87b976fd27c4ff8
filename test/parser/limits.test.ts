import { parse, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { errorOf, SCANNERS } from "./helpers.js";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);
const attributes = (count) => `<a${many(count, (index) => ` a${index}=""`)}/>`;
const tower = (leaf, sign = "&", prefix = "") =>
  `<!ENTITY ${prefix}e0 "${leaf}">${many(12, (level) => `<!ENTITY ${prefix}e${level + 1} "${`${sign}e${level};`.repeat(10)}">`)}`;

describe.each(SCANNERS)("limits with scanner: %s", (scanner) => {
  it.each([
    ["maxDepth", 10_000, nested, "limit-depth"],
    ["maxAttributes", 10_000, attributes, "limit-attributes"],
    ["maxNameLength", 50_000, (length) => `<${"é".repeat(length)}/>`, "limit-name-length"],
  ])("%s is %i, exactly, and can be moved", (option, limit, make, code) => {
    for (const [size, limits] of [
      [limit, {}],
      [3, { [option]: 3 }],
    ]) {
      expect(parse(make(size), { scanner, limits }).documentElement).not.toBeNull();
      expect(errorOf(make(size + 1), { scanner, limits })).toMatchObject({
        code,
        message: expect.stringContaining(option),
      });
    }
    expect(
      parse(make(limit * 10), { scanner, limits: { [option]: Number.POSITIVE_INFINITY } }).documentElement,
    ).not.toBeNull();
  });

  it("maxBytes counts UTF-8, and points to records", () => {
    expect(parse("<a>é</a>", { scanner, limits: { maxBytes: 9 } }).documentElement.textContent).toBe("é");
    expect(errorOf("<a>é</a>", { scanner, limits: { maxBytes: 8 } }).message).toMatch(/records.*maxBytes/);
  });

  it.each([
    ["nested entities", `<!DOCTYPE a [${tower("lol")}]><a>&e12;</a>`],
    ["nested entities in an attribute", `<!DOCTYPE a [${tower("lol")}]><a x="&e12;"/>`],
    ["nested entities in a default", `<!DOCTYPE a [${tower("lol")}<!ATTLIST b x CDATA "&e12;">]><a/>`],
    ["nested empty entities", `<!DOCTYPE a [${tower("")}]><a>&e12;</a>`],
    ["nested elements", `<!DOCTYPE a [${tower("<b/>")}]><a>&e12;</a>`],
    ["nested parameter entities", `<!DOCTYPE a [${tower("", "&#37;", "% ")}%e12;]><a/>`],
    ["a large entity used often", `<!DOCTYPE a [<!ENTITY e "${"x".repeat(50_000)}">]><a>${"&e;".repeat(50_000)}</a>`],
    [
      "many defaults",
      `<!DOCTYPE a [<!ATTLIST b${many(40, (index) => ` a${index} CDATA ""`)}>]><a>${"<b/>".repeat(50_000)}</a>`,
    ],
  ])("amplification by %s is refused", (_, input) => {
    expect(errorOf(input, { scanner })).toMatchObject({
      code: "limit-entity-amplification",
      message: expect.stringContaining("maxEntityAmplification"),
    });
  });

  it("references that are never expanded cost nothing", () => {
    const input = `<!DOCTYPE a [${tower("lol")}<!ENTITY q "<!--&e12;--><![CDATA[&e12;]]><?p &e12;?>">]><a>&q;</a>`;
    expect(parse(input, { scanner }).documentElement.textContent).toBe("&e12;");
  });

  it("a bomb is refused before any of it is expanded", () => {
    const resolve = () => expect.unreachable();
    const input = `<!DOCTYPE a [<!ENTITY x SYSTEM "x">${tower("&x;")}]><a>&e12;</a>`;
    expect(errorOf(input, { scanner, resolve }).code).toBe("limit-entity-amplification");
  });

  it.each([
    ["entities behind comments", tower("&x;").replaceAll('"&e', '"<!----><?p?><![CDATA[]]>&e'), "&e12;"],
    [
      "a modest entity used often",
      `<!ENTITY e "${"x".repeat(100_000)}&amp;">`,
      `${"&e;".repeat(200)}&x;${"&e;".repeat(999)}`,
    ],
    ["elements", `<!ENTITY e "${"<b/>".repeat(1000)}">`, `${"&e;".repeat(400)}&x;${"&e;".repeat(9999)}`],
    [
      "defaults",
      `<!ATTLIST b${many(10, (index) => ` a${index} CDATA ""`)}>`,
      `${"<b/>".repeat(50_000)}&x;${"<b/>".repeat(400_000)}`,
    ],
    ["references in one attribute", tower("lol"), `<b c="&e0;&u;${"&e4;".repeat(999)}"/>`],
  ])("after a long start, amplification by %s is refused before the budget is spent", (_, declarations, content) => {
    // Expanding as far as &x; or &u; would warn that "u" is unread.
    const input = `<!DOCTYPE a SYSTEM "d" [<!ENTITY x "&u;">${declarations}]><a>${" ".repeat(2e6)}${content}</a>`;
    const options = { scanner, unreadEntities: "keep", onError: () => expect.unreachable() };
    expect(errorOf(input, options).code).toBe("limit-entity-amplification");
  });

  it("steep expansion that stays within the limit is accepted, to the byte", () => {
    const value = `${"x".repeat(99_963)}&amp;`;
    const ignored = "<!--&e;--><![CDATA[&e;]]><?p &e;?><b c='' d=''/>";
    const input = `<!DOCTYPE a [<!ENTITY e "${value}"><!ATTLIST b c CDATA "" d CDATA "">]><a>${"&e;".repeat(100)}${ignored}<b/></a>`;
    const within = (entityAllowance) => ({ scanner, limits: { entityAllowance, maxEntityAmplification: 0 } });
    expect(parse(input, within(10_000_064)).documentElement.lastChild.attributes).toHaveLength(2);
    expect(errorOf(input, within(10_000_063)).offset).toBe(input.lastIndexOf("<b/>"));
  });

  it("maxNameLength holds for predefined entities too", () => {
    expect(errorOf("<a>&quot;</a>", { scanner, limits: { maxNameLength: 3 } }).code).toBe("limit-name-length");
  });

  it("an expansion costs its bytes plus 32", () => {
    const input = (uses) => `<!DOCTYPE a [<!ENTITY e "12345678">]><a>${"&e;&amp;&#10;".repeat(uses)}</a>`;
    const limits = { entityAllowance: 400, maxEntityAmplification: 0 };
    expect(parse(input(10), { scanner, limits }).documentElement.textContent).toHaveLength(100);
    expect(errorOf(input(11), { scanner, limits }).offset).toBe(input(11).lastIndexOf("&e;"));
  });

  it("ordinary large input is accepted", () => {
    const rootOf = (input, options) => parse(input, { scanner, ...options }).documentElement;
    expect(rootOf(`<a>${"&amp;&#10;".repeat(100_000)}</a>`).textContent).toBe("&\n".repeat(100_000));
    for (const entityReferenceNodes of [false, true]) {
      expect(
        rootOf(`<!DOCTYPE a [<!ENTITY e "short">]><a>${"&e;".repeat(200_000)}</a>`, { entityReferenceNodes })
          .textContent,
      ).toHaveLength(1_000_000);
    }
    expect(rootOf(`<a x="${"y".repeat(20_000_000)}"/>`).getAttribute("x")).toHaveLength(20_000_000);
    expect(
      rootOf(
        `<!DOCTYPE a [<!ENTITY e0 "x">${many(20_000, (level) => `<!ENTITY e${level + 1} "&e${level};">`)}]><a>&e20000;</a>`,
      ).textContent,
    ).toBe("x");
  });

  it("many distinct names, prefixes and namespaces are kept apart", () => {
    const root = parse(`<a>${many(30_000, (index) => `<p${index}:n${index} xmlns:p${index}="u${index}"/>`)}</a>`, {
      scanner,
    }).documentElement;
    expect(
      Array.from(root.childNodes).every(
        (child, index) => child.localName === `n${index}` && child.namespaceURI === `u${index}`,
      ),
    ).toBe(true);
  });

  it("tables take 16 bytes a node, and only the document and its root are objects", () => {
    for (const count of [1, 100_000]) {
      const nodes = 2 + count * 3;
      expect(stats(parse(`<a>${'<b x="1">t</b>'.repeat(count)}</a>`, { scanner }))).toMatchObject({
        nodes,
        facades: 2,
        tableBytes: nodes * 16,
      });
    }
  });
});

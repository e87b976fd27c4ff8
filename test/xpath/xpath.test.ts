import { readFileSync } from "node:fs";
import {
  compileXPath,
  parse,
  select,
  selectAll,
  selectBoolean,
  selectNumber,
  selectOne,
  selectString,
  stats,
  XmlError,
} from "deferdom";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";

const library = parse(readFileSync("fixtures/library.xml"));
const names = (nodes) => nodes.map((node) => node.nodeName).join(" ");
const values = (nodes) => nodes.map((node) => node.nodeValue);

describe("axes", () => {
  const document = parse('<r><a><b/><c/></a><d x="1" y="2"><e><f/></e><g/></d><h><i/></h><j/></r>');

  it.each([
    ["//d/child::*", "e g"],
    ["//d/descendant::*", "e f g"],
    ["//d/descendant-or-self::*", "d e f g"],
    ["//f/parent::*", "e"],
    ["//f/ancestor::node()", "#document r d e"],
    ["//f/ancestor-or-self::*[2]", "e"],
    ["//d/following-sibling::*", "h j"],
    ["//h/preceding-sibling::*[1]", "d"],
    ["//h/preceding-sibling::*[last()]", "a"],
    ["//a/following-sibling::*[last()]", "j"],
    ["(//h/preceding-sibling::*)[1]", "a"],
    ["//e/following::*", "g h i j"],
    ["//g/preceding::*", "a b c e f"],
    ["//d/attribute::*", "x y"],
    ["//d/self::d", "d"],
    ["//@x/following::*", "e f g h i j"],
    ["//@y/preceding::*", "a b c"],
    ["//@x/following-sibling::node() | //@x/self::* | //@x/child::node()", ""],
    ["//@x/ancestor-or-self::node()", "#document r d x"],
    ["//*[1]", "r a b e f i"],
    ["(//*/*[last()])[1]", "c"],
    ["//j | //@y | //e | //d", "d y e j"],
  ])("%s", (expression, expected) => {
    expect(names(select(document, expression))).toBe(expected);
  });
});

describe("values", () => {
  it.each([
    ["string(1 div 0)", "Infinity"],
    ["string(-0)", "0"],
    ["1 div -0", -Infinity],
    ["string(0 div 0)", "NaN"],
    ["string(1000000 * 1000000 * 1000000 * 1250)", "1250000000000000000000"],
    ["string(-0.00000012)", "-0.00000012"],
    ["string(0.1 + 0.2)", "0.30000000000000004"],
    ["number(' -1.5\n')", -1.5],
    ["concat(number('1e3'), number('+1'), number('0x10'), number(''), number('\u00a01'))", "NaN".repeat(5)],
    ["-5 mod 2", -1],
    ["- - '3'", 3],
    ["round(-0.5)", -0],
    ["round(2.5) + floor(-1.5) + ceiling(1.2)", 3],
    ["substring('12345', 1.5, 2.6)", "234"],
    ["substring('12345', 0, 3)", "12"],
    ["substring('12345', 0 div 0, 3)", ""],
    ["substring('12345', -42, 1 div 0)", "12345"],
    ["substring('12345', -1 div 0, 1 div 0)", ""],
    ["substring('12345', -1 div 0)", "12345"],
    ["substring('a😀b😀', 2, 2)", "😀b"],
    ["string-length('a😀')", 2],
    ["translate('a😀b-', '😀aa-', 'x😁y')", "😁xb"],
    ["normalize-space(' a \t\n b\u00a0 ')", "a b\u00a0"],
    ["concat(substring-before('a/b', '/'), substring-after('a/b', ''), substring-before('a', 'x'))", "aa/b"],
    ["true() = 'false'", true],
    ["'1.0' = 1", true],
    ["'1.0' = '1'", false],
    ["'a' < 'b'", false],
    ["3 > 2 > 1", false],
    ["//none = false()", true],
    ["//none != 'x'", false],
    ["//book/@year != //book/@year", true],
    ["//book/@year > 2019 and 2000 > //book/@year", true],
    ["//title = '川の地図' and //title = 'Salt & Stone' and not(//title = '川の')", true],
    ["sum(//shop:price)", 1830.5],
    ["count(//title[lang('DE')])", 1],
    ["string(id('b3 b2')/@year)", "2011"],
    [
      "concat(name(//shop:*), ' ', local-name(//shop:*), ' ', namespace-uri(//shop:*))",
      "shop:price price urn:example:shop",
    ],
    ["name(//processing-instruction('review'))", "review"],
  ])("%s", (expression, expected) => {
    expect(select(library, expression)).toBe(expected);
  });

  it("tells operators from names by where they stand", () => {
    const root = parse("<r><div>6</div><mod>4</mod><a-b>1</a-b><text>t</text></r>").documentElement;
    expect(select(root, "div div div + mod mod div * * - a-b")).toBe(24);
    expect(selectString(root, "text")).toBe("t");
  });
});

describe("the data model", () => {
  it("joins text and CDATA into one node, for which the first stands", () => {
    const root = parse("<r><![CDATA[]]>a<![CDATA[b]]>c<x/><![CDATA[]]></r>").documentElement;
    expect(select(root, "text()")).toEqual([root.childNodes[1]]);
    expect(select(root, "string(text())")).toBe("abc");
    expect(select(root, "count(node()[. = 'abc'])")).toBe(1);
    expect(select(root.childNodes[3], "concat(., count(preceding-sibling::node()))")).toBe("abc0");
  });

  it("sees through entity references", () => {
    const source = '<!DOCTYPE r [<!ENTITY n ""><!ENTITY e "x<b/>&n;y">]><r>1&e;&n;2&e;</r>';
    const document = parse(source, { entityReferenceNodes: true });
    expect(select(document, "count(/node())")).toBe(1);
    expect(select(document, "/r/text()").map((text) => selectString(text, "."))).toEqual(["1x", "y2x", "y"]);
    expect(names(select(document, "/r/b[2]/preceding-sibling::b/.."))).toBe("r");
    expect(() => select(document.doctype, ".")).toThrow(TypeError);
  });

  it("has no text node where an entity expands to nothing", () => {
    expect(select(parse('<!DOCTYPE r [<!ENTITY n "">]><r>&n;</r>'), "count(//text())")).toBe(0);
  });

  it.each([true, false])("does not count declarations as attributes (namespaceAware: %s)", (namespaceAware) => {
    const document = parse('<r xmlns="u" xmlns:p="v" xmlnsx="1"/>', { namespaceAware });
    expect(names(select(document, "//@* | //@xmlns | /*/attribute::node()"))).toBe("xmlnsx");
  });

  it("matches names as written where parsing ignored namespaces", () => {
    const document = parse('<r xmlns="u" xmlns:p="v"><p:a p:x="1"/><a/></r>', { namespaceAware: false });
    const paths = ["//p:a", "//a", "//p:* | //@p:x", "//*[local-name() = 'a']"];
    expect(paths.map((path) => names(select(document, path)))).toEqual(["p:a", "a", "p:a p:x", "p:a a"]);
  });

  it("has namespace nodes, which can be context nodes", () => {
    const document = parse('<r xmlns="u" xmlns:p="v"><p:a xmlns="" x="1"/></r>');
    expect(values(select(document, "/*/namespace::*")).sort()).toEqual([
      "http://www.w3.org/XML/1998/namespace",
      "u",
      "v",
    ]);
    const [node] = select(document, "//p:a/namespace::p");
    expect(node).toMatchObject({ nodeType: 13, prefix: "p", localName: "p", namespaceURI: "v" });
    expect(node.ownerElement).toBe(document.documentElement.firstChild);
    expect(select(node, ".")[0]).toBe(node);
    expect(select(node, "concat(name(), '=', ., ' ', name(..), count(../namespace::*))")).toBe("p=v p:a2");
    expect(names(select(node, "../@x | . | .."))).toBe("p:a #namespace x");
  });
});

describe("options", () => {
  const document = parse('<a xmlns="u" xmlns:p="v" x="1"><b/><p:b/><q:b xmlns:q="v"/></a>');

  it("applies defaultNamespace to element names only", () => {
    expect(select(document, "count(//b)")).toBe(0);
    expect(select(document, "count(//b | /a/@x)", { defaultNamespace: "u" })).toBe(2);
  });

  it("takes a prefix from namespaces, and else from the context node", () => {
    expect(names(select(document, "//p:b"))).toBe("p:b q:b");
    expect(names(select(document, "//p:b", { namespaces: { p: "u" } }))).toBe("b");
    expect(names(select(document.documentElement.lastChild, "../q:*"))).toBe("p:b q:b");
  });

  it("keeps a variable's text out of the expression", () => {
    expect(select(library, "//book[@id = $id]", { variables: { id: "' or '1'='1" } })).toEqual([]);
    expect(selectString(library, "//book[$n]/@id", { variables: { n: 2 } })).toBe("b2");
    expect(select(library, "concat($s, $n, $b)", { variables: { s: "", n: 0, b: false } })).toBe("0false");
  });

  it("takes nodes as variables, in any order and from any document", () => {
    const books = select(library, "//book");
    const variables = { some: [books[2], books[0], books[2]], other: document, list: books[0].childNodes };
    expect(values(select(library, "$some/@id", { variables }))).toEqual(["b1", "b3"]);
    expect(select(library, "count($list/self::*)", { variables })).toBe(2);
    expect(select(library, "count(($other//* | //book)[/*/@x = 1])", { variables })).toBe(4);
    expect(select(library, "count(($other//* | //book)[position() > 2])", { variables })).toBe(5);
  });

  it("calls functions with evaluated arguments", () => {
    const functions = {
      describe: (...args) => args.map((arg) => (Array.isArray(arg) ? names(arg) : typeof arg)).join(),
      "my:reversed": (nodes) => nodes.reverse(),
      "{urn:example:shop}titles": (nodes) => select(nodes[0], "count(//title)"),
    };
    expect(select(library, "describe(1, 'a', true(), /*)", { functions })).toBe("number,string,boolean,library");
    expect(select(library, "string(my:reversed(//book)[1]/@id)", { functions })).toBe("b1");
    expect(selectString(library, "//book[shop:titles(.)]/@id", { functions })).toBe("b3");
  });

  it("compiles once for any document", () => {
    const query = compileXPath("count(//*[name() != $skip]) + $more", { variables: { skip: "b", more: 0 } });
    expect([query.evaluate(document), query.evaluate(library, { more: 100 })]).toEqual([3, 111]);
  });

  it("has a sibling of select for each type", () => {
    expect(selectAll(library, "//book")).toHaveLength(3);
    expect(selectOne(library, "//book[last()]").getAttribute("id")).toBe("b3");
    expect(selectOne(library, "//none")).toBeNull();
    expect(selectNumber(library, "//@year")).toBe(1999);
    expect(selectString(library, "1 = 1")).toBe("true");
    expect([selectBoolean(library, "//note"), selectBoolean(library, "''")]).toEqual([true, false]);
  });
});

describe("bad input", () => {
  it.each([
    ["", "xpath-syntax", 1, "Expected an expression, but found the end"],
    ["//book[", "xpath-syntax", 8, "Expected an expression"],
    ["//book[1", "xpath-syntax", 9, 'Expected "]"'],
    ["'😀' 1", "xpath-syntax", 5, "Expected an operator"],
    ["a/", "xpath-syntax", 3, "Expected a name"],
    ["a[@b='c]", "xpath-syntax", 6, "Expected a closing '"],
    ["sibling::a", "xpath-syntax", 1, "the name of an axis"],
    ["a/string()", "xpath-syntax", 3, "cannot be a step"],
    ["1e3", "xpath-syntax", 2, "Expected an operator"],
    ["$", "xpath-syntax", 2, "name"],
    ["none[x:a]", "xpath-unknown-prefix", 6, '"x"'],
    ["none[constructor:a]", "xpath-unknown-prefix", 6, '"constructor"'],
    ["false() and toString()", "xpath-unknown-function", 13, "toString()"],
    ["none[$__proto__]", "xpath-unknown-variable", 6, "$__proto__"],
    ["count()", "xpath-arguments", 1, "Expected 1 argument for count()"],
    ["count(1)", "xpath-type", 7, "Expected a node-set"],
    ["$text/a", "xpath-type", 1, "found a string"],
  ])("refuses %j", (expression, code, column, message) => {
    const error = thrownBy(() =>
      select(library, expression, { variables: { text: "" }, namespaces: {}, functions: {} }),
    );
    expect(error).toBeInstanceOf(XmlError);
    expect(error).toMatchObject({ code, line: 1, column, message: expect.stringContaining(message) });
  });

  it("gives the line, and the offset in bytes", () => {
    expect(thrownBy(() => select(library, "é\r\n  | ]"))).toMatchObject({ line: 2, column: 5, offset: 8 });
  });

  it("finds an unknown function when it compiles", () => {
    expect(thrownBy(() => compileXPath("nope()")).code).toBe("xpath-unknown-function");
  });

  it("refuses arguments and results of the wrong type", () => {
    expect(thrownBy(() => selectAll(library, "1")).code).toBe("xpath-type");
    expect(() => select(null, "a")).toThrow(/context node/);
    expect(() => select(library, 1)).toThrow(/must be a string/);
    expect(() => select(library, "$a", { variables: { a: null } })).toThrow(/\$a must be/);
    expect(() => select(library, "f()", { functions: { f() {} } })).toThrow(/result of f\(\)/);
  });

  it.each([
    ["(", "1", ")"],
    ["self::node()[", "1", "]"],
    ["not(", "1", ")"],
    ["1 = ", "1", ""],
  ])("limits nesting by %s", (open, middle, close) => {
    const nested = (depth) => open.repeat(depth) + middle + close.repeat(depth);
    expect(selectBoolean(library, nested(200))).toBe(true);
    expect(thrownBy(() => select(library, nested(100_000))).code).toBe("limit-query");
  });

  it("does not count a long chain as nesting", () => {
    expect(select(library, `0${" + 1".repeat(20_000)}`)).toBe(20_000);
    expect(select(library, `${"-".repeat(20_001)}1`)).toBe(-1);
    expect(select(library, `${"0 or ".repeat(20_000)}1`)).toBe(true);
    expect(select(library, `count(/*${" | /*".repeat(5000)})`)).toBe(1);
    expect(select(library, `boolean(/*${"/*/..".repeat(5000)})`)).toBe(true);
  });
});

describe("large documents", () => {
  it("makes facades only for the nodes that it returns", () => {
    const document = parse(`<r>${'<x a="1">t</x>'.repeat(5000)}</r>`);
    const before = stats(document).facades;
    expect(select(document, "count(//x) + sum(//x[. = 't']/@a)")).toBe(10_000);
    expect(stats(document).facades).toBe(before);
    select(document, "(//x)[7]");
    expect(stats(document).facades).toBe(before + 1);
  });

  it.each([
    [select, "(//x[seen()])[1]", 1],
    [select, "(//x[seen()])[3]", 3],
    [select, "boolean(//x[seen()])", 1],
    [select, "/r/x[seen() = 1][2]", 2],
    [selectOne, "//x[seen()]", 1],
    [selectOne, "/r/x[seen()]/@a", 1],
    [selectString, "//x[seen()]/@a", 2],
  ])("stops early, case %#", (run, expression, expected) => {
    let calls = 0;
    const functions = { seen: () => ++calls > 0 };
    run(parse(`<r>${'<x a="1"/>'.repeat(100)}</r>`), expression.replace("[seen()]", "[seen() = 1]"), { functions });
    expect(calls).toBe(expected);
  });

  it("keeps long results in document order", () => {
    const document = parse(`<r>${Array.from({ length: 20_000 }, (_, i) => `<a><b>${i}</b></a>`).join("")}</r>`);
    const paths = [
      "//b",
      "//b/../b[1]",
      "//b[. < 9000] | //b[. > 5]",
      "(/r/a[last()]/preceding::b | /r/a/b)[position() > 0]",
    ];
    for (const path of [...paths, "//b/ancestor::*/b"]) {
      const inPlace = select(document, path).filter((node, index) => node.textContent === `${index}`);
      expect(inPlace.length, path).toBe(20_000);
    }
  });

  it("works out once what is the same for every node", () => {
    let calls = 0;
    const document = parse('<r><x n="1"/><x n="2"/><x n="6"/></r>');
    const functions = { seen: () => ++calls > 0 };
    expect(select(document, "string(//x[@n > sum(//x[seen()]/@n) div count(//x)]/@n)", { functions })).toBe("6");
    expect(calls).toBe(3);
  });

  it("does not recurse on depth", () => {
    const depth = 50_000;
    const document = parse(`${"<a>".repeat(depth)}x${"</a>".repeat(depth)}`, { limits: { maxDepth: depth } });
    const counts = ["//a//a", "//a/ancestor::a", "//a[.//a]", `/a${"/a".repeat(9999)}`, "//a/namespace::*"];
    expect(counts.map((path) => select(document, `count(${path})`))).toEqual([
      depth - 1,
      depth - 1,
      depth - 1,
      1,
      depth,
    ]);
    expect(select(document, "string()")).toBe("x");
  });
});

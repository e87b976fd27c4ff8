// Cost follows the size of the input. Each program runs with a small heap, at a size where paying for a long string at each
// use would exhaust that, or take hours.
import { spawnSync } from "node:child_process";
import { parse, selectAll } from "deferdom";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { errorOf, reportsOf } from "./helpers.js";

const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const tower = (bottom, sign, mark = "") =>
  `<!ENTITY ${mark}e0 "${bottom}">${each(9, (i) => `<!ENTITY ${mark}e${i + 1} "${`${sign}e${i};`.repeat(10)}">`)}`;

/** What `code` prints in a process with 96 MB of heap. It has the package as `d`, and the input as `xml`. */
function inSmallHeap(xml, code) {
  const program = `const d = require("deferdom"), xml = require("fs").readFileSync(0); ${code}`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=96", "-e", program], {
    input: xml,
    encoding: "utf8",
    timeout: 60_000,
  });
  expect(status, stderr.slice(0, 1000)).toBe(0);
  return stdout.trim();
}

const EVERY_USE = `
  const { compileSchema } = require("deferdom/xsd");
  const schema = compileSchema(\`<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>\`);
  try {
    d.parse(xml, { scanner: "scalar", validate: true, onError() {} });
    new d.SaxParser({ startElement: (uri, name, qName, given) => given.getValue("u", "x0") }).end(xml);
    const document = d.parse(xml), root = document.documentElement;
    for (const element of [root, ...root.children]) element.getAttribute("none") ?? element.getAttributeNS("u", "none");
    root.querySelectorAll(":nth-of-type(2), [none]");
    d.selectAll(root, "//*[@none or local-name() = 'none'] | //none");
    schema.validate(document);
    root.cloneNode(true).isEqualNode(root);
    root.setAttribute("edited", "");
    const written = Math.max(d.serialize(document).length, d.serialize(document, { preserve: true }).length);
    console.log(written < 20 * xml.length + 2 ** 24 ? "done" : written);
  } catch (error) {
    if (!/^limit-/.test(error.code) || !/limits\\.\\w+/.test(error.message)) throw error;
    console.log("refused");
  }`;

/** 3 MB, in about a kilobyte of entities. */
const LONG = { subset: tower("u".repeat(300), "&"), value: "&e4;" };
const USES = {
  "a namespace on elements": (n) => [` xmlns:p="${LONG.value}"`, each(n, (i) => `<p:b${i % 997}/>`)],
  "a namespace on one element's attributes": (n) => [` xmlns:p="${LONG.value}"${each(n, (i) => ` p:x${i}=""`)}`, ""],
  "two namespaces that differ at their ends": (n) => [
    ` xmlns:p="${LONG.value}1" xmlns:q="${LONG.value}2"`,
    each(n, (i) => `<p:b p:x="" q:x="" xmlns:r="u${i}"/><q:b xmlns:r="u${i}"/>`),
    '<!ATTLIST q:b p:y CDATA "">',
  ],
  "an entity": (n) => ["", `<b>${LONG.value}</b>`.repeat(n)],
  "a default": (n) => ["", "<b/>".repeat(n), `<!ATTLIST b c CDATA "${LONG.value}">`],
  "a default namespace": (n) => ["", "<b/>".repeat(n), `<!ATTLIST b xmlns CDATA "${LONG.value}">`],
  "a default's name": (n) => ["", "<b/>".repeat(n), `<!ATTLIST b ${"c".repeat(40_000)} CDATA "">`],
};

const documentWith = (use, count) => {
  const [attributes, content, declarations = ""] = USES[use](count);
  return `<!DOCTYPE a [${LONG.subset}${declarations}]><a${attributes}>${content}</a>`;
};

it.each(Object.keys(USES).slice(0, 3))("a long string that is bound once costs little for each use: %s", (use) => {
  expect(inSmallHeap(documentWith(use, 3000), EVERY_USE)).toBe("done");
});

it.each(Object.keys(USES).slice(3))("one that each use has to repeat counts towards the limit: %s", (use) => {
  expect(errorOf(documentWith(use, 3000)).code).toBe("limit-entity-amplification");
});

it("any mix of such uses is cheap, or is refused", () => {
  const uses = fc.array(fc.tuple(fc.constantFrom(...Object.keys(USES)), fc.integer({ min: 1, max: 3000 })), {
    minLength: 1,
    maxLength: 2,
  });
  const property = fc.property(uses, (list) => {
    const parts = list.map(([use, count]) => USES[use](count));
    const subset = LONG.subset + parts.map(([, , declarations = ""]) => declarations).join("");
    const content = parts.map(([attributes, inner]) => `<c${attributes}>${inner}</c>`).join("");
    expect(inSmallHeap(`<!DOCTYPE a [${subset}]><a>${content}</a>`, EVERY_USE)).toMatch(/^(?:done|refused)$/);
  });
  fc.assert(property, { ...fuzzOptions(1), endOnFailure: true });
});

const huge = (i) => `${"n".repeat(17_000)}${1000 + i}`;

it.each([
  ["entities", (count) => `<!DOCTYPE a [${each(count, (i) => `<!ENTITY ${huge(i)} "x">`)}]><a/>`],
  ["choices", (count) => `<!DOCTYPE a [<!ATTLIST a b (c${each(count, (i) => `|${huge(i)}`)}) #IMPLIED>]><a/>`],
  ["elements", (count) => `<a>${each(count, (i) => `<${huge(i)}></${huge(i)}>`)}</a>`],
])("only a few %s may have names that the engine does not hash", (_, make) => {
  expect(parse(make(64)).documentElement.tagName).toBe("a");
  expect(errorOf(make(65)).code).toBe("limit-name-length");
  expect(parse(make(65), { limits: { maxNameLength: 50_001 } }).documentElement.tagName).toBe("a");
});

it("values of that length are told apart, and known again, however many they are", () => {
  const dtd = "<!DOCTYPE a [<!ELEMENT a ANY><!ATTLIST a i ID #IMPLIED r IDREF #IMPLIED>]>";
  const ids = each(100, (i) => `<a i="${huge(i)}"/>`);
  const xml = `${dtd}<a>${ids}<a i="${huge(99)}" r="${huge(98)}"/><a r="${huge(100)}"/></a>`;
  const codes = [];
  const document = parse(xml, { validate: true, onError: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["duplicate-id", "unknown-id"]);
  const { children } = document.documentElement;
  expect([0, 99, 100].map((i) => document.getElementById(huge(i)))).toEqual([children[0], children[99], null]);
  expect(selectAll(document, "//a[@r = //@i]")).toEqual([children[100]]);
});

it("long namespaces are told apart, and known again, by all their text", () => {
  const long = "u".repeat(1000);
  const tag = (second) =>
    `<a xmlns:p="${long}1${long}" xmlns:q="${long}${second}${long}" p:x="" q:x=""${each(20, (i) => ` y${i}=""`)}/>`;
  expect(parse(tag(2)).documentElement.attributes).toHaveLength(24);
  expect(errorOf(tag(1)).code).toBe("duplicate-attribute");
});

it.each([
  ["values", tower("lol", "%", "% ")],
  ["references behind comments", `${tower("", "&#37;", "% ").replaceAll('"&', '"<!---->&')}%e9;`],
  ["a content model", `${tower("a,".repeat(500), "&#37;", "% ")}<!ELEMENT a (%e4;a)>`],
])("a long DTD earns no room for a bomb of %s", (_, bomb) => {
  const code = `try { d.parse('<!DOCTYPE a SYSTEM "d"><a/>', { resolve: () => xml }); } catch (error) { console.log(error.message); }`;
  expect(inSmallHeap(`<!--${"x".repeat(1e7)}-->${bomb}`, code)).toMatch(/to the DTD; limits\.maxEntityAmplification/);
});

it("either limit raises what a DTD may expand to", () => {
  const dtd = `<!--${"x".repeat(1e6)}--><!ENTITY % e "${" ".repeat(1e6)}">${"%e;".repeat(18)}`;
  const attempt = (limits) => () => parse('<!DOCTYPE a SYSTEM "d"><a/>', { resolve: () => dtd, limits });
  expect(attempt({})).toThrow(/16777216 bytes to the DTD/);
  expect(attempt({ entityAllowance: 1e7 })).not.toThrow();
  expect(attempt({ maxEntityAmplification: 30 })).not.toThrow();
});

it("a content model that takes too many steps is refused", () => {
  const children = each(20_000, (i) => (Math.imul(i * i, 0x9e3779b1) < 0 ? "<b/>" : "<c/>"));
  const input = `<!DOCTYPE a [<!ELEMENT a ((b|c)*,b${",(b|c)".repeat(500)})><!ELEMENT b EMPTY><!ELEMENT c EMPTY>]><a>${children}</a>`;
  expect(errorOf(input, { validate: true })).toMatchObject({
    code: "limit-content-model",
    message: expect.stringContaining("limits.entityAllowance"),
  });
});

it("the number of errors follows the number of nodes", () => {
  const messagesOf = (declarations, attributes) =>
    reportsOf(`<!DOCTYPE a [<!ELEMENT a EMPTY><!ATTLIST a${declarations}>]><a${attributes}/>`, { validate: true }).map(
      ({ reason }) => reason,
    );
  const required = (count) => each(count, (i) => ` x${i} CDATA #REQUIRED`);
  expect(messagesOf(required(16), "")).toHaveLength(16);
  expect(messagesOf(required(200), ' x0=""')).toEqual([
    "<a> is expected to have the required attribute x1, and 198 more",
  ]);
  for (const type of ["IDREFS", "ENTITIES"]) {
    expect(messagesOf(` r ${type} #IMPLIED`, ' r="a b"')).toHaveLength(2);
    expect(messagesOf(` r ${type} #IMPLIED`, ` r="${"a ".repeat(100)}"`)).toEqual([expect.stringContaining("99 more")]);
  }
});

it("a great many repairs fit in a small heap", () => {
  const code = `console.log(d.serialize(d.parse(xml, { repair: true }), { preserve: true }).length)`;
  expect(inSmallHeap(`<a>${"&".repeat(500_000)}${"<b c d=\x01/>".repeat(20_000)}</a>`, code)).toBe("2820007");
});

import { pathToFileURL } from "node:url";
import { parse, serialize, xinclude } from "deferdom";
import { fileResolver, parseFileSync } from "deferdom/node";
import { describe, expect, it } from "vitest";
import { folderWith, parseText } from "../jaxp/support.js";
import { thrownBy } from "../support/thrown.js";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const rootWith = (content, attributes = "") => `<r ${XI}${attributes}>${content}</r>`;
const include = (attributes, fallback) =>
  `<xi:include ${attributes}>${fallback === undefined ? "" : `<xi:fallback>${fallback}</xi:fallback>`}</xi:include>`;
const parseDom3 = (xml) => parseText(xml, (factory) => factory.setNamespaceAware(true));
const among =
  (files) =>
  ({ systemId }) =>
    files[systemId];
const contentOf = (document) => [...document.documentElement.childNodes].map((node) => serialize(node)).join("");

function merged(xml, files = {}, options = {}) {
  const document = parse(xml);
  xinclude(document, { resolve: among(files), fixupBase: false, ...options });
  return document;
}

const failure = (xml, files, options) => thrownBy(() => merged(xml, files, options));

describe("reading", () => {
  it("reads no file without a resolver", () => {
    const at = folderWith({ "a.xml": rootWith(include('href="b.txt" parse="text"')), "b.txt": "secret" });
    const document = parseFileSync(at("a.xml"));
    expect(thrownBy(() => xinclude(document))).toMatchObject({
      code: "unread-include",
      systemId: pathToFileURL(at("a.xml")).href,
      reason: expect.stringContaining("pass the resolve option"),
    });
    xinclude(document, { resolve: fileResolver(at("")) });
    expect(document.documentElement.textContent).toBe("secret");
  });

  it("asks once for each file, relative to the include's base", () => {
    const requests = [];
    const document = parse(rootWith(include('href="b.xml"').repeat(2), ' xml:base="parts/"'), {
      baseURI: "https://example.com/a.xml",
    });
    xinclude(document, { resolve: (request) => requests.push(request) && "<b/>" });
    expect(requests).toEqual([
      { kind: "include", publicId: null, systemId: "b.xml", baseURI: "https://example.com/parts/" },
    ]);
    expect(contentOf(document)).toBe('<b xml:base="b.xml"/>'.repeat(2));
  });

  it("takes the base of an external entity, and xml:base in a document without a URI", () => {
    const at = folderWith({ "parts/e.ent": include('href="b.xml"'), "parts/b.xml": "<b/>" });
    const resolve = fileResolver(at(""));
    const fromEntity = parse(`<!DOCTYPE r [<!ENTITY e SYSTEM "parts/e.ent">]>${rootWith("&e;")}`, { resolve });
    for (const document of [fromEntity, parse(rootWith(include('xml:base="parts/" href="b.xml"')))]) {
      xinclude(document, { resolve, fixupBase: false });
      expect(contentOf(document)).toBe("<b/>");
    }
  });

  it("warns when it falls back", () => {
    const warnings = [];
    const document = merged(rootWith(include('href="gone"', "none")), {}, { onError: (error) => warnings.push(error) });
    expect([contentOf(document), warnings]).toMatchObject(["none", [{ code: "unread-include", severity: "warning" }]]);
  });

  it("applies parse options to the included files", () => {
    const files = { b: "<b><!--c-->&e;</b>", d: "<!DOCTYPE d><d/>" };
    const options = { ignoreComments: true, entities: { e: "<" }, doctype: "reject" };
    expect(contentOf(merged(rootWith(include('href="b"')), files, options))).toBe("<b>&lt;</b>");
    expect(failure(rootWith(include('href="d"')), files, options).code).toBe("doctype-rejected");
  });

  it("refuses what is no document with namespaces", () => {
    expect(() => xinclude("<a/>")).toThrow(/takes a document/);
    expect(() => xinclude(parse("<a/>", { namespaceAware: false }))).toThrow(/needs namespaces/);
  });
});

describe("text", () => {
  const textOf = (bytes, encoding = "") =>
    merged(rootWith(include(`href="t" parse="text" ${encoding && `encoding="${encoding}"`}`)), { t: bytes })
      .documentElement.textContent;

  it("stays text, in any encoding that is marked or named", () => {
    const text = "<é> & \ufffd\r\n";
    for (const bytes of [
      text,
      Buffer.from(text),
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text}`, "utf16le"),
    ])
      expect(textOf(bytes)).toBe(text);
    expect(textOf(Buffer.from("é", "latin1"), "ISO-8859-1")).toBe("é");
  });

  it("refuses bytes of another encoding, and what XML forbids, at their place", () => {
    const at = (bytes) => thrownBy(() => textOf(bytes));
    expect(at(Buffer.from("a\nbé", "latin1"))).toMatchObject({
      code: "invalid-encoding",
      systemId: "t",
      line: 2,
      column: 2,
    });
    expect(at(Buffer.from("aï", "latin1"))).toMatchObject({ code: "invalid-encoding", line: 1 });
    expect(at(Buffer.from("ab", "utf16le")).message).toContain("UTF-16");
    expect(at("é\x1b")).toMatchObject({ code: "invalid-character", column: 2 });
  });
});

describe("what an included element keeps", () => {
  it("has the prefixes that its values use, its language, and no foreign default namespace", () => {
    const files = { b: '<b xmlns:p="u" xml:lang="de"><c type="p:t"/></b>' };
    const xml = rootWith(include('href="b" xpointer="element(/1/1)"'), ' xmlns="d" xml:lang="en"');
    const written = serialize(merged(xml, files));
    expect(written).toContain('<c type="p:t" xmlns="" xmlns:p="u" xml:lang="de"/>');
    expect(serialize(merged(xml, files, { fixupLanguage: false }))).not.toContain('"de"');
  });

  it.each([
    ["https://example.com/docs/a.xml", "../other/b.xml", "../other/b.xml"],
    ["https://example.com/docs/a.xml", "https://example.org/b.xml", "https://example.org/b.xml"],
    ["file:///docs/a.xml", "./b:c.xml", "./b:c.xml"],
    ["docs/a.xml", "parts/b.xml", "parts/b.xml"],
  ])("has its base, from %s to %s", (baseURI, href, base) => {
    const document = merged(rootWith(include(`href="${href}"`)), { [href]: "<b/>" }, { baseURI, fixupBase: true });
    expect(document.documentElement.firstChild.getAttribute("xml:base")).toBe(base);
  });
});

describe.each([
  ["web", parse],
  ["dom3", parseDom3],
])("as an edit, %s", (_, read) => {
  const resolve = among({ b: '<x xml:id="new"><x/></x>', bad: "<x>\n</y>" });

  it("keeps lists, ranges, IDs and nodes right", () => {
    const document = read(rootWith(`<x/>${include('href="b"')}${include('href="gone"', "<x/><y/>")}<z/>`));
    const root = document.documentElement;
    const [children, xs] = [root.childNodes, document.getElementsByTagName("x")];
    const [first, element, , last] = children;
    const inFallback = xs[1];
    const range = document.createRange();
    range.selectNode(last);
    expect([xs.length, document.getElementById("new")]).toEqual([2, null]);
    xinclude(document, { resolve });
    expect([...children].map(({ nodeName }) => nodeName).join("")).toBe("xxxyz");
    expect([xs.length, xs[0] === first, xs[3] === inFallback, children[4] === last]).toEqual([4, true, true, true]);
    expect(document.getElementById("new")).toBe(children[1]);
    expect([element.parentNode, element.getAttribute("href"), range.endOffset]).toEqual([null, "b", 5]);
  });

  it("replaces the root", () => {
    const document = read(
      `<xi:include ${XI} href="gone"><xi:fallback>\n${include('href="b"')}\n</xi:fallback></xi:include>`,
    );
    xinclude(document, { resolve });
    expect([document.childNodes.length, document.documentElement.nodeName]).toEqual([1, "x"]);
    const twoRoots = read(`<xi:include ${XI} href="gone"><xi:fallback><a/><b/></xi:fallback></xi:include>`);
    expect(thrownBy(() => xinclude(twoRoots)).code).toBe("invalid-include");
  });

  it("leaves the document as it was after an error, which names its file", () => {
    const xml = rootWith(`${include('href="b"')}${include('href="gone"', "<y/>")}${include('href="bad"', "")}`);
    const document = read(xml);
    const before = [...document.documentElement.childNodes];
    expect(thrownBy(() => xinclude(document, { resolve }))).toMatchObject({ systemId: "bad", line: 2 });
    expect(serialize(document, { preserve: true })).toBe(xml);
    expect(before.every((node, index) => node === document.documentElement.childNodes[index])).toBe(true);
  });

  it("refuses to go on if the resolver edits the document", () => {
    const document = read(rootWith(include('href="b"')));
    const meddling = () => document.documentElement.firstChild.remove() ?? "<b/>";
    expect(thrownBy(() => xinclude(document, { resolve: meddling })).name).toBe("InvalidStateError");
  });
});

it("tells mutation listeners, and heeds what they do", () => {
  const document = parseDom3(rootWith(include('href="a"')));
  const heard = [];
  document.addEventListener("DOMNodeRemoved", ({ target }) => target.setAttribute("href", "b"));
  document.addEventListener("DOMNodeInserted", ({ target }) => heard.push(target.nodeName));
  xinclude(document, { resolve: among({ a: "<a/>", b: "<b/>" }) });
  expect(heard).toEqual(["b"]);
});

it("copies from the document as it was, with the includes in the copy replaced", () => {
  const part = `<p xml:id="p">${include('href="gone"', `<q>${include('href="t" parse="text"')}</q>`)}</p>`;
  const document = merged(rootWith(part + include('xpointer="p"')), { t: "text" });
  expect(contentOf(document)).toBe('<p xml:id="p"><q>text</q></p>'.repeat(2));
});

describe("limits", () => {
  const levels = Array.from({ length: 30 }, (_, level) => level);

  it("refuses a bomb of files, of pointers, or of one file under ever new names", () => {
    const files = Object.fromEntries(
      levels.map((n) => [`f${n}`, rootWith(include(`href="f${n + 1}"`, "x".repeat(200)).repeat(9))]),
    );
    const pointers = levels.map((n) => `<p xml:id="p${n}">${include(`xpointer="p${n + 1}"`, "").repeat(9)}</p>`);
    const endless = rootWith(include('href="a/x"') + include('href="b/x"'));
    const limits = { entityAllowance: 2 ** 20 };
    for (const error of [
      failure(files.f0, files, { limits }),
      failure(rootWith(pointers.join("")), {}),
      failure(endless, {}, { resolve: () => endless, limits }),
    ])
      expect(error).toMatchObject({ code: "limit-include-amplification", line: 1 });
  });

  it("lets the limits be raised, and counts what was read as input", () => {
    const xml = rootWith(include('href="t" parse="text"').repeat(100));
    const files = { t: "x".repeat(100_000) };
    expect(failure(xml, files).code).toBe("limit-include-amplification");
    expect(merged(xml, files, { limits: { maxEntityAmplification: 101 } }).documentElement.childNodes).toHaveLength(
      100,
    );
    expect(failure(xml, files, { limits: { maxBytes: 50_000 } }).code).toBe("limit-bytes");
  });

  it("counts a long base each time that it is used", () => {
    const xml = rootWith(include('href="t" parse="text"').repeat(1000), ` xml:base="${"a".repeat(100_000)}/"`);
    expect(failure(xml, {}, { resolve: () => "t" }).code).toBe("limit-include-amplification");
  });

  it("does not pay for the bindings in scope at each include", () => {
    const declarations = Array.from({ length: 2000 }, (_, n) => ` xmlns:p${n}="u"`).join("");
    const document = merged(rootWith(`<a>${include('href="gone"', "<b/>")}</a>`.repeat(2000), declarations));
    expect(document.getElementsByTagName("b")).toHaveLength(2000);
  });

  it("does not recurse on the depth of elements, fallbacks or files", () => {
    const depth = 12_000;
    const limits = { maxDepth: 3 * depth };
    const deep = `${"<d>".repeat(depth)}${include('href="t" parse="text"')}${"</d>".repeat(depth)}`;
    const fallbacks = `${'<xi:include href="gone"><xi:fallback>'.repeat(depth)}!${"</xi:fallback></xi:include>".repeat(depth)}`;
    const document = parse(rootWith(`${include('href="deep"')}${fallbacks}${include('href="0"')}`), { limits });
    const files = { deep: rootWith(deep), t: "text", [depth / 2]: "<end>.</end>" };
    const chain = (name) => (name === "gone" ? null : `<xi:include ${XI} href="${Number(name) + 1}"/>`);
    const resolve = ({ systemId }) => files[systemId] ?? chain(systemId);
    xinclude(document, { resolve, limits });
    expect(document.documentElement.textContent).toBe("text!.");
    expect(failure(chain("0"), {}, { resolve, limits: { maxDepth: 50 } }).code).toBe("limit-depth");
  });
});

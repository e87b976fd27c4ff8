import { parse } from "deferdom";
import { DocumentBuilderFactory } from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { forceSweep, names, refusal } from "./support.js";

const SOURCE = `<!DOCTYPE a [<!ELEMENT a (b)*><!ATTLIST b d CDATA "default"><!ENTITY e "v<i/>"><!ENTITY t "text">]>
<a xmlns:p="u" p:x="1" xml:base="http://example.com/x/"> <b id="k" d="own" xml:base="y">t</b> </a>`;

function parseLevel3(text) {
  const factory = DocumentBuilderFactory.newInstance();
  factory.setNamespaceAware(true);
  factory.setExpandEntityReferences(false);
  return factory.newDocumentBuilder().parse(Buffer.from(text));
}

/** What is asked, and the answers of the web and dom3 dialects. */
const DIFFERENCES = {
  "a node of another document": [
    ({ a }) => a.appendChild(parse("<z/>").documentElement).nodeName,
    "z",
    "WrongDocumentError",
  ],
  "a missing attribute": [({ a }) => a.getAttribute("none"), null, ""],
  "an attribute's children": [({ b }) => names(b.getAttributeNode("id").childNodes), "", "#text"],
  "the local name of a plain element": [({ document }) => document.createElement("c").localName, "c", null],
  "finding a plain element by local name": [
    ({ a, document }) => a.appendChild(document.createElement("c")) && a.getElementsByTagNameNS("*", "c").length,
    1,
    0,
  ],
  "setting a prefix": [({ a }) => Object.assign(a.getAttributeNode("p:x"), { prefix: "q" }).name, "TypeError", "q:x"],
  "setAttributeNS with another prefix": [
    ({ a }) => a.setAttributeNS("u", "q:x", "") ?? a.attributes[1].name,
    "p:x",
    "q:x",
  ],
  "a malformed name": [
    ({ document }) => document.createElementNS("u", "a:b:c"),
    "InvalidCharacterError",
    "NamespaceError",
  ],
  "a negative count": [({ b }) => b.firstChild.substringData(0, -1), "t", "IndexSizeError"],
  "the end of CDATA": [({ document }) => document.createCDATASection("]]>").data, "InvalidCharacterError", "]]>"],
  "an empty root name": [
    ({ document }) => document.implementation.createDocument("u", "").firstChild,
    null,
    "InvalidCharacterError",
  ],
  "the owner of a new doctype": [
    ({ document }) => document.implementation.createDocumentType("n").ownerDocument === null,
    false,
    true,
  ],
  "an absent id": [({ document }) => document.doctype.publicId, "", null],
  "importing a doctype": [({ document }) => document.importNode(document.doctype).name, "a", "NotSupportedError"],
  "removing an attribute with a default": [({ b }) => b.removeAttribute("d") ?? b.getAttribute("d"), null, "default"],
  "an attribute named id": [({ document }) => document.getElementById("k")?.nodeName, "b", undefined],
  "white space in element content": [({ a }) => a.textContent, " t ", "t"],
  "xml:base": [({ b }) => b.baseURI, "about:blank", "http://example.com/x/y"],
  "setNamedItem with an element": [({ a, b }) => a.attributes.setNamedItem(b), "TypeError", "HierarchyRequestError"],
};

it.each(Object.keys(DIFFERENCES))("answers in each dialect's way on %s", (subject) => {
  const [ask, ...expected] = DIFFERENCES[subject];
  const answers = [parse(SOURCE), parseLevel3(SOURCE)].map((document) => {
    const a = document.documentElement;
    try {
      return ask({ document, a, b: a.firstElementChild });
    } catch (error) {
      return error.name;
    }
  });
  expect(answers).toEqual(expected);
});

describe("DOM Level 3", () => {
  it("keeps an attribute's value and its children in step, through a sweep", () => {
    const document = parseLevel3(SOURCE);
    const b = document.documentElement.firstElementChild;
    const id = b.getAttributeNode("id");
    const text = id.firstChild;
    b.remove();
    forceSweep(document);
    text.appendData("1");
    id.appendChild(document.createEntityReference("t"));
    expect([b.getAttribute("id"), text.parentNode === id]).toEqual(["k1text", true]);
    id.value = "new";
    expect([text.parentNode, id.firstChild.data, id.childNodes.length]).toEqual([null, "new", 1]);
  });

  it("gives an adopted node its new document's dialect and defaults", () => {
    const [web, level3] = [parse(`<b own="1"/>`), parseLevel3(SOURCE)];
    const b = level3.adoptNode(web.documentElement);
    const own = b.getAttributeNode("own");
    expect([b.getAttribute("none"), b.getAttributeNode("d").specified, own.firstChild.data]).toEqual(["", false, "1"]);
    web.appendChild(b);
    expect([b.getAttribute("none"), own.firstChild, web.toString()]).toEqual([null, null, `<b own="1" d="default"/>`]);
  });

  it("gives an imported reference the new document's content, in an attribute's value too", () => {
    const source = parseLevel3(SOURCE);
    const attribute = source.createAttribute("x");
    attribute.appendChild(source.createEntityReference("t"));
    const targets = [`<!DOCTYPE a [<!ENTITY t "other">]><a/>`, "<a/>"].map(parseLevel3);
    expect(targets.map((target) => target.importNode(attribute).value)).toEqual(["other", ""]);
  });

  it("fires its mutation events when a web document takes one of its nodes", () => {
    const a = parseLevel3(SOURCE).documentElement;
    const seen = [];
    for (const type of ["DOMNodeRemoved", "DOMSubtreeModified"]) a.addEventListener(type, () => seen.push(type));
    parse("<z/>").documentElement.append(a.firstElementChild);
    expect(seen).toEqual(["DOMNodeRemoved", "DOMSubtreeModified"]);
  });

  it("renames in place, and tells user data's handlers", () => {
    const document = parseLevel3(SOURCE);
    const element = document.createElementNS(null, "b");
    const calls = [];
    element.setUserData("key", "data", (operation, key, data, source) =>
      calls.push([operation, key, data, source === element]),
    );
    element.cloneNode();
    document.importNode(element);
    document.renameNode(element, "u", "p:c");
    parse("<z/>").adoptNode(element);
    expect(calls).toEqual([1, 2, 4, 5].map((operation) => [operation, "key", "data", true]));
    expect([element.tagName, element.hasAttribute("d"), element.getUserData("key")]).toEqual(["p:c", false, "data"]);
  });

  it("reads and replaces whole text across entity references", () => {
    const a = parseLevel3(
      `<!DOCTYPE a [<!ENTITY t "2"><!ENTITY e "5<i/>">]><a>1&t;<![CDATA[3]]><b/>4&e;</a>`,
    ).documentElement;
    const four = a.childNodes[4];
    expect([a.firstChild.wholeText, four.wholeText]).toEqual(["123", "45"]);
    expect(refusal(() => four.replaceWholeText("x"))).toBe("NoModificationAllowedError");
    a.firstChild.replaceWholeText("0");
    expect([names(a.childNodes), a.textContent]).toEqual(["#text b #text e", "045"]);
  });

  it("shows no content for an unused entity that is malformed or would explode", () => {
    const levels = Array.from({ length: 12 }, (_, i) => `<!ENTITY l${i + 1} "${`&l${i};`.repeat(10)}">`).join("");
    const { entities } = parse(
      `<!DOCTYPE a [<!ENTITY open "<b>"><!ENTITY l0 "${"x".repeat(1000)}">${levels}]><a/>`,
    ).doctype;
    expect(["open", "l12", "l1"].map((name) => entities.getNamedItem(name).textContent.length)).toEqual([0, 0, 10_000]);
  });
});

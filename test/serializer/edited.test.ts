import { DOMImplementation, parse, serialize, serializeToBytes, serializeToStream, XMLSerializer } from "deferdom";
import { DocumentBuilderFactory } from "deferdom/jaxp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { thrownBy } from "../support/thrown.js";
import { applyEdits, edits, source } from "./documents.js";
import { describe as describeNode, readAll, rootOf, XML, XMLNS } from "./support.js";

/** The root of `xml` as it is written after `edit(root, document)`. */
function after(xml, edit, options) {
  const root = rootOf(xml);
  edit(root, root.ownerDocument);
  return serialize(root, options);
}

describe("a subtree", () => {
  it.each([
    ['<a xmlns:p="u"><p:b/></a>', '<p:b xmlns:p="u"/>'],
    ['<a xmlns="u"><b><c/></b></a>', '<b xmlns="u"><c/></b>'],
    ['<a xmlns:p="u" xmlns:q="v"><b p:x="1" xml:lang="en"/></a>', '<b xmlns:p="u" p:x="1" xml:lang="en"/>'],
    ['<a xmlns:p="u"><b><p:c/><p:c/></b></a>', '<b><p:c xmlns:p="u"/><p:c xmlns:p="u"/></b>'],
    ['<a xmlns:p="u" xmlns="u"><p:b><c/></p:b></a>', '<p:b xmlns:p="u"><c xmlns="u"/></p:b>'],
  ])("of %s declares what it inherits", (xml, expected) => {
    expect(serialize(rootOf(xml).firstChild)).toBe(expected);
    expect(serialize(rootOf(xml).firstChild, { preserve: true })).toBe(expected);
  });

  it.each([
    '<a xmlns="u"><p:b xmlns:p="v" xmlns=""><c/></p:b></a>',
    '<a xmlns="u" xmlns:p="u"><p:b xmlns:p="u" p:x="1"/><b xmlns="u"/></a>',
    `<a xmlns="" xmlns:xml="${XML}"/>`,
    '<a xmlns:p="u"><b xmlns:p="v"><p:c/></b><p:c/></a>',
    '<?xml version="1.1"?><a xmlns:p="u"><b xmlns:p=""/></a>',
  ])("keeps every declaration and prefix of %s", (xml) => {
    expect(serialize(parse(xml))).toBe(xml);
    expect(serialize(parse(xml, { namespaceAware: false }))).toBe(xml);
  });
});

describe("namespace fix-up", () => {
  it.each([
    ["<a/>", "u", "b", '<b xmlns="u"/>'],
    ["<a/>", "u", "p:b", '<p:b xmlns:p="u"/>'],
    ['<a xmlns="u"/>', "u", "b", "<b/>"],
    ['<a xmlns="u"/>', null, "b", '<b xmlns=""/>'],
    ['<a xmlns:p="u"/>', "u", "b", "<p:b/>"],
    ['<a xmlns:p="v"/>', "u", "p:b", '<p:b xmlns:p="u"/>'],
    ["<a/>", XML, "b", "<xml:b/>"],
  ])("under %s writes {%s}%s", (xml, uri, name, expected) => {
    const written = after(xml, (a, document) => a.appendChild(document.createElementNS(uri, name)));
    expect(written).toBe(`${xml.replace("/>", ">")}${expected}</a>`);
  });

  it.each([
    ["<a/>", "u", "x", '<a xmlns:ns1="u" ns1:x="1"/>'],
    ["<a/>", "u", "p:x", '<a xmlns:p="u" p:x="1"/>'],
    ['<a xmlns="u"/>', "u", "x", '<a xmlns="u" xmlns:ns1="u" ns1:x="1"/>'],
    ['<a xmlns:q="u"/>', "u", "p:x", '<a xmlns:q="u" q:x="1"/>'],
    ['<a xmlns:p="v" xmlns:ns1="w"/>', "u", "p:x", '<a xmlns:p="v" xmlns:ns1="w" xmlns:ns2="u" ns2:x="1"/>'],
    ["<a/>", XML, "lang", '<a xml:lang="1"/>'],
  ])("on %s writes the attribute {%s}%s", (xml, uri, name, expected) => {
    expect(after(xml, (a) => a.setAttributeNS(uri, name, "1"))).toBe(expected);
  });

  it.each([
    ["b", "xmlns", "u", '<b xmlns="u"/>'],
    ["p:b", "xmlns:p", "u", '<p:b xmlns:p="u"/>'],
    ["b", "xmlns", "v", '<ns1:b xmlns:ns1="u" xmlns="v"/>'],
    ["p:b", "xmlns:p", "v", '<ns1:b xmlns:ns1="u" xmlns:p="v"/>'],
  ])("writes {u}%s with %s=%s, and nothing twice", (name, attribute, value, expected) => {
    const document = parse("<a/>");
    const [plain, aware, both] = [0, 1, 2].map(() => document.createElementNS("u", name));
    for (const element of [plain, both]) element.setAttribute(attribute, value);
    for (const element of [aware, both]) element.setAttributeNS(XMLNS, attribute, value);
    expect([plain, aware, both].map((element) => serialize(element))).toEqual([expected, expected, expected]);
  });

  it("writes names without a namespace as they were given", () => {
    const written = after('<a xmlns="d"/>', (a, document) => {
      const p = a.appendChild(document.createElement("w:p"));
      p.setAttribute("xmlns:w", "u");
      p.setAttribute("xml:lang", "en");
      const svg = a.appendChild(document.createElement("svg"));
      svg.setAttribute("xmlns", "s");
      svg.appendChild(document.createElement("g"));
      a.appendChild(document.createElement("b"));
    });
    expect(written).toBe('<a xmlns="d"><w:p xmlns:w="u" xml:lang="en"/><svg xmlns="s"><g/></svg><b xmlns=""/></a>');
  });

  it("keeps an element out of the namespace that its own xmlns names", () => {
    expect(after("<a/>", (a) => a.setAttributeNS(XMLNS, "xmlns", "u"))).toBe('<a xmlns=""/>');
  });
});

describe("generated trees", () => {
  it("keep the namespace of every name, whatever is declared around it", () => {
    const name = fc.tuple(fc.constantFrom(null, "u", "v"), fc.constantFrom("", "p:", "q:", "ns1:"));
    const declaration = fc.tuple(fc.constantFrom("xmlns", "xmlns:p", "xmlns:ns1"), fc.constantFrom("u", "v", "w"));
    const element = fc.tuple(fc.nat(), name, fc.array(name, { maxLength: 3 }), fc.array(declaration, { maxLength: 2 }));
    const property = fc.property(fc.array(element), (specs) => {
      const root = rootOf("<r/>");
      const made = [root];
      for (const [parent, [uri, prefix], attributes, declarations] of specs) {
        const child = root.ownerDocument.createElementNS(uri, uri ? `${prefix}e` : "e");
        for (const [uri, prefix] of attributes) child.setAttributeNS(uri, uri ? `${prefix}a` : "a", `${uri}`);
        for (const [name, value] of declarations) child.setAttributeNS(XMLNS, name, value);
        made.push(made[parent % made.length].appendChild(child));
      }
      expect(describeNode(rootOf(serialize(root)))).toEqual(describeNode(root));
    });
    fc.assert(property, fuzzOptions(300));
  });

  it("are written the same whether or not stretches of the source are copied", () => {
    const property = fc.property(source, edits, fc.boolean(), ({ bytes }, steps, coalesce) => {
      const document = parse(bytes, { coalesce });
      applyEdits(document.documentElement, steps);
      // A filter has to see every node, so nothing is copied in stretches.
      expect(serialize(document)).toBe(new XMLSerializer().serializeToString(document, (node) => node));
    });
    fc.assert(property, fuzzOptions(300));
  });
});

describe("users' text", () => {
  const pieces = [
    "<",
    ">",
    "&",
    '"',
    "'",
    "]]>",
    "]",
    "\r",
    "\n",
    "\t",
    " ",
    "&amp;",
    "é",
    "😀",
    "\u0085",
    "\u2028",
    "x",
  ];
  const text = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
  const options = fc.record({
    encoding: fc.constantFrom("UTF-8", "UTF-16", "ascii"),
    newline: fc.constantFrom("\n", "\r\n"),
    preserve: fc.boolean(),
  });

  it("reads back the same from text, attributes, CDATA and namespaces", () => {
    const property = fc.property(text, options, fc.constantFrom("1.0", "1.1"), (value, chosen, version) => {
      const document = parse(`<?xml version="${version}"?><a x='1'><b>t</b><c><![CDATA[c]]></c></a>`);
      const a = document.documentElement;
      a.getAttributeNode("x").nodeValue = value;
      a.firstChild.firstChild.nodeValue = value;
      a.lastChild.firstChild.data = value;
      a.appendChild(document.createElementNS(`u${value}`, "d"));
      const read = rootOf(serializeToBytes(document, chosen));
      const [b, c, d] = read.childNodes;
      expect([read.getAttribute("x"), b.textContent, c.textContent, d.namespaceURI.slice(1)]).toEqual(
        Array(4).fill(value),
      );
    });
    fc.assert(property, fuzzOptions(300));
  });

  it("splits a CDATA section at ]]>", () => {
    const written = after("<a><![CDATA[x]]></a>", (a) => a.firstChild.appendData("]]>y"));
    expect(written).toBe("<a><![CDATA[x]]]]><![CDATA[>y]]></a>");
  });

  it("may make the declaration as an instruction, as with xmldom", () => {
    const document = parse("<a/>");
    document.prepend(document.createProcessingInstruction("xml", 'version="1.0"'));
    expect(serialize(document)).toBe('<?xml version="1.0"?><a/>');
    expect(serialize(document, { declaration: false })).toBe("<a/>");
  });
});

describe("what XML cannot hold", () => {
  const append = (make) => (b) => b.appendChild(make(b.ownerDocument));
  const instruction = (data) => (b) => {
    b.appendChild(b.ownerDocument.createProcessingInstruction("p", "")).data = data;
  };
  const cases = [
    ...["\0", "\u0001", "\ud800", "x\udc00", "\uffff", `${"x".repeat(100_000)}\0`].flatMap((text) => [
      ['text node "#text"', (b) => b.append(text)],
      ['attribute "x"', (b) => b.setAttribute("x", text)],
      ["CDATA section", append((document) => document.createCDATASection(text))],
      ["comment", append((document) => document.createComment(text))],
      ['instruction "p"', instruction(text)],
    ]),
    ["comment", append((document) => document.createComment("a--><b/><!--"))],
    ["comment", append((document) => document.createComment("a-"))],
    ['instruction "p"', instruction("?><b/>")],
    ['instruction "XML"', append((document) => document.createProcessingInstruction("XML", ""))],
    ['attribute "xmlns:p"', (b) => b.setAttributeNS(XMLNS, "xmlns:p", "")],
    ['attribute "xmlns:xml"', (b) => b.setAttribute("xmlns:xml", "u")],
    [
      'attribute "xml:lang"',
      (b) => {
        b.setAttribute("xml:lang", "en");
        b.setAttributeNS(XML, "xml:lang", "de");
      },
    ],
  ];

  it.each(cases)("makes every serializer name the %s (%#)", async (name, edit) => {
    const document = parse("<a><b/><b/></a>");
    edit(document.documentElement.lastChild);
    const errors = [
      () => serialize(document),
      () => serialize(document, { preserve: true }),
      () => serializeToBytes(document),
      () => new XMLSerializer().serializeToString(document),
      () => document.toString(),
      () => document.documentElement.innerHTML,
    ].map(thrownBy);
    errors.push(await readAll(serializeToStream(document)).catch((error) => error));
    for (const error of errors) {
      expect(error).toMatchObject({ name: "XmlError", code: "unwritable-node", path: "/a/b[2]" });
      expect(error.message).toContain(name);
    }
  });

  it.each([
    ['p"><b/>', "s"],
    ["", "'\"><b/>"],
    ["", "\0"],
  ])("includes the doctype ids %j and %j", (publicId, systemId) => {
    const doctype = new DOMImplementation().createDocumentType("a", publicId, systemId);
    expect(() => serialize(doctype)).toThrow(/doctype "a"/);
  });
});

describe("nodes of other types", () => {
  it("are written by themselves", () => {
    const document = parse("<a x='1'/>");
    const fragment = document.createDocumentFragment();
    fragment.append("<", document.createElement("b"), document.createComment("c"));
    const doctype = (publicId, systemId) =>
      serialize(document.implementation.createDocumentType("a", publicId, systemId));
    expect(serialize(fragment)).toBe("&lt;<b/><!--c-->");
    expect(serialize(document.createTextNode("\n"), { indent: 2 })).toBe("\n");
    expect(serialize(document.documentElement.getAttributeNode("x"))).toBe("");
    expect([doctype("", ""), doctype("", "s"), doctype("p", "")]).toEqual([
      "<!DOCTYPE a>",
      '<!DOCTYPE a SYSTEM "s">',
      '<!DOCTYPE a PUBLIC "p" "">',
    ]);
  });

  it("include those of DOM Level 3", () => {
    const document = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
    const a = document.appendChild(document.createElement("a"));
    a.appendChild(document.createEntityReference("e"));
    a.appendChild(document.createCDATASection("]]>"));
    a.setAttribute("x", "1");
    a.getAttributeNode("x").appendChild(document.createTextNode("<"));
    document.xmlVersion = "1.1";
    document.xmlStandalone = true;
    a.appendChild(document.createTextNode("\u0001"));
    expect(serialize(document)).toBe(
      '<?xml version="1.1" encoding="UTF-8" standalone="yes"?>\n<a x="1&lt;">&e;<![CDATA[]]]]><![CDATA[>]]>&#1;</a>',
    );
  });
});

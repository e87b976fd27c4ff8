import { parse, serialize, serializeToBytes } from "deferdom";
import { DOMSource, DocumentBuilderFactory, InputSource, StreamResult, TransformerFactory } from "deferdom/jaxp";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { rootOf } from "./support.js";

describe.each([false, true])("with preserve: %s", (preserve) => {
  /** The root element as it stands in the written document. */
  const rootText = (document) => serialize(document, { preserve }).replace(/^<!DOCTYPE.*\]>/s, "");

  describe("a parsed name keeps its prefix", () => {
    const ARRIVALS = {
      importNode: (document, node) => document.importNode(node, true),
      adoptNode: (document, node) => document.adoptNode(node),
      "a clone of an import": (document, node) => document.importNode(node, true).cloneNode(true),
      "two imports": (document, node) => document.importNode(parse("<x/>").importNode(node, true), true),
    };

    it.each(Object.entries(ARRIVALS))("after %s", (_, arrive) => {
      for (const [inner, outer, expected] of [
        ['<in xmlns:a="u"><a:T/></in>', '<out xmlns:b="u">', '<a:T xmlns:a="u"/>'],
        ['<in xmlns:a="u"><a:T/></in>', '<out xmlns="u">', '<a:T xmlns:a="u"/>'],
        ['<in xmlns="u"><T/></in>', '<out xmlns:b="u">', '<T xmlns="u"/>'],
        ['<in xmlns:a="u"><T a:x="1"/></in>', '<out xmlns:b="u">', '<T xmlns:a="u" a:x="1"/>'],
        ['<in xmlns:a="u"><T a:x="1"/></in>', '<out xmlns:a="v">', '<T xmlns:a="u" a:x="1"/>'],
      ]) {
        const document = parse(`${outer}</out>`);
        document.documentElement.append(arrive(document, rootOf(inner).firstChild));
        expect(rootText(document)).toBe(`${outer}${expected}</out>`);
      }
    });

    it("unless its element has another use for the prefix", () => {
      const document = parse('<out xmlns:a="v"><a:e/></out>');
      const attribute = document.importNode(rootOf('<in xmlns:a="u" a:x="1"/>').getAttributeNode("a:x"));
      document.documentElement.firstChild.setAttributeNodeNS(attribute);
      expect(rootText(document)).toBe('<out xmlns:a="v"><a:e xmlns:ns1="u" ns1:x="1"/></out>');
    });
  });

  it.each([
    ['<!ATTLIST a xmlns:x CDATA #FIXED "u">', '<a><b x:h="1"/></a>', '<z xmlns:x="u"><b x:h="1"/></z>'],
    ['<!ATTLIST a d CDATA "1"><!ATTLIST z d CDATA "2">', "<a/>", '<z d="1"/>'],
    ["<!ATTLIST a n NMTOKENS #IMPLIED>", '<a n=" 1  2 "/>', '<z n="1 2"/>'],
    ['<!ATTLIST z xmlns CDATA "u">', "<a/>", '<z xmlns=""/>'],
  ])("a renamed element keeps its attributes and namespace under %s", (subset, root, expected) => {
    const document = parse(`<!DOCTYPE a [${subset}]>${root}`);
    document.renameNode(document.documentElement, null, "z");
    expect(rootText(document)).toBe(expected);
  });

  it.each([
    ["xmlns", "<a>", null, "b", '<b xmlns=""/>'],
    ["xmlns", '<a xmlns="v">', "v", "b", '<b xmlns="v"/>'],
    ["xmlns", '<a xmlns="u">', "u", "b", "<b/>"],
    ["xmlns:p", '<a xmlns:p="v">', "v", "p:b", '<p:b xmlns:p="v"/>'],
  ])("a default %s does not capture a new element in %s", (attribute, start, uri, name, expected) => {
    const document = parse(`<!DOCTYPE a [<!ATTLIST ${name} ${attribute} CDATA "u">]>${start}</a>`);
    document.documentElement.append(document.createElementNS(uri, name));
    expect(rootText(document)).toBe(`${start}${expected}</a>`);
  });

  it("a default whose prefix would be unbound is refused", () => {
    const document = parse('<!DOCTYPE a [<!ATTLIST b p:x CDATA "1">]><a/>');
    document.documentElement.append(document.createElement("b"));
    expect(thrownBy(() => rootText(document))).toMatchObject({ code: "unwritable-node", path: "/a/b" });
  });

  it.each([
    ["", "", ""],
    ["", '<!ENTITY e "other">', ""],
    ["text", '<!ENTITY e "other">', "text"],
  ])("an imported reference to the entity %j keeps its content under %j", (value, subset, expected) => {
    const options = { entityReferenceNodes: true };
    const document = parse(`<!DOCTYPE a [${subset}<!--c-->]><a></a>`, options);
    const reference = rootOf(`<!DOCTYPE in [<!ENTITY e "${value}">]><in>&e;</in>`, options).firstChild;
    document.documentElement.append(document.importNode(reference, true));
    expect(rootText(document)).toBe(`<a>${expected}</a>`);
  });

  it.each([
    ["utf8", "utf-8", '<?xml version="1.0" encoding="ISO-8859-1"?>'],
    ["utf8", "utf-8", '<?xml version="1.0" encoding="UTF-16"?>'],
    ["utf8", "utf-8", '<?xml version="1.0" encoding="unheard-of"?>'],
    ["latin1", "latin1", '<?xml version="1.0" encoding="UTF-8"?>'],
    ["latin1", "latin1", '<?xml version="1.0"?>'],
    ["latin1", "latin1", ""],
    ["utf16le", "utf-16le", '<?xml version="1.0" encoding="UTF-8"?>'],
  ])("a source in %s, read as %s despite %j, is written with a true label", (actual, encoding, declaration) => {
    const document = parse(Buffer.from(`${declaration}<a>é</a>`, actual), { encoding });
    for (const _ of ["unedited", "edited"]) {
      expect(rootOf(serializeToBytes(document, { preserve })).textContent).toBe("é");
      expect(rootOf(Buffer.from(serialize(document, { preserve }))).textContent).toBe("é");
      document.documentElement.setAttribute("x", "1");
    }
  });

  it("a repaired document is well-formed, in an encoding that lacks U+FFFD too", () => {
    const damaged = '\n<?xml version="1.0" encoding="ISO-8859-1"?><a x=1 y>R&D \u0001 é</a>';
    const read = rootOf(serializeToBytes(parse(Buffer.from(damaged, "latin1"), { repair: true }), { preserve }));
    expect([read.getAttribute("x"), read.getAttribute("y"), read.textContent]).toEqual(["1", "y", "R&D \ufffd é"]);
  });

  it("the line ends of XML 1.1 inside a tag survive an encoding that lacks them", () => {
    const document = parse('<?xml version="1.1"?><a\u0085x="1"\u2028/>');
    expect(rootOf(serializeToBytes(document, { preserve, encoding: "ascii" })).getAttribute("x")).toBe("1");
  });
});

it("an imported name keeps its prefix through JAXP", () => {
  const factory = DocumentBuilderFactory.newInstance();
  factory.setNamespaceAware(true);
  const read = (xml) => {
    const input = new InputSource();
    input.setCharacterStream(xml);
    return factory.newDocumentBuilder().parse(input);
  };
  const document = read('<out xmlns:b="u"/>');
  const node = read('<in xmlns:a="u"><a:T/></in>').documentElement.firstChild;
  document.documentElement.appendChild(document.importNode(node, true));
  let transformed = "";
  const result = new StreamResult({ write: (text) => (transformed += text) });
  TransformerFactory.newInstance().newTransformer().transform(new DOMSource(document), result);
  for (const text of [transformed, document.implementation.createLSSerializer().writeToString(document)])
    expect(text).toContain('<out xmlns:b="u"><a:T xmlns:a="u"/></out>');
});

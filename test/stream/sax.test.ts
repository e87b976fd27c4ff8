import { parse, SaxParser } from "deferdom";
import { describe, expect, it } from "vitest";
import { heard, inChunks, utf8 } from "./support.js";

/** The events between startDocument and endDocument. */
const eventsOf = async (xml, options?, located?) => (await heard([xml], options, located)).slice(1, -1);

describe("SaxParser's events", () => {
  it("are SAX2's, in order", async () => {
    const xml = '<?p d?><a xmlns="u" xmlns:p="v" p:x="1">t&amp;<!--c--><![CDATA[<]]><p:b/></a>';
    expect(await heard([xml])).toEqual([
      "startDocument()",
      "processingInstruction(p,d)",
      "startPrefixMapping(,u)",
      "startPrefixMapping(p,v)",
      "startElement(u,a,a,[p:x=1])",
      "characters(t&)",
      "comment(c)",
      "startCDATA()",
      "characters(<)",
      "endCDATA()",
      "startElement(v,b,p:b,[])",
      "endElement(v,b,p:b)",
      "endElement(u,a,a)",
      "endPrefixMapping()",
      "endPrefixMapping(p)",
      "endDocument()",
    ]);
  });

  it("have only qualified names without namespaces", async () => {
    expect(await eventsOf('<p:a xmlns:q="u"/>', { namespaceAware: false })).toEqual([
      "startElement(,,p:a,[xmlns:q=u])",
      "endElement(,,p:a)",
    ]);
  });

  it("report a DTD, entities and ignorable white space", async () => {
    const xml = `<!DOCTYPE a SYSTEM "a.dtd" [<!ELEMENT a (b | c)*><!ATTLIST b k (x|y) "x" n NOTATION (g) #IMPLIED>
      <!NOTATION g PUBLIC "gif"><!ENTITY i SYSTEM "i.gif" NDATA g><!ENTITY t "v"><!ENTITY x SYSTEM "x.xml">
      <!ENTITY % p "<!--c-->">%p;]><a> <b>&t;&x;</b></a>`;
    const options = { baseURI: "file:///d/a.xml", unreadEntities: "keep", onError: undefined };
    expect(await eventsOf(xml, options)).toEqual([
      "startDTD(a,null,a.dtd)",
      "elementDecl(a,(b|c)*)",
      "attributeDecl(b,k,(x|y),null,x)",
      "attributeDecl(b,n,NOTATION (g),#IMPLIED,null)",
      "notationDecl(g,gif,null)",
      "unparsedEntityDecl(i,null,file:///d/i.gif,g)",
      "internalEntityDecl(t,v)",
      "externalEntityDecl(x,null,file:///d/x.xml)",
      "internalEntityDecl(%p,<!--c-->)",
      "startEntity(%p)",
      "comment(c)",
      "endEntity(%p)",
      "skippedEntity([dtd])",
      "endDTD()",
      "startElement(,a,a,[])",
      "ignorableWhitespace( )",
      "startElement(,b,b,[k=x])",
      "startEntity(t)",
      "characters(v)",
      "endEntity(t)",
      "skippedEntity(x)",
      "endElement(,b,b)",
      "endElement(,a,a)",
    ]);
  });

  it("leave out what the options drop", async () => {
    const xml = "<!DOCTYPE a [<!ELEMENT a (b)>]><a> <!--c--><b><![CDATA[x]]></b></a>";
    const events = await eventsOf(xml, { ignoreComments: true, coalesce: true, ignoreElementContentWhitespace: true });
    expect(events.slice(3, -2)).toEqual(["startElement(,a,a,[])", "startElement(,b,b,[])", "characters(x)"]);
  });

  it.each([
    ["text", "", ""],
    ["CDATA", "<![CDATA[", "]]>"],
  ])("give a huge %s in pieces, before its end has arrived", (_, open, close) => {
    const pieces = [];
    let bounds = 0;
    const count = () => bounds++;
    const parser = new SaxParser({ characters: (text) => pieces.push(text), startCDATA: count, endCDATA: count });
    for (const chunk of inChunks(utf8(`<a>${open}${"😀\r\n]".repeat(60_000)}`), 1000)) parser.write(chunk);
    expect(pieces.length).toBeGreaterThan(3);
    parser.end(`${close}</a>`);
    expect(pieces.join("")).toBe("😀\n]".repeat(60_000));
    expect(bounds).toBe(open === "" ? 0 : 2);
  });
});

describe("SaxParser's attributes", () => {
  it("answer SAX2's getters, and are one view", () => {
    const views = new Set();
    const answers = [];
    const startElement = (_uri, name, _qName, list) => {
      views.add(list);
      if (name !== "a") return;
      answers.push(
        [list.getLength(), list.getURI(0), list.getLocalName(0), list.getQName(0), list.getQName(3)],
        [list.getValue(1), list.getValue("p:x"), list.getValue("u", "x"), list.getValue("", "i"), list.getValue("x")],
        [list.getIndex("d"), list.getIndex("u", "x"), list.getIndex("none")],
        [list.getType(0), list.getType("i"), list.getType("d"), list.getType(9)],
        [list.isSpecified("i"), list.isSpecified("d"), list.isDeclared(0), list.isDeclared("d")],
        [...list][0],
      );
    };
    new SaxParser({ startElement }).end(
      '<!DOCTYPE a [<!ATTLIST a i ID #IMPLIED d (v) "v">]><a xmlns:p="u" p:x="&lt;" i=" k "><b/></a>',
    );
    expect(answers).toEqual([
      [3, "u", "x", "p:x", null],
      ["k", "<", "<", "k", null],
      [2, 0, -1],
      ["CDATA", "ID", "NMTOKEN", null],
      [true, false, false, true],
      { uri: "u", localName: "x", qName: "p:x", value: "<" },
    ]);
    expect(views.size).toBe(1);
  });
});

describe("SaxParser's locator", () => {
  it("stands after each event's markup", async () => {
    expect(await eventsOf('<a\r\n x=">">é\n<!--c--><b/></a>', {}, true)).toEqual([
      "startElement(,a,a,[x=>]) 2:8",
      "characters(é\n) 3:1",
      "comment(c) 3:9",
      "startElement(,b,b,[]) 3:13",
      "endElement(,b,b) 3:13",
      "endElement(,a,a) 3:17",
    ]);
  });

  it("knows the encoding and the version from the start, and follows an external entity", () => {
    const seen = [];
    const handler = {
      setDocumentLocator(locator) {
        this.locator = locator;
      },
      startDocument() {
        seen.push(this.locator.getEncoding(), this.locator.getXMLVersion());
      },
      characters() {
        seen.push(this.locator.getSystemId(), this.locator.getLineNumber(), this.locator.getColumnNumber());
      },
    };
    const xml = '<?xml version="1.1" encoding="latin1"?><!DOCTYPE a [<!ENTITY x SYSTEM "x.xml">]><a>&x;</a>';
    new SaxParser(handler, { resolve: () => "\nab" }).end(utf8(xml));
    expect(seen).toEqual(["ISO-8859-1", "1.1", "x.xml", 2, 3]);
  });
});

describe("SaxParser", () => {
  it("checks and validates without any handler", () => {
    expect(() => new SaxParser({}).end("<a><b></a>")).toThrow(/closes nothing/);
    const parser = new SaxParser({}, { validate: true });
    expect(() => parser.end("<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>x</a>")).toThrow(/EMPTY/);
  });

  it("passes on a handler's exception unchanged, and stays failed", () => {
    const thrown = { not: "an Error" };
    const parser = new SaxParser({
      startElement() {
        throw thrown;
      },
    });
    const caught = [() => parser.write("<a>"), () => parser.end("</a>")].map((step) => {
      try {
        return step();
      } catch (error) {
        return error;
      }
    });
    expect(caught[0]).toBe(thrown);
    expect(caught[1]).toBe(thrown);
  });

  it("refuses to be written to after its end, or by its own handler", () => {
    const ended = new SaxParser({});
    ended.end("<a/>");
    expect(() => ended.write(" ")).toThrow(/has ended/);
    const parser = new SaxParser({ startElement: () => parser.write("<b/>") });
    expect(() => parser.write("<a>")).toThrow(/cannot write/);
  });

  it("refuses the options that need a tree", () => {
    expect(() => new SaxParser({}, { ignoreBlankText: true })).toThrow(/ignoreBlankText/);
  });

  it("is not disturbed by parses inside its handlers", () => {
    const seen = [];
    const startElement = (_uri, name, _qName, attributes) => {
      const inner = parse(`<z xmlns="other">${"<y k='0'/>".repeat(300)}</z>`);
      seen.push(`${name}${attributes.getValue("k")}${inner.documentElement.childNodes.length}`);
    };
    new SaxParser({ startElement }).end('<a k="1"><b k="2"/><c k="3"/></a>');
    expect(seen).toEqual(["a1300", "b2300", "c3300"]);
  });

  it("keeps open elements and namespaces right where names never repeat", () => {
    let matched = 0;
    const parser = new SaxParser({ endElement: (uri, name) => uri === "u" && name === `n${matched}` && matched++ });
    const elements = Array.from({ length: 40_000 }, (_, index) => `<p:n${index}></p:n${index}>`);
    parser.end(`<p:n40000 xmlns:p="u">${elements.join("")}</p:n40000>`);
    expect(matched).toBe(40_001);
  });
});

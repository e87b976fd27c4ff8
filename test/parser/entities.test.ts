import { GrammarCache, parse, stats } from "deferdom";
import { describe, expect, it, vi } from "vitest";
import { errorOf, outline, reportsOf, resolverOf, SCANNERS } from "./helpers.js";

describe.each(SCANNERS)("with scanner: %s", (scanner) => {
  const rootOf = (input, options = {}) => parse(input, { scanner, ...options }).documentElement;

  describe("entities", () => {
    it("expand in text and in attributes, and join the text around them", () => {
      const root = rootOf(
        '<!DOCTYPE a [<!ENTITY e "v\tw"><!ENTITY f "[&e;&#38;#10;]"><!ENTITY n "">]><a x="&e;" y="&f;">1&e;2&f;&n;3</a>',
      );
      expect([root.getAttribute("x"), root.getAttribute("y"), outline(root)]).toEqual([
        "v w",
        "[v w\n]",
        '"1v\\tw2[v\\tw\\n]3"',
      ]);
    });

    it("may hold markup, whose prefixes are resolved where they are used", () => {
      const root = rootOf('<!DOCTYPE a [<!ENTITY e "x<p:b>y</p:b>z">]><a xmlns:p="1">w&e;<c xmlns:p="2">&e;</c></a>');
      expect(outline(root)).toBe('"wx" p:b["y"] "z" c["x" p:b["y"] "z"]');
      expect(Array.from(root.getElementsByTagName("p:b"), (b) => b.namespaceURI)).toEqual(["1", "2"]);
    });

    it("stay as nodes with entityReferenceNodes", () => {
      const root = rootOf('<!DOCTYPE a [<!ENTITY e "v"><!ENTITY f "<b>&e;</b>">]><a>1&e;&amp;&f;</a>', {
        entityReferenceNodes: true,
      });
      expect(outline(root)).toBe('"1" &e["v"] "&" &f[b[&e["v"]]]');
    });

    it("from the entities option are text, and yield to the document's own", () => {
      const entities = { nbsp: "\u00a0", tag: "<b>&amp;]]>", own: "option", bad: "\u0000" };
      const root = rootOf('<!DOCTYPE a [<!ENTITY own "document">]><a x="&tag;">&nbsp;&tag;&own;</a>', { entities });
      expect([root.getAttribute("x"), outline(root)]).toEqual(["<b>&amp;]]>", '"\u00a0<b>&amp;]]>document"']);
      expect(errorOf("<a>&bad;</a>", { scanner, entities }).code).toBe("invalid-character-reference");
    });

    it.each([
      ['<!ENTITY e "&f;"><!ENTITY f "&e;">', "<a>&e;</a>", "recursive-entity"],
      ['<!ENTITY e "<b>">', "<a>&e;</b></a>", "unbalanced-entity"],
      ['<!ENTITY e "</a>">', "<a>&e;", "unbalanced-entity"],
      ['<!ENTITY e "<b/>">', '<a x="&e;"/>', "less-than-in-attribute"],
      ['<!ENTITY e SYSTEM "e">', '<a x="&e;"/>', "external-entity-in-attribute"],
      ['<!ENTITY e SYSTEM "e" NDATA n>', "<a>&e;</a>", "unparsed-entity-reference"],
    ])("are refused at the reference for %s", (subset, body, code) => {
      expect(errorOf(`<!DOCTYPE a [${subset}]>\n${body}`, { scanner })).toMatchObject({
        code,
        line: 2,
        column: body.indexOf("&") + 1,
      });
    });
  });

  describe("an entity that was not read", () => {
    const inputs = [
      '<!DOCTYPE a SYSTEM "a.dtd"><a>1&e;2</a>',
      '<!DOCTYPE a [<!ENTITY e SYSTEM "e.xml">]><a>1&e;2</a>',
      '<!DOCTYPE a [<!ENTITY % p SYSTEM "p">%p;<!ENTITY e "late">]><a>1&e;2</a>',
    ];

    it.each(inputs)("is fatal, and the message names the remedies: %s", (input) => {
      expect(errorOf(input, { scanner })).toMatchObject({
        code: "unread-entity",
        message: expect.stringMatching(
          input.includes("e SYSTEM") ? /resolve.*unreadEntities/ : /resolve.*htmlEntities/,
        ),
      });
    });

    it.each(inputs)("is kept with a warning on request: %s", (input) => {
      expect(outline(rootOf(input, { unreadEntities: "keep" }))).toBe('"1" &e "2"');
      expect(reportsOf(input, { scanner, unreadEntities: "keep" })).toMatchObject([
        ...(input.includes("%p;") ? [{ code: "unread-dtd", severity: "warning" }] : []),
        { code: "unread-entity", severity: "warning" },
      ]);
    });

    it("is kept as typed in an attribute", () => {
      expect(
        rootOf('<!DOCTYPE a SYSTEM "a.dtd"><a x="1&e;&amp;"/>', { unreadEntities: "keep" }).getAttribute("x"),
      ).toBe("1&e;&");
    });

    it("is fatal either way where it has to be declared", () => {
      for (const prolog of [
        "",
        "<!DOCTYPE a []>",
        '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd">',
      ]) {
        expect(errorOf(`${prolog}<a>&e;</a>`, { scanner, unreadEntities: "keep" }).code).toBe("undeclared-entity");
      }
    });
  });

  describe("attribute lists", () => {
    it("supply defaults, normalise by type and register IDs without validation", () => {
      const document = parse(
        '<!DOCTYPE a [<!ATTLIST b k ID #IMPLIED t NMTOKENS " x  y " c CDATA " z ">]><a><b k=" one "/><b t=" p\n q" c=" "/></a>',
        { scanner },
      );
      const values = Array.from(document.getElementsByTagName("b"), (b) =>
        Array.from(b.attributes, ({ name, value }) => `${name}=${value}`),
      );
      expect(values).toEqual([
        ["k=one", "t=x y", "c= z "],
        ["t=p q", "c= "],
      ]);
      expect(document.getElementById("one")).toBe(document.documentElement.firstChild);
      expect(stats(document).scanner).toBe(scanner === "auto" ? "simd" : "scalar");
    });

    it("bind namespaces through defaults", () => {
      const root = rootOf(
        '<!DOCTYPE a [<!ATTLIST b xmlns CDATA "u" xmlns:p CDATA "v" p:x CDATA "1">]><a><b><b/></b><c/></a>',
      );
      expect(
        Array.from(root.getElementsByTagName("*"), (element) => [
          element.namespaceURI,
          element.getAttributeNS("v", "x"),
        ]),
      ).toEqual([
        ["u", "1"],
        ["u", "1"],
        [null, null],
      ]);
    });
  });
});

describe("external entities", () => {
  it("are asked for once, against the entity that declares them", () => {
    const requests = [];
    const files = {
      "dtd/a.dtd": '<!ENTITY % p SYSTEM "p.ent">%p;',
      "p.ent": '<!ENTITY e PUBLIC "-//E" "../e.xml">',
      "../e.xml": '<?xml encoding="UTF-8"?><b/>\r\n',
    };
    const resolve = (request) => {
      requests.push(request);
      return files[request.systemId];
    };
    expect(
      outline(parse('<!DOCTYPE a SYSTEM "dtd/a.dtd"><a>&e;&e;</a>', { resolve, baseURI: "file:///x/a.xml" })),
    ).toBe('a a[b "\\n" b "\\n"]');
    expect(requests).toEqual([
      { kind: "dtd", publicId: null, systemId: "dtd/a.dtd", baseURI: "file:///x/a.xml" },
      { kind: "dtd", publicId: null, systemId: "p.ent", baseURI: "file:///x/dtd/a.dtd" },
      { kind: "entity", publicId: "-//E", systemId: "../e.xml", baseURI: "file:///x/dtd/p.ent" },
    ]);
  });

  it("have errors with their own file and line", () => {
    const resolve = resolverOf({ "a.dtd": "\n\n<!ELEMENT a (b,|c)>" });
    expect(errorOf('<!DOCTYPE a SYSTEM "a.dtd"><a/>', { resolve, baseURI: "docs/a.xml" })).toMatchObject({
      systemId: "docs/a.dtd",
      line: 3,
      column: 16,
    });
  });

  it("may be parsed for by the resolver, in the middle of a parse", () => {
    const resolve = () => parse("<x><y>inner</y></x>").documentElement.textContent;
    expect(
      outline(parse('<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a><y/>&e;<y>z</y></a>', { resolve }).documentElement),
    ).toBe('y "inner" y["z"]');
  });

  it("refuse a promise", () => {
    expect(() => parse('<!DOCTYPE a SYSTEM "a.dtd"><a/>', { resolve: async () => "" })).toThrow(/promise/);
  });
});

describe("a grammar cache", () => {
  const DTD = '<!ENTITY % v "\'plain\'"><!ENTITY d "dtd"><!ELEMENT a (#PCDATA)><!ATTLIST a x CDATA %v;>';

  function parser(dtd) {
    const options = {
      grammarCache: new GrammarCache(),
      validate: true,
      resolve: vi.fn(() => dtd),
    };
    return {
      options,
      read: (subset, text = "") =>
        parse(`<!DOCTYPE a SYSTEM "a.dtd" ${subset}><a>${text}</a>`, options).documentElement,
    };
  }

  it("reads a DTD once, and keeps each document's internal subset to itself", () => {
    const { options, read } = parser(DTD);
    expect(
      [read("", "&d;"), read("", "&d;"), read('[<!ENTITY d "own">]', "&d;"), read("", "&d;")].map(
        (root) => root.textContent,
      ),
    ).toEqual(["dtd", "dtd", "own", "dtd"]);
    expect(read('[<!ATTLIST a x CDATA "own">]').getAttribute("x")).toBe("own");
    expect(() => read("", "<b/>")).toThrow(/<b> is not allowed/);
    expect(options.resolve).toHaveBeenCalledOnce();
  });

  it("reads it again where the internal subset changes what it says", () => {
    const { read } = parser(`${DTD}<!ATTLIST a y CDATA "&d;">`);
    const values = ["", "[<!ENTITY % v \"'other'\">]", '[<!ENTITY d "own">]', ""].map((subset) =>
      Array.from(read(subset).attributes, ({ value }) => value).join(),
    );
    expect(values).toEqual(["plain,dtd", "other,dtd", "plain,own", "plain,dtd"]);
  });

  it("is not consulted without a resolver", () => {
    const { options, read } = parser(DTD);
    read("");
    expect(
      parse('<!DOCTYPE a SYSTEM "a.dtd"><a/>', { grammarCache: options.grammarCache }).documentElement.hasAttribute(
        "x",
      ),
    ).toBe(false);
  });
});

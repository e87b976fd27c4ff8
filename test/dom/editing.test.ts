import { createRequire } from "node:module";
import { DOMException, DOMImplementation, Document, Node, parse, serialize, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { names, refusal } from "./support.js";

const rootOf = (text, options = undefined) => parse(text, options).documentElement;

describe("edits", () => {
  it.each(["nodeValue", "textContent", "data", "value"])("shows a write to %s everywhere", (member) => {
    const a = rootOf(`<a x="1">t<![CDATA[d]]><!--c--><?p q?></a>`);
    const nodes = [a.attributes[0], ...a.childNodes].filter((node) => member in node);
    for (const node of nodes) node[member] = "new";
    expect(nodes.map((node) => `${node.nodeValue}${node.textContent}${node.data ?? node.value}`)).toEqual(
      nodes.map(() => "newnewnew"),
    );
    expect(a.toString().split("new").length - 1).toBe(nodes.length);
    expect(nodes.length).toBeGreaterThan(0);
  });

  it("keeps identity, lists and values when nodes move between documents", () => {
    const target = parse("<a/>");
    const source = parse(`<b xmlns:p="u" p:x="&lt;"><c>t&amp;</c></b>`);
    const b = source.documentElement;
    const [c, x, children, tagged] = [b.firstChild, b.attributes[1], b.childNodes, b.getElementsByTagName("c")];
    expect(tagged.length).toBe(1);
    target.documentElement.appendChild(b);
    expect([b, c, x].every((node) => node.ownerDocument === target)).toBe(true);
    expect([b.firstChild === c, b.attributes[1] === x, b.childNodes === children]).toEqual([true, true, true]);
    b.append(target.createElement("c"));
    expect([children.length, tagged.length, source.documentElement, stats(source).nodes]).toEqual([2, 2, null, 1]);
    expect(serialize(target)).toBe(`<a><b xmlns:p="u" p:x="&lt;"><c>t&amp;</c><c/></b></a>`);
  });

  it("adopts an attribute, by setting it or by taking it off its element", () => {
    const [a, b] = [rootOf("<a/>"), rootOf(`<b x="1"/>`)];
    const x = a.ownerDocument.adoptNode(b.attributes[0]);
    expect([b.hasAttributes(), x.ownerElement, x.ownerDocument === a.ownerDocument]).toEqual([false, null, true]);
    b.setAttributeNode(x);
    expect([x.ownerDocument === b.ownerDocument, b.outerHTML]).toEqual([true, `<b x="1"/>`]);
  });

  it("leaves the tree as it was when it refuses", () => {
    const document = parse("<a><b><c/></b><d/></a>");
    const [a, b, c, d] = document.getElementsByTagName("*");
    const refusals = [
      () => c.append(d, "text", a),
      () => d.replaceWith(c, document),
      () => document.append(b, d),
      () => document.appendChild(document.createCDATASection("x")),
      () => a.insertBefore(d, c),
      () => a.setAttributeNS(null, "p:x", ""),
      () => Object.assign(b, { innerHTML: "<e>" }),
      () => Object.assign(a, { outerHTML: "<e/>" }),
      () => a.appendChild({ nodeType: 1 }),
      () => a.append(d, { nodeType: 1 }),
    ].map(refusal);
    expect(refusals).toEqual([
      ...Array(4).fill("HierarchyRequestError"),
      ...["NotFoundError", "NamespaceError", "SyntaxError", "NoModificationAllowedError", "TypeError", "TypeError"],
    ]);
    expect(serialize(document)).toBe("<a><b><c/></b><d/></a>");
  });

  it("throws a DOMException with a name and a code", () => {
    const document = parse("<a/>");
    expect(() => document.createElement("1")).toThrow(DOMException);
    expect(() => document.createElement("1")).toThrow(
      expect.objectContaining({ code: DOMException.INVALID_CHARACTER_ERR }),
    );
    expect(new DOMException(8, "gone")).toMatchObject({
      name: "NotFoundError",
      code: 8,
      message: "gone",
      NOT_FOUND_ERR: 8,
    });
  });

  it("makes no facade that the caller did not ask for", () => {
    const document = parse(`<a x="1"><b y="2">t<c/></b><d/></a>`);
    const a = document.documentElement;
    a.setAttribute("z", "3");
    a.removeAttribute("x");
    a.append("u", "v");
    a.normalize();
    a.insertAdjacentHTML("afterbegin", "<e><f/></e>");
    a.innerHTML = "<g h='1'>t</g>";
    expect(stats(document).facades).toBe(2);
    a.append(a.cloneNode(true));
    a.textContent = "w";
    expect(stats(document).facades).toBe(3);
    a.innerHTML = "<i><j/></i>";
    a.querySelector("j").replaceWith("x");
    expect([stats(document).facades, a.innerHTML]).toEqual([4, "<i>x</i>"]);
  });

  it("reads innerHTML, outerHTML and insertAdjacentHTML as XML in the namespaces and entities of their place", () => {
    const a = rootOf(
      `<!DOCTYPE a [<!ENTITY e "&f;%"><!ENTITY f '"'>]><a xmlns="u" xmlns:p="v&amp;&quot;"><b/></a>`.replace(
        "%",
        "&#37;",
      ),
    );
    a.firstChild.outerHTML = "<p:c>&e;</p:c><d/>";
    a.lastChild.insertAdjacentHTML("beforebegin", "t");
    expect(Array.from(a.childNodes, (node) => [node.namespaceURI, node.textContent])).toEqual([
      ['v&"', '"%'],
      [null, "t"],
      ["u", ""],
    ]);
    expect(a.innerHTML).toBe(`<p:c xmlns:p="v&amp;&quot;">"%</p:c>t<d xmlns="u"/>`);
    for (const innerHTML of ["</context><context>", "<q:x/>", "&nbsp;", "</context><!--"])
      expect(refusal(() => Object.assign(a, { innerHTML }))).toBe("SyntaxError");
  });

  it("inserts adjacent elements and text", () => {
    const a = rootOf("<a><b/></a>");
    const b = a.firstChild;
    for (const [index, where] of ["beforebegin", "afterBegin", "beforeend", "afterend"].entries())
      b.insertAdjacentText(where, `${index}`);
    b.insertAdjacentElement("afterend", a.ownerDocument.createElement("c"));
    expect(a.outerHTML).toBe("<a>0<b>12</b><c/>3</a>");
    expect(a.cloneNode().insertAdjacentElement("afterend", b)).toBe(null);
    expect(refusal(() => b.insertAdjacentText("inside", ""))).toBe("SyntaxError");
  });

  it("keeps id, className and classList in step with the attributes", () => {
    const a = rootOf(`<a class=" x  y x"/>`);
    const { classList } = a;
    expect([classList.length, classList[1], classList[2], classList === a.classList]).toEqual([
      2,
      "y",
      undefined,
      true,
    ]);
    classList.add("z");
    expect([classList.toggle("x"), classList.toggle("y", true), classList.replace("z", "w")]).toEqual([
      false,
      true,
      true,
    ]);
    a.id = "i";
    expect([a.outerHTML, ...classList]).toEqual([`<a class="y w" id="i"/>`, "y", "w"]);
    expect([refusal(() => classList.add("")), refusal(() => classList.remove("a b"))]).toEqual([
      "SyntaxError",
      "InvalidCharacterError",
    ]);
  });

  it("finds the first element with an ID, whatever was edited since", () => {
    const document = parse(
      `<!DOCTYPE a [<!ATTLIST c key ID #IMPLIED>]><a><b id="1"/><c key="2"/><d xml:id="3" id="1"/></a>`,
    );
    const [b, c, d] = document.documentElement.children;
    const found = () => ["1", "2", "3", "4"].map((id) => document.getElementById(id)?.nodeName ?? "-").join("");
    expect(found()).toBe("bcd-");
    b.before(d);
    c.removeAttribute("key");
    c.setAttribute("key", "4");
    expect(found()).toBe("d-dc");
    d.remove();
    expect(found()).toBe("b--c");
  });

  it("makes documents", () => {
    const implementation = new DOMImplementation();
    const document = implementation.createDocument("u", "p:a", implementation.createDocumentType("p:a", "", "s"));
    expect(serialize(document)).toBe(`<!DOCTYPE p:a SYSTEM "s"><p:a xmlns:p="u"/>`);
    expect([document.doctype.ownerDocument === document, document.doctype.publicId]).toEqual([true, ""]);
    expect([document.documentURI, document.inputEncoding, document.contentType]).toEqual([
      "about:blank",
      "UTF-8",
      "application/xml",
    ]);
    expect([implementation.createDocument(null, "").firstChild, new Document().documentElement]).toEqual([null, null]);
    expect([implementation.hasFeature("XML", "2.0"), implementation.hasFeature("HTML", "2.0")]).toEqual([true, false]);
  });

  it("does not let entity content be changed, since the reference is what is written", () => {
    const a = rootOf(`<!DOCTYPE a [<!ENTITY e "<b>t</b>">]><a>&e;</a>`, { entityReferenceNodes: true });
    const b = a.firstChild.firstChild;
    const edits = [
      () => b.remove(),
      () => b.setAttribute("x", ""),
      () => b.firstChild.appendData("u"),
      () => a.append(b),
    ];
    expect(edits.map(refusal)).toEqual(edits.map(() => "NoModificationAllowedError"));
    a.append(b.cloneNode(true));
    a.lastChild.setAttribute("x", "");
    expect(serialize(a.ownerDocument)).toContain(`<a>&e;<b x="">t</b></a>`);
  });

  it("keeps many attributes in order and apart", () => {
    const a = rootOf("<a/>");
    for (let i = 0; i < 20_000; i++) a.setAttribute(`a${i}`, `${i}`);
    a.setAttributeNS("u", "a77", "other");
    for (let i = 0; i < 20_000; i += 2) a.removeAttribute(`a${i}`);
    expect([a.getAttribute("a77"), a.getAttributeNS("u", "a77"), a.getAttribute("a19998")]).toEqual([
      "77",
      "other",
      null,
    ]);
    a.removeAttribute("a77");
    expect([a.getAttribute("a77"), a.attributes.length, a.attributes[9998].name]).toEqual(["other", 10_000, "a19999"]);
  });

  it("clones, compares, moves and normalizes 100,000 nested elements", () => {
    const depth = 100_000;
    const document = parse(`${"<a>".repeat(depth)}t${"</a>".repeat(depth)}`, { limits: { maxDepth: depth } });
    const innermost = document.getElementsByTagName("a")[depth - 1];
    const clone = document.cloneNode(true);
    innermost.append("u");
    document.normalize();
    expect([clone.isEqualNode(document), clone.isEqualNode(clone.cloneNode(true))]).toEqual([false, true]);
    clone.replaceChild(document.documentElement, clone.documentElement);
    expect([
      clone.compareDocumentPosition(innermost),
      clone.documentElement.textContent,
      names(innermost.childNodes),
    ]).toEqual([20, "tu", "#text"]);
  });
});

// Node's `require` always gets Node's build.
it.skipIf(process.env.BUILD === "esm")("has the same classes in lib/dom, where xmldom's clients look", () => {
  const dom = createRequire(import.meta.url)("deferdom/lib/dom");
  expect([dom.Node === Node, dom.Node.ELEMENT_NODE, typeof dom.XMLSerializer]).toEqual([true, 1, "function"]);
});

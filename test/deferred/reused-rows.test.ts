// A node takes all that is its own when it leaves the tables, and leaves nothing to the node that gets its row.
import { cursor, parse, serialize } from "deferdom";
import { describe, expect, it } from "vitest";
import { DEPARTURES, parseLevel3, repeat, schemaOf, sweep, times } from "./support.js";

/** More than the rows that any test here frees, so that one of the new nodes gets each. */
const PLENTY = 100;

const newElements = (document) => times(PLENTY, () => document.createElement("new"));
const distinct = (values) => [...new Set(values)];

const schema = schemaOf(`<element name="r"><complexType><sequence><element name="n" maxOccurs="unbounded">
  <complexType><attribute name="a" type="xs:int"/><attribute name="key" type="xs:ID"/></complexType>
</element></sequence></complexType></element>`);

describe.each(Object.keys(DEPARTURES))("after a node is %s", (way) => {
  const depart = DEPARTURES[way];

  it("a new element with many attributes has only its own", () => {
    const document = parse(`<r><old${repeat(30, (i) => ` old${i}="${i}"`)}/></r>`);
    const old = document.documentElement.firstChild;
    expect(old.getAttribute("old29")).toBe("29");
    depart(old);
    const made = newElements(document);
    for (const each of made) for (let i = 0; i < 30; i++) each.setAttribute(`a${i}`, `${i}`);
    expect(distinct(made.map((each) => each.hasAttribute("old29")))).toEqual([false]);
    expect(distinct(made.map((each) => serialize(each)))).toEqual([`<new${repeat(30, (i) => ` a${i}="${i}"`)}/>`]);
  });

  describe.each([
    ["was validated", (node) => node],
    ["is a copy of one that was", (node) => node.cloneNode(true)],
  ])("that %s", (_, choose) => {
    it.each(["createElement", "createAttribute"])("it keeps its schema types, and %s gives none", (create) => {
      const document = parse(`<r><n a="1"/></r>`, { schema });
      const node = choose(document.documentElement.firstChild);
      const type = node.schemaTypeInfo;
      depart(node);
      expect(node.schemaTypeInfo).toBe(type);
      expect(node.getAttributeNode("a").schemaTypeInfo.typeName).toBe("int");
      const made = times(PLENTY, () => document[create]("new"));
      expect(distinct(made.map((each) => each.schemaTypeInfo.typeName))).toEqual([null]);
    });
  });

  it("a new element has no position, even with attributes", () => {
    const document = parse("<r>\n<old/></r>");
    const old = document.documentElement.lastChild;
    old.setAttribute("a", "1");
    depart(old);
    const made = newElements(document);
    for (const each of made) each.setAttribute("a", "1");
    expect(distinct(made.map((each) => each.lineNumber))).toEqual([undefined]);
  });

  it("a new node has no children that were an attribute's", () => {
    const document = parseLevel3(`<r><old a="1"/></r>`);
    const old = document.documentElement.firstChild;
    expect(old.getAttributeNode("a").firstChild.data).toBe("1");
    depart(old);
    const made = times(PLENTY, () => document.createAttribute("new"));
    expect(distinct(made.map((each) => each.firstChild))).toEqual([null]);
  });

  it("the elements that shared a default with it still have that", () => {
    const document = parse(`<!DOCTYPE r [<!ATTLIST e d CDATA "default">]><r><e/><e/><e/></r>`);
    const [first, ...rest] = document.documentElement.childNodes;
    depart(first);
    for (let i = 0; i < PLENTY; i++) document.createTextNode("other");
    expect([first, ...rest].map((each) => each.getAttribute("d"))).toEqual(["default", "default", "default"]);
  });

  it("a cursor on a new node is not led to it", () => {
    const document = parse("<r><old/><other/></r>");
    const [old, other] = document.documentElement.childNodes;
    const onOld = cursor(old);
    depart(old);
    const cursors = newElements(document).map((each) => cursor(each));
    depart(other);
    expect([onOld.nodeName, ...distinct(cursors.map((each) => each.nodeName))]).toEqual(["old", "new"]);
  });

  it.each([
    ["used", (at) => at.nodeName],
    ["left idle", () => {}],
  ])("a cursor on it that is %s follows it further", (_, use) => {
    const b = parse("<a><b><c/></b></a>").documentElement.firstChild;
    const at = cursor(b);
    at.toFirstChild();
    depart(b);
    use(at);
    parse("<x><y/><y/></x>").documentElement.append(b);
    expect([at.nodeName, at.depth, at.node === b.firstChild]).toEqual(["c", 3, true]);
  });
});

describe("a removed node that the program holds through a sweep", () => {
  function swept(document, edit = (_node) => {}) {
    const node = document.documentElement.lastChild;
    edit(node);
    node.parentNode.removeChild(node);
    sweep(document);
    return node;
  }

  it("keeps its position and the form of its tag, though its attributes were edited", () => {
    const document = parse("<a>\n <b  x = '1' y='2'/></a>");
    const b = swept(document, (node) => node.removeAttribute("y"));
    expect([b.lineNumber, b.columnNumber]).toEqual([2, 2]);
    document.documentElement.append(b);
    expect(serialize(document, { preserve: true })).toBe("<a>\n <b  x = '1'/></a>");
  });

  it("still resolves entities", () => {
    const b = swept(parse(`<!DOCTYPE a [<!ENTITY e "text">]><a><b x="&e;">&e;</b></a>`));
    expect([b.getAttribute("x"), b.textContent]).toEqual(["text", "text"]);
  });

  it("still has the line ends of XML 1.1", () => {
    expect(swept(parse(`<?xml version="1.1"?><a><b>1\u00852\u20283</b></a>`)).textContent).toBe("1\n2\n3");
  });

  it("keeps its dialect", () => {
    expect(swept(parseLevel3("<a><b/></a>")).getAttribute("missing")).toBe("");
  });

  it.each(["before", "after"])("does not get back an entity's element that was removed %s the sweep", (when) => {
    const doctype = `<!DOCTYPE a [<!ENTITY e "<i/>">]>`;
    const document = parse(`${doctype}<a><b>x<![CDATA[y]]>&e;</b></a>`, { coalesce: true });
    const b = swept(document, (node) => when === "before" && node.lastChild.remove());
    if (when === "after") b.lastChild.remove();
    expect(serialize(b, { preserve: true })).toBe("<b>x<![CDATA[y]]></b>");
    document.documentElement.append(b);
    expect(serialize(document, { preserve: true })).toBe(`${doctype}<a><b>x<![CDATA[y]]></b></a>`);
  });
});

it("finds a clone by the ID that it took over", () => {
  const document = parse(`<r><n key="k"/></r>`, { schema });
  const clone = document.getElementById("k").cloneNode(true);
  document.documentElement.replaceChildren(clone);
  expect(document.getElementById("k")).toBe(clone);
});

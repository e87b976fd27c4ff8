import * as deferdom from "deferdom";
import { JSDOM } from "jsdom";
import { describe, expect, it } from "vitest";
import { parseDom3, refusal } from "./dom3.js";

const { AbstractRange, Comment, DocumentFragment, Event, EventTarget, parse, Range, StaticRange, Text } = deferdom;

/** One object of each interface, from either DOM. */
function samplesOf(DOMParser) {
  const document = new DOMParser().parseFromString(`<r k="1" class="x">text<a/></r>`, "text/xml");
  const root = document.documentElement;
  return {
    Document: document,
    Element: root,
    Text: root.firstChild,
    DocumentFragment: document.createDocumentFragment(),
    Range: document.createRange(),
    NamedNodeMap: root.attributes,
    HTMLCollection: root.children,
    DOMTokenList: root.classList,
    CustomEvent: document.createEvent("CustomEvent"),
  };
}

function methodNamesOf(object) {
  const names = new Set();
  for (let at = Object.getPrototypeOf(object); at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at)))
      if (typeof value === "function" && name !== "constructor") names.add(name);
  }
  return [...names];
}

describe("the interfaces of the DOM", () => {
  const theirs = samplesOf(new JSDOM().window.DOMParser);

  it.each(Object.keys(theirs))("%s is named, and needs as many arguments as in jsdom", (name) => {
    const ours = samplesOf(deferdom.DOMParser)[name];
    expect([Object.prototype.toString.call(ours), ours.constructor.name]).toEqual([`[object ${name}]`, name]);
    const methods = methodNamesOf(ours).filter((method) => theirs[name][method]?.length > 0);
    expect(methods.length).toBeGreaterThan(1);
    const accepting = methods.filter((method) => {
      const tooFew = Array.from({ length: theirs[name][method].length - 1 }, () => "a");
      return !refusal(() => ours[method](...tooFew)).startsWith("TypeError");
    });
    // jsdom wants a resolver, which the standard makes optional.
    expect(accepting.filter((method) => method !== "createExpression")).toEqual([]);
  });

  it("takes undefined as an argument, and leaves optional what was optional", () => {
    const root = parse("<r>a</r>").documentElement;
    root.firstChild.appendData(undefined);
    root.insertBefore(root.ownerDocument.createElement("b"));
    expect(root.outerHTML).toBe("<r>aundefined<b/></r>");
    expect(parseDom3("<r/>").documentElement.lookupNamespaceURI()).toBe(null);
  });

  it("constructs text, comments, fragments and ranges, for any document", () => {
    class Note extends Comment {}
    const root = parse("<r/>").documentElement;
    const fragment = new DocumentFragment();
    const note = new Note("n");
    fragment.append(new Text("a<"), new Text(), note);
    root.append(fragment);
    expect([root.innerHTML, root.lastChild === note, note.ownerDocument === root.ownerDocument]).toEqual([
      "a&lt;<!--n-->",
      true,
      true,
    ]);
    const range = new Range();
    range.selectNodeContents(root.firstChild);
    root.firstChild.insertData(1, "b");
    expect([`${range}`, range instanceof AbstractRange]).toEqual(["ab<", true]);
    for (const name of ["CDATASection", "Element", "Node", "XMLDocument", "AbstractRange", "MutationRecord"])
      expect(() => Reflect.construct(Reflect.get(deferdom, name), [])).toThrow(/Illegal constructor/);
  });

  it("has a range that edits leave alone", () => {
    const root = parse("<r>text</r>").documentElement;
    const text = root.firstChild;
    const range = new StaticRange({ startContainer: text, startOffset: 1, endContainer: text, endOffset: 3 });
    text.remove();
    expect([range.startContainer === text, range.endOffset, range.collapsed]).toEqual([true, 3, false]);
    expect(() => new StaticRange({ startContainer: text, endContainer: text })).toThrow(TypeError);
  });

  it("has event targets that are no nodes", () => {
    const target = new EventTarget();
    const heard = [];
    target.addEventListener("a", (event) => heard.push(event.target === target, event.eventPhase), true);
    target.dispatchEvent(new Event("a"));
    expect([...heard, parse("<r/>") instanceof EventTarget]).toEqual([true, Event.AT_TARGET, true]);
  });

  it("makes an XMLDocument where the standard does, and has the legacy members", () => {
    const parsed = parse("<r/>");
    const made = parsed.implementation.createDocument(null, "r");
    const kinds = [parsed, parsed.cloneNode(), made, made.cloneNode()].map((d) => d instanceof deferdom.XMLDocument);
    expect(kinds).toEqual([false, false, true, true]);
    const { charset, compatMode, location, documentElement } = parsed;
    expect([charset, compatMode, location, documentElement.webkitMatchesSelector("r")]).toEqual([
      "UTF-8",
      "CSS1Compat",
      null,
      true,
    ]);
    const failed = new deferdom.DOMParser({ errorDocument: true }).parseFromString("<", "image/svg+xml");
    expect(failed.contentType).toBe("image/svg+xml");
  });

  it("moves a node only within its tree", () => {
    const root = parse("<r><a/><b/></r>").documentElement;
    root.moveBefore(root.lastChild, root.firstChild);
    expect(root.innerHTML).toBe("<b/><a/>");
    expect(refusal(() => root.moveBefore(new Text("x"), null))).toBe("HierarchyRequestError 3");
  });
});

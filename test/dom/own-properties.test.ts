import { inspect } from "node:util";
import { CustomEvent, cursor, Event, MutationEvent, NodeFilter, parse, selectOne, XPathResult } from "deferdom";
import { describe, expect, it } from "vitest";
import { parseDom3 } from "./dom3.js";
import { forceSweep } from "./support.js";

const XML =
  '<!DOCTYPE r [<!ENTITY e "x"><!NOTATION n SYSTEM "n">]>' +
  '<r xmlns:p="urn:p"><a id="1" class="c">one<b/>two</a><c><![CDATA[d]]><!--e--><?f g?></c></r>';

/** Names that an implementation might well use for itself. */
const LIKELY_NAMES = `store row kind state isBeingDispatched payload start end detached dialect usable select moveStart
  moveEnd checkContainer checkChild current reference candidate filtering flags traverse traverseChildren judge shows
  arrive placeAt anchor settle settled moveTo level levelVersion attributesOwner attributeRows valueAt`.split(/\s+/);

/** Assigns to the likely names, and over every method. */
function scribble(object) {
  const names = new Set(LIKELY_NAMES);
  for (let owner = object; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (!get) names.add(name);
  }
  for (const name of names) object[name] = 1;
  return object;
}

/** Calls a method that `scribble` has hidden. */
const call = (object, name, ...args) => Object.getPrototypeOf(object)[name].apply(object, args);
const xmlOf = (node) => call(node, "toString");

function nodesBelow(node) {
  return [node, ...(node.attributes ?? []), ...[...node.childNodes].flatMap(nodesBelow)];
}

function nodesOfEveryType(document) {
  const { entities, notations } = document.doctype;
  const made = [document.createDocumentFragment(), document.createEntityReference("e")];
  return [...nodesBelow(document), ...entities, ...notations, ...made];
}

function namesFrom(next) {
  const names = [];
  for (let node = next(); node; node = next()) names.push(node.nodeName);
  return names.join(" ");
}

describe.each([
  ["web", parse],
  ["dom3", parseDom3],
])("own properties, %s", (_dialect, read) => {
  it("shows none of our fields", () => {
    const document = read(XML);
    const nodes = nodesOfEveryType(document);
    expect(new Set(nodes.map((node) => node.nodeType)).size).toBe(12);
    const others = [
      ...["Event", "CustomEvent", "MutationEvent"].map((name) => document.createEvent(name)),
      document.createRange(),
      document.createNodeIterator(document),
      document.createTreeWalker(document),
      cursor(document),
      document.evaluate("//a", document),
      selectOne(document, "/r/namespace::xml"),
    ];
    for (const object of [...nodes, ...others]) {
      expect(Reflect.ownKeys(object)).toEqual(object === document ? ["documentElement"] : []);
      expect(Object.keys(object)).toEqual([]);
      expect(JSON.stringify(object)).toBe("{}");
      expect(structuredClone(object)).toEqual({});
    }
  });

  it("removes the node itself, whatever its row and store are set to", () => {
    const document = read("<table><row><cell/></row></table>");
    const cell = document.documentElement.firstChild.firstChild;
    cell.row = 1;
    cell.store = "shop";
    cell.remove();
    expect(xmlOf(document.documentElement)).toBe("<table><row/></table>");
    expect({ ...cell }).toEqual({ row: 1, store: "shop" });
  });

  describe.each([
    ["overwritten", scribble],
    ["frozen", Object.freeze],
  ])("%s", (_how, spoil) => {
    /** A document whose nodes have all been spoilt. */
    function spoilt() {
      const document = read(XML);
      for (const node of nodesBelow(document)) spoil(node);
      const root = document.documentElement;
      return { document, root, a: root.firstChild, c: root.lastChild };
    }

    it("reads nodes of every type as before", () => {
      const readings = (node) => [
        ...[node.nodeType, node.nodeName, node.textContent, node.parentNode?.nodeName, node.childNodes.length],
        ...[node.id, node.className, node.baseURI, inspect(node), Object.prototype.toString.call(node)],
        ...[call(node, "isDefaultNamespace", null), call(node, "getFeature", "Core") === node],
      ];
      const document = read(XML);
      const nodes = nodesOfEveryType(document);
      const before = nodes.map(readings);
      expect(nodes.map((node) => spoil(node)).map(readings)).toEqual(before);
      expect(nodes).toContain(document.doctype.entities[0]);
      expect(call(document, "createEntityReference", "e").textContent).toBe("x");
    });

    it("edits elements", () => {
      const { root, a, c } = spoilt();
      a.id = "2";
      a.className = "d";
      expect([call(a, "toggleAttribute", "on"), call(a, "toggleAttribute", "class")]).toEqual([true, false]);
      a.innerHTML = "<i/>";
      c.outerHTML = "<j/>";
      expect(root.innerHTML).toBe('<a id="2" on=""><i/></a><j/>');
    });

    it("moves a node within a document, through a sweep and to another document", () => {
      const { document, root, a, c } = spoilt();
      const markup = xmlOf(a);
      call(c, "appendChild", a);
      expect(a.parentNode).toBe(c);
      call(a, "remove");
      delete document.createComment;
      forceSweep(document);
      expect(xmlOf(a)).toBe(markup);
      call(root, "appendChild", a);
      expect(root.lastChild).toBe(a);
      const other = spoil(read("<other/>"));
      call(other, "replaceChild", call(other, "adoptNode", a), other.documentElement);
      expect(other.documentElement).toBe(a);
      expect(a.attributes[0].ownerDocument).toBe(other);
      expect([xmlOf(a), root.childNodes.length]).toEqual([markup, 1]);
    });

    it("dispatches events", () => {
      const { root, a } = spoilt();
      const event = spoil(new CustomEvent("old"));
      call(event, "initCustomEvent", "new", true, true, 7);
      const heard = [];
      call(root, "addEventListener", "new", () => heard.push("root"));
      call(a, "addEventListener", "new", () => {
        call(event, "initCustomEvent", "ignored", false, false, 8);
        heard.push(event.type, event.detail, event.eventPhase);
        event.cancelBubble = true;
        event.returnValue = false;
      });
      expect(call(a, "dispatchEvent", event)).toBe(false);
      expect(heard).toEqual(["new", 7, Event.AT_TARGET]);
      const mutation = spoil(new MutationEvent("old"));
      call(mutation, "initMutationEvent", "new", true, false, a, "1", "2", "id", MutationEvent.MODIFICATION);
      expect([mutation.type, mutation.relatedNode === a, mutation.newValue]).toEqual(["new", true, "2"]);
    });

    it("edits through a range", () => {
      const { document, a } = spoilt();
      const range = spoil(call(document, "createRange"));
      call(range, "setStart", a.firstChild, 1);
      call(range, "setEnd", a.lastChild, 2);
      expect([xmlOf(range), call(range, "isPointInRange", a, 1)]).toEqual(["netw", true]);
      expect(xmlOf(call(range, "cloneContents"))).toBe("ne<b/>tw");
      const wrapper = call(document, "createElement", "w");
      wrapper.textContent = "old";
      call(range, "surroundContents", spoil(wrapper));
      expect(a.innerHTML).toBe("o<w>ne<b/>tw</w>o");
      call(range, "setStart", spoil(wrapper.firstChild), 1);
      call(range, "insertNode", spoil(call(document, "createComment", "i")));
      expect(wrapper.innerHTML).toBe("n<!--i-->e<b/>tw");
      call(range, "deleteContents");
      expect([a.innerHTML, call(range, "cloneRange").collapsed]).toEqual(["o<w>n</w>o", true]);
    });

    it("walks, iterates and moves a cursor", () => {
      const { document, root, a, c } = spoilt();
      const notB = (node) => (node.nodeName === "b" ? NodeFilter.FILTER_SKIP : NodeFilter.FILTER_ACCEPT);
      const walker = spoil(call(document, "createTreeWalker", root, NodeFilter.SHOW_ELEMENT, notB));
      const iterator = spoil(call(document, "createNodeIterator", root, NodeFilter.SHOW_ELEMENT, notB));
      for (const traverser of [walker, iterator]) {
        Object.assign(traverser, { root: c, whatToShow: 0, filter: null, expandEntityReferences: false });
        expect([traverser.root === root, traverser.whatToShow, traverser.filter]).toEqual([true, 1, notB]);
      }
      expect(namesFrom(() => call(walker, "nextNode"))).toBe("a c");
      expect(namesFrom(() => call(iterator, "nextNode"))).toBe("r a c");
      walker.currentNode = root;
      expect(call(walker, "firstChild")).toBe(a);
      const at = spoil(cursor(a));
      call(read("<other/>"), "adoptNode", a);
      expect([at.depth, at.attributeCount, call(at, "getAttribute", "id")]).toEqual([0, 2, "1"]);
      expect(namesFrom(() => call(at, "next") && at)).toBe("#text b #text");
    });

    it("reads XPath results and namespace nodes", () => {
      const { document, root, a } = spoilt();
      const result = spoil(call(document, "evaluate", "//a", document));
      result.resultType = XPathResult.NUMBER_TYPE;
      expect(result.resultType).toBe(XPathResult.UNORDERED_NODE_ITERATOR_TYPE);
      expect(call(result, "iterateNext")).toBe(a);
      const namespace = spoil(selectOne(root, "namespace::xml"));
      Object.assign(namespace, { ownerElement: a, prefix: "q", namespaceURI: "urn:q" });
      expect([namespace.localName, namespace.nodeValue]).toEqual(["xml", "http://www.w3.org/XML/1998/namespace"]);
      expect(selectOne(namespace, "..")).toBe(root);
    });
  });
});

describe("what an event carries", () => {
  it("keeps what a program assigns, without showing it as a field", () => {
    const event = Object.assign(new CustomEvent("e", { detail: 1 }), { detail: 2, timeStamp: 3, composed: true });
    expect([event.detail, event.timeStamp, event.composed, Object.keys(event)]).toEqual([2, 3, true, []]);
    expect(Object.assign(new MutationEvent("e"), { newValue: "v" }).newValue).toBe("v");
  });

  it.each([Event, CustomEvent])("lets a subclass have its own detail and state", (Base) => {
    class Progress extends Base {
      state = "busy";
      constructor() {
        super("progress", { cancelable: true });
        this.detail = 50;
      }
    }
    const document = parse("<a/>");
    const heard = [];
    document.addEventListener("progress", (event) => {
      heard.push(event.state, event.detail);
      event.preventDefault();
    });
    expect([document.dispatchEvent(new Progress()), heard]).toEqual([false, ["busy", 50]]);
  });
});

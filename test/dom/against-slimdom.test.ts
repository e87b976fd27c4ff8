import { parse } from "deferdom";
import fc from "fast-check";
import { parseXmlDocument } from "slimdom";
import { expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { forceSweep } from "./support.js";

const SOURCES = [
  `<!DOCTYPE r><?p d?><r xmlns:p="u" a="1" p:b="&lt;2"><a id="x">t<b/>u&amp;</a><!--c--><p:a><![CDATA[d]]><b id="y"/></p:a></r>`,
  `<s xmlns="v">${"<a k='v'><b>1</b></a> ".repeat(9)}</s><!--end-->`,
];
const NAMES = ["a", "b", "p:a", "q:b", "id", "xmlns", "xmlns:p", "xml:lang", "1", "a b", "", "p:"];
const NAMESPACES = [null, "", "u", "v", "http://www.w3.org/2000/xmlns/", "http://www.w3.org/XML/1998/namespace"];
const TEXTS = ["", "x", "y", " z ", "]]>", "?>", "é😀"];

// Each edit is [receiver, member, ...arguments]. A leading "=" marks a setter.
const EDITS = `
  document createElement name; document createElementNS namespace name; document createTextNode text;
  document createComment text; document createCDATASection text; document createProcessingInstruction name text;
  document createAttribute name; document createAttributeNS namespace name; document createDocumentFragment;
  document importNode node flag; document adoptNode node;
  parent appendChild node; parent appendChild content; parent appendChild content; node appendChild node;
  parent insertBefore content child; parent insertBefore node child; parent insertBefore content node;
  parent replaceChild content child; parent replaceChild node child; parent removeChild child; node removeChild node;
  parent append items; parent prepend items; parent replaceChildren items;
  content before items; content after items; content replaceWith items; content remove;
  node cloneNode flag; node normalize; node =textContent text; node =nodeValue text;
  element setAttribute name text; element setAttributeNS namespace name text; element removeAttribute name;
  element removeAttributeNS namespace name; element toggleAttribute name; element getAttributeNode name;
  element setAttributeNode attribute; element removeAttributeNode attribute; attribute =value text;
  data =data text; data appendData text; data insertData number text; data deleteData number number;
  data replaceData number number text; data substringData number number; textNode splitText number;
  node contains node; node lookupNamespaceURI prefix; node lookupPrefix namespace; node isDefaultNamespace namespace;
  parent childAt number; node compareDocumentPosition node`
  .split(";")
  .map((edit) => edit.trim().split(" "));

const KINDS = {
  document: [9],
  parent: [1, 1, 9, 11],
  content: [1, 3, 4, 7, 8],
  element: [1],
  attribute: [2],
  data: [3, 4, 7, 8],
  textNode: [3, 4],
  node: [1, 2, 3, 4, 7, 8, 9, 10, 11],
};

function descendants(node) {
  const nodes = [];
  for (let child = node.firstChild; child !== null; child = child.nextSibling) nodes.push(child, ...descendants(child));
  return nodes;
}

function rootOf(node) {
  const above = node.parentNode ?? node.ownerElement;
  return above ? rootOf(above) : node;
}

function isKnownDifference(member, receiver, args) {
  const nodes = args.filter((arg) => arg?.nodeType);
  const documentOf = (node) => node.ownerDocument ?? node;
  // The standard's steps leave an adopted attribute on its element. Browsers take it off, and so do we.
  if (member === "adoptNode") return Boolean(nodes[0].ownerElement);
  // slimdom may throw when an attribute is asked, or is asked about and has no element.
  if (member === "compareDocumentPosition") return receiver.nodeType === 2 || nodes[0].ownerElement === null;
  if (member === "importNode" || member === "contains") return false;
  // slimdom lets CDATA into a document.
  const bringsCData = nodes.some((node) => [node, ...node.childNodes].some(({ nodeType }) => nodeType === 4));
  if (bringsCData && [receiver, receiver.parentNode].some((node) => node?.nodeType === 9)) return true;
  // It leaves an attribute that is set with its old document, and takes an emptied fragment from its own.
  return nodes.some((node) => [2, 11].includes(node.nodeType) && node.ownerDocument !== documentOf(receiver));
}

/** Two DOMs side by side, with the nodes of each that a program has got hold of. */
class Twins {
  pairs = [];
  theirsOf = new Map();
  oursOf = new Map();
  lists = [];
  history = [];

  constructor(random) {
    this.random = random;
    for (const source of SOURCES) {
      const [ours, theirs] = [parse(source), parseXmlDocument(source)];
      this.pair(ours, theirs);
      this.pair(ours.documentElement, theirs.documentElement);
    }
  }

  pick(values) {
    return values[this.random(values.length)];
  }

  /** Two answers must be the same value, or nodes that always go together. */
  pair(ours, theirs) {
    if (ours?.nodeType === undefined || theirs?.nodeType === undefined) return this.same(ours ?? null, theirs ?? null);
    if (this.theirsOf.has(ours) || this.oursOf.has(theirs))
      return this.same(this.theirsOf.get(ours) === theirs || `another ${ours.nodeName}`, true);
    this.theirsOf.set(ours, theirs);
    this.oursOf.set(theirs, ours);
    this.pairs.push([ours, theirs]);
  }

  same(ours, theirs) {
    if (ours !== theirs) expect(String(ours), `after ${this.history.slice(-3).join("; ")}`).toBe(`${theirs} (slimdom)`);
  }

  /** Arguments of one kind, each as a pair. */
  draw(kind, receiver) {
    const values = {
      name: NAMES,
      namespace: NAMESPACES,
      prefix: [null, "", "p", "q"],
      text: TEXTS,
      flag: [true, false],
      number: [0, 0, 1, 2, 5, 8, -1],
    }[kind];
    if (values) return [Array(2).fill(this.pick(values))];
    if (kind === "items")
      return Array.from({ length: this.random(4) }, () => this.draw(this.pick(["content", "content", "text"]))[0]);
    if (kind === "child") {
      const index = this.random(receiver[1].childNodes.length + 1);
      return [[receiver[0].childNodes[index] ?? null, receiver[1].childNodes[index] ?? null]];
    }
    return [this.pick(this.pairs.filter(([ours]) => KINDS[kind].includes(ours.nodeType)))];
  }

  edit() {
    const [kind, member, ...kinds] = this.pick(EDITS);
    const [receiver] = this.draw(kind);
    const args = receiver ? kinds.flatMap((argument) => this.draw(argument, receiver)) : [undefined];
    if (args.includes(undefined)) return;
    if (
      isKnownDifference(
        member,
        receiver[1],
        args.map(([, arg]) => arg),
      )
    )
      return;
    this.history.push(
      `${receiver[1].nodeName}.${member}(${args.map(([, arg]) => arg?.nodeName ?? JSON.stringify(arg))})`,
    );
    const attempt = (side) => {
      const [target, ...values] = [receiver, ...args].map((pair) => pair[side]);
      try {
        if (member === "childAt") return { value: target.childNodes[values[0]] };
        if (member[0] !== "=") return { value: target[member](...values) };
        target[member.slice(1)] = values[0];
        return {};
      } catch (error) {
        return { error: error.name };
      }
    };
    const ours = attempt(0);
    // The standard moves several items to a fragment before it checks them. We move nothing if the edit is refused.
    const isRefusedEarly = ours.error && kinds[0] === "items" && args.length > 1;
    if (isRefusedEarly) return this.same(ours.error, "HierarchyRequestError");
    const theirs = attempt(1);
    this.same(ours.error, theirs.error);
    if (member !== "compareDocumentPosition") this.pair(ours.value, theirs.value);
    // The order of separate trees is up to the implementation.
    else if (rootOf(receiver[1]) === rootOf(args[0][1])) this.same(ours.value, theirs.value);
    else this.same(ours.value & ~6, 33);
  }

  takeList() {
    const [[ours, theirs]] = this.draw("parent");
    const name = this.pick(["*", "a", "b"]);
    const tagged = () =>
      descendants(theirs).filter((node) => node.nodeType === 1 && ["*", node.nodeName].includes(name));
    const choices = [
      () => [ours.childNodes, () => theirs.childNodes],
      () => [ours.children, () => theirs.children],
      () => [ours.getElementsByTagName(name), tagged],
      () => [ours.getElementsByTagName(name), tagged],
      () => [ours.attributes ?? [], () => theirs.attributes ?? []],
    ];
    this.lists.push(this.pick(choices)());
  }

  /** Reads only a little, so that lists have to carry a partial knowledge across edits. */
  readList() {
    const [ours, expected] = this.pick(this.lists);
    const theirs = expected();
    for (let reads = this.random(6); reads > 0; reads--) {
      const index = this.random(theirs.length + 2);
      if (this.random(4) === 0) this.same(ours.length, theirs.length);
      else this.pair(ours[index], theirs[index]);
    }
  }

  compareNode(ours, theirs) {
    for (const key of ["nodeType", "nodeName", "nodeValue", "textContent", "namespaceURI", "prefix", "localName"])
      this.same(ours[key] ?? null, theirs[key] ?? null);
    const links = ["parentNode", "firstChild", "lastChild", "previousSibling", "nextSibling", "ownerDocument"];
    for (const key of [...links, "ownerElement", "documentElement", "doctype"]) this.pair(ours[key], theirs[key]);
    if (ours.nodeType === 9) {
      const hasId = (node) => node.nodeType === 1 && node.getAttributeNS(null, "id") === "x";
      this.pair(ours.getElementById("x"), descendants(theirs).find(hasId));
    }
    if (ours.nodeType !== 1) return;
    this.same(ours.getAttributeNames().join(), theirs.attributes.map(({ name }) => name).join());
    this.same(ours.attributes.length, theirs.attributes.length);
    for (const [index, attribute] of theirs.attributes.entries()) this.pair(ours.attributes[index], attribute);
  }

  run(steps) {
    this.takeList();
    for (let step = 0; step < steps; step++) {
      this.edit();
      this.readList();
      if (this.random(8) === 0) this.takeList();
      if (this.random(3) === 0) this.compareNode(...this.pick(this.pairs));
      if (this.random(150) === 0) forceSweep(this.draw("document")[0][0]);
    }
    // The list grows as new nodes are met, so this reaches every one.
    for (const pair of this.pairs) this.compareNode(...pair);
  }
}

it("agrees with slimdom on trees, identities, lists and exceptions under random edits to two documents", () => {
  fc.assert(
    fc.property(fc.noShrink(fc.integer({ min: 1, max: 2 ** 31 - 2 })), (seed) => {
      let state = seed;
      new Twins((bound) => {
        state = (state * 48271) % (2 ** 31 - 1);
        return state % bound;
      }).run(400);
    }),
    fuzzOptions(60),
  );
});

import { MutationObserver, MutationRecord, parse } from "deferdom";
import fc from "fast-check";
import { JSDOM } from "jsdom";
import { describe, expect, it, vi } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";

const EVERYTHING = { childList: true, subtree: true, attributeOldValue: true, characterDataOldValue: true };
const XML = `<r><a k="1">one<b class="x"/>two<!--c--></a><c><d>three</d><e/></c>four<?p q?></r>`;

/** Each gets a document, and three nodes of it. One that the nodes do not allow throws in both DOMs. */
const EDITS = [
  (_, a, b) => a.appendChild(b),
  (_, a, b) => a.parentNode.insertBefore(b, a),
  (_, a, b) => a.parentNode.replaceChild(b, a),
  (_, a) => a.remove(),
  (_, a, b) => a.before(b),
  (_, a, b) => a.replaceWith(b),
  (d, a) => a.after("x", d.createElement("n")),
  (d, a) => a.prepend(d.createComment("y"), "z"),
  (d, a) => a.replaceWith("x", d.createElement("n")),
  (d, a) => a.replaceChildren(d.createElement("n"), "x"),
  (_, a) => a.append(a.lastChild, a.firstChild),
  (_, a) => a.replaceChildren(),
  (_, a) => Object.assign(a, { textContent: "new" }),
  (_, a) => Object.assign(a, { innerHTML: "<n/>text<m/>" }),
  (_, a) => a.setAttribute("k", "2"),
  // Not "p:k": jsdom lets that through a filter for "k", and the standard does not.
  (_, a) => a.setAttributeNS("urn:x", "p:j", "3"),
  (_, a) => a.removeAttribute("k"),
  (_, a) => a.classList.toggle("x"),
  (d, a) => a.setAttributeNode(d.createAttribute("k")),
  (_, a) => Object.assign(a.attributes[0], { value: "4" }),
  (_, a) => a.appendData("+"),
  (_, a) => a.splitText(1),
  (_, a) => a.nodeType === 1 && a.normalize(),
  (d, a, b) => {
    const fragment = d.createDocumentFragment();
    fragment.append(d.createElement("n"), "x");
    (a.nodeType === 1 ? a : b).appendChild(fragment);
  },
];

function nodesOf(document) {
  const nodes = [];
  const walker = document.createTreeWalker(document.documentElement);
  do nodes.push(walker.currentNode);
  while (walker.nextNode());
  return nodes;
}

function recordsOf(document, Observer, edits, options, observed) {
  const ids = new Map([[null, null]]);
  const idOf = (node) => (ids.has(node) ? ids : ids.set(node, ids.size)).get(node);
  const observer = new Observer(() => {});
  const start = nodesOf(document);
  return edits.map(([edit, ...picks]) => {
    const nodes = nodesOf(document);
    for (const node of nodes) idOf(node);
    // Observing anew ends the transient observers, which jsdom lacks.
    observer.observe(start[observed % start.length], options);
    const [a, b] = picks.map((pick) => nodes[pick % nodes.length]);
    if (edit < 6 && (b === nodes[0] || (a === nodes[0] && edit > 0))) return [];
    try {
      if (a !== nodes[0] || edit < 6 || edit > 8) EDITS[edit](document, a, b);
    } catch {}
    return observer.takeRecords().map((record) => ({
      names: [record.type, record.attributeName, record.attributeNamespace, record.oldValue],
      nodes: [record.target, record.previousSibling, record.nextSibling].map(idOf),
      lists: [record.addedNodes, record.removedNodes].map((list) => Array.from(list, idOf)),
    }));
  });
}

describe("MutationObserver", () => {
  it("gives the records that jsdom's gives", () => {
    const { window } = new JSDOM();
    const edit = fc.tuple(fc.nat(EDITS.length - 1), fc.nat(40), fc.nat(40));
    const options = fc.constantFrom(
      EVERYTHING,
      EVERYTHING,
      { childList: true },
      { attributeFilter: ["k"], subtree: true },
    );
    let count = 0;
    fc.assert(
      fc.property(fc.array(edit, { minLength: 10, maxLength: 25 }), options, fc.constantFrom(0, 0, 1, 6), (...rest) => {
        const theirs = new window.DOMParser().parseFromString(XML, "text/xml");
        const records = recordsOf(parse(XML), MutationObserver, ...rest);
        expect(records).toEqual(recordsOf(theirs, window.MutationObserver, ...rest));
        count += records.flat().length;
      }),
      fuzzOptions(150),
    );
    expect(count).toBeGreaterThan(300);
  });

  it("calls back once, in a microtask, and not after disconnect", async () => {
    const root = parse("<r/>").documentElement;
    const callback = vi.fn();
    const observer = new MutationObserver(callback);
    observer.observe(root, { attributes: true });
    root.id = "a";
    root.id = "b";
    expect(callback).not.toHaveBeenCalled();
    await null;
    expect(callback.mock.calls).toEqual([[[expect.any(MutationRecord), expect.any(MutationRecord)], observer]]);
    root.id = "c";
    observer.disconnect();
    root.id = "d";
    await null;
    expect(callback).toHaveBeenCalledOnce();
  });

  it("follows a removed subtree until it has called back", async () => {
    const root = parse("<r><a><b/></a></r>").documentElement;
    const b = root.querySelector("b");
    const types = [];
    new MutationObserver((records) => types.push(...records.map(({ type }) => type))).observe(root, EVERYTHING);
    root.firstChild.remove();
    b.id = "seen";
    await null;
    b.id = "unseen";
    await null;
    expect(types).toEqual(["childList", "attributes"]);
  });

  it("stays with a node that goes to another document, and sees a fragment emptied", () => {
    const document = parse("<r><a/></r>");
    const a = document.querySelector("a");
    const fragment = document.createDocumentFragment();
    fragment.append(a, "x");
    const observer = new MutationObserver(() => {});
    observer.observe(a, EVERYTHING);
    observer.observe(fragment, { childList: true });
    parse("<other/>").documentElement.append(fragment);
    a.append("y");
    const summary = observer.takeRecords().map((r) => [r.target.nodeName, r.addedNodes.length, r.removedNodes.length]);
    expect(summary).toEqual([
      ["#document-fragment", 0, 2],
      ["a", 1, 0],
    ]);
  });

  it.each([undefined, { subtree: true }, { attributes: false, attributeOldValue: true }, { attributeFilter: "k" }])(
    "refuses the options %j",
    (options) => {
      expect(() => new MutationObserver(() => {}).observe(parse("<r/>"), options)).toThrow(TypeError);
    },
  );
});

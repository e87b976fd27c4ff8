import { setImmediate as nextTurn } from "node:timers/promises";
import { cursor, parse, serialize, stats } from "deferdom";
import { expect, it } from "vitest";
import { forceSweep } from "./support.js";

async function collect() {
  for (let pass = 0; pass < 2; pass++) {
    await nextTurn();
    globalThis.gc();
  }
}

const CHURN = {
  "create, append and remove": (a) => a.appendChild(a.ownerDocument.createElement("c")).remove(),
  "create and drop": (a) => a.ownerDocument.createTextNode("t"),
  "overwrite textContent": (a, i) => Object.assign(a.firstChild, { textContent: `${i}` }),
  "set and remove an attribute": (a) => a.toggleAttribute("x"),
  "replace by a clone": (a) => a.firstChild.replaceWith(a.firstChild.cloneNode(true)),
};

it.each(Object.keys(CHURN))("reuses rows when a program goes on to %s", (name) => {
  const document = parse("<a><b y='1'>t</b></a>");
  for (let i = 0; i < 50_000; i++) CHURN[name](document.documentElement, i);
  const { nodes, facades, tableBytes } = stats(document);
  expect(Math.max(nodes, facades, tableBytes / 16)).toBeLessThanOrEqual(8192);
  expect(document.documentElement.firstChild.getAttribute("y")).toBe("1");
});

it("keeps a removed subtree working while the program holds any node of it", () => {
  const document = parse(`<a>\n <b x="&lt;"><c>t&amp;</c></b></a>`);
  const c = document.getElementsByTagName("c")[0];
  c.parentNode.remove();
  forceSweep(document);
  expect(stats(document).nodes).toBeLessThan(6);
  const b = c.parentNode;
  expect([b.outerHTML, b.lineNumber, c.ownerDocument === document]).toEqual([`<b x="&lt;"><c>t&amp;</c></b>`, 2, true]);
  for (let i = 0; i < 20_000; i++) c.textContent = `${i}`;
  b.append(document.createElement("d"));
  forceSweep(document);
  document.documentElement.replaceChildren(b);
  expect([serialize(document), b.firstChild === c]).toEqual([`<a><b x="&lt;"><c>19999</c><d/></b></a>`, true]);
});

it("lets a cursor go on in a subtree that was removed, swept or adopted", () => {
  const document = parse("<a><b><c>1</c><d/></b></a>");
  const cursors = Array.from({ length: 100 }, () => cursor(document.documentElement));
  for (const each of cursors) expect(each.next() && each.next()).toBe(true);
  document.documentElement.textContent = "";
  forceSweep(document);
  expect(cursors[0].toParent()).toBe(true);
  parse("<e/>").documentElement.append(cursors[0].node);
  const rest = cursors.slice(1);
  expect(
    new Set(rest.map((each) => `${each.textContent} ${each.toNextSibling()} ${each.nodeName} ${each.depth}`)),
  ).toEqual(new Set(["1 true d 3"]));
});

it("lets the garbage collector free removed nodes that the program has dropped", async () => {
  const document = parse("<a/>");
  const make = () => document.documentElement.appendChild(document.createElement("b"));
  const held = make();
  const dropped = Array.from({ length: 1000 }, () => new WeakRef(make()));
  document.documentElement.replaceChildren();
  forceSweep(document);
  await collect();
  expect(dropped.filter((reference) => reference.deref()).length).toBeLessThan(100);
  expect(held.nodeName).toBe("b");
});

it("does not let a kept string pin the input", async () => {
  const readOne = (read) => {
    const bytes = new TextEncoder().encode(
      `<a x="twenty-two characters."><b>twenty-two characters.</b>${"<c/>".repeat(1000)}</a>`,
    );
    return { text: read(parse(bytes, { borrow: true }).documentElement), input: new WeakRef(bytes.buffer) };
  };
  const kept = [(a) => a.getAttribute("x"), (a) => a.textContent, (a) => a.firstChild.firstChild.data].map(readOne);
  await collect();
  expect(kept.map(({ text, input }) => [text.length, input.deref()])).toEqual(Array(3).fill([22, undefined]));
});

it("forgets the names that no node has any more", async () => {
  const document = parse(`<a xmlns:p="u"><p:b x="1"><c/></p:b><d/></a>`);
  const a = document.documentElement;
  const held = a.removeChild(a.firstChild);
  const heapAfter = async (from) => {
    for (let i = from; i < from + 30_000; i++) {
      a.appendChild(document.createElement(`e${i}`)).remove();
      document.renameNode(a.firstChild, null, `r${i}`);
    }
    await collect();
    return process.memoryUsage().heapUsed;
  };
  const early = await heapAfter(0);
  expect(document.querySelector("r29999")).toBe(a.firstChild);
  expect((await heapAfter(30_000)) - early).toBeLessThan(2e6);
  a.append(held);
  expect(serialize(document)).toBe(`<a xmlns:p="u"><r59999/><p:b x="1"><c/></p:b></a>`);
  expect(document.querySelector("[x] > c")).toBe(held.firstChild);
});

it("does not let the list of an adopted node pin its old document", async () => {
  const adopt = () => {
    const old = parse("<a><b><c/></b></a>");
    const list = old.documentElement.firstChild.getElementsByTagName("c");
    parse("<e/>").adoptNode(list[0].parentNode);
    return [list, new WeakRef(old)];
  };
  const [list, old] = adopt();
  await collect();
  expect([old.deref(), list.length]).toEqual([undefined, 1]);
});

// Loops that are linear only because something is remembered between their turns. What is remembered must never show.
import { parse, selectAll, selectOne } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";

const SELECTORS = [
  "b",
  "b[k]",
  "g > b:not([k])",
  "a + b",
  "b:last-child",
  "g:has(> b)",
  "#x",
  "b#x",
  "#x b",
  "#x > *",
  "#x + g b",
  ":scope > #x b",
];
const PATHS = ["//b", "//b[@k]", "//b[not(@k)]", "/r/b", "/r/b[@k = '1']", "//g[b]", "//g/b", ".//b", "(//b)[1]"];

const filler = (count) => "<a/> ".repeat(count);
const START = `<r>${filler(40)}<g id="x">${filler(40)}<b/><b k="1"/></g>${filler(40)}<b/><g><b id="x"/></g>${filler(40)}<b k="1"/></r>`;

const EDITS = [
  (element) => element.remove(),
  (element) => element.before(element.ownerDocument.createElement("b")),
  (element) => element.append(element.ownerDocument.createElement("b")),
  (element) => element.toggleAttribute("k"),
  (element) => element.setAttribute("k", "1"),
  (element) => element.setAttribute("id", element.id === "x" ? "y" : "x"),
  (element) => element.ownerDocument.renameNode(element, null, element.localName === "b" ? "g" : "b"),
  (element, other) => element.contains(other) || element.after(other),
  (element) => element.parentNode.parentNode?.nodeType === 1 && element.parentNode.remove(),
];

describe("a search for the first match", () => {
  it("finds the first of all matches, whatever was edited since the last one", () => {
    const turn = fc.record({ edit: fc.nat(EDITS.length - 1), at: fc.nat(), other: fc.nat(), onFound: fc.boolean() });
    const query = fc.constantFrom(...SELECTORS, ...PATHS);
    fc.assert(
      fc.property(query, fc.boolean(), fc.array(turn, { minLength: 12, maxLength: 30 }), (text, fromRoot, turns) => {
        const document = parse(START);
        const scope = fromRoot ? document.documentElement : document;
        const isPath = PATHS.includes(text);
        for (const { edit, at, other, onFound } of turns) {
          const elements = selectAll(document, "/r//*");
          const matches = isPath ? selectAll(scope, text) : allByMatching(elements, text);
          const found = isPath ? selectOne(scope, text) : scope.querySelector(text);
          expect(found === (matches[0] ?? null)).toBe(true);
          if (!isPath) expect([...scope.querySelectorAll(text)].every((e, i) => e === matches[i])).toBe(true);
          if (!isPath) expect(scope.querySelectorAll(text).length).toBe(matches.length);
          const target = onFound && found !== null ? found : elements[at % elements.length];
          const moved = elements[other % elements.length];
          if (!moved.contains(target)) EDITS[edit](target, moved);
        }
      }),
      fuzzOptions(150),
    );
  });
});

/** `matches` neither searches nor uses an index. */
function allByMatching(elements, selector) {
  return elements.filter((element) => element.matches(selector.replace(":scope", ":root")));
}

it("orders far siblings rightly while they are being moved", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(299), fc.nat(299), fc.nat(299)), { minLength: 100, maxLength: 300 }),
      (moves) => {
        const root = parse(`<r>${"<a/>".repeat(300)}</r>`).documentElement;
        const list = root.children;
        const order = [...list];
        for (const [from, to, probe] of moves) {
          const [moved] = order.splice(from, 1);
          root.insertBefore(moved, order[to] ?? null);
          order.splice(to, 0, moved);
          expect(list[probe] === order[probe]).toBe(true);
          const follows = (order[from].compareDocumentPosition(order[probe]) & root.DOCUMENT_POSITION_FOLLOWING) !== 0;
          expect(follows).toBe(from < probe);
        }
      },
    ),
    fuzzOptions(20),
  );
});

// At these sizes, quadratic work would take far longer than a test may.
describe("with a great many siblings", () => {
  const count = 200_000;
  const xml = `<r>${Array.from({ length: count }, (_, i) => `<item id="i${i}"/>\n`).join("")}</r>`;

  it("appends them in another order while reading a live list", () => {
    const root = parse(xml).documentElement;
    const list = root.children;
    const shuffled = Array.from({ length: count }, (_, i) => list[(i * 7919) % count]);
    for (let i = 0; i < list.length; i++) root.appendChild(shuffled[i]);
    expect([list.length, list[1].id]).toEqual([count, "i7919"]);
  });

  it.each([
    ["a selector", (root) => root.querySelector("item[id]")],
    ["XPath", (root) => selectOne(root, "//item")],
  ])("removes the first match of %s until none is left", (_name, first) => {
    const root = parse(xml).documentElement;
    for (let item = first(root); item !== null; item = first(root)) item.remove();
    expect(root.childNodes.length).toBe(count);
  });

  it("finds many by their ids", () => {
    const document = parse(xml);
    let found = 0;
    for (let i = count - 20_000; i < count; i++) if (document.querySelector(`#i${i}`).id === `i${i}`) found++;
    expect(found).toBe(20_000);
  });
});

it("reads each character of a long text and a long attribute", () => {
  const value = "é&amp;".repeat(400_000);
  const root = parse(`<r a="${value}">${value}</r>`).documentElement;
  const text = root.firstChild;
  let same = 0;
  for (let i = 0; i < text.length; i++) {
    if (text.data[i] === text.substringData(i, 1) && root.getAttribute("a")[i] === root.textContent[i]) same++;
  }
  expect(same).toBe(800_000);
});

it("does not pay for a long namespace again with each name that is in it", () => {
  const uri = `urn:${"x".repeat(4_000_000)}`;
  const names = Array.from({ length: 4000 }, (_, i) => `p:n${i}`);
  const xml = `<r xmlns:p="${uri}" ${names.map((name) => `${name}="1"`).join(" ")}>${names.map((name) => `<${name}/>`).join("")}</r>`;
  const root = parse(xml).documentElement;
  const { namespaceURI } = root.firstChild;
  expect(names.every((name) => root.getAttribute(name) === root.getAttributeNS(namespaceURI, name.slice(2)))).toBe(
    true,
  );
  expect(root.querySelectorAll(":scope > :nth-of-type(1)").length).toBe(4000);
  expect(root.getElementsByTagNameNS(uri, "*").length).toBe(4000);
  expect(selectAll(root, "p:* | @p:*").length).toBe(8000);
  expect(root.isEqualNode(parse(xml).documentElement)).toBe(true);
});

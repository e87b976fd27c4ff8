import { HTMLCollection, NodeList, parse } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../../support/fuzz.js";
import { forceSweep } from "../support.js";

const LISTS = {
  childNodes: (root) => root.childNodes,
  children: (root) => root.children,
  getElementsByTagName: (root) => root.getElementsByTagName("b"),
  getElementsByTagNameNS: (root) => root.getElementsByTagNameNS(null, "b"),
  getElementsByClassName: (root) => root.getElementsByClassName("c"),
};

const rootWith = (count) => parse(`<a>${`<b class="c"/>`.repeat(count)}</a>`).documentElement;

describe.each(Object.keys(LISTS))("%s", (kind) => {
  it.each([1, 3, 40])("gives no stale item of %i, even before its length is read", (count) => {
    const root = rootWith(count);
    const list = LISTS[kind](root);
    for (let pass = 0; pass < 3; pass++) for (let i = 0; i < count; i++) expect(list[i].nodeName).toBe("b");
    const [first, second] = [list[0], list[1]];
    first.remove();
    expect([list[0] === second, list[count - 1], list.item(count - 1)]).toEqual([true, undefined, null]);
    root.append(first);
    expect([list[count - 1] === first, list.length]).toEqual([true, count]);
  });

  it.each([2, 40])("works as an array-like of %i", (count) => {
    const list = LISTS[kind](rootWith(count));
    const seen = [];
    list.forEach((node) => void seen.push(node));
    const copies = [
      [...list],
      Array.from(list),
      Array.prototype.slice.call(list),
      Array.prototype.map.call(list, (node) => node),
    ];
    for (const copy of copies) expect(copy.length === count && copy.every((node, i) => node === seen[i])).toBe(true);
    expect([list instanceof NodeList, list instanceof HTMLCollection]).toEqual([true, kind !== "childNodes"]);
    expect([list[-1], list[0.5], list.item(-1), list.indexOf(list[1])]).toEqual([undefined, undefined, null, 1]);
  });

  it("follows its owner out of the document and through a sweep", () => {
    const root = rootWith(30);
    const list = LISTS[kind](root);
    const last = list[29];
    root.remove();
    forceSweep(root.ownerDocument);
    root.firstChild.remove();
    expect([list.length, list[28] === last]).toEqual([29, true]);
  });
});

it("gives a list that is in use again, so that a loop may ask for it on each turn", () => {
  const root = rootWith(50);
  const list = root.getElementsByTagName("b");
  expect(list.length).toBe(50);
  expect([root.getElementsByTagName("b") === list, root.getElementsByClassName("b").length]).toEqual([true, 0]);
});

it("finds the first and last child element beyond long runs of other nodes", () => {
  const padding = "<!---->".repeat(20);
  const root = parse(`<a>${padding}<b/><c/><d/>${padding}</a>`).documentElement;
  const ends = () => `${root.firstElementChild?.tagName} ${root.lastElementChild?.tagName}`;
  const seen = [ends()];
  for (const end of ["firstElementChild", "lastElementChild", "firstElementChild"]) {
    root[end].remove();
    seen.push(ends());
  }
  expect(seen).toEqual(["b d", "c d", "c c", "undefined undefined"]);
});

it("follows classes and names that change", () => {
  const root = rootWith(50);
  const [byClass, byName] = [root.getElementsByClassName("c"), root.getElementsByTagName("b")];
  let rounds = 0;
  for (; byClass.length > 0; rounds++) byClass[0].className = "d";
  for (; byName.length > 0; rounds++) root.ownerDocument.renameNode(byName[byName.length - 1], null, "e");
  root.children[7].classList.add("c");
  expect([rounds, byClass.length, byClass[0] === root.children[7]]).toEqual([100, 1, true]);
});

it("agrees with a fresh walk under random reads and edits of long lists", () => {
  const step = fc.tuple(fc.nat(7), fc.nat(400), fc.nat(400));
  fc.assert(
    fc.property(fc.array(step, { minLength: 150, maxLength: 300 }), (steps) => {
      const root = parse(`<a>${`<b class="c"><i/><b/></b>t<i class="c"/>`.repeat(25)}</a>`).documentElement;
      const below = (node) => {
        const elements = [];
        for (let at = node.firstElementChild; at !== null; at = at.nextElementSibling) elements.push(at, ...below(at));
        return elements;
      };
      const lists = [
        [root.children, (element) => element.parentNode === root],
        [root.getElementsByTagName("b"), (element) => element.tagName === "b"],
        [root.getElementsByClassName("c"), (element) => element.className === "c"],
      ];
      for (const [action, i, j] of steps) {
        const all = below(root);
        const [one, other] = [all[i % all.length], all[j % all.length]];
        const [list, isMember] = lists[j % 3];
        const expected = all.filter(isMember);
        const index = i % (expected.length + 1);
        if (action === 0 && all.length > 20) one.remove();
        else if (action === 1 && !one.contains(other)) other.after(one);
        else if (action === 2) (j % 2 ? root : other).prepend(one.cloneNode(true));
        else if (action === 3) one.classList.toggle("c");
        else if (action === 4) expect(list.length).toBe(expected.length);
        else expect(list[index] === expected[index]).toBe(true);
      }
    }),
    fuzzOptions(25),
  );
});

it.each(["children", "getElementsByTagName"])("%s stays right as removals leave long runs of other nodes", (kind) => {
  const place = fc.constantFrom(0, 0.5, 0.5, 0.3, 0.999);
  const action = fc.constantFrom(...Array(12).fill("remove"), "previous", "next", "insert", "comment");
  const property = fc.property(fc.array(fc.tuple(place, action), { minLength: 90, maxLength: 90 }), (steps) => {
    const root = parse(`<a>${`<b>t</b>${"<!---->".repeat(7)}`.repeat(100)}</a>`).documentElement;
    const list = LISTS[kind](root);
    const model = [...root.querySelectorAll("b")];
    for (const [fraction, what] of steps) {
      const index = Math.floor(list.length * fraction);
      const item = list[index];
      expect(item === model[index]).toBe(true);
      if (what === "remove") model.splice(index, 1)[0].remove();
      else if (what === "comment") item.after(root.ownerDocument.createComment(""));
      else if (what === "insert") {
        model.splice(index, 0, root.ownerDocument.createElement("b"));
        const before = item.previousSibling?.nodeType === 8 ? item.previousSibling : item;
        before.before(model[index]);
      } else if (item[`${what}Sibling`]?.nodeType === 8) item[`${what}Sibling`].remove();
    }
    expect([...list].map((item) => model.indexOf(item))).toEqual([...model.keys()]);
  });
  fc.assert(property, fuzzOptions(30));
});

it("finds the element siblings across the white space that removals leave", () => {
  const root = parse(`<a>${Array.from({ length: 100 }, (_, i) => `<b id="${i}"/> `).join("")}</a>`).documentElement;
  const [first, last] = [root.firstElementChild, root.lastElementChild];
  for (let i = 1; i < 50; i++) {
    const [next, previous] = [first.nextElementSibling, last.previousElementSibling];
    expect([next.id, previous.id]).toEqual([`${i}`, `${99 - i}`]);
    next.remove();
    previous.remove();
  }
  expect(first.nextElementSibling).toBe(last);
  const added = root.insertBefore(root.ownerDocument.createElement("c"), root.childNodes[50]);
  expect([first.nextElementSibling === added, last.previousElementSibling === added]).toEqual([true, true]);
});

it("gives the same live `children` after a sweep, and after a move to another document", () => {
  const doc = parse("<a><gone><x/></gone><b><c/></b></a>");
  const b = doc.documentElement.lastChild;
  const { children } = b;
  doc.documentElement.children[0].remove();
  forceSweep(doc);
  expect(b.children).toBe(children);
  const other = parse("<other/>");
  other.documentElement.append(b);
  b.append(other.createElement("d"));
  expect(b.children).toBe(children);
  expect(Array.from(children, (child) => child.tagName)).toEqual(["c", "d"]);
  // These take the rows that the move freed.
  forceSweep(doc);
  expect(Array.from({ length: 9 }, () => doc.createElement("e").children.length)).toEqual(new Array(9).fill(0));
});

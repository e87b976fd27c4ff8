import { inspect } from "node:util";
import { parse } from "deferdom";
import { describe, expect, it } from "vitest";

const indices = (count) => Array.from({ length: count }, (_, index) => `${index}`);

function rootWith(count) {
  const names = indices(count).map((index) => `n${index}`);
  const attributes = names.map((name) => ` ${name}="v"`).join("");
  return parse(`<a${attributes}>${names.map((name) => `<b id="${name}" class="c"/>`).join("")}</a>`).documentElement;
}

const childEdits = {
  add: (root) => root.prepend(root.lastChild.cloneNode()),
  remove: (root) => root.firstChild.remove(),
};
const LISTS = {
  childNodes: { of: (root) => root.childNodes, ...childEdits },
  children: { of: (root) => root.children, ...childEdits },
  getElementsByTagName: { of: (root) => root.getElementsByTagName("b"), ...childEdits },
  getElementsByClassName: { of: (root) => root.getElementsByClassName("c"), ...childEdits },
  attributes: {
    of: (root) => root.attributes,
    add: (root) => root.setAttribute("added", ""),
    remove: (root) => root.removeAttribute(root.attributes[0].name),
  },
};

function expectExactly(list, count) {
  const enumerated = [];
  for (const key in list) enumerated.push(key);
  expect([Object.keys(list), enumerated]).toEqual([indices(count), indices(count)]);
  expect(Object.values(list).map((item, index) => item !== null && item === list.item(index))).not.toContain(false);
  expect([count - 1 in list, count in list, Object.hasOwn(list, count)]).toEqual([count > 0, false, false]);
}

describe.each(Object.keys(LISTS))("%s", (kind) => {
  const { of, add, remove } = LISTS[kind];

  it.each([1, 12, 13, 16, 17, 33, 500])("has exactly its %i items as keys, through edits", (count) => {
    const root = rootWith(count);
    const list = of(root);
    expectExactly(list, count);
    add(root);
    expectExactly(list, count + 1);
    remove(root);
    remove(root);
    expectExactly(list, count - 1);
  });

  it.each([2, 40])("is not changed by writes to its %i items", (count) => {
    const list = of(rootWith(count));
    const first = list[0];
    list[0] = "x";
    list[count] = "y";
    delete list[1];
    expect(() => Object.defineProperty(list, "0", { value: "z" })).toThrow(TypeError);
    expect(() => Object.freeze(list)).toThrow(TypeError);
    expect(list[0]).toBe(first);
    expectExactly(list, count);
  });

  it("keeps a program's own properties to itself", () => {
    const [list, other] = [of(rootWith(1)), of(rootWith(1))];
    list.source = "mine";
    expect([list.source, other.source, Object.keys(list), list.length]).toEqual([
      "mine",
      undefined,
      ["0", "source"],
      1,
    ]);
  });
});

it("gives the same list each time, also after a move to another document", () => {
  const root = rootWith(2);
  const lists = () => [root.childNodes, root.children, root.attributes, root.classList];
  const before = lists();
  parse("<other/>").documentElement.append(root);
  expect(lists().map((list, index) => list === before[index])).toEqual([true, true, true, true]);
  expect(before.map((list) => list.length)).toEqual([2, 2, 2, 0]);
});

it("lets no write to the list of a text reach another node", () => {
  const [text, other] = ["<a>1</a>", "<a>2</a>"].map((xml) => parse(xml).documentElement.firstChild);
  text.childNodes[0] = "x";
  text.childNodes.mark = true;
  expect([other.childNodes[0], other.childNodes.mark, text.childNodes[0]]).toEqual([undefined, undefined, undefined]);
  expectExactly(other.childNodes, 0);
});

it("has exact keys in class lists, in what a doctype declares, and in the result of a query", () => {
  const document = parse(`<!DOCTYPE a [<!ENTITY e "1"><!ENTITY f "2">]><a class="x y z">${"<b/>".repeat(20)}</a>`);
  expectExactly(document.documentElement.classList, 3);
  expectExactly(document.doctype.entities, 2);
  expectExactly(document.querySelectorAll("b"), 20);
  expect(document.doctype.entities.f.textContent).toBe("2");
});

describe("named properties", () => {
  it("give attributes by qualified name, unless a member has the name", () => {
    const root = parse(`<a xmlns:p="u" id="1" p:q="2" fill="red" length="3"/>`).documentElement;
    const { attributes } = root;
    expect([attributes.id.value, attributes["p:q"].value, attributes.fill.value]).toEqual(["1", "2", "red"]);
    expect([attributes.length, "id" in attributes, "other" in attributes]).toEqual([5, true, false]);
    expect(Object.getOwnPropertyNames(attributes)).toEqual([...indices(5), "xmlns:p", "id", "p:q", "fill"]);
    attributes.id = "ignored";
    root.removeAttribute("id");
    expect([attributes.id, "id" in attributes]).toEqual([undefined, false]);
  });

  it("give the first element with an id, or an XHTML element with a name", () => {
    const root = parse(
      `<a><b id="x"/><c id="x"/><d name="y"/><e xmlns="http://www.w3.org/1999/xhtml" name="z"/></a>`,
    ).documentElement;
    const { children } = root;
    expect([children.x.tagName, children.y, children.z.tagName]).toEqual(["b", undefined, "e"]);
    expect([root.childNodes.x, root.getElementsByTagName("c").x.tagName]).toEqual([undefined, "c"]);
    children.x.id = "w";
    expect([children.x.tagName, children.namedItem("w").tagName, children[""]]).toEqual(["c", "b", undefined]);
  });
});

it("prints a list briefly, also where proxies are shown", () => {
  const { childNodes } = parse("<a><b/></a>").documentElement;
  expect(inspect(childNodes)).toBe("NodeList(1) [Element <b/>]");
  expect(inspect(childNodes, { showProxy: true })).toContain("NodeList(1) [Element <b/>]");
});

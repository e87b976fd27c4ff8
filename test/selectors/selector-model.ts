// Generated selectors, each as its `text` and as a slow but plain `test(element, scope)` over the DOM.
import fc from "fast-check";

const pick = fc.constantFrom;
const part = (text, test) => ({ text, test });

const chain = (element, link) => (element[link] ? [element[link], ...chain(element[link], link)] : []);
const before = (element) => chain(element, "previousElementSibling");
const after = (element) => chain(element, "nextElementSibling");
const sameType = (one) => (other) => one.localName === other.localName && one.namespaceURI === other.namespaceURI;

const BACKWARD = {
  " ": (element) => chain(element, "parentElement"),
  ">": (element) => chain(element, "parentElement").slice(0, 1),
  "~": before,
  "+": (element) => before(element).slice(0, 1),
};
const FORWARD = {
  " ": (element) => [...element.getElementsByTagName("*")],
  ">": (element) => [...element.children],
  "~": after,
  "+": (element) => after(element).slice(0, 1),
};

const type = pick(
  part("*", () => true),
  part("*", () => true),
  ...["a", "b"].map((name) => part(name, (element) => element.localName === name)),
  part("|a", (element) => element.localName === "a" && element.namespaceURI === null),
);
const formula = pick(
  part("2", (index) => index === 2),
  part("odd", (index) => index % 2 === 1),
  part("n + 2", (index) => index >= 2),
  part("-2n+3", (index) => index === 1 || index === 3),
);
const simple = pick(
  part("[x]", (element) => element.hasAttribute("x")),
  part("[y^=x]", (element) => element.getAttribute("y")?.startsWith("x") ?? false),
  part(":scope", (element, scope) => element === scope),
  part(":first-child", (element) => before(element).length === 0),
  part(":last-of-type", (element) => !after(element).some(sameType(element))),
  part(":empty", (element) => element.children.length === 0 && element.textContent === ""),
);
const end = pick(part("nth", before), part("nth-last", after));
const indexed = fc.tuple(end, formula, fc.boolean()).map(([side, index, typed]) => {
  const counted = (element) => side.test(element).filter(typed ? sameType(element) : Boolean);
  return part(`:${side.text}-${typed ? "of-type" : "child"}(${index.text})`, (at) =>
    index.test(counted(at).length + 1),
  );
});

const textOf = (links) => links.map(([combinator, { text }]) => combinator + text).join("");

function complex(links) {
  const test = (element, scope, last = links.length - 1) =>
    links[last][1].test(element, scope) &&
    (last === 0 || BACKWARD[links[last][0]](element).some((other) => test(other, scope, last - 1)));
  return part(textOf(links).slice(1), test);
}

function relative(links) {
  const test = (element, scope, next = 0) =>
    next === links.length ||
    FORWARD[links[next][0]](element).some((other) => links[next][1].test(other, scope) && test(other, scope, next + 1));
  return part(`:has(${textOf(links)})`, test);
}

function selectors(depth) {
  const qualifiers = [simple, indexed];
  if (depth > 0) {
    const { list, links } = selectors(depth - 1);
    qualifiers.push(
      links.map(relative),
      list.map(({ text, test }) => part(`:is(${text})`, test)),
      list.map(({ text, test }) => part(`:not(${text})`, (element, scope) => !test(element, scope))),
      fc.tuple(end, formula, list).map(([side, index, { text, test }]) => {
        const count = (element, scope) => side.test(element).filter((other) => test(other, scope)).length + 1;
        return part(
          `:${side.text}-child(${index.text} of ${text})`,
          (at, scope) => test(at, scope) && index.test(count(at, scope)),
        );
      }),
    );
  }
  const compound = fc.tuple(type, fc.array(fc.oneof(...qualifiers), { maxLength: 1 })).map((nested) => {
    const parts = nested.flat();
    return part(parts.map(({ text }) => text).join(""), (at, scope) => parts.every(({ test }) => test(at, scope)));
  });
  const links = fc.array(fc.tuple(pick(" ", ">", "~", "+"), compound), { minLength: 1, maxLength: 3 });
  const list = fc
    .array(links.map(complex), { minLength: 1, maxLength: 2 })
    .map((all) => part(all.map(({ text }) => text).join(", "), (at, scope) => all.some(({ test }) => test(at, scope))));
  return { links, list };
}

export const selectorList = selectors(2).list;

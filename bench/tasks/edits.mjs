import { memoryInUse, time } from "../measure.mjs";

const PACKAGES = { deferdom: "deferdom", xmldom: "@xmldom/xmldom" };

async function load(library) {
  const { DOMParser, XMLSerializer } = await import(PACKAGES[library]);
  return {
    parse: (text) => new DOMParser().parseFromString(text, "text/xml"),
    write: (node) => new XMLSerializer().serializeToString(node),
  };
}

function addItem(document, parent, i) {
  const item = document.createElement("item");
  item.setAttribute("id", `i${i}`);
  item.setAttribute("kind", i % 2 ? "odd" : "even");
  const name = item.appendChild(document.createElement("name"));
  name.appendChild(document.createTextNode(`Item number ${i}`));
  return parent.appendChild(item);
}

function catalogue(count) {
  const item = (_, i) => `\n  <item id="i${i}" kind="plain"><name>Item ${i}</name><price>${i % 97}</price></item>`;
  return `<list>${Array.from({ length: count }, item).join("")}\n</list>`;
}

/** Each gives the text to parse beforehand, and the work to time. Both libraries run the same code. */
const WORK = {
  "build in place": (count) => [
    "<list/>",
    (document) => {
      for (let i = 0; i < count; i++) addItem(document, document.documentElement, i);
    },
  ],
  "build, then attach": (count) => [
    "<list/>",
    (document) => {
      const group = document.createElement("group");
      for (let i = 0; i < count; i++) addItem(document, group, i);
      document.documentElement.appendChild(group);
    },
  ],
  "edit a parsed tree": (count) => [
    catalogue(count),
    (document) => {
      const items = document.getElementsByTagName("item");
      for (const item of Array.from(items)) {
        item.setAttribute("kind", "seen");
        item.setAttribute("checked", "yes");
        item.lastChild.textContent = `${Number(item.lastChild.textContent) + 1}`;
        item.insertBefore(document.createElement("note"), item.firstChild);
        item.removeChild(item.firstChild.nextSibling);
      }
    },
  ],
};

export async function timeWork(library, count) {
  const { parse, write } = await load(library);
  const results = {};
  for (const [name, prepare] of Object.entries(WORK)) {
    const [text, work] = prepare(count);
    const milliseconds = await time(work, { setup: () => parse(text) });
    const document = parse(text);
    work(document);
    results[name] = { milliseconds, output: write(document).length };
  }
  return results;
}

const CHURN = {
  "create, append, remove": (document, i) => addItem(document, document.documentElement, i).remove(),
  "overwrite textContent": (document, i) => {
    document.documentElement.firstChild.textContent = `value ${i}`;
  },
  "overwrite an attribute": (document, i) => document.documentElement.setAttribute("id", `value ${i}`),
};

/** The bytes by which memory grows over the last nine tenths of the rounds. */
export async function churn(rounds) {
  const { parse } = await load("deferdom");
  const growth = {};
  for (const [name, round] of Object.entries(CHURN)) {
    const document = parse("<list><first/></list>");
    const run = (from, to) => {
      for (let i = from; i < to; i++) round(document, i);
      return memoryInUse();
    };
    const before = await run(0, rounds / 10);
    growth[name] = (await run(rounds / 10, rounds)) - before;
    round(document, 0);
  }
  return growth;
}

/** Each is a loop on the root, or a `loop` on what `prepare` makes of the root before the clock starts. */
const SIBLING_LOOPS = {
  "append, reading the last item": (root, count) => {
    const list = root.childNodes;
    for (let i = 0; i < count; i++) root.appendChild(list[list.length - 1].cloneNode());
  },
  "remove childNodes[0]": (root) => {
    while (root.childNodes.length > 0) root.removeChild(root.childNodes[0]);
  },
  "remove firstElementChild": (root) => {
    while (root.firstElementChild) root.firstElementChild.remove();
  },
  "remove list[0] by tag name": (root) => {
    const list = root.getElementsByTagName("item");
    while (list.length > 0) list[0].remove();
  },
  "remove backwards by tag name": (root) => {
    const list = root.getElementsByTagName("item");
    for (let i = list.length - 1; i >= 0; i--) list[i].remove();
  },
  "insert after each child": (root) => {
    const list = root.children;
    for (let i = 0; i < list.length; i += 2) list[i].after(list[i].cloneNode());
  },
  "index at random after an edit": (root, count) => {
    root.append("");
    for (let i = 0; i < count; i++) root.children[(i * 7919) % count].setAttribute("seen", "");
  },
  "sort by position after an edit": (root) => {
    root.prepend(root.lastElementChild);
    const items = [...root.children];
    const shuffled = items.map((_, i) => items[(i * 7919) % items.length]);
    shuffled.sort((a, b) => (a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  },
  "append in another order, reading the length": {
    prepare(root, count) {
      const list = root.children;
      return { root, list, shuffled: Array.from({ length: count }, (_, i) => list[(i * 7919) % count]) };
    },
    loop({ root, list, shuffled }) {
      for (let i = 0; i < list.length; i++) root.appendChild(shuffled[i]);
    },
  },
  "put each in its place by index": (root, count) => {
    const list = root.getElementsByTagName("item");
    const shuffled = Array.from({ length: count }, (_, i) => list[(i * 7919) % count]);
    for (let i = 0; i < list.length; i++) if (list[i] !== shuffled[i]) root.insertBefore(shuffled[i], list[i]);
  },
  "remove the first by selector": (root) => {
    for (let item = root.querySelector("item"); item !== null; item = root.querySelector("item")) item.remove();
  },
  "remove the first by XPath": (root, _count, { selectOne }) => {
    for (let item = selectOne(root, "//item"); item !== null; item = selectOne(root, "//item")) item.remove();
  },
  "find each by #id": (root, count) => {
    for (let i = 0; i < count; i++) root.ownerDocument.querySelector(`#i${i}`).setAttribute("seen", "");
  },
  "read each character of a long text": (root) => {
    const text = root.lastChild;
    for (let i = 0; i < text.length; i++) if (text.data[i] !== text.substringData(i, 1)) throw new Error("Misread");
  },
  "validate each invalid child": (root, _count, { schema }) => {
    for (const item of root.children) if (schema.validate(item).length === 0) throw new Error("Not refused");
  },
  "set and get attributes": (root, count) => {
    for (let i = 0; i < count; i++) root.setAttribute(`a${i + 1}`, `${root.getAttribute(`a${i}`)}`);
  },
};

/** Nanoseconds for each sibling. */
export async function timeSiblings(count) {
  const { parse } = await load("deferdom");
  const { selectOne } = await import("deferdom");
  const { compileSchema } = await import("deferdom/xsd");
  const schema = compileSchema(
    '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="item" type="int"/></schema>',
  );
  const items = Array.from({ length: count }, (_, i) => `<item id="i${i}"/>\n`);
  const text = `<list>${items.join("")}${"x".repeat(count)}</list>`;
  const costs = {};
  for (const [name, entry] of Object.entries(SIBLING_LOOPS)) {
    const { loop = entry, prepare = (root) => root } = entry;
    const milliseconds = await time((prepared) => loop(prepared, count, { selectOne, schema }), {
      setup: () => prepare(parse(text).documentElement, count),
    });
    costs[name] = (milliseconds * 1e6) / count;
  }
  return costs;
}

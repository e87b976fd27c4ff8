// Links and lengths on both sides of what 15 and 16 bits can count.
import { cursor, parse, parseStream, records, selectNumber, serialize, stats } from "deferdom";
import { describe, expect, it } from "vitest";
import { differences, element, leaf, markupOf, text } from "./model.js";
import { collect, DEPARTURES, schemaOf, sweep, times } from "./support.js";

const SCANNERS = ["auto", "scalar"];
const LIMITS = [2 ** 15, 2 ** 16];
const AROUND_LIMITS = LIMITS.flatMap((limit) => [limit - 2, limit - 1, limit, limit + 1]);
const FAR = 66_000;

const ITEM = element("i");
const items = (count) => new Array(count).fill(ITEM);
const attributes = (count) => times(count, (i) => leaf(`a${i}`, `${i}`));

/** `<r>` and `<wide>` are far from their last children, and `<wide>` from its next sibling. */
const wideTree = (count = FAR) =>
  element("r", [text("before"), element("wide", items(count), [leaf("x", "1")]), element("after", [text("end")])]);

/** Each level spans two rows more than the one inside it, so an odd and an even core give a dozen spans in a row. */
function nestedTree(core) {
  let tree = element("core", items(core));
  for (let level = 0; level < 6; level++) tree = element(`level${level}`, [tree, text(`${level}`)]);
  return tree;
}

function expectTree(root, model) {
  expect(differences(root, model)).toEqual([]);
  // Not `toBe`, whose report would compare the two character by character.
  expect(serialize(root) === markupOf(model), "the markup is the model's").toBe(true);
}

function* inChunks(input, size) {
  for (let at = 0; at < input.length; at += size) yield input.slice(at, at + size);
}

/** Every kind of value, as it is written and with references to resolve. */
const valuesOf = (length) => {
  const plain = "0123456789".repeat(length / 10 + 1).slice(0, length);
  const withReference = `${plain.slice("&amp;".length)}&`;
  return element(
    "v",
    [text(plain), leaf("#comment", plain), leaf("#cdata-section", plain), leaf("pi", plain), text(withReference)],
    [leaf("a", plain), leaf("b", withReference), leaf("c", "short")],
  );
};
const longValues = () => element("r", [...AROUND_LIMITS, 200_000].map(valuesOf));

describe.each(SCANNERS)("the %s scanner", (scanner) => {
  it.each(LIMITS)("links nodes that are just under and just over %i rows apart", (limit) => {
    for (const core of [limit - 6, limit - 5]) {
      const model = nestedTree(core);
      expectTree(parse(markupOf(model), { scanner }).documentElement, model);
    }
  });

  it("links the children of an element that has more than 65,535", () => {
    const model = wideTree();
    const document = parse(`<!--first-->${markupOf(model)}<!--last-->`, { scanner });
    const root = document.documentElement;
    expectTree(root, model);
    expect([document.firstChild.data, root.nextSibling.data]).toEqual(["first", "last"]);
    expect([document.lastChild.previousSibling === root, document.lastChild.parentNode === document]).toEqual([
      true,
      true,
    ]);
  });

  it("links more than 65,535 attributes, and the children after them", () => {
    const model = element("r", [element("many", [text("t"), ITEM], attributes(FAR)), ITEM]);
    const root = parse(markupOf(model), { scanner, limits: { maxAttributes: FAR } }).documentElement;
    expectTree(root, model);
    expect(root.firstChild.getAttribute(`a${FAR - 1}`)).toBe(`${FAR - 1}`);
  });

  it("reads values of just under and just over 32,768 and 65,536 bytes", () => {
    const model = longValues();
    expectTree(parse(markupOf(model), { scanner }).documentElement, model);
  });

  it("keeps far links and long values in a stream's document and in its records", async () => {
    const models = [wideTree(), element("r", [ITEM]), longValues()];
    const all = element("all", models);
    const source = markupOf(all);
    expectTree((await parseStream(inChunks(source, 10_000), { scanner })).documentElement, all);
    const found = await collect(records(inChunks(source, 10_000), "/all/r", { scanner }));
    expect(found.length).toBe(3);
    for (const [i, record] of found.entries()) expectTree(record, models[i]);
  });
});

it("keeps more than 65,535 attributes in a record", async () => {
  const model = element("r", [text("t")], attributes(FAR));
  const [record] = await collect(
    records([`<all>${markupOf(model)}</all>`], "/all/r", { limits: { maxAttributes: FAR } }),
  );
  expectTree(record, model);
});

it("follows far links in queries and with a cursor", () => {
  const document = parse(markupOf(wideTree()));
  const counts = {
    "/r/wide/i": FAR,
    "/r/wide//i": FAR,
    "/r/wide//after": 0,
    "//i/..": 1,
    "//i[last()]/preceding-sibling::i": FAR - 1,
    "//i[last()]/following::node()": 2,
    "//after/preceding-sibling::node()": 2,
    "//after/preceding::i": FAR,
  };
  const count = (path) => [path, selectNumber(document, `count(${path})`)];
  expect(Object.fromEntries(Object.keys(counts).map(count))).toEqual(counts);
  expect(document.querySelector("r > wide + after").textContent).toBe("end");
  const at = cursor(document.documentElement);
  const steps = ["toLastChild", "toPreviousSibling", "toLastChild", "toParent", "toLastChild", "next", "toParent"];
  expect(steps.map((step) => at[step]() && at.nodeName).join(" ")).toBe("after wide i wide i after r");
});

describe("an edit", () => {
  /** How a node is put there in the document, and how in the model, where `list` is the root's children. */
  const PLACES = {
    "child of": [(moved, other) => other.append(moved), (_, moved, other) => other.children.push(moved)],
    "sibling before": [
      (moved, other) => other.before(moved),
      (list, moved, other) => list.splice(list.indexOf(other), 0, moved),
    ],
    "sibling after": [
      (moved, other) => other.after(moved),
      (list, moved, other) => list.splice(list.indexOf(other) + 1, 0, moved),
    ],
  };

  it.each(Object.keys(PLACES))("makes a node the %s one that is far ahead or far behind", (place) => {
    const [inDocument, inModel] = PLACES[place];
    const models = times(FAR, (i) => element(`e${i % 97}`));
    const model = element("r", [...models]);
    const root = parse(markupOf(model)).documentElement;
    const nodes = Array.from(root.childNodes);
    const pairs = AROUND_LIMITS.flatMap((distance, i) => [
      [i * 10, i * 10 + distance],
      [i * 10 + 5 + distance, i * 10 + 5],
    ]);
    for (const [moved, other] of pairs) {
      inDocument(nodes[moved], nodes[other]);
      model.children.splice(model.children.indexOf(models[moved]), 1);
      inModel(model.children, models[moved], models[other]);
    }
    expectTree(root, model);
  });

  it("turns a far link into a near one, into none, and into another far one", () => {
    const model = wideTree();
    const root = parse(markupOf(model)).documentElement;
    const [before, wide, after] = root.childNodes;
    const [beforeModel, wideModel, afterModel] = model.children;
    after.remove();
    expectTree(after, afterModel);
    expectTree(root, element("r", [beforeModel, wideModel]));
    root.prepend(after);
    after.append(before);
    afterModel.children.push(beforeModel);
    expectTree(root, element("r", [afterModel, wideModel]));
    wide.replaceChildren(wide.lastChild, wide.firstChild);
    wideModel.children = items(2);
    expectTree(root, element("r", [afterModel, wideModel]));
  });

  it("gives an early element new children and attributes, which lie beyond all that was parsed", () => {
    const model = wideTree();
    const document = parse(markupOf(model));
    const root = document.documentElement;
    const wide = root.childNodes[1];
    wide.setAttribute("y", "2");
    wide.firstChild.setAttribute("z", "3");
    wide.firstChild.append("new");
    root.prepend(document.createElement("first"));
    model.children[1].attributes.push(leaf("y", "2"));
    model.children[1].children[0] = element("i", [text("new")], [leaf("z", "3")]);
    model.children.unshift(element("first"));
    expectTree(root, model);
  });

  it("builds more than 65,535 children and attributes from nothing", () => {
    const model = element("r", items(FAR), attributes(FAR));
    const document = parse("<r/>");
    const root = document.documentElement;
    for (const { name, value } of model.attributes) {
      root.setAttribute(name, value);
      root.appendChild(document.createElement("i"));
    }
    expectTree(root, model);
  });

  it("removes and adds attributes at both ends of more than 65,535", () => {
    const model = element("r", [ITEM], attributes(FAR));
    const root = parse(markupOf(model), { limits: { maxAttributes: FAR } }).documentElement;
    root.removeAttribute(model.attributes.pop().name);
    root.setAttributeNode(root.removeAttributeNode(root.getAttributeNode("a0")));
    model.attributes.push(model.attributes.shift());
    root.removeAttribute(model.attributes.splice(2 ** 15, 1)[0].name);
    expectTree(root, model);
  });

  it("makes long values short and short ones long, and keeps their positions", () => {
    const long = "x".repeat(FAR);
    const root = parse(`<r a="${long}" b="1">${long}<!--c--></r>`).documentElement;
    root.setAttribute("a", "1");
    root.setAttribute("b", long);
    root.firstChild.deleteData(1, FAR);
    root.lastChild.appendData(long);
    expectTree(root, element("r", [text("x"), leaf("#comment", `c${long}`)], [leaf("a", "1"), leaf("b", long)]));
    expect([root.firstChild.columnNumber, root.lastChild.columnNumber]).toEqual([FAR + 15, 2 * FAR + 15]);
  });
});

describe("a tree with far links and long values", () => {
  const model = element("tree", [wideTree(), longValues()]);
  const parseTree = () => parse(`<top>${markupOf(model)}<rest/></top>`).documentElement;

  it.each(Object.keys(DEPARTURES))("is whole after it is %s, and after it comes back", (way) => {
    const top = parseTree();
    const tree = top.firstChild;
    DEPARTURES[way](tree);
    expect(stats(top.ownerDocument).nodes).toBeLessThan(10);
    expectTree(tree, model);
    expectTree(top, element("top", [element("rest")]));
    top.append(tree);
    expectTree(top, element("top", [element("rest"), model]));
  });

  it("is cloned", () => {
    const top = parseTree();
    top.prepend(top.firstChild.cloneNode(true));
    expectTree(top, element("top", [model, model, element("rest")]));
  });

  it("leaves none of its links to the nodes that are made after it was dropped", () => {
    const top = parseTree();
    const document = top.ownerDocument;
    top.textContent = "";
    sweep(document);
    expect(stats(document).nodes).toBeLessThan(10);
    for (let i = 0; i < FAR / 2; i++) top.appendChild(document.createElement("e")).append("t");
    expectTree(top, element("top", new Array(FAR / 2).fill(element("e", [text("t")]))));
  });
});

describe("shaping", () => {
  it.each(SCANNERS)("brings far nodes near, and leaves others far, after the %s scanner", (scanner) => {
    const source = `<r><near>${"<!---->".repeat(FAR)}<i/></near><far>\n${"<i/>".repeat(FAR)}\n</far><!----><i/></r>`;
    const document = parse(source, { scanner, ignoreComments: true, ignoreBlankText: true });
    expectTree(document.documentElement, element("r", [element("near", [ITEM]), element("far", items(FAR)), ITEM]));
  });

  it("links the nodes of an entity that has more than 65,535", () => {
    const source = `<!DOCTYPE r [<!ENTITY e "${"<i/>".repeat(FAR)}">]><r>a&e;b</r>`;
    const root = parse(source).documentElement;
    expectTree(root, element("r", [text("a"), ...items(FAR), text("b")]));
    const kept = parse(source, { entityReferenceNodes: true }).documentElement;
    expect(differences(kept, element("r", [text("a"), element("e", items(FAR)), text("b")]))).toEqual([]);
  });

  it("joins short texts into one of more than 65,535 bytes", () => {
    const part = "x".repeat(30_000);
    const source = `<r>${part}<![CDATA[${part}]]>${part}<!---->${part}<i/></r>`;
    const root = parse(source, { coalesce: true, ignoreComments: true }).documentElement;
    expectTree(root, element("r", [text(part.repeat(4)), ITEM]));
  });
});

describe("defaults that push near nodes far apart", () => {
  const COUNT = 23_000;
  const source = `<r><wide>${"<i/>".repeat(COUNT)}</wide><after/></r>`;
  const item = element("i", [], [leaf("a", "1"), leaf("b", "2")]);
  const model = element("r", [element("wide", new Array(COUNT).fill(item)), element("after")]);

  it.each(SCANNERS)("come from a DTD, with the %s scanner", (scanner) => {
    const document = parse(`<!DOCTYPE r [<!ATTLIST i a CDATA "1" b CDATA "2">]>${source}`, { scanner });
    expect(differences(document.documentElement, model)).toEqual([]);
  });

  it("come from a schema", () => {
    const schema = schemaOf(`<element name="r"><complexType><sequence>
      <element name="wide"><complexType><sequence><element name="i" maxOccurs="unbounded"><complexType>
        <attribute name="a" default="1"/><attribute name="b" default="2"/>
      </complexType></element></sequence></complexType></element>
      <element name="after"/>
    </sequence></complexType></element>`);
    expectTree(parse(source, { schema }).documentElement, model);
  });
});

import { DOMImplementation, parse, select, selectOne, serialize } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { applyEdits, edits, source } from "./documents.js";
import { describe as describeNode, rootOf } from "./support.js";

const AUTO = { preserve: true, indent: "auto" };

/** In these texts `|` is a line break and `.` one level of indentation. */
const STYLES = [
  ["two spaces", "\n", "  "],
  ["tabs and CR LF", "\r\n", "\t"],
  ["three spaces", "\n", "   "],
];

const make = (document, markup) => document.importNode(rootOf(markup), true);
const append = (path, markup) => (find, document) => find(path).append(make(document, markup));
const remove = (path) => (find) => find(path).remove();

describe.each(STYLES)("with %s", (_, newline, step) => {
  const spelt = (text) => text.replaceAll("|", newline).replaceAll(".", step);

  it.each([
    [
      "a last child",
      "<r>|.<a/>|</r>|",
      append("/r", "<n><m><k>1</k></m></n>"),
      "<r>|.<a/>|.<n>|..<m>|...<k>1</k>|..</m>|.</n>|</r>|",
    ],
    ["a first child", "<r>|.<a/>|</r>", (find, d) => find("/r").prepend(make(d, "<n/>")), "<r>|.<n/>|.<a/>|</r>"],
    [
      "a node after another",
      "<r>|.<a/>|.<b/>||.<c/>|</r>",
      (find, d) => find("//b").after(make(d, "<n/>")),
      "<r>|.<a/>|.<b/>|.<n/>||.<c/>|</r>",
    ],
    ["blank lines between all", "<r>|.<a/>||.<b/>|</r>", append("/r", "<n/>"), "<r>|.<a/>||.<b/>||.<n/>|</r>"],
    [
      "blank lines between all but a comment and its element",
      "<r>|.<!--c-->|.<a/>||.<b/>|</r>",
      append("/r", "<n/>"),
      "<r>|.<!--c-->|.<a/>||.<b/>||.<n/>|</r>",
    ],
    ["an empty-element tag", "<r>|.<a/>|</r>", append("//a", "<n/>"), "<r>|.<a>|..<n/>|.</a>|</r>"],
    ["an element that held a line break", "<r>|.<a>|.</a>|</r>", append("//a", "<n/>"), "<r>|.<a>|..<n/>|.</a>|</r>"],
    [
      "a node with a layout of its own",
      "<r>|.<a/>|</r>",
      append("/r", "<n>\n     <m/>\n</n>"),
      "<r>|.<a/>|.<n>|..<m/>|.</n>|</r>",
    ],
    [
      "neighbours on one line",
      "<r>|.<a><b/></a>|</r>",
      append("/r", "<a><c/></a>"),
      "<r>|.<a><b/></a>|.<a><c/></a>|</r>",
    ],
    [
      "a comment out of line",
      "<r>|.<a/>|.<a/>|<!--c-->|</r>",
      append("/r", "<n/>"),
      "<r>|.<a/>|.<a/>|<!--c-->|.<n/>|</r>",
    ],
    [
      "a replacement",
      "<r>|.<a/>||.<b/>|.<c/>|</r>",
      (find, d) => find("//b").replaceWith(make(d, "<n/>")),
      "<r>|.<a/>||.<n/>|.<c/>|</r>",
    ],
    ["a removal", "<r>|.<a/>|.<b/>|.<c/>|</r>", remove("//b"), "<r>|.<a/>|.<c/>|</r>"],
    ["the removal of the last", "<r>|.<a/>|.<b/>|</r>", remove("//b"), "<r>|.<a/>|</r>"],
    ["the removal of the only child", "<r>|.<a>|..<b/>|.</a>|</r>", remove("//b"), "<r>|.<a>|.</a>|</r>"],
    ["a removal after a blank line", "<r>|.<a/>||.<b/>|.<c/>|</r>", remove("//b"), "<r>|.<a/>||.<c/>|</r>"],
    ["a removal from a shared line", "<r>|.<a/> <!--c-->|</r>", remove("//a"), "<r>|.<!--c-->|</r>"],
    [
      "a move among siblings",
      "<r>|.<a>|...<x/>|.</a>|.<b/>|.<c/>|</r>",
      (find) => find("/r").append(find("//a")),
      "<r>|.<b/>|.<c/>|.<a>|...<x/>|.</a>|</r>",
    ],
    [
      "a move to another level",
      "<r>|.<a  x='1'|...y='2'>|..<b/> <!--c-->||..<p>t|..<i/></p>|.</a>|.<z/>|</r>",
      (find) => find("//z").append(find("//a")),
      "<r>|.<z>|..<a  x='1'|....y='2'>|...<b/> <!--c-->||...<p>t|..<i/></p>|..</a>|.</z>|</r>",
    ],
    [
      "a root that is made",
      "<!--c-->|<r>|.<a/>|</r>",
      (find, d) => find("/r").replaceWith(make(d, "<n><m/></n>")),
      "<!--c-->|<n>|.<m/>|</n>",
    ],
    ["a new root", "<r>|.<a>|..<b/>|.</a>|</r>|", (find) => find("/r").replaceWith(find("//a")), "<a>|.<b/>|</a>|"],
    [
      "a comment before the root",
      "<r>|.<a/>|</r>|",
      (_, d) => d.prepend(d.createComment("c")),
      "<!--c-->|<r>|.<a/>|</r>|",
    ],
    [
      "a comment after the root",
      "<r>|.<a/>|</r>|",
      (_, d) => d.append(d.createComment("c")),
      "<r>|.<a/>|</r>|<!--c-->|",
    ],
    [
      "line breaks that the program adds too",
      "<r>|.<a/>|</r>",
      (find, d) => find("/r").append(" ", make(d, "<n/>"), "\n"),
      "<r>|.<a/>|.<n/>|</r>",
    ],
    [
      "a blank line that the program adds",
      "<r>|.<a/>|.<b/>|</r>",
      (find) => find("//a").after("\n"),
      "<r>|.<a/>||.<b/>|</r>",
    ],
    [
      "an attribute among lines",
      "<r|.x='1'|.y='2'/>",
      (find) => find("/r").setAttribute("z", "3"),
      `<r|.x='1'|.y='2'|.z="3"/>`,
    ],
    ["an attribute on one line", "<r x='1'>|</r>", (find) => find("/r").setAttribute("z", "3"), `<r x='1' z="3">|</r>`],
    [
      "the first attribute's removal",
      "<r x='1'|.y='2'|.z='3'/>",
      (find) => find("/r").removeAttribute("x"),
      "<r y='2'|.z='3'/>",
    ],
    [
      "a new element's attributes",
      "<r>|.<a|..x='1'/>|</r>",
      append("/r", "<n x='1' y='2'/>"),
      `<r>|.<a|..x='1'/>|.<n|..x="1"|..y="2"/>|</r>`,
    ],
    [
      "mixed content",
      "<r>|.<p>|..t|..<b/>|.</p>|</r>",
      append("//b", "<n><m/></n>"),
      "<r>|.<p>|..t|..<b><n><m/></n></b>|.</p>|</r>",
    ],
    [
      "new mixed content",
      "<r>|.<a/>|</r>",
      append("/r", "<p><b><i/></b> t</p>"),
      "<r>|.<a/>|.<p><b><i/></b> t</p>|</r>",
    ],
    [
      "xml:space",
      "<r xml:space='preserve'>|.<a>|..<b/>|.</a>|</r>",
      append("//a", "<n/>"),
      "<r xml:space='preserve'>|.<a>|..<b/>|.<n/></a>|</r>",
    ],
    ["a document on one line", "<r><a/></r>|", append("//a", "<n><m/></n>"), "<r><a><n><m/></n></a></r>|"],
  ])("lays out %s", (_, before, edit, after) => {
    const document = parse(spelt(before));
    edit((path) => selectOne(document, path), document);
    expect(serialize(document, AUTO)).toBe(spelt(after));
  });

  it("brings back the lines that a parse option dropped", () => {
    const document = parse(spelt("<r>|.<!--c-->|.<a>|..<b/>|.</a>|</r>"), {
      ignoreBlankText: true,
      ignoreComments: true,
    });
    expect(serialize(document, AUTO)).toBe(spelt("<r>|.<a>|..<b/>|.</a>|</r>"));
  });

  it("gives a regular document the text that indenting it afresh would", () => {
    const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(), fc.nat()), { maxLength: 8 });
    const original = spelt("<r>|.<a>|..<b/>|..<c>|...<d/>|..</c>|.</a>|.<e/>|.<f>|..<g/>|.</f>|</r>");
    const property = fc.property(steps, (chosen) => {
      const document = parse(original);
      for (const [kind, first, second] of chosen) {
        const elements = select(document, "//*");
        const [node, target] = [elements[first % elements.length], elements[second % elements.length]];
        if (kind === 0) target.prepend(make(document, "<n><m/></n>"));
        else if (kind === 1) target.append(node.cloneNode(true));
        else if (node.contains(target)) continue;
        else if (kind === 2) node.remove();
        else if (kind === 3 || target === elements[0]) target.append(node);
        else target.before(node);
      }
      // An element that lost all its children keeps blank text, which indenting leaves alone.
      const tidy = (text) => text.replace(/<(\w)>\s*<\/\1>/g, "<$1/>");
      expect(tidy(serialize(document, AUTO))).toBe(tidy(serialize(document, { indent: step, newline })));
    });
    fc.assert(property, fuzzOptions(50));
  });
});

describe("indent: auto", () => {
  const withoutBlanks = (item) =>
    Array.isArray(item)
      ? item.filter((part) => typeof part !== "string" || part.trim() !== "").map(withoutBlanks)
      : item;

  it("changes nothing but blank text, in documents of any spelling", () => {
    const property = fc.property(source, edits, ({ text }, steps) => {
      const document = parse(text);
      expect(serialize(document, AUTO)).toBe(text);
      applyEdits(document.documentElement, steps);
      const read = rootOf(serialize(document, AUTO));
      expect(withoutBlanks(describeNode(read))).toEqual(withoutBlanks(describeNode(document.documentElement)));
    });
    fc.assert(property, fuzzOptions(100));
  });

  it("changes only the gaps next to an edit, however irregular the others are", () => {
    const gap = fc.constantFrom("\n", "\n  ", "\r\n\t", "\n\n     ", " ", "", " \n ");
    const gaps = fc.array(gap, { minLength: 4, maxLength: 8 });
    const property = fc.property(gaps, gaps, fc.nat(), fc.nat(2), (outer, inner, chosen, kind) => {
      const list = (name, own, content) => own.map((gap, i) => (i > 0 ? content(`${name}${i}`, i) : "") + gap).join("");
      const children = list("b", inner, (name) => `<${name}/>`);
      const text = `<r>${list("a", outer, (name, i) => `<${name}>${i === 2 ? children : ""}</${name}>`)}</r>`;
      const document = parse(text);
      const elements = select(document, "//a2/*");
      const node = elements[chosen % elements.length];
      const [before, after] = text.split(`<${node.tagName}/>`);
      const added = make(document, "<n><m/></n>");
      if (kind === 0) node.remove();
      else if (kind === 1) node.after(added);
      else node.replaceWith(added);
      const written = serialize(document, AUTO);
      const [head, tail] = [before.trimEnd(), after.trimStart()];
      expect([written.slice(0, head.length), written.slice(-tail.length)]).toEqual([head, tail]);
      const expected = ["", `<${node.tagName}/><n><m/></n>`, "<n><m/></n>"][kind];
      expect(written.slice(head.length, -tail.length).replace(/\s/g, "")).toBe(expected);
    });
    fc.assert(property, fuzzOptions(100));
  });

  it("indents by two spaces where there is no example", () => {
    const made = new DOMImplementation().createDocument(null, "r");
    for (const document of [made, parse("<r/>")]) {
      document.documentElement.append(document.createElement("a"));
      expect(serialize(document, AUTO)).toBe("<r>\n  <a/>\n</r>");
    }
  });

  it("copes with an edit 100,000 elements deep", () => {
    const nested = (inner) => `${"<a>\n".repeat(100_000)}${inner}${"</a>\n".repeat(100_000)}`;
    const document = parse(nested("<b/>\n"), { limits: { maxDepth: Infinity } });
    selectOne(document, "//b").after(document.createElement("c"));
    expect(serialize(document, AUTO) === nested("<b/>\n<c/>\n")).toBe(true);
  });

  it("needs preserve", () => {
    expect(() => serialize(parse("<a/>"), { indent: "auto" })).toThrow(/needs preserve: true/);
  });
});

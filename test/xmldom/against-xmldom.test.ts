// The same parses and edits on deferdom/xmldom and on xmldom 0.8.
import { canonicalize, parse } from "deferdom";
import * as face from "deferdom/xmldom";
import fc from "fast-check";
import { expect, it } from "vitest";
import xmldom from "xmldom-0.8";
import { fuzzOptions } from "../support/fuzz";

const pick = fc.constantFrom;
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));

const CLEAN_TEXT = ["x", " ", "\r\n", "\t", "é😀", "&amp;", "&lt;", ">", "&#10;", "&#x1F600;", "\u0085", "\u2028"];
const DAMAGED_TEXT = ["& ", "&e;", "&a-b;", "\x01", "&#1;", "&#55357;&#56832;", "]]>", "< ", "1<2 "];
const DECLARATIONS = ["", ' xmlns="urn:u"', ' xmlns=""', ' xmlns:p="urn:v"', ' xmlns="urn:v" xmlns:q="urn:u"'];

function documents(isDamaged) {
  const text = joined(pick(...CLEAN_TEXT, ...(isDamaged ? DAMAGED_TEXT : [])), 3);
  const damage = isDamaged ? [" k", " k=1", ' k="1"l="2"', ' z:k="1"', ' xmlns:n=""'] : [];
  const attributes = fc
    .tuple(pick(...DECLARATIONS), fc.option(text), pick("", " p:m='1'", ' xml:lang="en"', ...damage))
    .map(([declarations, value, other]) => `${declarations}${value === null ? "" : ` i="${value}"`}${other}`);
  const names = pick("a", "b", "p:c", ...(isDamaged ? ["z:d"] : []));
  const other = pick("<!--c-->", "<?t d > e?>", "<![CDATA[<&]]>", ...(isDamaged ? ["<!-- -- -->"] : []));
  const { content } = fc.letrec((tie) => ({
    content: joined(fc.oneof({ maxDepth: 3 }, text, other, tie("element"), tie("element")), 4),
    element: fc
      .tuple(names, attributes, tie("content"))
      .map(([name, rest, inner]) => (inner === "" ? `<${name}${rest}/>` : `<${name}${rest}>${inner}</${name}>`)),
  }));
  const prolog = pick("", '<?xml version="1.0"?>\n', "<!--c-->\r\n", '<!DOCTYPE r SYSTEM "r.dtd">\n', "\n");
  return fc
    .tuple(prolog, pick("", ' xmlns="urn:u"'), content, pick("", "\n", "\n<!--c-->\n"))
    .map(([before, declaration, inner, after]) => `${before}<r xmlns:p="urn:w"${declaration}>${inner}</r>${after}`);
}

/** The document, and the levels of what was reported. */
function read({ DOMParser }, source) {
  const levels = new Set();
  const document = new DOMParser({ errorHandler: (level, _message) => levels.add(level) }).parseFromString(source);
  return { document, levels: [...levels].sort() };
}

/** The tree, read through its lists. */
function outline(node) {
  const all = (list) => Array.from({ length: list?.length ?? 0 }, (_, i) => outline(list[i]));
  return [node.nodeName, node.namespaceURI || null, node.nodeValue, all(node.attributes), all(node.childNodes)];
}

const names = (element) => Array.from({ length: element.childNodes.length }, (_, i) => element.childNodes[i].nodeName);
const isWithin = (node, ancestor) => node !== null && (node === ancestor || isWithin(node.parentNode, ancestor));

/** Each gets two elements and some text. None asks a tag for one prefix in two namespaces, which xmldom garbles. */
const EDITS = {
  appendPlain: (a) => a.appendChild(a.ownerDocument.createElement("n")),
  appendPrefixed: (a) => a.appendChild(a.ownerDocument.createElementNS("urn:u", "s:n")),
  appendDefault: (a) => a.appendChild(a.ownerDocument.createElementNS("urn:x", "n")),
  appendBorrowing: (a) => a.appendChild(a.ownerDocument.createElementNS("urn:y", "n")),
  appendMany(a) {
    for (let i = 0; i < 9; i++) a.appendChild(a.ownerDocument.createComment(`${i}`));
  },
  prependText: (a, _b, text) => a.insertBefore(a.ownerDocument.createTextNode(`(${text}`), a.firstChild),
  appendCData: (a) => a.appendChild(a.ownerDocument.createCDATASection("<")),
  setAttribute: (a, _b, text) => a.setAttribute("i", text),
  setPrefixedAttribute: (a, _b, text) => a.setAttributeNS("urn:y", "t:j", text),
  removeAttribute: (a) => a.removeAttribute("i"),
  copyMissingAttribute: (a, b) => a.setAttribute("copy", b.getAttribute("i")),
  setText(a, _b, text) {
    a.textContent = text;
  },
  removeFirst: (a) => a.firstChild && a.removeChild(a.firstChild),
  replaceLast: (a, b) => a.lastChild && a.replaceChild(b.cloneNode(true), a.lastChild),
  move: (a, b) => isWithin(a, b) || a.appendChild(b),
  adopt: (a, _b, _text, library) =>
    a.appendChild(read(library, '<o xmlns="urn:o"><e/></o>').document.firstChild.firstChild),
  normalize: (a) => a.normalize(),
};

function edited(library, source, edits) {
  const { document } = read(library, source);
  const seen = [];
  for (const [name, first, second, text] of edits) {
    const elements = document.getElementsByTagName("*");
    const [a, b] = [first, second].map((index) => elements.item(index % elements.length));
    seen.push(names(a), names(b), a.attributes.length);
    EDITS[name](a, b, text, library);
    seen.push(names(a), names(b), a.attributes.length);
  }
  const written = new library.XMLSerializer().serializeToString(document);
  const reread = parse(written);
  const [before, after] = [document, reread].map((tree) => Array.from(tree.getElementsByTagName("*")));
  // xmldom may borrow a prefix for an element, and then bind it to another namespace in the same tag.
  const borrowsWrongly = before.some(
    ({ prefix, namespaceURI }, i) => !prefix && after[i].prefix !== null && after[i].namespaceURI !== namespaceURI,
  );
  return { seen, borrowsWrongly, canonical: new TextDecoder().decode(canonicalize(reread, { comments: true })) };
}

it.each([
  ["clean", false],
  ["damaged", true],
])("reads, reports and writes %s input as xmldom does", (_kind, isDamaged) => {
  const check = (source) => {
    const [ours, theirs] = [face, xmldom].map((library) => {
      const { document, levels } = read(library, source);
      return { levels, tree: outline(document), written: document.toString() };
    });
    expect(ours).toEqual(theirs);
  };
  fc.assert(fc.property(documents(isDamaged), check), fuzzOptions(300));
});

it("writes the same canonical form as xmldom after the same edits", () => {
  const edit = fc.tuple(pick(...Object.keys(EDITS)), fc.nat(20), fc.nat(20), pick("", "x", '<&">', "\n\t"));
  const check = (source, edits) => {
    const [ours, theirs] = [face, xmldom].map((library) => edited(library, source, edits));
    if (theirs.borrowsWrongly) expect(ours).toMatchObject({ seen: theirs.seen, borrowsWrongly: false });
    else expect(ours).toEqual(theirs);
  };
  fc.assert(fc.property(documents(false), fc.array(edit, { maxLength: 20, size: "max" }), check), fuzzOptions(300));
});

// What is written reads back as the same tree, whatever the DTD, the parse options and the edits.
import { parse, serializeToBytes } from "deferdom";
import { DocumentBuilderFactory, InputSource } from "deferdom/jaxp";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { nodesBelow } from "./documents.js";
import { XMLNS } from "./support.js";

const oneOf = fc.constantFrom;
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));

const DEFAULTS = [
  '<!ATTLIST a xmlns CDATA "d">',
  '<!ATTLIST b xmlns CDATA #FIXED "u">',
  '<!ATTLIST b xmlns:p CDATA "v">',
  '<!ATTLIST p:c xmlns:p CDATA "w">',
  '<!ATTLIST a x CDATA "one">',
  '<!ATTLIST b x CDATA "two">',
  '<!ATTLIST a p:y CDATA "three">',
  "<!ATTLIST b n NMTOKENS #IMPLIED>",
  "<!ELEMENT a (a|b|p:c)*>",
];
const subset = fc
  .tuple(
    fc.subarray(DEFAULTS),
    oneOf("", "v", " v  w"),
    oneOf("", "<b/>", "l<p:c p:y='1'>&t;</p:c>r", "<a/> <!--c--><b n=' 1 '/>"),
  )
  .map(([defaults, text, markup]) => `${defaults.join("")}<!ENTITY t "${text}"><!ENTITY m "${markup}">`);
const attributes = fc
  .tuple(
    oneOf("", "", " xmlns='u'", " xmlns=''", " xmlns:p='v'", " xmlns:q='u'"),
    fc.subarray([" x='&t;'", " n=' 1  2 '", " p:y='&#9;é'"]),
  )
  .map(([declaration, others]) => declaration + others.join(""));
const leaf = oneOf("x", "\n ", "é", "&t;", "&m;", "<![CDATA[<]]>", "<![CDATA[]]>", "<!--c-->", "<?p d?>");
const element = (depth) =>
  fc
    .tuple(oneOf("a", "b", "p:c"), attributes, content(depth))
    .map(([name, own, inner]) => (inner === "" ? `<${name}${own}/>` : `<${name}${own}>${inner}</${name}>`));
const content = (depth) => joined(depth === 0 ? leaf : fc.oneof(leaf, element(depth - 1)), 4);
const xml = fc
  .tuple(subset, content(2))
  .map(([declared, inner]) => `<!DOCTYPE r [${declared}]><r xmlns:p="u">${inner}</r>`);

const FLAGS = [
  "coalesce",
  "ignoreComments",
  "ignoreBlankText",
  "ignoreElementContentWhitespace",
  "entityReferenceNodes",
];
const parseOptions = fc.record({
  ...Object.fromEntries(FLAGS.map((flag) => [flag, fc.boolean()])),
  namespaceAware: oneOf(true, true, true, false),
  scanner: oneOf("auto", "scalar"),
});

/** In the dialect of DOM Level 3, where edits supply defaults and expand references. */
function parseAsJava(text, options) {
  const factory = DocumentBuilderFactory.newInstance();
  factory.setNamespaceAware(options.namespaceAware);
  factory.setCoalescing(options.coalesce);
  factory.setIgnoringComments(options.ignoreComments);
  factory.setExpandEntityReferences(!options.entityReferenceNodes);
  const input = new InputSource();
  // DOM Level 3 gives no namespace to a name in a new reference whose prefix the entity itself does not bind.
  input.setCharacterStream(text.replace('"l<p:c ', "\"l<p:c xmlns:p='v' "));
  return factory.newDocumentBuilder().parse(input);
}

const NAMES = [
  [null, "a"],
  [null, "b"],
  ["u", "a"],
  ["u", "b"],
  ["d", "p:c"],
  ["v", "p:c"],
  ["u", "q:z"],
];

/** These make names with namespaces, which a document that is read without them cannot give back. */
const NAMING_EDITS = [
  ({ document, target, name }) => document.renameNode(target, ...name),
  ({ document, target, name }) => target.appendChild(document.createElementNS(...name)),
  ({ document, target, name }) => {
    const attribute = [...target.attributes].find(({ namespaceURI }) => namespaceURI !== XMLNS);
    if (attribute) document.renameNode(attribute, ...name);
  },
  ({ target, name }) => target.setAttributeNS(name[0], name[1], "1"),
  ({ target, name }) => name[0] && target.setAttributeNS(XMLNS, "xmlns:p", name[0]),
];
const EDITS = [
  ({ node }) => node.parentNode.removeChild(node),
  ({ node, target }) => node.contains(target) || target.insertBefore(node, target.firstChild),
  ({ node, target }) => target.appendChild(node.cloneNode(true)),
  ({ document, target, foreign }) => foreign && target.appendChild(document.importNode(foreign, true)),
  ({ document, target, foreign }) => foreign && target.appendChild(document.adoptNode(foreign)),
  ({ document, target }) => document.doctype && target.appendChild(document.createEntityReference("t")),
  ({ target }) => target.attributes[0] && target.removeAttributeNode(target.attributes[0]),
  ({ target }) => target.attributes[0] && target.removeAttributeNode(target.attributes[target.attributes.length - 1]),
  ({ target }) => target.setAttribute("n", " 3  4"),
  ({ target }) => target.normalize(),
  ({ node }) => node.nodeType === 3 && node.splitText(node.length >> 1),
  ({ document }) => document.doctype && document.removeChild(document.doctype),
  ({ document, other, isJava }) => isJava || document.doctype?.replaceWith(other.doctype.cloneNode()),
];
const steps = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), oneOf(...NAMES)), { maxLength: 5 });

function applySteps(document, other, chosen, { isJava, namespaceAware }) {
  const edits = namespaceAware ? [...EDITS, ...NAMING_EDITS, ...NAMING_EDITS] : EDITS;
  const root = document.documentElement;
  for (const [edit, first, second, name] of chosen) {
    const [nodes, foreigners] = [nodesBelow(root), nodesBelow(other.documentElement)];
    const elements = [root, ...nodes.filter((node) => node.nodeType === 1)];
    if (nodes.length === 0) nodes.push(root.appendChild(document.createTextNode("t")));
    const [node, foreign] = [nodes[first % nodes.length], foreigners[first % foreigners.length]];
    const target = elements[second % elements.length];
    edits[edit % edits.length]({ document, other, isJava, node, foreign, target, name });
  }
}

const nameOf = (node, namespaceAware) =>
  namespaceAware ? `{${node.namespaceURI}}${node.localName ?? node.nodeName}` : node.nodeName;

/** Children, with references expanded and the texts that touch joined. */
function itemsOf(parent, items = []) {
  for (const child of parent.childNodes) {
    if (child.nodeType === 5) itemsOf(child, items);
    else if (child.nodeType !== 3 && child.nodeType !== 4) items.push(child);
    else if (typeof items.at(-1) === "string") items[items.length - 1] += child.data;
    else if (child.data !== "") items.push(child.data);
  }
  return items;
}

/** XML has no way to say that a default is absent, nor to keep a DTD from normalising a value. All else must agree. */
function expectSameTree(read, original, namespaceAware) {
  expect(nameOf(read, namespaceAware)).toBe(nameOf(original, namespaceAware));
  const attributesOf = (element) => [...element.attributes].filter(({ namespaceURI }) => namespaceURI !== XMLNS);
  // As in Xerces, a prefixed default of a new element has no namespace. It is written as it is spelt.
  const asRead = (node) => (node.prefix && !node.namespaceURI && read.getAttributeNode(node.name)) || node;
  const expected = new Map(attributesOf(original).map((node) => [nameOf(asRead(node), namespaceAware), node.value]));
  const actual = new Map();
  for (const attribute of attributesOf(read)) {
    const name = nameOf(attribute, namespaceAware);
    if (attribute.specified || expected.has(name)) actual.set(name, attribute.value);
    const isNormalised = attribute.schemaTypeInfo.typeName === "NMTOKENS";
    if (isNormalised) expected.set(name, expected.get(name).trim().replace(/ +/g, " "));
  }
  expect(actual).toEqual(expected);
  const [readItems, items] = [itemsOf(read), itemsOf(original)];
  const summary = (item) => (typeof item === "string" ? item : [item.nodeType, item.nodeValue]);
  expect(readItems.map(summary)).toEqual(items.map(summary));
  for (const [index, item] of items.entries())
    if (item.nodeType === 1) expectSameTree(readItems[index], item, namespaceAware);
}

function bytesOf(document, preserve) {
  try {
    return serializeToBytes(document, { preserve });
  } catch (error) {
    // The one tree that no text can stand for here: the doctype would add an attribute that is malformed.
    fc.pre(!error.message.includes("the doctype gives it the attribute p:y"));
    throw error;
  }
}

it("what is written reads back as the same tree", () => {
  const isJava = oneOf(false, false, true);
  const property = fc.property(xml, xml, parseOptions, isJava, steps, (first, second, options, isJava, chosen) => {
    const { namespaceAware } = options;
    const [document, other] = [first, second].map((text) => (isJava ? parseAsJava : parse)(text, options));
    applySteps(document, other, chosen, { isJava, namespaceAware });
    // DOM Level 3 empties a reference that it imports and cannot resolve. It is then written as it is, as in Java.
    fc.pre(!(isJava && options.entityReferenceNodes && document.doctype === null));
    for (const preserve of [false, true]) {
      const bytes = bytesOf(document, preserve);
      expectSameTree(parse(bytes, { namespaceAware }).documentElement, document.documentElement, namespaceAware);
    }
  });
  fc.assert(property, fuzzOptions(200));
});

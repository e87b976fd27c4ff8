import fc from "fast-check";
import { ENCODERS } from "./support.js";

const oneOf = fc.constantFrom;
const joined = (...parts) => fc.tuple(...parts).map((strings) => strings.join(""));
const several = (part, maxLength) => fc.array(part, { maxLength }).map((strings) => strings.join(""));
const space = oneOf(" ", "  ", "\n", "\r\n\t");
const optionalSpace = oneOf("", "", " ", "\r\n");
const ENTITIES = `<!ENTITY t "v"><!ENTITY none ""><!ENTITY amp2 "1&amp;2"><!ENTITY one "<i k='1'>x</i>">
  <!ENTITY mix "l<i/>m<!--c--><i>&one;</i>r"><!ENTITY two "<i/><p:i/>"><!-- '> --><?p "]>?>
  <!ATTLIST c n NMTOKENS #IMPLIED>`;

const attribute = (name) =>
  fc
    .tuple(
      space,
      optionalSpace,
      oneOf('"', "'"),
      several(oneOf("1", " ", ">", "/", "é", "&#x41;", "&t;", "&amp2;", "\r\n"), 3),
    )
    .map(([before, around, quote, value]) => `${before}${name}${around}=${around}${quote}${value}${quote}`);
const optional = (part) => fc.oneof(oneOf(""), part);
const misc = oneOf("<!--c-->", "<!-- <a> \r\n-->", "<?p?>", "<?p  <d> ?>");
const leaf = fc.oneof(
  oneOf("x", "é", " ", "\n", "\r\n", "\r", "x>", "]] ", "&#13;", "&lt;", "&t;", "&amp2;", "&none;"),
  oneOf("&one;", "&mix;", "&two;", "<![CDATA[<c>\r\n]]>", "<![CDATA[]]>"),
  misc,
);
const element = (content, declarations) =>
  fc
    .tuple(
      oneOf("b", "c", "p:b"),
      joined(declarations, ...["x", "p:y", "n"].map((name) => optional(attribute(name))), optionalSpace),
      content,
      fc.option(optionalSpace),
    )
    .map(([name, attributes, inner, end]) =>
      inner === "" && end === null ? `<${name}${attributes}/>` : `<${name}${attributes}>${inner}</${name}${end ?? ""}>`,
    );
const declarations = oneOf("", "", " xmlns='n:d'", ' xmlns=""', " xmlns:p='n:v'");
const content = (depth) => several(depth === 0 ? leaf : fc.oneof(leaf, element(content(depth - 1), declarations)), 5);
const outside = several(fc.oneof(space, misc), 3);
const body = joined(
  outside,
  oneOf(`<!DOCTYPE  r [${ENTITIES}] >`),
  outside,
  element(content(2), oneOf(' xmlns:p="n:u"')),
  outside,
);
/** Documents in every spelling and encoding, as text and as bytes. */
export const source = fc
  .tuple(body, oneOf(...Object.keys(ENCODERS)), fc.boolean(), oneOf("1.0", "1.1"))
  .map(([rest, encoding, isMarked, version]) => {
    const hasMark = isMarked && encoding.startsWith("UTF");
    const label = hasMark ? encoding.replace(/[LB]E$/, "") : encoding;
    const lines = version === "1.1" ? rest.replaceAll("\r\n", "\r\u0085") : rest;
    const text = `${hasMark ? "\ufeff" : ""}<?xml version='${version}'  encoding="${label}"?>${lines}`;
    return { text, encoding, bytes: ENCODERS[encoding](text) };
  });

export function nodesBelow(root) {
  return Array.from(root.childNodes).flatMap((child) => [child, ...(child.nodeType === 1 ? nodesBelow(child) : [])]);
}

const EDITS = [
  (node) => node.parentNode.removeChild(node),
  (node, target) => node.contains(target) || target.appendChild(node),
  (node, target) => node.contains(target) || target.insertBefore(node, target.firstChild),
  (node, target) => target.appendChild(node.cloneNode(true)),
  (node) => node.parentNode.insertBefore(node.ownerDocument.createTextNode("\n]]"), node),
  (node) => node.parentNode.insertBefore(node.ownerDocument.createElementNS("n:w", "p:new"), node),
  (node) => node.nodeType === 3 && node.splitText(node.length >> 1),
  (node) => node.nodeType === 3 && node.appendData("€\r>"),
  (_, target) => target.setAttribute("x", "'\"€\n"),
  (_, target) => target.removeAttribute("x"),
  (_, target) => target.setAttributeNS("n:w", "p:z", "1"),
  (_, target) => target.normalize(),
];

export const edits = fc.array(fc.tuple(oneOf(...EDITS), fc.nat(), fc.nat()), { maxLength: 6 });

export function applyEdits(root, steps) {
  for (const [edit, first, second] of steps) {
    const nodes = nodesBelow(root);
    const elements = [root, ...nodes.filter((node) => node.nodeType === 1)];
    if (nodes.length > 0) edit(nodes[first % nodes.length], elements[second % elements.length]);
  }
}

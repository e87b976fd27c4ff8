// Documents and expressions for the property tests. Few names and values keep matches frequent.
import { parse } from "deferdom";
import fc from "fast-check";

export const NAMESPACES = { p: "urn:p", d: "urn:d" };

const pick = fc.constantFrom;
const join = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const few = (part, maxLength) => fc.array(part, { maxLength }).map((all) => all.join(""));
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const value = pick("1", "2", " 3 ", "-1.5", "x", "x y", "x-y", "é", "😀x", "&amp;", "");
const attributes = fc
  .uniqueArray(fc.tuple(pick("x", "y", "p:x", "xml:lang"), value), { selector: ([name]) => name, maxLength: 3 })
  .map((all) => all.map(([name, text]) => ` ${name}="${text}"`).join(""));
const declaration = pick("", "", "", "", "", "", ' xmlns="urn:d"', ' xmlns:q="urn:p"');
const leaf = weighted([5, value], [1, pick("<!--c-->", "<?t 1?>", "<?u x?>", "<![CDATA[2]]>", "&e;")]);

function element(depth) {
  const child = depth === 0 ? leaf : weighted([2, leaf], [3, element(depth - 1)]);
  return fc
    .tuple(pick("a", "a", "b", "b", "c", "p:a"), declaration, attributes, few(child, 4))
    .map(([name, declared, list, content]) => `<${name}${declared}${list}>${content}</${name}>`);
}

/** `&e;` is `ENTITY`. */
export const ENTITY = "1<!--e-->x";
export const content = join(
  pick("", "<!--top-->"),
  '<r xmlns:p="urn:p">',
  element(3),
  leaf,
  element(2),
  element(1),
  "</r>",
);

/** A copy that is made last child first, so that rows are not in document order, with text in pieces. */
function rebuild(document, node) {
  if (node.nodeType !== 1) return document.importNode(node, false);
  const copy = document.createElementNS(node.namespaceURI, node.nodeName);
  for (let child = node.lastChild; child !== null; child = child.previousSibling) {
    copy.prepend(rebuild(document, child), "");
    if (child.nodeType === 3 && /^\w./.test(child.data)) copy.firstChild.splitText(1);
  }
  for (const { namespaceURI, name, value } of node.attributes) copy.setAttributeNS(namespaceURI, name, value);
  return copy;
}

/** One document in the forms that the tables can hold it in. */
export function formsOf(xml) {
  const source = `<!DOCTYPE r [<!ENTITY e "${ENTITY}">]>${xml}`;
  const edited = parse(source);
  edited.replaceChild(rebuild(edited, edited.documentElement), edited.documentElement);
  return { parsed: parse(source), references: parse(source, { entityReferenceNodes: true }), edited };
}

const TREE_AXES = ["child", "descendant", "descendant-or-self", "parent", "ancestor", "ancestor-or-self", "self"];
const SIDE_AXES = ["following-sibling", "preceding-sibling", "preceding"];
const nodeTest = pick("a", "b", "*", "*", "*", "node()", "node()", "text()", "p:a", "p:*", "d:b", "comment()");
const rareTest = pick("processing-instruction()", "processing-instruction('t')");
const position = pick(
  "1",
  "1",
  "2",
  "3",
  "last()",
  "last() - 1",
  "position() < 3",
  "position() = last()",
  "position() > 1",
);

function expressions(depth) {
  const inner = depth === 0 ? null : expressions(depth - 1);
  const condition =
    inner === null ? position : weighted([3, position], [3, inner.boolean], [2, inner.nodes], [1, inner.number]);
  const predicates = weighted(
    [3, pick("")],
    [3, join("[", condition, "]")],
    [1, join("[", condition, "][", condition, "]")],
  );
  const test = weighted([12, nodeTest], [1, rareTest]);
  const step = weighted(
    [4, join(test, predicates)],
    [5, join(pick(...TREE_AXES, ...SIDE_AXES), "::", test, predicates)],
    // libxml2 leaves an element's children out of what follows its attributes, against §2.2 and §5.
    [1, join("self::node()[count(. | ../@*) > count(../@*)]/following::", test, predicates)],
    [1, pick(".", "..")],
    [2, join("@", pick("x", "y", "*", "p:x", "xml:lang"), predicates)],
  );
  const steps = join(step, few(join(pick("/", "/", "//"), step), depth === 0 ? 1 : 2));
  const path = join(depth < 2 ? pick("", "", "", ".//", "//") : pick("", "//", "//", "/*/"), steps);
  const nodes = weighted(
    [6, path],
    [1, join(path, " | ", path)],
    [1, join("(", path, ")[", condition, "]")],
    [1, join("(", path, " | ", path, ")", predicates, "/", step)],
  );
  const literal = pick("'1'", "'x'", "''", "'x y'", "'é'", "' 3 '", "'😀'", "'1x'", "'a'");
  const integer = pick("0", "1", "2", "3", "1.5");
  if (inner === null) {
    const boolean = join(nodes, pick(" = ", " != ", " < "), fc.oneof(literal, integer));
    return { nodes, boolean, string: fc.oneof(literal, nodes), number: fc.oneof(integer, join("count(", nodes, ")")) };
  }
  const text = inner.string;
  const string = fc.oneof(
    join(pick("string", "name", "local-name", "namespace-uri", "normalize-space"), "(", nodes, ")"),
    join(pick("string", "name", "normalize-space"), "()"),
    join(pick("concat", "substring-before", "substring-after"), "(", text, ", ", text, ")"),
    join("substring(", text, ", ", inner.number, few(join(", ", inner.number), 1), ")"),
    join("translate(", text, ", ", literal, ", ", literal, ")"),
    join("string(", inner.boolean, ")"),
  );
  const number = fc.oneof(
    join(pick("count", "sum", "number"), "(", nodes, ")"),
    join("count(", nodes, "/self::node()/namespace::", pick("*", "p", "xml"), ")").filter(
      (all) => !all.includes(" | "),
    ),
    join("string-length(", text, ")"),
    join(pick("floor", "ceiling", "round", "-"), "(", inner.number, ")"),
    join("(", inner.number, pick(" + ", " - ", " * ", " div ", " mod "), inner.number, ")"),
  );
  const operand = weighted([3, inner.nodes], [1, literal], [1, inner.number], [1, join("(", inner.boolean, ")")]);
  const boolean = weighted(
    [5, join(operand, pick(" = ", " = ", " != ", " < ", " <= ", " > ", " >= "), operand)],
    [1, join("(", inner.boolean, pick(" and ", " or "), operand, ")")],
    [1, join(pick("not", "boolean"), "(", nodes, ")")],
    [1, join(pick("contains", "starts-with"), "(", text, ", ", text, ")")],
    [1, join("lang(", pick("'x'", "'X-Y'", "'1'"), ")")],
  );
  return { nodes, boolean, string, number };
}

const outer = expressions(2);
export const expression = weighted([5, outer.nodes], [1, outer.boolean], [1, outer.string], [1, outer.number]);

import { parse, XmlError } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { memoryInUse } from "../measure.mjs";
import { message } from "./messages.mjs";

const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const withDtd = (subset, content) => `<!DOCTYPE a [${subset}]><a>${content}</a>`;

/** Ten levels of entities, each of which refers ten times to the one below. */
const entityTower = (bottom, mark = "", reference = "&") =>
  `<!ENTITY ${mark}e0 "${bottom}">${each(10, (i) => `<!ENTITY ${mark}e${i + 1} "${`${reference}e${i};`.repeat(10)}">`)}`;

/** "Aa" and "BB" collide under the usual multiply-by-31 hash, and so do all strings of them of one length. */
const collidingName = (i) => each(20, (bit) => ((i >> bit) & 1 ? "Aa" : "BB"));

/** V8 gives all strings of this length one hash. */
const hugeName = (i) => `${"n".repeat(17_000)}${100_000 + i}`;

const NO_LIMITS = { limits: { maxDepth: Infinity, maxAttributes: Infinity, maxNameLength: Infinity } };

/** Binds `p` and `q` to 4 MB each, which differ only at their ends, in about a kilobyte. */
const withLongNamespaces = (attributes, content) =>
  `<!DOCTYPE a [<!ENTITY e0 "${"u".repeat(400)}">${each(4, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(i < 3 ? 10 : 9)}">`)}]>` +
  `<a xmlns:p="&e4;1" xmlns:q="&e4;2"${attributes}>${content}</a>`;

/** A shape whose external DTD starts with a long comment, which earns it a large budget. */
const afterLongDtd = (declarations) => ({
  make: () => '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
  options: (n) => ({ resolve: () => `<!--${"x".repeat(n * 50)}-->${declarations}` }),
});

const rootOf = (content, constraints = "") =>
  `<element name="a"><complexType>${content}</complexType>${constraints}</element>`;
const childrenOf = (type) => rootOf(`<sequence><element name="b" maxOccurs="unbounded">${type}</element></sequence>`);
const matching = (pattern) =>
  childrenOf(`<simpleType><restriction base="xs:string"><pattern value="${pattern}"/></restriction></simpleType>`);

/** Each group holds the one before it twice. */
const doubledGroups = (levels) =>
  `<group name="g0"><sequence><element name="b"/></sequence></group>` +
  each(levels, (i) => `<group name="g${i + 1}"><sequence>${`<group ref="g${i}"/>`.repeat(2)}</sequence></group>`);

const VALIDATING = { validate: true, onError() {} };
const REPAIRING = { repair: true, onError() {} };

/**
 * `make(n)` gives a document whose length is proportional to n, or fixed. `options` may depend on n too.
 * `schema` is the content of a schema, which is compiled within the measured time.
 */
export const SHAPES = {
  "nested entities": { make: () => withDtd(entityTower("lol"), "&e10;") },
  "nested entities in an attribute": { make: () => withDtd(entityTower("lol"), '<b x="&e10;"/>') },
  "nested empty entities": { make: () => withDtd(entityTower(""), "&e10;") },
  "nested parameter entities": { make: () => withDtd(`${entityTower("<!---->", "% ", "&#37;")}%e10;`, "") },
  "one long entity, used often": { make: (n) => withDtd(`<!ENTITY e "${"x".repeat(n)}">`, "&e;".repeat(n)) },
  "an entity of elements, used often": { make: (n) => withDtd(`<!ENTITY e "${"<b/>".repeat(n)}">`, "&e;".repeat(n)) },
  "a chain of entities": {
    make: (n) => withDtd(`${each(n, (i) => `<!ENTITY e${i} "&e${i + 1};">`)}<!ENTITY e${n} "x">`, "&e0;"),
  },
  "many defaults on many elements": {
    make: (n) => withDtd(`<!ATTLIST b${each(n / 20, (i) => ` x${i} CDATA "v"`)}>`, "<b/>".repeat(n)),
  },
  "many attributes": { make: (n) => `<a${each(n, (i) => ` x${i}="v"`)}/>` },
  "many attributes, limits lifted": { make: (n) => `<a${each(n, (i) => ` x${i}="v"`)}/>`, options: NO_LIMITS },
  "many prefixes on one element, limits lifted": {
    make: (n) => `<a${each(n / 2, (i) => ` xmlns:p${i}="u${i}" p${i}:x="v"`)}/>`,
    options: NO_LIMITS,
  },
  "many nested prefixes, limits lifted": {
    make: (n) => `${each(n, (i) => `<p0:a xmlns:p${i}="u${i}">`)}${"</p0:a>".repeat(n)}`,
    options: NO_LIMITS,
  },
  "one prefix, bound many times": { make: (n) => `<a>${each(n, (i) => `<p:b xmlns:p="u${i}"/>`)}</a>` },
  "one long namespace, many names": { make: (n) => `<a xmlns="${"u".repeat(n)}">${each(n, (i) => `<n${i}/>`)}</a>` },
  "distinct names": { make: (n) => `<a>${each(n, (i) => `<n${i}/>`)}</a>` },
  "colliding names": { make: (n) => `<a>${each(n, (i) => `<${collidingName(i)}/>`)}</a>` },
  "names that differ only in the middle": {
    make: (n) => `<a>${each(n, (i) => `<${"n".repeat(24)}${1e6 + i}${"n".repeat(24)}/>`)}</a>`,
  },
  "deep nesting": { make: (n) => "<a>".repeat(n) + "</a>".repeat(n) },
  "deep nesting, limits lifted": { make: (n) => "<a>".repeat(n * 5) + "</a>".repeat(n * 5), options: NO_LIMITS },
  "a deep content model": {
    make: (n) => withDtd(`<!ELEMENT a ${"(".repeat(n)}a?${")".repeat(n)}>`, ""),
    options: { validate: true },
  },
  "a long namespace on many attributes": {
    make: (n) => withLongNamespaces("", `<b${each(100, (i) => ` p:x${i}="" q:x${i}=""`)}/>`.repeat(n / 200)),
  },
  "two long namespaces on few attributes, often": {
    make: (n) =>
      withLongNamespaces(
        "",
        each(n / 5, (i) => `<b p:x="" q:x="" xmlns:r="u${i}"/>`),
      ),
  },
  "a default with a long name": {
    make: (n) => withDtd(`<!ATTLIST b ${"x".repeat(40_000)} CDATA "">`, "<b/>".repeat(n)),
  },
  "parameter entities in values, after a long DTD": afterLongDtd(entityTower("lol", "% ", "%")),
  "parameter entities behind comments, after a long DTD": afterLongDtd(
    `${entityTower("", "% ", "&#37;").replaceAll('"&', '"<!---->&')}%e10;`,
  ),
  "a parameter entity used often, after a long DTD": afterLongDtd(
    `${entityTower("", "% ", "&#37;")}${"%e3;".repeat(10_000)}`,
  ),
  "a content model from entities, after a long DTD": afterLongDtd(
    `${entityTower("a,", "% ", "&#37;").replaceAll("a,", "a,".repeat(500))}<!ELEMENT a (%e4;a)>`,
  ),
  "groups from entities, after a long DTD": afterLongDtd(
    `${entityTower("((a)),".repeat(100), "% ", "&#37;")}<!ELEMENT a (%e4;a)>`,
  ),
  "attribute lists from entities, after a long DTD": afterLongDtd(
    `<!ENTITY % l "${each(1000, (i) => ` x${i} ID #IMPLIED`)}">${each(10_000, (i) => `<!ATTLIST b${i} %l;>`)}`,
  ),
  "an ambiguous content model": {
    make: (n) =>
      withDtd(
        `<!ELEMENT a ((b|c)*,b${",(b|c)".repeat(500)})><!ELEMENT b EMPTY><!ELEMENT c EMPTY>`,
        each(n, (i) => (Math.imul(i * i, 0x9e3779b1) < 0 ? "<b/>" : "<c/>")),
      ),
    options: VALIDATING,
  },
  "a long sequence of optional children": {
    make: (n) =>
      withDtd(
        `<!ELEMENT a (a?${each(n / 10, (i) => `,b${i}?`)})>`,
        each(n / 10, (i) => `<b${i}/>`),
      ),
    options: VALIDATING,
  },
  "many required attributes missing from many elements": {
    make: (n) =>
      withDtd(
        `<!ELEMENT b EMPTY><!ATTLIST b${each(n / 50, (i) => ` x${i} CDATA #REQUIRED`)}><!ENTITY e "${"<b/>".repeat(100)}">`,
        "&e;".repeat(n / 500),
      ),
    options: VALIDATING,
  },
  "many misplaced children of a long model": {
    make: (n) =>
      withDtd(`<!ELEMENT a (#PCDATA${each(n / 10, (i) => `|c${i}`)})*><!ELEMENT b EMPTY>`, "<b/>".repeat(n / 5)),
    options: VALIDATING,
  },
  "many references to missing IDs": {
    make: (n) =>
      withDtd(
        `<!ELEMENT b EMPTY><!ATTLIST b r IDREFS #IMPLIED><!ENTITY e "${"id ".repeat(1000)}">`,
        '<b r="&e;"/>'.repeat(n / 50),
      ),
    options: VALIDATING,
  },
  "many bare ampersands, repaired": { make: (n) => `<a>${"&".repeat(n)}</a>`, options: REPAIRING },
  "many damaged tags, repaired": { make: (n) => `<a>${"<p:b c d=\x01/>".repeat(n / 5)}</a>`, options: REPAIRING },
  "many huge names in a DTD": {
    make: (n) =>
      withDtd(
        each(n / 100, (i) => `<!ENTITY ${hugeName(i)} "x">`),
        "",
      ),
  },
  "many huge IDs": {
    make: (n) =>
      withDtd(
        "<!ELEMENT a ANY><!ATTLIST a i ID #IMPLIED>",
        each(n / 100, (i) => `<a i="${hugeName(i)}"/>`),
      ),
    options: VALIDATING,
  },
  "a huge name": { make: (n) => `<${"a".repeat(n * 100)}/>` },
  "a huge attribute value": { make: (n) => `<a x="${"v".repeat(n * 100)}"/>` },
  "a huge comment": { make: (n) => `<a><!--${"- ".repeat(n * 50)}--></a>` },
  "a huge CDATA section of brackets": { make: (n) => `<a><![CDATA[${"]".repeat(n * 100)}]]></a>` },
  "a huge character reference": { make: (n) => `<a>&#${"0".repeat(n * 100)}65;</a>` },
  "a huge tag that never ends": { make: (n) => `<a${" ".repeat(n * 100)}` },
  "a pattern with counts within counts": {
    schema: matching("((((a|aaa){30})|a){30}|a){30}"),
    make: (n) => `<a>${`<b>${"a".repeat(59)}</b>`.repeat(n / 100)}</a>`,
  },
  "a pattern with deeper counts, on a long value": {
    schema: matching("(((((a|aaa){30})|a){30}|a){30}|a){30}"),
    make: (n) => `<a><b>${"a".repeat(n / 10)}</b></a>`,
  },
  "a schema whose groups double": { schema: doubledGroups(60), make: () => "<a/>" },
  "a small schema with many large content models": {
    schema: doubledGroups(14) + each(40, (i) => `<complexType name="t${i}"><group ref="g14"/></complexType>`),
    make: () => "<a/>",
  },
  "thousands of particles of one name": {
    schema: doubledGroups(12) + rootOf('<group ref="g12"/>'),
    make: () => `<a>${"<b/>".repeat(4096)}</a>`,
  },
  "thousands of defaults from a schema": {
    schema: childrenOf(`<complexType>${each(2000, (i) => `<attribute name="x${i}" default="1"/>`)}</complexType>`),
    make: (n) => `<a>${"<b/>".repeat(n / 10)}</a>`,
  },
  "keys at every level of a deep document": {
    schema: rootOf(
      '<sequence><element ref="a" minOccurs="0"/></sequence><attribute name="i"/>',
      '<unique name="k"><selector xpath=".//a|a"/><field xpath="@i"/></unique>',
    ),
    make: (n) => each(n / 50, (i) => `<a i="${i}">`) + "</a>".repeat(n / 50),
  },
};

/** Puts a schema around its content, whose tags are written without their prefix. */
const schemaText = (content) =>
  `<schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</schema>`.replace(/<\/?/g, "$&xs:");

/** Returns "parsed" or the code of the refusal. Any other error is a fault. */
function attempt(input, options, schemaContent) {
  try {
    const schema = schemaContent && compileSchema(schemaText(schemaContent));
    parse(input, schema ? { ...options, schema } : options);
    return "parsed";
  } catch (error) {
    if (error instanceof XmlError) return error.code;
    throw error;
  }
}

function timeShape({ make, options, schema }, n) {
  const input = Buffer.from(make(n));
  const given = typeof options === "function" ? options(n) : options;
  globalThis.gc();
  const resident = process.memoryUsage.rss();
  const start = performance.now();
  const outcome = attempt(input, given, schema);
  const milliseconds = performance.now() - start;
  // The peak may date from making the input, so this is an upper bound.
  const memory = Math.max(0, process.resourceUsage().maxRSS * 1024 - resident);
  return { size: input.length, outcome, milliseconds, memory };
}

/** The shape at a tenth of its size, then in full. */
export function parseShape(name, n) {
  return [n / 10, n].map((count) => timeShape(SHAPES[name], count));
}

/** Every third message is cut short or damaged. Each has names of its own, which no cache may hoard. */
function parseNumbered(number) {
  const text = message(number).replaceAll("lines>", `lines${number}>`);
  const asBytes = number % 2 === 0;
  if (number % 3 === 0) {
    const at = 60 + ((number * 7919) % (text.length - 61));
    const damaged = `${text.slice(0, at)}${number % 9 === 0 ? "" : `\0${text.slice(at)}`}`;
    if (attempt(asBytes ? Buffer.from(damaged) : damaged) === "parsed")
      throw new Error(`Damaged message ${number} was accepted`);
    return null;
  }
  return { text, document: parse(asBytes ? Buffer.from(text) : text) };
}

/** Parses `count` messages, and returns the memory in use after each tenth of them. */
export async function soak(count) {
  const memory = [];
  let earlier = null;
  for (let number = 1; number <= count; number++) {
    const latest = parseNumbered(number);
    // Read only after another parse, which would have overwritten anything that documents share.
    if (earlier) {
      const expected = earlier.text.replace(/^.*\n|<[^>]*>/g, "").replace("&amp;", "&");
      if (earlier.document.documentElement.textContent !== expected) throw new Error(`Message ${number - 1} changed`);
    }
    earlier = latest;
    if (number % (count / 10) === 0) memory.push(await memoryInUse());
  }
  return memory;
}

import { parse, XmlError } from "deferdom";
import { memoryInUse } from "../measure.mjs";
import { message } from "./messages.mjs";

const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const withDtd = (subset, content) => `<!DOCTYPE a [${subset}]><a>${content}</a>`;

/** Ten levels of entities, each of which refers ten times to the one below. */
const entityTower = (bottom, mark = "", reference = "&") =>
  `<!ENTITY ${mark}e0 "${bottom}">${each(10, (i) => `<!ENTITY ${mark}e${i + 1} "${`${reference}e${i};`.repeat(10)}">`)}`;

/** "Aa" and "BB" collide under the usual multiply-by-31 hash, and so do all strings of them of one length. */
const collidingName = (i) => each(20, (bit) => ((i >> bit) & 1 ? "Aa" : "BB"));

const NO_LIMITS = { limits: { maxDepth: Infinity, maxAttributes: Infinity, maxNameLength: Infinity } };

/** `make(n)` gives a document whose length is proportional to n, or fixed. */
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
  "a huge name": { make: (n) => `<${"a".repeat(n * 100)}/>` },
  "a huge attribute value": { make: (n) => `<a x="${"v".repeat(n * 100)}"/>` },
  "a huge comment": { make: (n) => `<a><!--${"- ".repeat(n * 50)}--></a>` },
  "a huge CDATA section of brackets": { make: (n) => `<a><![CDATA[${"]".repeat(n * 100)}]]></a>` },
  "a huge character reference": { make: (n) => `<a>&#${"0".repeat(n * 100)}65;</a>` },
  "a huge tag that never ends": { make: (n) => `<a${" ".repeat(n * 100)}` },
};

/** Returns "parsed" or the code of the refusal. Any other error is a fault. */
function attempt(input, options) {
  try {
    parse(input, options);
    return "parsed";
  } catch (error) {
    if (error instanceof XmlError) return error.code;
    throw error;
  }
}

function timeShape({ make, options }, n) {
  const input = Buffer.from(make(n));
  globalThis.gc();
  const resident = process.memoryUsage.rss();
  const start = performance.now();
  const outcome = attempt(input, options);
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

import { appendFileSync, readFileSync } from "node:fs";
import { time } from "../measure.mjs";
import { quick } from "../settings.mjs";

const SAMPLING_MILLISECONDS = quick ? 50 : 300;

const ENGINES = {
  async deferdom(bytes, namespaces) {
    const { parse, select } = await import("deferdom");
    return { parse: () => parse(bytes), run: (document, query) => select(document, query, { namespaces }) };
  },

  async "libxml2-wasm"(bytes, namespaces) {
    const { XmlDocument } = await import("libxml2-wasm");
    return {
      parse: () => XmlDocument.fromBuffer(bytes),
      run: (document, query) => document.eval(query, namespaces),
      dispose: (document) => document.dispose(),
    };
  },

  async "xpath on xmldom"(bytes, namespaces) {
    const { parse } = await import("../libraries/xmldom.mjs");
    const select = (await import("xpath")).default.useNamespaces(namespaces ?? {});
    const text = new TextDecoder().decode(bytes);
    return { parse: () => parse(text), run: (document, query) => select(query, document) };
  },
};

const answerOf = (result) => (Array.isArray(result) ? result.length : result);

/**
 * Appends a line of JSON to `log` for each query, so that those that finished count even if the process is stopped.
 * `first` is the median time of the query, and `both` is that plus parsing it.
 */
export async function runQueries(library, path, { queries, namespaces }, log) {
  const { parse, run, dispose } = await ENGINES[library](readFileSync(path), namespaces ?? undefined);
  let latest;
  const keep = (document) => {
    if (latest !== undefined) dispose?.(latest);
    latest = document;
  };
  const parsing = await time(parse, { dispose: keep });
  // The engine compiles JavaScript and WebAssembly in tiers. xmldom's queries are long enough to warm themselves up.
  for (let pass = library === "xpath on xmldom" ? 0 : 2; pass > 0; pass--)
    for (const query of queries) run(latest, query);
  for (const query of queries) {
    const samples = [];
    let answer;
    for (const start = performance.now(); samples.length < 5 && performance.now() - start < SAMPLING_MILLISECONDS; ) {
      // Only ours keeps anything from one query for the next: the objects of the nodes that it returned.
      const document = library === "deferdom" ? parse() : latest;
      const before = performance.now();
      answer = answerOf(run(document, query));
      samples.push(performance.now() - before);
    }
    const first = samples.sort((a, b) => a - b)[(samples.length - 1) >> 1];
    appendFileSync(log, `${JSON.stringify({ query, answer, first, both: parsing + first })}\n`);
  }
}

/** Growth is a ratio of a short time and a long one, and interruptions add more to the long one. The best has fewest. */
function bestTime(run) {
  let best = Infinity;
  for (let pass = quick ? 5 : 15; pass > 0; pass--) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** Milliseconds for each kind of query among `count` siblings, as parsed or after an edit has reordered them. */
export async function amongSiblings(count, edited) {
  const { parse, select } = await import("deferdom");
  const document = parse(`<r>${'<a/><b x="1"/>'.repeat(count / 2)}</r>`);
  const root = document.documentElement;
  if (edited) root.append(root.firstChild);
  const siblings = select(root, "*");
  const work = {};
  for (const query of ["//b", "//b[last()]", "//b/following-sibling::b[1]", "//b/..", "//a | //b"]) {
    work[query] = () => select(document, query);
  }
  for (const selector of ["b:nth-child(2n)", "a ~ b"]) work[selector] = () => document.querySelectorAll(selector);
  const relative = "@x | following-sibling::b[1]";
  work[`${relative}, from each`] = () => siblings.forEach((node) => void select(node, relative));
  work["matches(a ~ :nth-child(2n)), from each"] = () => siblings.filter((node) => node.matches("a ~ :nth-child(2n)"));
  const milliseconds = {};
  for (const [name, run] of Object.entries(work)) milliseconds[name] = bestTime(run);
  return milliseconds;
}

function countKeys(value) {
  if (typeof value !== "object") return 0;
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + countKeys(item), 0);
  const keys = Object.keys(value).filter((key) => key !== "#text" && key[0] !== "?");
  return keys.reduce((sum, key) => sum + 1 + countKeys(value[key]), 0);
}

/** Both make the same shape, with attributes, and with values left as strings. */
export async function toPlainData(library, path) {
  const bytes = readFileSync(path);
  let work;
  if (library === "deferdom") {
    const { parse, toObject } = await import("deferdom");
    work = () => toObject(parse(bytes));
  } else {
    const { XMLParser } = await import("fast-xml-parser");
    const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "@", parseTagValue: false });
    const text = new TextDecoder().decode(bytes);
    work = () => parser.parse(text);
  }
  let keys;
  const dispose = (data) => {
    keys ??= countKeys(data);
  };
  return { milliseconds: await time(work, { dispose }), keys };
}

/** Every walk gets a new document, so the one over facades has to make them. */
export async function firstWalks(path) {
  const { cursor, parse } = await import("deferdom");
  const bytes = readFileSync(path);
  const walks = {
    cursor(document) {
      let sum = 0;
      for (const at = cursor(document); at.next(); ) sum += at.nodeType + at.nodeName.length;
      return sum;
    },
    facades(document) {
      let sum = 0;
      for (let node = document.firstChild; node !== null; ) {
        sum += node.nodeType + node.nodeName.length;
        let next = node.firstChild;
        for (; next === null && node !== null; node = next ? node : node.parentNode) next = node.nextSibling;
        node = next;
      }
      return sum;
    },
  };
  const results = {};
  for (const [name, walk] of Object.entries(walks)) {
    results[name] = { milliseconds: await time(walk, { setup: () => parse(bytes) }), sum: walk(parse(bytes)) };
  }
  return results;
}

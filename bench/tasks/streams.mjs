import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { parse, parseStream, records, SaxParser } from "deferdom";
import { time } from "../measure.mjs";

const CHUNK_BYTES = 65_536;

function* chunksOf(bytes, size = CHUNK_BYTES) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Counts elements, and the characters of the text inside the root. */
function countWithSax(chunks) {
  const counts = { elements: 0, characters: 0 };
  let depth = 0;
  const parser = new SaxParser({
    startElement() {
      counts.elements++;
      depth++;
    },
    endElement: () => depth--,
    characters: (text) => (counts.characters += text.length),
    ignorableWhitespace: (text) => (counts.characters += text.length),
  });
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
  return { ...counts, depth };
}

/** The same. saxes takes only text, so it is given chunks that were decoded beforehand, untimed. */
function countWithSaxes(SaxesParser, texts) {
  const counts = { elements: 0, characters: 0 };
  let depth = 0;
  const parser = new SaxesParser({ xmlns: true });
  const onText = (text) => (counts.characters += depth > 0 ? text.length : 0);
  parser.on("opentag", () => {
    counts.elements++;
    depth++;
  });
  parser.on("closetag", () => depth--);
  parser.on("text", onText);
  parser.on("cdata", onText);
  for (const text of texts) parser.write(text);
  parser.close();
  return { ...counts, depth };
}

async function countRecords(chunks, match) {
  let count = 0;
  for await (const record of records(chunks, match)) if (record.nodeName !== "") count++;
  return count;
}

const WORK = {
  parse: (bytes) => () => parse(bytes).documentElement.nodeName,
  parseStream: (bytes) => async () => (await parseStream(chunksOf(bytes))).documentElement.nodeName,
  SaxParser: (bytes) => () => countWithSax(chunksOf(bytes)),
  "SaxParser, no handlers": (bytes) => () => new SaxParser().end(bytes),
  records: (bytes, match) => () => countRecords(chunksOf(bytes), match),
  async saxes(bytes) {
    const { SaxesParser } = await import("saxes");
    const decoder = new TextDecoder();
    const texts = Array.from(chunksOf(bytes), (chunk) => decoder.decode(chunk, { stream: true }));
    return () => countWithSaxes(SaxesParser, texts);
  },
};

export async function streamFile(contender, path, match) {
  const work = await WORK[contender](readFileSync(path), match);
  return { milliseconds: await time(work), answer: await work() };
}

/** A feed of about `size` bytes that is never whole anywhere, and ends in a wrong tag. It keeps count in `written`. */
function* feed(size, namesRepeat, written) {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(CHUNK_BYTES * 2);
  const text = "An entry's text, which is as long as a sentence or two of a summary &amp; no longer. ".repeat(2);
  for (let markup = '<feed xmlns="urn:example:feed">\n'; written.bytes < size; markup = "") {
    while (markup.length < CHUNK_BYTES) {
      const id = written.entries++;
      const name = namesRepeat ? "summary" : `summary${id}`;
      markup += `<entry id="${id}"><title>Entry ${id}</title><${name}>${text}</${name}></entry>\n`;
    }
    const { written: length } = encoder.encodeInto(markup, buffer);
    written.bytes += length;
    yield buffer.subarray(0, length);
  }
  yield "</wrong>";
}

const FEED_READERS = {
  async records(chunks, onEntry) {
    for await (const record of records(chunks, "entry")) onEntry(record.getAttribute("id"));
  },
  async SaxParser(chunks, onEntry) {
    const parser = new SaxParser({
      startElement: (_uri, name, _qName, attributes) => name === "entry" && onEntry(attributes.getValue("id")),
      characters() {},
    });
    for (const chunk of chunks) parser.write(chunk);
  },
};

/** Every entry must arrive, and the fault at the end must have its true position. The time includes making the feed. */
export async function streamFeed(contender, size, namesRepeat) {
  const written = { bytes: 0, entries: 0 };
  let entries = 0;
  const start = performance.now();
  const onEntry = (id) => Number(id) === entries && entries++;
  const error = await FEED_READERS[contender](feed(size, namesRepeat, written), onEntry).catch((thrown) => thrown);
  const milliseconds = performance.now() - start;
  deepStrictEqual(
    [entries, error?.code, error?.line, error?.column, error?.offset],
    [written.entries, "mismatched-tag", written.entries + 2, 1, written.bytes],
  );
  return { milliseconds, residentBytes: process.resourceUsage().maxRSS * 1024 };
}

const AROUND_TOKEN = { text: ["<a>", "</a>"], comment: ["<a><!--", "--></a>"], "attribute value": ['<a b="', '"/>'] };

const TOKEN_READERS = {
  parseStream,
  records: (chunks) => countRecords(chunks, "a"),
  SaxParser: countWithSax,
};

/** The milliseconds for one token of `size` bytes, in chunks of 1 KB. */
export async function streamToken(contender, kind, size) {
  const chunk = new TextEncoder().encode("some words".repeat(100));
  const [before, after] = AROUND_TOKEN[kind].map((text) => new TextEncoder().encode(text));
  function* chunks(bytes) {
    yield before;
    for (let written = 0; written < bytes; written += chunk.length) yield chunk;
    yield after;
  }
  await TOKEN_READERS[contender](chunks(1e6));
  const start = performance.now();
  await TOKEN_READERS[contender](chunks(size));
  return performance.now() - start;
}

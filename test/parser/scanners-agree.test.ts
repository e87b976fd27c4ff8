import { nodeTables, parse, serialize, XmlError } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { damagedDocuments, documents } from "./documents.js";

const describeError = ({ code, message, offset, path }) => `${code} ${message} ${offset} ${path}`;

/** Every row with its links, or the error, after all that `onError` heard. Only an `XmlError` may come out. */
function outcomeOf(bytes, options) {
  const lines = [];
  try {
    const document = parse(bytes, { ...options, onError: (error) => lines.push(describeError(error)) });
    return { document, text: `${lines.join("\n")}\n${nodeTables(document).print()}\n${contentOf(document)}` };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { text: `${lines.join("\n")}\n${describeError(error)}` };
  }
}

function contentOf(document) {
  const tables = nodeTables(document);
  const rows = [];
  for (let index = 0, last = lastRowOf(tables); index <= last; index++) {
    rows.push([tables.getNodeName(index), tables.getNodeURI(index), tables.getNodeValue(index)]);
  }
  return JSON.stringify(rows);
}

function lastRowOf(tables) {
  let index = 0;
  while (tables.getLastChild(index) >= 0) index = tables.getLastChild(index);
  return index + (tables.getNodeObject(index).attributes?.length ?? 0);
}

const options = fc.record(
  {
    validate: fc.boolean(),
    namespaceAware: fc.boolean(),
    entityReferenceNodes: fc.boolean(),
    limits: fc.constantFrom(
      { maxDepth: 3 },
      { maxAttributes: 2 },
      { maxNameLength: 16 },
      { entityAllowance: 150, maxEntityAmplification: 0.3 },
      {},
      {},
      {},
      {},
    ),
  },
  { requiredKeys: [] },
);

describe.each([
  ["generated", documents, 0.5],
  ["damaged", damagedDocuments, 0.03],
])("on %s documents", (_, inputs, leastAccepted) => {
  it("the kernel and the scalar scanner give the same tree and the same errors", () => {
    let [runs, accepted] = [0, 0];
    fc.assert(
      fc.property(inputs, options, (bytes, settings) => {
        const kernel = outcomeOf(bytes, settings);
        runs++;
        if (kernel.document) accepted++;
        return kernel.text === outcomeOf(bytes, { ...settings, scanner: "scalar" }).text;
      }),
      fuzzOptions(400),
    );
    expect(accepted / runs).toBeGreaterThan(leastAccepted);
  });

  it("what parses survives a round trip", () => {
    fc.assert(
      fc.property(inputs, (bytes) => {
        const { document } = outcomeOf(bytes, {});
        return !document || parse(serialize(document)).isEqualNode(document);
      }),
      fuzzOptions(150),
    );
  });
});

it("the kernel checks UTF-8 as the scalar scanner does, at every place in a vector", () => {
  const byte = fc.constantFrom(
    0x61,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbd,
    0xbe,
    0xbf,
    0xc0,
    0xc1,
    0xc2,
    0xdf,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
    0xff,
  );
  const places = fc.constantFrom(["<a>", "</a>"], ['<a x="', '"/>'], ["<a><!--", "--></a>"], ["<a><", "/></a>"]);
  fc.assert(
    fc.property(places, fc.nat(18), fc.array(byte, { maxLength: 4 }), ([before, after], shift, sequence) => {
      const bytes = Buffer.concat([
        Buffer.from(`${before}é${"x".repeat(shift)}`),
        Buffer.from(sequence),
        Buffer.from(after),
      ]);
      return outcomeOf(bytes, {}).text === outcomeOf(bytes, { scanner: "scalar" }).text;
    }),
    fuzzOptions(5000),
  );
});

// Both scanners take short cuts with names that they have seen, which few generated documents repeat.
it("both agree on each one-byte change to a record that came before", () => {
  const record = `<item id="1" p:id='é"' q:ids="">a\r\n日本<i/><p:item id="2"\n/><é id="3" ></é></item>`;
  const before = Buffer.from(`<r xmlns:p="u" xmlns:q="u">${record}<item q:id="" ie="" ids=""/>`);
  const bytes = Buffer.from(record);
  const changes = [[], ...[...Buffer.from(`<>/="'&]: \t\r\0dpqs`), 0xc3, 0xff].map((byte) => [byte])];
  for (const after of ["</r>", "<!-- far from the end --></r>"]) {
    for (let at = 0; at < bytes.length; at++) {
      for (const [change, dropped] of changes.flatMap((change) => [0, 1].map((dropped) => [change, dropped]))) {
        const parts = [before, bytes.subarray(0, at), change, bytes.subarray(at + dropped), after];
        const input = Buffer.concat(parts.map((part) => Buffer.from(part)));
        expect(outcomeOf(input, { scanner: "scalar" }).text).toBe(outcomeOf(input).text);
      }
    }
  }
});

// Without the kernel, values are read four bytes at a time.
it.each([
  ["text", "<b>", "</b>"],
  ["a value in quotes", '<b c="', '"/>'],
  ["a value in apostrophes", "<b c='", "'/>"],
])("both agree on every byte at every place in a word of %s", (_, before, after) => {
  const inputWith = (version, place, byte) =>
    Buffer.concat([
      Buffer.from(`<?xml version="${version}"?><a><b c=""/>${before}${"x".repeat(place)}`),
      Buffer.of(byte),
      Buffer.from(`]>xxxx${after}<!-- far from the end --></a>`),
    ]);
  for (let place = 0; place < 4; place++) {
    for (let byte = 0; byte < 256; byte++) {
      const input = inputWith("1.0", place, byte);
      expect(outcomeOf(input, { scanner: "scalar" }).text).toBe(outcomeOf(input).text);
    }
    // XML 1.1, which the kernel never reads, forbids DEL.
    expect(() => parse(inputWith("1.1", place, 0x7f))).toThrow(XmlError);
  }
});

import { parse, parseStream, records, SaxParser, serialize } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { collect, inChunks, utf8 } from "./support.js";

describe("parseStream of several megabytes, whose length shows only at the end", () => {
  /** No two parts of it are alike, so that a piece in the wrong place, or left from another input, shows. */
  function documentOf(mark, megabytes) {
    const filler = mark.repeat(1000);
    const items = Array.from({ length: megabytes * 1000 }, (_, index) => `<i n="${index}">${filler}é</i>`);
    return `<a>${items.join("\n")}</a>`;
  }
  const stream = (text, options?) => parseStream(inChunks(utf8(text), 70_001), options);
  const isIntact = (document, text) => serialize(document, { preserve: true }) === text;

  it("keeps each of several in a row intact, whether the next is longer or shorter", async () => {
    const texts = [documentOf("a", 3), documentOf("b", 5), documentOf("c", 1.5)];
    const documents = [];
    for (const text of texts) documents.push(await stream(text));
    expect(documents.map((document, index) => isIntact(document, texts[index]))).toEqual([true, true, true]);
    expect(documents[1].documentElement.lastChild.lineNumber).toBe(5000);
  });

  it("keeps several at once apart, though one of them fails", async () => {
    const texts = [documentOf("d", 4), documentOf("e", 2), documentOf("f", 3).slice(0, -2)];
    const [first, second, third] = await Promise.allSettled(texts.map((text) => stream(text)));
    expect([isIntact(first.value, texts[0]), isIntact(second.value, texts[1])]).toEqual([true, true]);
    expect(third.reason).toMatchObject({ code: "unexpected-end", line: 3000 });
  });

  it("fails with the right position, and the next is none the worse", async () => {
    const text = documentOf("g", 3);
    await expect(stream(text.replace('<i n="2900">', "<i n=>"))).rejects.toMatchObject({ line: 2901, column: 6 });
    await expect(stream(text, { limits: { maxBytes: 2_000_000 } })).rejects.toMatchObject({ code: "limit-bytes" });
    expect(isIntact(await stream(text), text)).toBe(true);
  });
});

describe("lines, after a stream has dropped the bytes before them", () => {
  const lineEnds = fc.constantFrom(["\n"], ["\r"], ["\r\n"], ["\n", "\r", "\r\n", "\r\r\n"]);
  const shape = fc.record({
    lineEnds,
    // Lines are counted in another way where they are long.
    width: fc.constantFrom(0, 7, 60, 200, 1500),
    chunkSize: fc.oneof(fc.integer({ min: 500, max: 70_000 }), fc.constant(2 ** 20)),
    scanner: fc.constantFrom("auto", "scalar"),
  });

  /** About 200 KB, in which no `<open>` is closed. */
  function unfinished({ lineEnds, width }) {
    let xml = "<a>";
    const count = Math.floor(200_000 / (width + 40));
    for (let index = 0; index < count; index++) {
      const end = lineEnds[index % lineEnds.length];
      if (index % Math.floor(count / 4) === 1) xml += `<open${end}>`;
      xml += `${"x".repeat(width + (index % 5))}é😀<!--${end}--><e/>${end}`;
    }
    return xml;
  }

  function thrownBy(work) {
    try {
      work();
    } catch (error) {
      return error;
    }
  }

  function sax(chunks, handler, options) {
    const parser = new SaxParser(handler, options);
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
  }

  async function check(choices) {
    const start = unfinished(choices);
    const depth = start.split("<open").length - 1;
    const options = { scanner: choices.scanner };
    const chunksOf = (xml) => inChunks(utf8(xml), choices.chunkSize);

    const whole = `${start}${"</open>".repeat(depth)}</a>`;
    const elements = [...parse(whole).getElementsByTagName("e")];
    const expected = elements.map(({ lineNumber, columnNumber }) => `${lineNumber}:${columnNumber}`);
    expect(elements.at(-1).lineNumber).toBe(start.split(/\r\n|\r|\n/).length - (start.endsWith("\r\r\n") ? 2 : 1));
    const found = await collect(records(chunksOf(whole), "e", options));
    expect(found.map(({ lineNumber, columnNumber }) => `${lineNumber}:${columnNumber}`).join()).toBe(expected.join());

    // A locator that is asked has counted lines already, so it is asked only now and then.
    const isAsked = (index) => index % Math.floor(elements.length / 2.5) === 9;
    const located = [];
    let locator: { line: number; column: number };
    let index = 0;
    const handler = {
      setDocumentLocator(given) {
        locator = given;
      },
      startElement(_, name) {
        if (name === "e" && isAsked(index++)) located.push(`${locator.line}:${locator.column - "<e/>".length}`);
      },
    };
    sax(chunksOf(whole), handler, options);
    expect(located).toEqual(expected.filter((_, at) => isAsked(at)));

    for (let closed = 0; closed <= depth; closed++) {
      const faulty = `${start}${"</open>".repeat(closed)}</wrong>`;
      const { message, offset } = thrownBy(() => parse(faulty));
      expect(message).toMatch(/from line \d+ is still open/);
      expect(thrownBy(() => sax(chunksOf(faulty), {}, options))).toMatchObject({ message, offset });
      await expect(collect(records(chunksOf(faulty), "none", options))).rejects.toMatchObject({ message, offset });
    }
  }

  it("are those of a whole parse, for records, the locator, errors and open tags", async () => {
    const examples = ["\n", "\r", "\r\n"].map((end) => [
      { lineEnds: [end], width: 60, chunkSize: 33_333, scanner: "auto" },
    ]);
    await fc.assert(fc.asyncProperty(shape, check), { ...fuzzOptions(7), examples });
  });

  it("count a CR LF once wherever the drop falls in it", () => {
    for (let shift = 0; shift < 6; shift++) {
      const xml = `${" ".repeat(shift)}${"\r\n".repeat(40_000)}<a>${"\r\n".repeat(80_000)}</a>${"\r\n".repeat(40_000)}x`;
      expect(thrownBy(() => sax(inChunks(xml, 32_769), {}, {}))).toMatchObject({ line: 160_001, column: 1 });
    }
  });
});

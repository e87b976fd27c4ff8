import { getEventListeners } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { parseStream, records, serialize } from "deferdom";
import { describe, expect, it } from "vitest";
import { collect, inChunks, utf8 } from "./support.js";

const XML = "<a>é<b/></a>";
const LARGE = utf8(`<a>${"<b>some text</b>".repeat(70_000)}</a>`);

describe("parseStream", () => {
  it.each([
    ["a string", () => XML],
    ["bytes", () => utf8(XML)],
    ["an ArrayBuffer", () => utf8(XML).buffer],
    ["an array of text, bytes and empty chunks", () => ["<a>", utf8(""), utf8("é<b"), "", "/></a>"]],
    ["a generator", () => inChunks(utf8(XML), 1)],
    ["a Node stream", () => Readable.from(inChunks(utf8(XML), 2))],
    ["a web stream", () => new Blob([XML]).stream()],
  ])("reads %s", async (_, source) => {
    expect(serialize(await parseStream(source()))).toBe(XML);
  });

  it("says what a source or a chunk must be", async () => {
    await expect(parseStream(new Response(XML))).rejects.toThrow(/pass its body/);
    await expect(parseStream(null)).rejects.toThrow(TypeError);
    await expect(parseStream([1])).rejects.toThrow(/chunk must be/);
  });

  it("lets the source reuse its buffer", async () => {
    function* reusing(bytes) {
      const buffer = new Uint8Array(1);
      for (const byte of bytes) yield buffer.fill(byte);
    }
    for (const bytes of [utf8(`\ufeff${XML}`), Buffer.from(`\ufeff${XML}`, "utf16le")])
      expect(serialize(await parseStream(reusing(bytes)))).toBe(XML);
  });

  it("copies its input unless told to borrow it", async () => {
    const bytes = utf8("<a>x</a>");
    const [copied, borrowed] = [await parseStream(bytes), await parseStream(bytes, { borrow: true })];
    bytes[3] = 0x79;
    expect([serialize(copied), serialize(borrowed)]).toEqual(["<a>x</a>", "<a>y</a>"]);
  });

  it("leaves borrowed bytes alone where it has to transcode them", async () => {
    const text = `<?xml version="1.0"${" ".repeat(70_000)}encoding="latin1"?><a>${"é".repeat(70_000)}</a>`;
    const bytes = Buffer.from(text, "latin1");
    expect((await parseStream(bytes, { borrow: true })).documentElement.textContent).toBe("é".repeat(70_000));
    expect(bytes.toString("latin1")).toBe(text);
  });

  it("slices one huge chunk, reports progress, and lets the event loop run", async () => {
    const progress = [];
    let seenByTimer = -1;
    setImmediate(() => {
      seenByTimer = progress.length;
    });
    await parseStream(LARGE, { onProgress: (each) => progress.push(each) });
    expect(progress[0]).toEqual({ bytes: 65_536, totalBytes: LARGE.length });
    expect(progress.at(-1)).toEqual({ bytes: LARGE.length, totalBytes: LARGE.length });
    expect(seenByTimer).toBeGreaterThan(0);
    expect(seenByTimer).toBeLessThan(progress.length);
  });

  it("counts bytes as they are sent, and rejects with what onProgress throws", async () => {
    const body = Buffer.from(`\ufeff<a>${"x".repeat(900)}</a>`, "utf16le");
    const tooLarge = new Error("too large");
    const onProgress = ({ bytes }) => {
      if (bytes > 1000) throw tooLarge;
    };
    await expect(parseStream(inChunks(body, 100), { onProgress })).rejects.toBe(tooLarge);
  });

  it("refuses a document beyond maxBytes, and points to records", async () => {
    for (const source of [LARGE, inChunks(LARGE, 100)]) {
      await expect(parseStream(source, { limits: { maxBytes: 1000 } })).rejects.toMatchObject({
        code: "limit-bytes",
        message: expect.stringMatching(/records.*limits\.maxBytes/),
      });
    }
  });

  it("gives each large document bytes of its own", async () => {
    const texts = ["x", "y", "z"].map((letter) => `<a>${letter.repeat(700_000)}</a>`);
    const documents = [];
    for (const text of texts) documents.push(await parseStream(inChunks(text, 50_000)));
    expect(documents.map((document, index) => serialize(document) === texts[index])).toEqual([true, true, true]);
  });

  it("is not disturbed by another that runs meanwhile", async () => {
    const texts = ["a", "b", "c"].map((name) => `<${name}>${`<x xmlns="${name}">${name}</x>`.repeat(500)}</${name}>`);
    const documents = await Promise.all(texts.map((text) => parseStream(inChunks(text, 97))));
    expect(documents.map((document) => serialize(document))).toEqual(texts);
    expect(documents.map((document) => document.documentElement.lastChild.namespaceURI)).toEqual(["a", "b", "c"]);
  });
});

describe.each([
  ["parseStream", (source, options?) => parseStream(source, options)],
  ["records", (source, options?) => collect(records(source, "b", options))],
])("the source of %s", (_, read) => {
  const cause = new Error("the cause");

  it("fails with its own error", async () => {
    const node = new Readable({ read: () => node.destroy(cause) });
    const web = new ReadableStream({ pull: (controller) => controller.error(cause) });
    await expect(read(node)).rejects.toBe(cause);
    await expect(read(web)).rejects.toBe(cause);
    expect(web.locked).toBe(false);
  });

  it("is released at the first fault, even if it is endless", async () => {
    let isReleased = false;
    function* endless() {
      try {
        yield "<a></b>";
        for (;;) yield " ";
      } finally {
        isReleased = true;
      }
    }
    await expect(read(endless())).rejects.toMatchObject({ code: "mismatched-tag" });
    expect(isReleased).toBe(true);
  });

  it("is read no further than bytes that cannot be decoded", async () => {
    function* source() {
      yield `<a b="${"x".repeat(100)}`;
      yield "\udc00";
      throw new Error("read too far");
    }
    await expect(read(source())).rejects.toMatchObject({ code: "invalid-character", offset: 106 });
  });

  it("is released by an abort while it stalls", async () => {
    let cancelledWith: unknown;
    const node = new PassThrough();
    const web = new ReadableStream({
      cancel(reason) {
        cancelledWith = reason;
      },
    });
    const stalling = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    for (const source of [node, web, stalling]) {
      const controller = new AbortController();
      setImmediate(() => controller.abort(cause));
      await expect(read(source, { signal: controller.signal })).rejects.toBe(cause);
    }
    expect([node.destroyed, web.locked, cancelledWith]).toEqual([true, false, cause]);
  });

  it("is released unread by a signal that was already aborted", async () => {
    const node = new PassThrough();
    await expect(read(node, { signal: AbortSignal.abort(cause) })).rejects.toBe(cause);
    expect(node.destroyed).toBe(true);
  });

  it("can be aborted inside one chunk", async () => {
    const controller = new AbortController();
    setImmediate(() => controller.abort(cause));
    await expect(read(LARGE, { signal: controller.signal })).rejects.toBe(cause);
  });

  it("is left unlocked, and the signal without a listener, after success", async () => {
    const { signal } = new AbortController();
    const web = new Blob([XML]).stream();
    await read(web, { signal });
    expect([web.locked, getEventListeners(signal, "abort")]).toEqual([false, []]);
  });
});

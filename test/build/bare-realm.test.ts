import { createContext, runInContext } from "node:vm";
import { parse, serializeToBytes } from "deferdom";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeWithoutHost } from "../../src/base/utf8-fallback.js";
import { fuzzOptions } from "../support/fuzz.js";

const stdin = { contents: 'export * from "deferdom";', resolveDir: "." };
const [{ text: script }] = buildSync({ stdin, bundle: true, globalName: "deferdom", write: false }).outputFiles;

/** The library in a realm that has only the language's globals, and perhaps WebAssembly. */
function inBareRealm(hasWebAssembly) {
  const realm = createContext({});
  runInContext(`delete globalThis.console; ${hasWebAssembly ? "" : "delete globalThis.WebAssembly;"}`, realm);
  return runInContext(`${script}; deferdom`, realm);
}

const TEXT = `<a é="€">${"<b>a text that is not short: é € 𝄞</b>".repeat(3000)}${"𝄞é".repeat(5000)}</a>`;

it.each([
  ["simd", true],
  ["scalar", false],
])("parses and writes with the %s scanner, from another realm's text and arrays", async (scanner, hasWebAssembly) => {
  const bare = inBareRealm(hasWebAssembly);
  const bytes = new TextEncoder().encode(TEXT);
  for (const input of [TEXT, bytes, bytes.buffer, Buffer.from(TEXT)]) {
    const document = bare.parse(input);
    expect(bare.stats(document).scanner).toBe(scanner);
    expect(bare.serialize(document)).toBe(TEXT);
  }
  const small = bare.parse("<a>é</a>");
  small.documentElement.append("𝄞");
  expect(Buffer.from(bare.serializeToBytes(small)).toString()).toBe(
    Buffer.from(serializeToBytes(parse("<a>é𝄞</a>"))).toString(),
  );
  const chunks = ["<r>", ...Array(40).fill(bytes), "</r>"];
  expect((await bare.parseStream(chunks)).documentElement.childNodes.length).toBe(40);
  expect(() => bare.parse("<a>\ud800</a>")).toThrow(/column 4/);
});

it("decodes any bytes as TextDecoder does", () => {
  const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const agrees = fc.property(fc.array(fc.constantFrom(...edges)), (list) => {
    const bytes = Uint8Array.from(list);
    expect(decodeWithoutHost(bytes, 0, bytes.length)).toBe(decoder.decode(bytes));
  });
  fc.assert(agrees, fuzzOptions(2000));
});

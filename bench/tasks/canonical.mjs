// Each export runs in a fresh process, with one file. Parsing is not timed.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { time } from "../measure.mjs";
import { PACKAGE } from "../settings.mjs";

/** `work` returns the output as a list of chunks. */
async function measure(work) {
  const hash = createHash("sha256");
  for (const chunk of work()) hash.update(chunk);
  return { digest: { hash: hash.digest("hex") }, milliseconds: { work: await time(work, { brief: true }) } };
}

export async function withDeferdom(path, method) {
  const { canonicalize, parse } = await import(PACKAGE);
  const document = parse(readFileSync(path));
  return measure(() => [canonicalize(document, { method, comments: true })]);
}

export async function withLibxml2(path, method) {
  const { ParseOption, XmlC14NMode, XmlDocument } = await import("libxml2-wasm");
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_DTDATTR;
  const document = XmlDocument.fromBuffer(readFileSync(path), { option });
  const mode = method === "exclusive" ? XmlC14NMode.XML_C14N_EXCLUSIVE_1_0 : XmlC14NMode.XML_C14N_1_0;
  return measure(() => {
    const chunks = [];
    // Each chunk is a view of WebAssembly memory that the next one overwrites.
    const write = (chunk) => {
      chunks.push(chunk.slice());
      return chunk.length;
    };
    document.canonicalize({ write, close: () => true }, { mode, withComments: true });
    return chunks;
  });
}

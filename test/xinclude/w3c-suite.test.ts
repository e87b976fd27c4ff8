import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serialize, XmlError, xinclude } from "deferdom";
import { fileResolver, parseFileSync } from "deferdom/node";
import { XmlC14NMode, XmlDocument } from "libxml2-wasm";
import { describe, expect, it } from "vitest";
import { sharedPath } from "../support/shared.js";

const folder = sharedPath("suites/xinclude");
const OPTIONAL = ["xpointer-scheme", "unexpanded-entities", "unparsed-entities"];

/** The core cases that fail, and why. */
const FAILURES = { "harold-79": "The included text is in EBCDIC, which the parser does not read either" };

/** By another implementation, from our output without its doctype. */
function canonical(document) {
  document.doctype?.remove();
  const theirs = XmlDocument.fromString(serialize(document, { declaration: false }));
  const text = theirs.canonicalizeToString({ mode: XmlC14NMode.XML_C14N_EXCLUSIVE_1_0, withComments: true });
  theirs.dispose();
  return text;
}

describe.skipIf(!folder)("the W3C's XInclude suite", () => {
  it("passes the core cases", () => {
    const options = { resolve: fileResolver(folder) };
    const cases = JSON.parse(readFileSync(join(folder, "tests.json"), "utf8"));
    const core = cases.filter(({ features = [] }) => !features.some((feature) => OPTIONAL.includes(feature)));
    const failed = core.filter(({ input, expected }) => {
      const wanted = expected === "error" ? expected : canonical(parseFileSync(join(folder, expected), options));
      try {
        const document = parseFileSync(join(folder, input), options);
        xinclude(document, options);
        return canonical(document) !== wanted;
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        return wanted !== "error";
      }
    });
    expect(core).toHaveLength(148);
    expect(failed.map(({ id }) => id)).toEqual(Object.keys(FAILURES));
  });
});

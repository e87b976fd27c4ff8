import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, serializeToBytes } from "deferdom";
import { ParseOption, XmlDocument } from "libxml2-wasm";
import { describe, expect, it } from "vitest";

function canonical(bytes) {
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_HUGE;
  const document = XmlDocument.fromBuffer(bytes, { option });
  try {
    return document.canonicalizeToString({ withComments: true });
  } finally {
    document.dispose();
  }
}

// Set REAL_FILES to the benchmark's folder of files to check those too.
const folders = ["fixtures", process.env.REAL_FILES].filter((folder) => folder && existsSync(folder));
const files = folders.flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => (folder === "fixtures" ? name === "library.xml" : /\.(?:xml|gir)$/.test(name)))
    .map((name) => join(folder, name)),
);

describe.each(files)("%s", (path) => {
  it("keeps its canonical form, by libxml2", () => {
    const bytes = readFileSync(path);
    expect(canonical(serializeToBytes(parse(bytes))) === canonical(bytes)).toBe(true);
  });

  it("gains only the attribute that was set, with preserve", () => {
    const bytes = readFileSync(path);
    const document = parse(bytes);
    document.documentElement.lastElementChild.setAttribute("added", "1");
    const written = Buffer.from(serializeToBytes(document, { preserve: true }));
    const at = written.indexOf(' added="1"');
    expect(Buffer.concat([written.subarray(0, at), written.subarray(at + 10)]).equals(bytes)).toBe(true);
  });
});

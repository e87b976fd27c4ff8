// From plain data to UTF-8 bytes. Every library gets the same object, with `@name` and `#text` keys.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fromObject, parse, serializeToBytes, toObject } from "deferdom";
import { timeOutput } from "./output.mjs";

export const BUILDERS = {
  deferdom: () => (data) => serializeToBytes(fromObject(data)),

  async "fast-xml-parser"() {
    const { XMLBuilder } = await import("fast-xml-parser");
    const builder = new XMLBuilder({
      ignoreAttributes: false,
      attributeNamePrefix: "@",
      suppressBooleanAttributes: false,
      suppressEmptyNode: true,
    });
    return (data) => Buffer.from(builder.build(data));
  },

  async xmlbuilder2() {
    const { create } = await import("xmlbuilder2");
    return (data) => Buffer.from(create({ convert: { text: "#text" } }, data).end({ headless: true }));
  },
};

/** Of all keys and values, in any order of keys. */
function digestOfData(data) {
  let elements = 0;
  const json = JSON.stringify(data, (key, value) => {
    if (Array.isArray(value)) return value;
    if (!/^[@#]/.test(key)) elements++;
    return typeof value === "string"
      ? value
      : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return { elements, hash: createHash("sha256").update(json).digest("hex") };
}

/** The data is a file's content by way of JSON, so that no library gets objects or strings of its own making. */
export async function buildBytes(library, path) {
  const data = JSON.parse(JSON.stringify(toObject(parse(readFileSync(path)))));
  const build = await BUILDERS[library]();
  const result = await timeOutput(
    () => build(data),
    (bytes) => digestOfData(toObject(parse(bytes))),
  );
  if (library === "deferdom" && result.digest.hash !== digestOfData(data).hash)
    throw new Error(`What was built does not hold the data of ${path}`);
  return result;
}

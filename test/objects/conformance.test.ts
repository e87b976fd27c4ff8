import { fromObject, parse, serialize, toObject } from "deferdom";
import { expect, it } from "vitest";
import { xmlconfFolder, xmlconfTests } from "../support/xmlconf.js";

it.skipIf(!xmlconfFolder)("the data of each valid XML 1.0 document of the W3C suite survives being written", () => {
  const documents = xmlconfTests()
    .filter(({ type, namespace }) => type === "valid" && namespace)
    .map(({ bytes, options }) => parse(bytes, options))
    .filter(({ xmlVersion }) => xmlVersion !== "1.1");
  expect(documents.length).toBeGreaterThan(500);
  for (const document of documents) {
    const data = toObject(document);
    expect(toObject(parse(serialize(fromObject(data))))).toEqual(data);
  }
});

// Not speed but fidelity: real documents go through their schema to JSON and back, and have to keep all their values.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parse, serializeToBytes, XmlError } from "deferdom";
import { valuesOf } from "../../test/xsd/objects/same-values.mjs";
import { note, table, target } from "../harness.mjs";
import { compileFile, schemaFamilies, VALIDATORS } from "../tasks/schema.mjs";

const compileTheirs = await VALIDATORS["libxml2-wasm"]();

/** The column that the document counts in. */
function roundTrip(schema, theirFirstError, path) {
  const bytes = readFileSync(path);
  const [violation] = schema.validate(parse(bytes));
  let written;
  try {
    written = serializeToBytes(schema.fromObject(JSON.parse(JSON.stringify(schema.toObject(parse(bytes))))));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    note(`${basename(path)} is refused: ${error.message}`);
    return violation !== undefined && theirFirstError(bytes) !== null ? "Refused as invalid" : "Refused otherwise";
  }
  const [before, after] = [bytes, written].map((document) => valuesOf(parse(document, { schema })));
  return isDeepStrictEqual(before, after) && theirFirstError(written) === null ? "Same" : "Changed";
}

const OUTCOMES = ["Same", "Refused as invalid", "Refused otherwise", "Changed"];
const rows = [];
for (const [family, schemaPath, , paths] of schemaFamilies()) {
  if ([schemaPath, ...paths].includes(null)) {
    note(`${family}: not checked, since its packages could not be fetched with apt.`);
    continue;
  }
  const [schema, theirFirstError] = [await compileFile(schemaPath), compileTheirs(schemaPath)];
  const outcomes = paths.map((path) => roundTrip(schema, theirFirstError, path));
  rows.push([family, ...OUTCOMES.map((outcome) => outcomes.filter((found) => found === outcome).length)]);
}
table("Real documents through schema.toObject and schema.fromObject", ["Schema", ...OUTCOMES], rows);
const changed = rows.reduce((sum, row) => sum + row.at(-1), 0);
target("Round trips that change a document", rows.length > 0 ? changed : null, { atMost: 0, unit: "" });

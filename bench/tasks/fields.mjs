// Parse, then some fields of each record by XPath, into an array of plain objects.
import { readFileSync } from "node:fs";
import { PACKAGE } from "../settings.mjs";
import { timeOutput } from "./output.mjs";

/** `readers` are pairs of a key and a function from a record to that field. */
function readRecords(records, readers) {
  return records.map((record) => {
    const object = {};
    for (const [key, read] of readers) object[key] = read(record);
    return object;
  });
}

const WAYS = {
  async selectString(bytes, { records, fields, ...options }) {
    const { parse, selectAll, selectString } = await import(PACKAGE);
    const readers = Object.entries(fields).map(([key, path]) => [key, (node) => selectString(node, path, options)]);
    return () => readRecords(selectAll(parse(bytes), records, options), readers);
  },

  async compiled(bytes, { records, fields, ...options }) {
    const { compileXPath, parse, selectAll } = await import(PACKAGE);
    const readers = Object.entries(fields).map(([key, path]) => {
      const query = compileXPath(`string(${path})`, options);
      return [key, (node) => query.evaluate(node)];
    });
    return () => readRecords(selectAll(parse(bytes), records, options), readers);
  },

  /** It knows no namespaces, and matches names as they are written. Bytes are its quickest input. */
  async camaro(bytes, { records, fields }) {
    const { transform } = await import("camaro");
    const template = [records, fields];
    return () => transform(bytes, template);
  },
};

export async function extractFields(way, path, recordSet) {
  return timeOutput(await WAYS[way](readFileSync(path), recordSet));
}

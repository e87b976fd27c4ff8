// Real clients from end to end: from a string to their output, with the same calls on either DOM.
import { readFileSync } from "node:fs";
import { loadLibrary } from "../libraries/index.mjs";
import { timeOutput } from "./output.mjs";
import { decode } from "./parse.mjs";

export async function toGeoJson(name, path) {
  const { parse } = await loadLibrary(name);
  const { gpx, kml } = await import("@tmcw/togeojson");
  const text = decode(readFileSync(path));
  return timeOutput(() => {
    const document = parse(text);
    return (document.documentElement.localName === "gpx" ? gpx : kml)(document).features;
  });
}

/** One XPath 3.1 query, which makes a map of each record's fields. */
export async function queryWithFontoxpath(name, path, { records, fields, namespaces, defaultNamespace }) {
  const { parse } = await loadLibrary(name);
  const { evaluateXPath } = (await import("fontoxpath")).default;
  const text = decode(readFileSync(path));
  const entries = Object.entries(fields).map(([key, field]) => `"${key}": string((${field})[1])`);
  const query = `${records} ! map { ${entries.join(", ")} }`;
  const options = { namespaceResolver: (prefix) => (prefix ? namespaces?.[prefix] : defaultNamespace) ?? null };
  return timeOutput(() => evaluateXPath(query, parse(text), null, null, evaluateXPath.ALL_RESULTS_TYPE, options));
}

// Two real clients of xmldom, on deferdom and on xmldom. Their output must be the same.
import { benchmarkFiles, compare, generatedFile, note, quick } from "../harness.mjs";
import { generateMap, MAP_FORMATS } from "../map-documents.mjs";
import { recordSetFor } from "../record-sets.mjs";
import { paths } from "../settings.mjs";
import { chosenContest, task } from "./contenders.mjs";

function measure(title, files, taskName, more = () => []) {
  const on = (library) => task("clients", taskName, (path) => [library, path, ...more(path)]);
  const { speeds } = chosenContest(files, { deferdom: on("deferdom"), xmldom: on("xmldom") }, ["xmldom"]);
  compare(`${title} (MB/s)`, speeds("work"));
}

export function togeojson() {
  const files = paths.length > 0 ? benchmarkFiles().filter(({ path }) => /\.(gpx|kml)$/i.test(path)) : [];
  if (files.length === 0) {
    note("togeojson reads generated documents. Name .gpx or .kml files to measure those.");
    files.push(...MAP_FORMATS.map((format) => generatedFile(format, quick ? 2e5 : 2e6, generateMap)));
  }
  measure("Parse, then @tmcw/togeojson", files, "toGeoJson");
}

export function fontoxpath() {
  // The larger files would take minutes.
  const files = benchmarkFiles(["gl.xml", "Gio-2.0.gir"]);
  measure("Parse, then a query by fontoxpath", files, "queryWithFontoxpath", (path) => [recordSetFor(path)]);
}

// What the README's chart shows: the figures that a user can expect, from the saved results of two suites.

const LIBRARIES = {
  deferdom: "deferdom",
  pugixml: "pugixml (C++)",
  "Xerces-J": "Xerces-J (Java)",
  "libxml2-wasm": "libxml2-wasm",
  txml: "txml",
  xmldom: "@xmldom/xmldom",
};

const SPEED = "MB/s; more is better";
const MEMORY = "× file size; less is better";

/** Each has the titles of the tables that it is taken from. The first that has a library counts. */
const PANELS = [
  ["First parse", SPEED, "Parse: the first call (MB/s)", "The first parse in a new process (MB/s)"],
  ["Parse in a warm loop", SPEED, "Parse (MB/s)"],
  ["Parse and read every node", SPEED, "Parse and the list walk (MB/s)"],
  ["Memory after parsing", MEMORY, "Memory after parsing (÷ file size)"],
  ["Memory after reading all", MEMORY, "Memory after the list walk (÷ file size)"],
];

/** The argument of `drawChart`. Undefined unless every panel has a figure for deferdom. */
export function headlineChart(results) {
  const tables = results.flatMap((suite) => suite.tables);
  const meanOf = (library, titles) => {
    const rows = titles.flatMap((title) => tables.find((table) => table.title === title)?.rows ?? []);
    return rows.find(([name]) => name === library)?.at(-2) ?? null;
  };
  const panels = PANELS.map(([title, unit, ...titles]) => ({
    title,
    unit,
    values: Object.keys(LIBRARIES).map((library) => meanOf(library, titles)),
  }));
  if (panels.some(({ values }) => values[0] === null)) return undefined;
  const files = tables.find(({ title }) => title === "Parse (MB/s)").columns.slice(1, -2);
  const caption = `Geometric means over ${files.join(", ")}. No bar: not measured.`;
  return { names: Object.values(LIBRARIES), rows: [panels.slice(0, 3), panels.slice(3)], caption };
}

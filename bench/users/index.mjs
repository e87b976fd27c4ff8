/** The tables of the users suite, by the names that `--table` takes. Each is the export of that name in its module. */
const MODULES = {
  first: "regimes",
  kept: "regimes",
  warm: "regimes",
  walk: "walk",
  memory: "walk",
  peak: "peak",
  togeojson: "clients",
  fontoxpath: "clients",
  objects: "objects",
  bun: "objects",
  fields: "fields",
  sax: "sax",
};

export const TABLES = Object.keys(MODULES);

export async function runTable(name) {
  const module = await import(`./${MODULES[name]}.mjs`);
  module[name]();
}

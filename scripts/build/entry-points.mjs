/** The source of each file that `exports` in package.json names. */
export const ENTRY_POINTS = {
  index: "src/index.ts",
  "lib-dom": "src/lib-dom.ts",
  node: "src/node/index.ts",
  xsd: "src/xsd/index.ts",
  jaxp: "src/jaxp/index.ts",
  xmldom: "src/xmldom/index.ts",
  entities: "src/entities.ts",
};

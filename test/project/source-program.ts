import { readdirSync } from "node:fs";
import ts from "typescript";

const ENTRY_POINTS = ["index", "entities", "node/index", "xsd/index", "jaxp/index", "xmldom/index"].map(
  (name) => `src/${name}.ts`,
);

/** The source as an editor sees it, with the browser's types beside it. */
export function loadSource() {
  const commands = readdirSync("src/cli").filter((name) => name.endsWith(".ts"));
  const program = ts.createProgram([...ENTRY_POINTS, ...commands.map((name) => `src/cli/${name}`)], {
    lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = ENTRY_POINTS.flatMap((path) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
  ).map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  return { checker, exported, files };
}

import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, it } from "vitest";

const DECLARATIONS = fileURLToPath(new URL("../../dist/cjs/index.d.cts", import.meta.url));
const PROGRAM = fileURLToPath(new URL("program.cts", import.meta.url)).replaceAll("\\", "/");

/** The compiler's messages about a program. */
function complaints(source, lib) {
  const options = { strict: true, noEmit: true, lib, types: [], module: ts.ModuleKind.NodeNext, skipLibCheck: true };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === PROGRAM ? source : readFile(path));
  const program = ts.createProgram([PROGRAM], options, host);
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

// A build with SKIP_TYPES has no declarations.
describe.skipIf(!existsSync(DECLARATIONS))("types", () => {
  it("passes our nodes to a library that is typed with lib.dom, and takes its nodes back", () => {
    const source = `
      import { parse, type Element as XmlElement } from "deferdom";
      declare function firstChild(document: Document): Element;
      const root = firstChild(parse("<a/>") as unknown as Document) as unknown as XmlElement;
      const line: number | undefined = root.lineNumber;`;
    expect(complaints(source, ["lib.es2022.d.ts", "lib.dom.d.ts"])).toEqual([]);
  });

  it("needs no browser types, and brings none in", () => {
    const source = `
      import { parse } from "deferdom";
      const name: string | undefined = parse("<a/>").getElementsByTagName("a")[0].attributes.item(0)?.name;
      let leaked: Element;`;
    expect(complaints(source, ["lib.es2022.d.ts"])).toEqual(["Cannot find name 'Element'."]);
  });
});

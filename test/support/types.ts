import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const DECLARATIONS = fileURLToPath(new URL("../../dist/cjs/index.d.cts", import.meta.url));
const PROGRAM = fileURLToPath(new URL("program.cts", import.meta.url)).replaceAll("\\", "/");

/** The compiler's messages about a program. */
export function complaints(source, lib) {
  const options = { strict: true, noEmit: true, lib, types: [], module: ts.ModuleKind.NodeNext, skipLibCheck: true };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === PROGRAM ? source : readFile(path));
  const program = ts.createProgram([PROGRAM], options, host);
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

/** A build with SKIP_TYPES has none. */
export const hasDeclarations = existsSync(DECLARATIONS);

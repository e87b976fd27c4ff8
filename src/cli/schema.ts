import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { compileSchema, type Schema } from "../xsd/index.js";
import { InputFile } from "./input.js";
import { FileReport, reportFailure } from "./report.js";
import { type ResolverFlags, schemaResolver } from "./resolvers.js";

/** Compiles the files into one schema. Undefined once it has reported why it cannot. */
export async function loadSchema(
  files: readonly string[],
  flags: ResolverFlags & { lenient?: boolean },
): Promise<Schema | undefined> {
  const sources: { content: Uint8Array; systemId: string }[] = [];
  for (const file of files) {
    try {
      sources.push({ content: readFileSync(file), systemId: pathToFileURL(file).href });
    } catch (error) {
      reportFailure(file, error);
      return undefined;
    }
  }
  const report = new FileReport(new InputFile(files[0]), "schema");
  const resolve = schemaResolver(files, flags);
  return report.covering(async () =>
    compileSchema(sources, { resolve, lenient: flags.lenient, onError: (warning) => report.add(warning) }),
  );
}

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { compileSchema, type Schema } from "../xsd/index.js";
import { InputFile } from "./input.js";
import { folderResolver } from "./parse-flags.js";
import { FileReport, reportFailure } from "./report.js";
import { Status } from "./status.js";

/** Compiles the files into one schema. Undefined once it has reported why it cannot. */
export async function loadSchema(files: readonly string[], folders: readonly string[]): Promise<Schema | undefined> {
  const sources: { content: Uint8Array; systemId: string }[] = [];
  for (const file of files) {
    try {
      sources.push({ content: readFileSync(file), systemId: pathToFileURL(file).href });
    } catch (error) {
      await reportFailure(file, error);
      return undefined;
    }
  }
  const resolve = folderResolver(files.map(dirname), folders);
  return new FileReport(new InputFile(files[0]), Status.BadUsage).covering(async () =>
    compileSchema(sources, { resolve }),
  );
}

import { parseStream } from "../api/stream.js";
import { xinclude } from "../api/xinclude.js";
import type { Document } from "../dom/index.js";
import type { ParseOptions } from "../parser/options.js";
import type { ParseFlags } from "./parse-flags.js";
import type { FileReport } from "./report.js";
import { includeResolver } from "./resolvers.js";

/** `options` are those that the document was parsed with. */
export function resolveIncludes(
  document: Document,
  report: FileReport,
  flags: ParseFlags,
  options: ParseOptions,
): void {
  report.progress.begin("including");
  // An included file has its own place, encoding and DTD.
  xinclude(document, {
    ...options,
    fixupBase: flags.fixupBase,
    baseURI: undefined,
    encoding: undefined,
    externalSubset: undefined,
    resolve: includeResolver(report.input, flags),
  });
}

/** The whole input as a tree, with its includes if the flags ask for them. */
export async function readDocument(report: FileReport, flags: ParseFlags): Promise<Document> {
  const options = report.parseOptions(flags);
  const document = await parseStream(report.chunks(), options);
  if (flags.xinclude) resolveIncludes(document, report, flags, options);
  return document;
}

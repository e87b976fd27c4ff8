import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { XmlError } from "../base/errors.js";
import { loadCatalog } from "../node/catalog/catalog.js";
import type { Resolver } from "../parser/options.js";
import { withoutReadingAdvice } from "./rewording.js";
import { Failure, Status } from "./status.js";

/** A faulty catalog is bad usage, as a faulty schema is. */
export function catalogResolver(files: string[]): Resolver {
  try {
    return loadCatalog(files).resolve;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const file = error.systemId?.startsWith("file:") ? relative(".", fileURLToPath(error.systemId)) : files[0];
    const place = error.line === undefined ? file : `${file}:${error.line}:${error.column}`;
    throw new Failure(Status.BadUsage, `--catalog ${place}: ${withoutReadingAdvice(error.reason)}`);
  }
}

// A rewrite rule appends text of the document's choosing to a location, so the result has to be checked.

import { statSync } from "node:fs";
import { dirname } from "node:path";
import { isBelow, isOnAnotherHost, pathOf, realPathOf } from "../local-files.js";

export interface Match {
  /** An absolute URL. */
  readonly url: string;
  /** For a rewritten identifier that leads to a file: the real path of the rule's folder. */
  readonly folder?: string;
}

/** A prefix names a folder, with or without its last slash, or else the start of the names in one. */
function folderOf(prefix: string): string | undefined {
  const path = realPathOf(prefix);
  return path !== undefined && statSync(path).isDirectory() ? path : realPathOf(dirname(prefix));
}

/** Null where `rest` leads out of the rule's folder, by ".." or through a link. */
export function rewrite(prefix: string, rest: string): Match | null {
  const url = URL.canParse(prefix + rest) ? new URL(prefix + rest).href : "";
  if (!url.startsWith(prefix)) return null;
  const prefixPath = pathOf(prefix);
  if (prefixPath === undefined || isOnAnotherHost(prefixPath)) return { url };
  const written = pathOf(url);
  if (written === undefined) return null;
  const path = realPathOf(written);
  if (path === undefined) return { url };
  const folder = folderOf(prefixPath);
  return folder !== undefined && isBelow(folder, path) ? { url, folder } : null;
}

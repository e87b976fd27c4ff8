import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { sharedPath } from "./shared.js";

export const xmlconfFolder = sharedPath("suites/xmlconf");

function resolve({ systemId, baseURI }) {
  const url = new URL(systemId, baseURI);
  return url.protocol === "file:" ? readFileSync(fileURLToPath(url)) : null;
}

/** The applicable tests of the W3C suite, each with its `bytes`, its parse `options` and any `expected` output. */
export function xmlconfTests() {
  if (!xmlconfFolder) return [];
  const manifest = JSON.parse(readFileSync(join(xmlconfFolder, "manifest.json"), "utf8"));
  return manifest
    .filter((test) => test.applies)
    .map((test) => {
      const path = join(xmlconfFolder, test.file);
      return {
        ...test,
        bytes: readFileSync(path),
        expected: test.output && readFileSync(join(xmlconfFolder, test.output), "utf8"),
        options: { baseURI: pathToFileURL(path).href, resolve, namespaceAware: test.namespace },
      };
    });
}

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse, serialize, serializeToBytes } from "deferdom";
import { fileResolver } from "deferdom/node";
import { describe, expect, it } from "vitest";
import { sharedPath } from "../support/shared.js";
import { meaningOf } from "./support.js";

const suite = sharedPath("suites/xmlconf");

describe.skipIf(!suite)("the valid documents of the W3C's suite", () => {
  it("survive writing, and with preserve change only where they were edited", () => {
    const paths = readdirSync(suite, { recursive: true }).filter((path) =>
      /^(?:xmltest|sun|ibm)\/valid\/.*\.xml$/.test(path),
    );
    expect(paths.length).toBeGreaterThan(300);
    for (const path of paths.filter((path) => !path.includes("/out/"))) {
      const bytes = readFileSync(join(suite, path));
      const options = {
        resolve: fileResolver(suite),
        baseURI: pathToFileURL(join(suite, path)).href,
        namespaceAware: false,
      };
      const document = parse(bytes, options);
      expect(meaningOf(parse(serializeToBytes(document), options)), path).toEqual(meaningOf(document));
      expect(bytes.equals(serializeToBytes(document, { preserve: true })), path).toBe(true);
      const before = serialize(document, { preserve: true });
      document.documentElement.setAttribute("added", "1");
      expect(serialize(document, { preserve: true }).replace(' added="1"', ""), path).toBe(before);
    }
  });
});

import { execFileSync, spawnSync } from "node:child_process";
import { expect, it } from "vitest";

it("the writers are loaded on first use", () => {
  const program = `
    const { parse, canonicalize } = require("deferdom");
    const hasWriters = () =>
      Object.keys(require.cache).some((path) => /relative-namespace|unencodable-character/.test(fs.readFileSync(path)));
    const document = parse("<a xmlns='u:a'><b/></a>");
    const before = hasWriters();
    canonicalize(document);
    console.log(String([before, hasWriters()]));`;
  expect(execFileSync(process.execPath, ["-e", program], { encoding: "utf8" }).trim()).toBe("false,true");
});

it("an unknown option is warned of once, and never by XMLSerializer", () => {
  const program = `
    const { parse, serialize, serializeToBytes, XMLSerializer } = require("deferdom");
    const document = parse("<a><b/></a>");
    new XMLSerializer().serializeToString(document, { requireWellFormed: true, other: 1 });
    console.log(serialize(document, { pretty: true }));
    serializeToBytes(document, { pretty: true });`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", program], { encoding: "utf8" });
  expect(stdout).toBe("<a><b/></a>\n");
  expect(stderr).toBe('deferdom: serialize has no option "pretty", and ignores it. Did you mean "indent"?\n');
});

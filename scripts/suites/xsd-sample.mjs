// Reads xsd-sample.txt, which says at its top how it is written.
import { createHash } from "node:crypto";

/** Each set as { set, fingerprint, groups }. */
export function parseSample(text) {
  const sets = [];
  for (const line of text.split(/\r?\n/).filter((line) => line && !line.startsWith("#"))) {
    const [, set, fingerprint] = /^\[(\S+) (\S+)\]$/.exec(line) ?? [];
    if (set) sets.push({ set, fingerprint, groups: new Set() });
    else for (const group of line.split(" ").flatMap(expandBraces)) sets.at(-1).groups.add(group);
  }
  return sets;
}

function expandBraces(word) {
  const [, stem, endings] = /^(.*)\{(.*)\}$/.exec(word) ?? [];
  return endings ? endings.split(",").map((ending) => stem + ending) : [word];
}

/** Changes with any test's name, files or verdict, but not with the order of the tests. */
export function fingerprintOf(tests) {
  const lines = tests.map((test) =>
    [test.id, test.schemas, test.schemaValid, test.instance, test.instanceValid].join(" "),
  );
  return createHash("sha256").update(lines.sort().join("\n")).digest("hex").slice(0, 8);
}

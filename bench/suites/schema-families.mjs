// Not speed but verdicts: real schemas have to compile, and real and damaged documents to be judged as libxml2 does.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { note, quick, table, target } from "../harness.mjs";
import { packaged, samlFolder, scapSchema, schemaFamilies, VALIDATORS } from "../tasks/schema.mjs";

const compileOurs = await VALIDATORS.deferdom();
const compileTheirs = await VALIDATORS["libxml2-wasm"]();

const LEAF = /<([\w:.-]+)(?:\s[^<>]*)?(?:\/>|>[^<]*<\/\1>)/g;
const ATTRIBUTE = /\s(?!xmlns)([\w:.-]+)="[^"<]*"(?=[^<]*>)/g;

/** What to look for, and what to put in the place of one match. `all` are the others. */
const DAMAGE = [
  [LEAF, () => ""],
  [LEAF, ([leaf]) => leaf + leaf],
  [LEAF, ([leaf]) => `stray${leaf}`],
  [LEAF, ([leaf, name]) => leaf.replace(name, `${name}x`).replace(`</${name}>`, `</${name}x>`)],
  [LEAF, ([leaf]) => leaf.replace(/>[^<]*</, ">1 %<")],
  [LEAF, (_, all, pick) => pick(all)[0]],
  [ATTRIBUTE, () => ""],
  [ATTRIBUTE, ([, name]) => ` ${name}="-1 ?"`],
  [ATTRIBUTE, ([attribute]) => `${attribute} unknown="1"`],
  [ATTRIBUTE, ([, name], all, pick) => pick(all.filter((other) => other[1] === name))[0]],
];

function* damagedCopies(text, count) {
  let seed = 1;
  const pick = (items) => {
    seed = (seed * 48271) % 0x7fffffff;
    return items[seed % items.length];
  };
  const matches = new Map([LEAF, ATTRIBUTE].map((pattern) => [pattern, [...text.matchAll(pattern)]]));
  for (let i = 0; i < count; i++) {
    const [pattern, replace] = DAMAGE[i % DAMAGE.length];
    const match = pick(matches.get(pattern));
    yield text.slice(0, match.index) +
      replace(match, matches.get(pattern), pick) +
      text.slice(match.index + match[0].length);
  }
}

function schemasIn(...folders) {
  return folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".xsd"))
      .map((name) => join(folder, name)),
  );
}

const saml = samlFolder();
const docbook = packaged("docbook5-xml", "usr/share/xml/docbook/schema/xsd/5.0/docbook.xsd");

const rows = [];
let differences = 0;
for (const [family, schema, damaged, paths] of schemaFamilies()) {
  if ([schema, ...paths].includes(null)) {
    note(`${family}: not checked, since its packages could not be fetched with apt.`);
    continue;
  }
  const ours = compileOurs(schema);
  const theirs = compileTheirs(schema);
  /** How many are valid, how many invalid, and on how many the libraries differ. */
  const judge = (texts) => {
    const counts = [0, 0, 0];
    for (const text of texts) {
      const bytes = Buffer.from(text);
      const [own, other] = [ours(bytes), theirs(bytes)];
      const differs = (own === null) !== (other === null);
      if (differs) note(`${family}: only ${own === null ? "libxml2-wasm" : "deferdom"} says: ${own ?? other}`);
      counts[differs ? 2 : own === null ? 0 : 1]++;
    }
    differences += counts[2];
    return counts.join(" / ");
  };
  const copies = damagedCopies(readFileSync(paths[0], "utf8"), quick ? 10 : damaged);
  rows.push([family, judge(paths.map((path) => readFileSync(path))), judge(copies)]);
}
table(
  "Verdicts beside libxml2-wasm's (valid / invalid / different)",
  ["Schema", "Real documents", "Damaged documents"],
  rows,
);
target("Verdicts that differ from libxml2-wasm's", rows.length > 0 ? differences : null, { atMost: 0, unit: "" });

if (saml && docbook && scapSchema(".") && !quick) {
  const failure = (compile, path) => {
    try {
      compile(path);
      return null;
    } catch (error) {
      return error.message;
    }
  };
  // Each version of OVAL has one schema that imports the others.
  const oval = schemasIn(scapSchema("oval")).filter((path) => basename(path).startsWith("oval-"));
  const paths = [
    ...oval,
    ...schemasIn(scapSchema("xccdf"), saml, packaged("xmltooling-schemas", "."), dirname(docbook)),
  ];
  let refused = 0;
  for (const path of paths) {
    const own = failure(compileOurs, path);
    if (own === null) continue;
    const isRefusedByBoth = failure(compileTheirs, path) !== null;
    if (!isRefusedByBoth) refused++;
    note(`${path.split("/").slice(-2).join("/")} is refused${isRefusedByBoth ? ", as by libxml2-wasm" : ""}: ${own}`);
  }
  target(`Of ${paths.length} schemas, refused by deferdom alone`, refused, { atMost: 0, unit: "" });
}

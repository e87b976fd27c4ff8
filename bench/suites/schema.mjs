// Parsing and validating against an XML Schema that was compiled before.
import { statSync } from "node:fs";
import { basename } from "node:path";
import { agree, compare, inFreshProcess, megabytesPerSecond, note, quick, target } from "../harness.mjs";
import { SAML_RESPONSE, samlFolder, scapContent, scapSchema, VALIDATORS } from "../tasks/schema.mjs";

const TASKS = new URL("../tasks/schema.mjs", import.meta.url);
const compiling = { deferdom: {}, "libxml2-wasm": {} };

/** `figure` turns a document's size and its milliseconds into a rate. */
function measure(title, unit, pairs, batch, figure) {
  if (pairs.flat().includes(null)) {
    note(`${title}: not measured, since the schemas could not be fetched with apt.`);
    return;
  }
  const rates = { deferdom: {}, "libxml2-wasm": {} };
  for (const [schema, path] of pairs) {
    const errors = { expected: null };
    for (const library of Object.keys(VALIDATORS)) {
      const result = inFreshProcess(TASKS, "parseAndValidate", [library, schema, path, batch]);
      rates[library][basename(path)] = figure(statSync(path).size, result.milliseconds);
      compiling[library][basename(schema)] = result.compiling;
      errors[library] = result.error;
    }
    agree(`the validity of ${basename(path)}`, errors);
  }
  const { ratio } = compare(`${title} (${unit})`, rates);
  target(`${title} ÷ libxml2-wasm`, ratio("deferdom", "libxml2-wasm"), { atLeast: 2 });
}

const large = [
  [scapSchema("oval/5.11/oval-definitions-schema.xsd"), scapContent("ssg-ubuntu2204-oval.xml")],
  [scapSchema("xccdf/1.2/xccdf_1.2.xsd"), scapContent("ssg-ubuntu2204-xccdf.xml")],
  [scapSchema("sds/1.3/scap-source-data-stream_1.3.xsd"), scapContent("ssg-ubuntu2204-ds.xml")],
];
measure(
  "Parse and validate large files against a schema",
  "MB/s",
  quick ? large.slice(0, 1) : large,
  1,
  megabytesPerSecond,
);

const saml = samlFolder();
const message = [saml && `${saml}/saml-schema-protocol-2.0.xsd`, SAML_RESPONSE];
measure(
  "Parse and validate a message against a schema",
  "thousands a second",
  [message],
  100,
  (_, milliseconds) => 1 / milliseconds,
);

if (Object.keys(compiling.deferdom).length > 0)
  compare("Compile a schema in a new process (ms, less is better)", compiling);

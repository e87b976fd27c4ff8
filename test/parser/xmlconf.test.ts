import { parse, XmlError } from "deferdom";
import { describe, expect, it } from "vitest";
import { xmlconfFolder, xmlconfTests } from "../support/xmlconf.js";
import { SCANNERS } from "./helpers.js";

const NAMED = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** The suite's Second Canonical Form. */
function canonical(document) {
  const xml11 = document.xmlVersion === "1.1";
  const special = xml11 ? /[&<>"\p{Cc}]/gu : /[&<>"\t\n\r]/g;
  const escaped = (text) => text.replace(special, (char) => NAMED[char] ?? `&#${char.codePointAt(0)};`);
  const byName = (nodes) => Array.from(nodes).sort((a, b) => (a.nodeName < b.nodeName ? -1 : 1));
  const children = (node) => Array.from(node.childNodes, write).join("");
  function write(node) {
    if (node.nodeType === 3 || node.nodeType === 4) return escaped(node.data);
    if (node.nodeType === 7) return `<?${node.target} ${node.data}?>`;
    if (node.nodeType !== 1) return "";
    const attributes = byName(node.attributes).map(({ name, value }) => ` ${name}="${escaped(value)}"`);
    return `<${node.tagName}${attributes.join("")}>${children(node)}</${node.tagName}>`;
  }
  const notations = byName(document.doctype?.notations ?? []).map(({ nodeName, publicId, systemId }) => {
    const ids = [publicId, systemId].filter(Boolean).map((id) => ` '${id}'`);
    return `<!NOTATION ${nodeName} ${publicId ? "PUBLIC" : "SYSTEM"}${ids.join("")}>\n`;
  });
  const doctype = notations.length > 0 ? `<!DOCTYPE ${document.doctype.name} [\n${notations.join("")}]>\n` : "";
  return (xml11 ? '<?xml version="1.1"?>' : "") + doctype + children(document);
}

function verdictOf({ bytes, options }, settings) {
  let verdict = "valid";
  const onError = (error) => {
    if (error.severity === "error") verdict = "invalid";
  };
  try {
    const document = parse(bytes, { ...options, ...settings, onError });
    return { verdict, document };
  } catch (error) {
    if (error instanceof XmlError && error.severity === "fatal") return { verdict: "not-wf" };
    throw error;
  }
}

describe.skipIf(!xmlconfFolder)("the W3C XML conformance suite", () => {
  const tests = xmlconfTests();

  it("has 2,240 applicable tests and 424 outputs", () => {
    expect([tests.length, tests.filter((test) => test.output).length]).toEqual([2240, 424]);
  });

  for (const scanner of SCANNERS) {
    for (const validate of [false, true]) {
      it(`passes whole with scanner: ${scanner}, validate: ${validate}`, () => {
        const failures = [];
        for (const test of tests) {
          const { verdict, document } = verdictOf(test, { scanner, validate });
          if (verdict !== (test.type === "invalid" && !validate ? "valid" : test.type))
            failures.push(`${test.id}: ${verdict}`);
          // A DOM does not keep an instruction that stands inside the DTD.
          else if (test.output && canonical(document) !== test.expected.replace(/^<\?[^>]*>(?=<!DOCTYPE)/, "")) {
            failures.push(`${test.id}: ${canonical(document)}`);
          }
        }
        expect(failures).toEqual([]);
      });
    }
  }
});

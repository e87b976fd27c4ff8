// Each document binds a megabyte once and uses it 10,000 times. Reading it at each use would take far too long.
import { canonicalize, parse, serializeToBytes } from "deferdom";
import { describe, expect, it } from "vitest";

const LONG = `u:${"x".repeat(1_000_000)}`;
const USES = 10_000;
const repeated = (make) => Array.from({ length: USES }, (_, index) => make(index)).join("");
const textOf = (bytes) => Buffer.from(bytes).toString().replaceAll(LONG, "LONG");

function withCopies(document, element) {
  for (let i = 0; i < USES; i++) document.documentElement.append(element.cloneNode());
  return document;
}

describe.each([false, true])("a long string is read once, with preserve: %s", (preserve) => {
  it("as the namespace of elements that get another prefix", () => {
    const document = parse(`<r xmlns:p="${LONG}"></r>`);
    const written = serializeToBytes(withCopies(document, document.createElementNS(LONG, "z:e")), { preserve });
    expect(textOf(written)).toBe(`<r xmlns:p="LONG">${"<p:e/>".repeat(USES)}</r>`);
  });

  it("as a default, and as a namespace that is one", () => {
    const doctype = `<!DOCTYPE r [<!ATTLIST e xmlns CDATA "LONG" a CDATA "LONG">]>`;
    const document = parse(`${doctype}<r><e/></r>`.replaceAll("LONG", LONG));
    const written = serializeToBytes(withCopies(document, document.documentElement.firstChild), { preserve });
    expect(textOf(written)).toBe(`${doctype}<r>${"<e/>".repeat(USES + 1)}</r>`);
  });
});

it("long namespaces are read once to put attributes in their canonical order", () => {
  const start = '<r xmlns:p="LONGb" xmlns:q="LONGa">';
  const document = parse(`${start.replaceAll("LONG", LONG)}${repeated((i) => `<e p:a="" q:a${i}=""/>`)}</r>`);
  expect(textOf(canonicalize(document))).toBe(`${start}${repeated((i) => `<e q:a${i}="" p:a=""></e>`)}</r>`);
});

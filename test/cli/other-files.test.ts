import { expect, it } from "vitest";
import { deferdom, schemaOf } from "./support";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const including = (href, doctype = "") => `${doctype}<a ${XI}><xi:include href="${href}"/></a>`;
const files = {
  "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <system systemId="http://example.invalid/a.dtd" uri="dtds/a.dtd"/></catalog>`,
  "dtds/a.dtd": '<!ENTITY % b SYSTEM "b.mod">%b;<!ELEMENT a (b)><!ATTLIST a xmlns:xi CDATA #IMPLIED>',
  "dtds/b.mod": "<!ELEMENT b (#PCDATA)><!ATTLIST b xml:base CDATA #IMPLIED xmlns:xi CDATA #IMPLIED>",
  "dtds/plain.dtd": "<!ELEMENT a (b)><!ATTLIST a xmlns:xi CDATA #IMPLIED><!ELEMENT b (#PCDATA)>",
  "a.xsd": schemaOf(`<xs:element name="a"><xs:complexType><xs:sequence>
    <xs:element name="b"/></xs:sequence></xs:complexType></xs:element>`),
  "secret.xml": "<b>secret</b>",
  "in/b.xml": "<b>text</b>",
  "in/c.xml": "<c/>",
  "in/broken.xml": "\n<b></c>",
  "in/web.xml": '<!DOCTYPE a SYSTEM "http://example.invalid/a.dtd"><a><b/></a>',
  "in/lost.xml": '<!DOCTYPE a SYSTEM "lost.dtd"><a><b/></a>',
  "in/bare.xml": "<a><b/></a>",
  "in/with-b.xml": including("b.xml"),
  "in/with-c.xml": including("c.xml"),
  "in/with-broken.xml": including("broken.xml"),
  "in/with-secret.xml": including("../secret.xml"),
  "in/with-entity.xml": '<!DOCTYPE a [<!ENTITY e SYSTEM "b.xml">]><a>&e;</a>',
};
const run = (line) => deferdom(line.split(" "), { files });

it("finds a DTD through a catalog, and says which file it looked for", () => {
  const { status, stdout, stderr } = run("check --validate --catalog catalog.xml in/web.xml in/lost.xml");
  expect([status, stdout]).toEqual([1, "in/web.xml: valid\n"]);
  expect(stderr).toMatch(/^in.lost.xml:1:1: error: .*--dtd-dir.*no file \S*in.lost.dtd/);
});

it("validates against --dtd, whatever a document names", () => {
  const { status, stdout, stderr } = run("check --dtd dtds/a.dtd in/bare.xml in/lost.xml in/c.xml");
  expect([status, stdout]).toEqual([1, "in/bare.xml: valid\nin/lost.xml: valid\n"]);
  expect(stderr).toMatch(/^in.c.xml:1:1: error: .*<c>/);
});

it("includes only from the folders that a flag allows, and reads no entity for that", () => {
  expect(run("query string(/) in/with-b.xml").stdout).toBe("\n");
  const { status, stdout, stderr } = run(
    "query string(/) --xinclude in/with-b.xml in/with-secret.xml in/with-entity.xml in/with-broken.xml",
  );
  expect([status, stdout]).toEqual([1, "text\n"]);
  expect(stderr).toMatch(
    /^in.with-secret.xml:.*--include-dir[\s\S]*^in.with-entity.xml:.*--dtd-dir[\s\S]*^in.broken.xml:2:4: .*\n {2}<b><\/c>/m,
  );
  expect(run("format --xinclude --include-dir . in/with-secret.xml").stdout).toMatch(
    /^<a .*>\n {2}<b.*>secret<\/b>\n<\/a>\n$/,
  );
});

it("validates a document with its includes", () => {
  const { status, stdout, stderr } = run(
    "check --xinclude --dtd dtds/a.dtd --schema a.xsd in/with-b.xml in/with-c.xml",
  );
  expect([status, stdout]).toEqual([1, "in/with-b.xml: valid\n"]);
  expect(stderr).toMatch(/^in.with-c.xml \(with includes\):1:\d+: error: .*<c>[\s\S]*error: .*\(at \/a\/c\) \[cvc-/);
});

it("leaves out xml:base on request, for a DTD that does not declare it", () => {
  const check = "check --xinclude --dtd dtds/plain.dtd in/with-b.xml";
  expect(run(check).stderr).toMatch(/xml:base/);
  expect(run(`${check} --no-fixup-base`)).toEqual({ status: 0, stdout: "in/with-b.xml: valid\n", stderr: "" });
  expect(run("check --no-fixup-base in/b.xml").stderr).toMatch(/--xinclude/);
});

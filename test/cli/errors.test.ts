import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { deferdom, folderWith, schemaOf, start } from "./support";

/** A few kilobytes whose entities supply elements by the ten thousand, each without its required attributes. */
function lacking(attributes, tenThousands) {
  const required = Array.from({ length: attributes }, (_, index) => `a${index} CDATA #REQUIRED`).join(" ");
  return `<!DOCTYPE r [<!ELEMENT r ANY><!ELEMENT e EMPTY><!ATTLIST e ${required}>
<!ENTITY x "${"<e/>".repeat(100)}"><!ENTITY y "${"&x;".repeat(100)}">]><r>${"&y;".repeat(tenThousands)}</r>`;
}

/** Two million errors. */
const FLOOD = lacking(10, 20);
const SMALL_HEAP = ["--max-old-space-size=96"];

it("reports 200 attributes that 10,000 elements lack, in a small heap", async () => {
  const cwd = folderWith({ "a.xml": lacking(200, 1) });
  const child = start(["check", "--validate", "a.xml"], { cwd, nodeFlags: SMALL_HEAP });
  const [stderr, ending] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect(ending).toEqual([1, null]);
  expect(stderr.match(/^a.xml:2:\d+: error: .*attribute a0/gm)).toHaveLength(10_000);
});

it("keeps no errors, even behind a slow reader, and ends when that goes away", async () => {
  const child = start(["check", "--validate", "a.xml"], {
    cwd: folderWith({ "a.xml": FLOOD }),
    nodeFlags: SMALL_HEAP,
  });
  const closed = once(child, "close");
  await once(child.stderr, "readable");
  await sleep(100);
  let stderr = "";
  for await (const chunk of child.stderr) {
    stderr += chunk;
    if (stderr.length > 2e6) break;
  }
  expect(stderr.match(/^a.xml:2:\d+: error: .*required attribute/gm).length).toBeGreaterThan(5000);
  expect(await closed).toEqual([1, null]);
});

it("stops each document at --max-errors", () => {
  const files = { "a.xml": FLOOD, "b.xml": FLOOD };
  const { status, stderr } = deferdom(["check", "--validate", "--max-errors", "2", "a.xml", "b.xml"], { files });
  expect(status).toBe(1);
  expect(
    stderr
      .replace(/:\d+/g, "")
      .match(/^\S+ \w+/gm)
      .join(),
  ).toBe("a.xml: error,a.xml: error,a.xml: note,b.xml: error,b.xml: error,b.xml: note");
});

const LIST = schemaOf(`<xs:element name="list"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:int" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>`);

it("reports a schema's error while the input is still arriving", async () => {
  const child = start(["check", "--schema", "list.xsd"], { cwd: folderWith({ "list.xsd": LIST }) });
  child.stdin.write("<list><n>1</n><n>bad</n><n>2</n>");
  expect(String(await once(child.stderr, "data"))).toMatch(/^<stdin>:1:\d+: error: .*"bad"/);
  child.stdin.end("</list>");
  expect(await once(child, "close")).toEqual([1, null]);
});

it("never calls a record valid that it did not check", () => {
  const files = {
    "list.xsd": LIST,
    "good.xml": "<list><n>1</n></list>",
    "bad.xml": "<list><n>bad</n></list>",
    "other.xml": "<other><n>1</n></other>",
  };
  const args = ["check", "--schema", "list.xsd", "--records", "n", "good.xml", "bad.xml", "other.xml"];
  const { status, stdout, stderr } = deferdom(args, { files });
  expect([status, stdout]).toEqual([1, "good.xml: 1 valid record\n"]);
  expect(stderr).toMatch(/^bad.xml:1:\d+: error: .*"bad"[\s\S]*^other.xml:1:8: error: .*undeclared-record/m);
});

it("prints a schema's warnings, and accepts a loose one only with --lenient", () => {
  const files = {
    "a.xsd":
      schemaOf(String.raw`<xs:import namespace="urn:g" schemaLocation="gone.xsd"/><xs:element name="a"><xs:simpleType>
      <xs:restriction base="xs:string"><xs:pattern value="a\/b"/></xs:restriction></xs:simpleType></xs:element>`),
  };
  const strict = deferdom(["check", "--schema", "a.xsd"], { files, input: "<a>a/b</a>" });
  expect(strict).toMatchObject({ status: 2, stderr: expect.stringMatching(/error: .*--lenient/) });
  const { status, stdout, stderr } = deferdom(["check", "--schema", "a.xsd", "--lenient"], {
    files,
    input: "<a>a/b</a>",
  });
  expect([status, stdout]).toEqual([0, "<stdin>: valid\n"]);
  expect(stderr).toMatch(/^a.xsd:2:1: warning: .*--schema-dir.*no file \S*gone.xsd[\s\S]*^a.xsd:3:\d+: warning/m);
  expect(strict.stderr + stderr).not.toContain("option");
});

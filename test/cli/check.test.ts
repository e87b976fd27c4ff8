import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { deferdom, folderWith, utf16 } from "./support";

function checkAll(files, ...flags) {
  return deferdom(["check", ...flags, ...Object.keys(files)], { files });
}

describe("usage", () => {
  it("has --version and --help", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(deferdom(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
    expect(deferdom(["check", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--max-depth") });
  });

  it.each([[[]], [["check", "--max-depth", "deep"]]])("exits with 2 for %j", (args) => {
    expect(deferdom(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/usage/i) });
  });

  it("goes on past a file that it cannot read", () => {
    expect(deferdom(["check", "none.xml", ".", "a.xml"], { files: { "a.xml": "<a/>" } })).toEqual({
      status: 2,
      stdout: "a.xml: well-formed\n",
      stderr: "none.xml: error: no such file or directory\n.: error: This is a folder; name the files in it\n",
    });
  });
});

describe("check", () => {
  const broken = "<a>\r\n\t<é>川</c></a>";
  const complaint = (file) =>
    `${file}:2:6: error: </c> closes nothing here: <é> from line 2 is still open [mismatched-tag]\n` +
    "   <é>川</c></a>\n        ^\n";

  it("shows the place, the cause and an excerpt, however the file is encoded or compressed", () => {
    const files = { "a.xml": broken, "b.xml": utf16(broken), "c.xml.gz": gzipSync(`\ufeff${broken}`) };
    expect(checkAll(files)).toEqual({ status: 1, stdout: "", stderr: Object.keys(files).map(complaint).join("") });
  });

  it("keeps the excerpt short on a 20 MB line, from a file and from a pipe", () => {
    const long = `<a>${"<b>text</b>".repeat(1_900_000)}<b>x & y</b>${"<b/>".repeat(100)}</a>`;
    const { stderr } = deferdom(["check", "a.xml", "-"], { files: { "a.xml": long }, input: long });
    const lines = stderr.split("\n");
    for (const [file, first] of [
      ["a.xml", 0],
      ["<stdin>", 3],
    ]) {
      const [heading, excerpt, caret] = lines.slice(first);
      expect(heading).toContain(`${file}:1:${long.indexOf("&") + 1}: error:`);
      expect(excerpt.length).toBeLessThan(80);
      expect(excerpt.slice(caret.indexOf("^"))).toMatch(/^& y/);
    }
  });

  it("says what other input looks like, and lets no control character through", () => {
    const { status, stderr } = checkAll({
      "empty.xml": "",
      "data.json": '{"a": 1}',
      "cut.xml": "<a><b>",
      "cut.xml.gz": gzipSync("<a>".repeat(100)).subarray(0, 20),
      "escape.xml": "<a>\u009b\u202e\x1b[2J</a>",
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^empty.xml:1:1.*empty[\s\S]*looks like JSON[\s\S]*looks truncated[\s\S]*gzip data is truncated/,
    );
    expect(stderr).toContain("<a>\\u009b\\u202e\\u001b[2J</a>");
    expect(stderr).not.toMatch(/[^\P{Cc}\n]|^\s+at /mu);
  });

  it("names flags that cure what it refuses", () => {
    const files = {
      "latin.xml": Buffer.from("<a>é</a>", "latin1"),
      "deep.xml": "<a>".repeat(10_001) + "</a>".repeat(10_001),
      "entity.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>',
    };
    const { stderr } = checkAll(files);
    expect(stderr).toMatch(/--encoding windows-1252[\s\S]*--max-depth[\s\S]*--dtd-dir.*--keep-entities/);
    expect(stderr).not.toContain("option");
    expect(checkAll(files, "--encoding", "windows-1252", "--max-depth", "10K", "--keep-entities").status).toBe(0);
  });
});

describe("check --validate", () => {
  const dtd = "<!ELEMENT a (b*)><!ELEMENT b EMPTY><!ATTLIST b n CDATA #REQUIRED>";

  it("lists every error, with the DTD from the document's folder", () => {
    const files = { "in/a.dtd": dtd, "in/a.xml": '<!DOCTYPE a SYSTEM "a.dtd">\n<a>\n<b/>\n<b n="1"/>\n<b/></a>' };
    const { status, stderr } = deferdom(["check", "--validate", "in/a.xml"], { files });
    expect(status).toBe(1);
    expect(stderr.match(/^\S+:\d+:/gm)).toEqual(["in/a.xml:3:1:", "in/a.xml:5:1:"]);
  });

  it("reads another folder only when a flag names it, and shows a fault in the DTD there", () => {
    const cwd = folderWith({
      "dtds/a.dtd": dtd,
      "dtds/bad.dtd": "\n<!ELEMENT a (b,|c)>",
      "in/up.xml": '<!DOCTYPE a SYSTEM "../dtds/a.dtd"><a/>',
      "in/web.xml": '<!DOCTYPE a SYSTEM "http://example.invalid/a.dtd"><a/>',
      "in/bad.xml": '<!DOCTYPE a SYSTEM "bad.dtd"><a/>',
    });
    const refused = deferdom(["check", "--validate", "in/up.xml"], { cwd });
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("--dtd-dir") });
    const args = ["check", "--validate", "--dtd-dir", "dtds", "in/up.xml", "in/web.xml", "in/bad.xml"];
    const { stdout, stderr } = deferdom(args, { cwd });
    expect(stdout).toBe("in/up.xml: valid\nin/web.xml: valid\n");
    expect(stderr).toMatch(/^dtds.bad.dtd:2:16: error: .*\n {2}<!ELEMENT a \(b,\|c\)>\n {17}\^\n$/);
  });
});

describe("check --schema", () => {
  const schema = (content) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${content}</xs:schema>`;
  const files = {
    "xsd/main.xsd": schema(`<xs:include schemaLocation="n.xsd"/><xs:element name="list"><xs:complexType>
      <xs:sequence><xs:element ref="n" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>`),
    "xsd/n.xsd": schema('<xs:element name="n" type="xs:int"/>'),
    "xsd/bad.xsd": schema('<xs:element name="n" type="none"/>'),
    "good.xml": "<list><n>1</n></list>",
    "bad.xml": "<list><n>x</n>\n<n>y</n></list>",
    "dump.xml": "<dump><n>1</n><n>2</n></dump>",
  };

  it("lists every violation with its path and constraint", () => {
    const { status, stdout, stderr } = deferdom(["check", "--schema", "xsd/main.xsd", "good.xml", "bad.xml"], {
      files,
    });
    expect([status, stdout]).toEqual([1, "good.xml: valid\n"]);
    expect(stderr).toMatch(/^bad.xml:1:.*"x".*\/list\/n\) \[cvc-[\s\S]*^bad.xml:2:.*"y".*\/list\/n\[2\]\) \[cvc-/m);
  });

  it("validates records one by one, and fails if there is none", () => {
    const args = ["check", "--schema", "xsd/n.xsd", "--records", "/dump/n", "dump.xml", "good.xml"];
    expect(deferdom(args, { files })).toEqual({
      status: 1,
      stdout: "dump.xml: 2 valid records\n",
      stderr: "good.xml: error: No element matches --records /dump/n\n",
    });
  });

  it("blames a faulty schema, and not the document", () => {
    const { status, stdout, stderr } = deferdom(["check", "--schema", "xsd/bad.xsd", "good.xml"], { files });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^xsd.bad.xsd:2:\d+: error: .*none/);
  });
});

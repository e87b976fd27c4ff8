import { describe, expect, it } from "vitest";
import { deferdom } from "./support";

describe("query --field", () => {
  it("prints CSV under one header, and keeps formulas from running", () => {
    const values = ['a,"b"\nc', "=1+1", " @x", "-5", "+1.5e3", "-5+A1", "é"];
    const files = { "a.xml": `<l>${values.map((value) => `<i>${value}</i>`).join("")}</l>`, "b.xml": "<i/>" };
    const args = ["query", "//i", "--csv", "--field", "v=text()", "a.xml", "b.xml"];
    expect(deferdom(args, { files })).toEqual({
      status: 0,
      stdout: `v\r\n"a,""b""\nc"\r\n'=1+1\r\n' @x\r\n-5\r\n+1.5e3\r\n'-5+A1\r\né\r\n""\r\n`,
      stderr: "",
    });
    expect(deferdom([...args, "-H", "--no-formula-guard"], { files }).stdout).toMatch(
      /^file,v\r\n.*\r\na.xml,=1\+1\r\n/s,
    );
  });

  it("says once that a default namespace is why a column is empty", () => {
    const input = '<set xmlns="urn:s"><url><loc>a</loc></url><url><loc>b</loc></url></set>';
    const fields = ["--field", "bare=loc", "--field", "bound=_:loc", "--field", "absent=other", "--csv"];
    for (const rows of [["//_:url"], [".", "--records", "url"]]) {
      const { stdout, stderr } = deferdom(["query", ...rows, ...fields], { input });
      expect(stdout).toBe("bare,bound,absent\r\n,a,\r\n,b,\r\n");
      expect(stderr).toMatch(/^<stdin>: note: --field bare: <loc> is in the default namespace urn:s.*_:loc.*\n$/);
    }
  });

  it("prints a line of JSON for each record of several patterns and documents, with _ as each root's namespace", () => {
    const input =
      '<f xmlns="urn:a"><p:x xmlns:p="urn:x" n="1"><t>A</t><t>B</t></p:x><x n="0"/></f>\n' +
      '<?xml version="1.0"?><f xmlns="urn:b"><y n="2"><t>C</t></y><y xmlns="urn:c" n="3"><t>D</t></y></f>';
    const records = ["--multiple", "--records", "{urn:x}x", "--records", "/f/{*}y"];
    const { stdout, stderr } = deferdom(
      ["query", ".", ...records, "--json", "--field", "t=_:t", "--field", "1=number(@n)"],
      { input },
    );
    expect(stdout).toBe('{"t":"A","1":1}\n{"t":"C","1":2}\n{"t":null,"1":3}\n');
    expect(stderr).toMatch(/^<stdin>: note: --field t finds 2 nodes.*\n$/);
  });
});

it("query --json takes the options of toObject, and --fail-if-empty fails where nothing is found", () => {
  const files = {
    "a.xml": '<p:a xmlns:p="u" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><p:b>1</p:b><c i:nil="true"/></p:a>',
    "none.xml": '<p:z xmlns:p="u"/>',
  };
  const args = ["query", "/p:a", "--json", "--local-names", "--nil", "--always-array", "b", "--fail-if-empty"];
  expect(deferdom([...args, "a.xml", "none.xml"], { files })).toEqual({
    status: 1,
    stdout: '[{"b":["1"],"c":null}]\n[]\n',
    stderr: "",
  });
  expect(deferdom(["query", "count(//x)", "--fail-if-empty", "a.xml"], { files }).status).toBe(0);
});

it.each([
  ["query . --csv", "--csv needs --field"],
  ["format --canonical --minify", "--canonical does not go with --minify"],
  ["edit --set /a --delete /b --value c", "--set /a needs --value after it"],
])("refuses %s", (line, message) => {
  expect(deferdom(line.split(" "), { input: "<a/>" })).toEqual({
    status: 2,
    stdout: "",
    stderr: `deferdom: error: ${message}\n`,
  });
});

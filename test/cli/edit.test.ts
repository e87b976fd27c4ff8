import { once } from "node:events";
import { linkSync, readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { deferdom, folderWith, start, utf16 } from "./support";

const BEFORE = `<project xmlns="urn:p"  note = 'caf&#233;'>
\t<version >1</version>
\t<name old="x">é</name>
\t<script><![CDATA[a]]></script>
\t<list>
\t\t<item>a</item>
\t\t<item>b</item>
\t</list>
</project>
`;
const AFTER = `<project xmlns="urn:p"  note = 'caf&#233;'>
\t<version >&lt;2&gt; &amp;</version>
\t<name>é</name>
\t<script><![CDATA[-1 < 0]]></script>
\t<list>
\t\t<item>b</item>
\t\t<item>
\t\t\t<id>c</id>
\t\t</item>
\t</list>
</project>
`;
const OPERATIONS = [
  ["--append", "//_:list", "--xml", "<item><id/></item>"],
  ["--set", "//_:id", "--value", "c"],
  ["--delete", "//_:item[. = $gone] | //@old", "--var", "gone=a"],
  ["--set", "//_:version", "--value", "<2> &"],
  ["--set", "//_:script", "--value", "-1 < 0"],
  ["--set", "/*/@note", "--value", "café"],
].flat();

const SAVED_AS = {
  "plain.xml": (text) => Buffer.from(text),
  "windows.xml": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "utf-16.xml": utf16,
  "latin-1.xml": (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\n${text}`, "latin1"),
};

describe("edit", () => {
  it("applies operations in order, changes only their lines, and leaves alone a file in which one finds nothing", () => {
    const files = Object.fromEntries(Object.entries(SAVED_AS).map(([name, save]) => [name, save(BEFORE)]));
    const other = BEFORE.replaceAll("script", "code");
    const cwd = folderWith({ ...files, "other.xml": other });
    expect(deferdom(["edit", "-i", ...OPERATIONS, "other.xml", ...Object.keys(files)], { cwd })).toEqual({
      status: 1,
      stdout: "",
      stderr: "other.xml: error: --set //_:script finds nothing, so nothing was written\n",
    });
    for (const [name, save] of Object.entries(SAVED_AS))
      expect(readFileSync(join(cwd, name), "latin1"), name).toBe(save(AFTER).toString("latin1"));
    expect(readFileSync(join(cwd, "other.xml"), "utf8")).toBe(other);
  });

  it("takes adjacent text and CDATA for one node, as XPath does", () => {
    const args = ["edit", "--set", "//p/text()", "--value", "v", "--delete", "//q/b | //q/text()[2]"];
    const input = "<a><p>x<![CDATA[y]]>z</p><q>x<b/>y<![CDATA[z]]></q></a>";
    expect(deferdom(args, { input }).stdout).toBe("<a><p>v</p><q>x</q></a>");
  });

  it("prints nothing that would not be XML", () => {
    const files = { "root.xml": "<b/>", "prefix.xml": "<a><b/></a>", "comment.xml": '<a xmlns:p="u"><b/><!--c--></a>' };
    const args = ["edit", "--delete", "//b", "--append", "/a", "--xml", "<p:c/>", "--set", "//comment()", "--value=--"];
    const { status, stdout, stderr } = deferdom([...args, ...Object.keys(files)], { files });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(
      /^root.xml: .*root element.*\nprefix.xml: .*not well-formed.*\ncomment.xml.*unwritable-node/,
    );
  });
});

describe("writing in place", () => {
  it("writes into the file itself with --no-atomic", () => {
    const cwd = folderWith({ "a.xml": "<a>long text</a>" });
    linkSync(join(cwd, "a.xml"), join(cwd, "link.xml"));
    expect(deferdom(["edit", "-i", "--no-atomic", "--set", "/a", "--value", "b", "a.xml"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "link.xml"), "utf8")).toBe("<a>b</a>");
  });

  const large = `<a><b>${"text ".repeat(4_000_000)}</b><c/></a>`;

  it.skipIf(process.platform === "win32").each([
    ["SIGINT", ["format"]],
    ["SIGTERM", ["edit", "--delete", "/a/c"]],
  ])("leaves no temporary file after %s during %j", async (signal, args) => {
    const cwd = folderWith({ "a.xml": large });
    const watcher = watch(cwd);
    onTestFinished(() => watcher.close());
    // Standard input stays open, so the signal finds the process alive however late it comes.
    const child = start([...args, "-i", "a.xml"], {
      cwd,
      nodeFlags: ["--import", "data:text/javascript,process.stdin.resume()"],
    });
    watcher.once("change", () => child.kill(signal));
    expect(await once(child, "close")).toEqual([null, signal]);
    expect(readdirSync(cwd)).toEqual(["a.xml"]);
    expect(readFileSync(join(cwd, "a.xml"), "latin1").trimEnd().slice(-4)).toBe("</a>");
  });
});

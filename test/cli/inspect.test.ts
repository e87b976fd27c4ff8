import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { CLI, deferdom, folderWith } from "./support";

const input = '<!--c--><a x="1">\n <b>one &amp; <![CDATA[two]]></b><?p q?><b y="2"/></a>';

it("stats counts the nodes, and makes no facades for them", () => {
  const figures = JSON.parse(deferdom(["stats", "--json"], { input }).stdout);
  expect(figures).toMatchObject({
    nodes: 11,
    elements: 3,
    attributes: 2,
    texts: 3,
    depth: 2,
    sourceBytes: input.length,
  });
  expect(figures.facades).toBeLessThanOrEqual(2);
});

describe("tree", () => {
  it("prints an outline, or the rows", () => {
    expect(deferdom(["tree"], { input }).stdout).toBe(
      '#comment "c"\na x="1"\n  b\n    "one & "\n    #cdata-section "two"\n  ?p "q"\n  b y="2"\n',
    );
    expect(deferdom(["tree", "--rows"], { input }).stdout).toMatch(/prevSibling[\s\S]*^ +3 +attribute +2 .* x +"1"$/m);
  });

  it("ends quietly when its reader goes away", async () => {
    const cwd = folderWith({ "a.xml": `<a>${"<item/>".repeat(200_000)}</a>` });
    const child = spawn(process.execPath, [CLI, "tree", "a.xml"], { cwd });
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect([status, stderr]).toEqual([0, ""]);
  });
});

describe("query", () => {
  const feed = '<feed xmlns="urn:f"><entry id="1"><t>A</t></entry><entry id="2"><t>B</t></entry></feed>';

  it("prints elements as XML, and attributes and text as their values", () => {
    expect(deferdom(["query", "//b[@y] | //@x | //b/text()"], { input }).stdout).toBe('1\none & two\n<b y="2"/>\n');
  });

  it("takes prefixes and variables, and prints JSON", () => {
    const args = ["query", "--json", "--ns", "f=urn:f", "--var", "t=B", "//f:entry[f:t = $t]/@id"];
    expect(deferdom(args, { input: feed })).toEqual({ status: 0, stdout: '["2"]\n', stderr: "" });
  });

  it("takes a selector", () => {
    expect(deferdom(["query", "--css", "-H", "a > b[y]"], { input }).stdout).toBe('<stdin>:<b y="2"/>\n');
  });

  it("explains an empty result only where a default namespace is the cause", () => {
    const files = { "feed.xml": feed, "other.xml": '<other xmlns="urn:f"/>' };
    const { status, stdout, stderr } = deferdom(["query", "count(//entry)", "feed.xml", "other.xml"], { files });
    expect([status, stdout]).toEqual([0, "0\n0\n"]);
    expect(stderr).toMatch(/^feed.xml: note: .*default namespace urn:f.*--default-ns.*--ns.*\n$/);
  });

  it("runs on each record of gzipped input, up to a fault", () => {
    const args = ["query", "--records", "entry", "--default-ns", "urn:f", "concat(@id, t)"];
    const { status, stdout, stderr } = deferdom(args, { input: gzipSync(feed.slice(0, -3)) });
    expect([status, stdout]).toEqual([1, "1A\n2B\n"]);
    expect(stderr).toMatch(/^<stdin>:1:\d+: .*truncated/);
  });

  it("points at a fault in the expression", () => {
    const { status, stderr } = deferdom(["query", "//a[@]"], { input });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^<query>:1:6: error: .*\n {2}\/\/a\[@\]\n {7}\^\n$/);
  });
});

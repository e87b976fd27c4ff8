import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, describe, expect, it } from "vitest";

const scratch = mkdtempSync(join(tmpdir(), "deferdom-examples-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const run = (name, ...parameters) =>
  promisify(execFile)(process.execPath, [`examples/tasks/${name}.mjs`, ...parameters]);
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

describe.concurrent("the examples of whole tasks", () => {
  it("read a dirty feed, and report each repair", async () => {
    const { stdout, stderr } = await run("read-dirty-feed");
    expect(stdout).toBe(
      "Café news\n- Fish & chips — back on Fridays 😀, by the kitchen: https://example.com/news?id=1&ref=rss\n",
    );
    expect(stderr.match(/^Line \d+/gm).map((line) => Number(line.slice(5)))).toEqual([2, 3, 7, 7, 8, 9]);
  });

  const pom = readFileSync("examples/tasks/data/pom.xml", "utf8");
  const newLines = `        <dependency>
            <groupId>com.example</groupId>
            <artifactId>pricing</artifactId>
            <version>2.1.0</version>
        </dependency>
`;
  it.each([
    ["spaces", (text) => text],
    ["tabs and CR LF", (text) => text.replaceAll("    ", "\t").replaceAll("\n", "\r\n")],
  ])("add exactly the new lines to a pom with %s", async (layout, restyle) => {
    const path = join(scratch, `${layout}.xml`);
    writeFileSync(path, restyle(pom));
    const { stdout } = await run("add-dependency", path);
    expect(stdout).toBe(restyle(pom.replace("    </dependencies>", `${newLines}$&`)));
  });

  it("write a sitemap", async () => {
    const { stdout } = await run("write-sitemap");
    expect(stdout).toBe(`${DECLARATION}<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url>
    <loc>https://example.com/</loc>
    <lastmod>2024-03-01T08:00:00.000Z</lastmod>
  </url>
  <url>
    <loc>https://example.com/search?q=tea&amp;sort=price</loc>
  </url>
</urlset>`);
  });

  it("filter a feed into a new file", async () => {
    const path = join(scratch, "in-stock.xml");
    await run("filter-feed", path);
    expect(readFileSync(path, "utf8")).toBe(
      `${DECLARATION}<feed xmlns="urn:example:shop" date="2024-03-01"><products>` +
        '<product id="2"><name>Cup &amp; saucer</name><stock>12</stock></product>' +
        '<product id="3"><name>Teapot</name><stock>3</stock></product></products></feed>',
    );
  });

  it("read and write an invoice by its schema", async () => {
    const { stdout, stderr } = await run("correct-invoice");
    const line = [{ description: "Teapot", quantity: 1, price: { "@currency": "EUR", "#text": "24.50" } }];
    expect(JSON.parse(stderr)).toEqual({ "@paid": false, number: "007", line });
    expect(stdout).toBe(`${DECLARATION}<invoice xmlns="urn:example:invoice" paid="false">
  <number>007</number>
  <due>2024-03-31</due>
  <line>
    <description>Teapot</description>
    <quantity>2</quantity>
    <price currency="EUR">24.50</price>
  </line>
  <line>
    <description>Postage &amp; packing</description>
    <quantity>1</quantity>
    <price currency="EUR">4.90</price>
  </line>
</invoice>
`);
  });
});

// Runs the browser build, and the viewer, in Chromium: node scripts/check-browser.mjs [screenshot.png]
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);
assert.ok(executablePath, "Chromium is not on PATH; install it, or name it in CHROMIUM");

const JOB = `
import { parse, parseStream, selectNumber, serialize, stats } from "deferdom";
import { compileSchema } from "deferdom/xsd";
const text = "<a>" + '<b n="1">é&amp;</b>'.repeat(20000) + "</a>";
const document = parse(text);
const streamed = await parseStream(new Blob([text]).stream());
const schema = compileSchema('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>');
const result = {
  scanner: stats(document).scanner,
  sum: selectNumber(document, "sum(//b/@n)"),
  last: document.querySelector("b:last-child").textContent,
  roundTrip: serialize(streamed) === text,
  isInvalid: schema.validate(parse("<a>x</a>")).length > 0,
};
if (globalThis.window) window.result = result;
else postMessage(result);
`;
const [{ text: script }] = buildSync({
  stdin: { contents: JOB, resolveDir: "." },
  bundle: true,
  logLevel: "error",
  format: "esm",
  write: false,
}).outputFiles;
const PAGE = '<!doctype html><meta charset="utf-8"><script type="module" src="/job.js"></script>';
const ROUTES = {
  "/job.js": [{ "content-type": "text/javascript" }, script],
  "/page": [{}, PAGE],
  "/strict": [{ "content-security-policy": "default-src 'self'" }, PAGE],
  "/worker": [
    {},
    '<!doctype html><script>new Worker("/job.js", { type: "module" }).onmessage = ({ data }) => { window.result = data; };</script>',
  ],
};
const server = createServer((request, response) => {
  const [headers, body] = ROUTES[request.url] ?? [{}, ""];
  response.writeHead(200, { "content-type": "text/html", ...headers }).end(body);
});

async function checkJob(page, path, scanner) {
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  let result;
  for (let tries = 0; result === undefined && tries < 600; tries++) {
    await page.waitForTimeout(50);
    result = await page.evaluate(() => window.result);
  }
  assert.deepEqual(result, { scanner, sum: 20000, last: "é&", roundTrip: true, isInvalid: true });
  console.log(`ok ${path}: ${scanner}`);
}

async function checkViewer(page) {
  const entry = (index) =>
    `<entry id="e${index}"><title>&lt;img src="x" onerror="alert(1)"&gt; ${index}</title><size unit="kB">${index % 977}</size></entry>\n`;
  const buffer = Buffer.from(`<feed>\n${Array.from({ length: 170_000 }, (_, index) => entry(index)).join("")}</feed>`);
  const count = async (id) => Number((await page.textContent(id)).replaceAll(",", ""));
  await page.goto(pathToFileURL(resolve("examples/viewer/index.html")).href);
  await page.setInputFiles("#file", { name: "feed.xml", mimeType: "text/xml", buffer });
  await page.locator("#tree details details summary").first().click();
  await page.getByText('<img src="x" onerror="alert(1)"> 0').waitFor();
  await page.fill("#query", "//entry[size = 976]/title");
  await page.click("#run");
  await page.getByText("174 found").waitFor();
  await page.getByText("Line 978 · /feed/entry[977]/title").click();
  assert.match(await page.textContent("#tree .revealed"), /> 976$/);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await count("#nodes"), 170_000 * 8 + 3);
  assert.ok((await count("#facades")) < 1000);
  if (process.argv[2]) await page.screenshot({ path: process.argv[2] });
  console.log(
    `ok viewer: ${await page.textContent("#nodes")} nodes, ${await page.textContent("#facades")} facades, ${Math.round(buffer.length / 1e6)} MB`,
  );
}

await once(server.listen(0, "127.0.0.1"), "listening");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
try {
  const page = await browser.newPage();
  page.on("pageerror", (error) => {
    console.error(error);
    process.exitCode = 1;
  });
  await checkJob(page, "/page", "simd");
  await checkJob(page, "/worker", "simd");
  await checkJob(page, "/strict", "scalar");
  await checkViewer(page);
} finally {
  await browser.close();
  server.close();
}

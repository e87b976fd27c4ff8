// Prints a sitemap. Pages are asked for one at a time, so they can come from a database cursor.
import { pipeline } from "node:stream/promises";
import { fromObject, serializeRecords } from "deferdom";

async function* pages() {
  yield { path: "/", changed: new Date("2024-03-01T08:00:00Z") };
  yield { path: "/search?q=tea&sort=price" };
}

async function* entries() {
  for await (const { path, changed } of pages()) yield { url: { loc: `https://example.com${path}`, lastmod: changed } };
}

const sitemap = fromObject({ urlset: { "@xmlns": "http://www.sitemaps.org/schemas/sitemap/0.9" } });
await pipeline(serializeRecords(sitemap.documentElement, entries(), { declaration: true, indent: 2 }), process.stdout);

// Copies the products that are in stock to a new file. It holds one product at a time, however large the feed is.
// node filter-feed.mjs out.xml [feed.xml]
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { ancestorsOf, records, selectBoolean, serializeRecords } from "deferdom";

const [output = "in-stock.xml", input = new URL("data/products.xml", import.meta.url)] = process.argv.slice(2);

const products = records(createReadStream(input), "{*}product");
// The first product tells which elements are around them all.
const { value: first, done } = await products.next();
if (done) throw new Error("The feed has no products");

const isInStock = (product) => selectBoolean(product, "*[local-name() = 'stock'] > 0");

async function* inStock() {
  if (isInStock(first)) yield first;
  for await (const product of products) if (isInStock(product)) yield product;
}

const container = ancestorsOf(first).at(-1);
await pipeline(serializeRecords(container, inStock(), { declaration: true }), createWriteStream(output));

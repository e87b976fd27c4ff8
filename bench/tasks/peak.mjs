// Resident memory while a large file is read.
import { appendFileSync, createReadStream, readFileSync, renameSync, writeFileSync } from "node:fs";
import { memoryInUse } from "../measure.mjs";
import { PACKAGE } from "../settings.mjs";

const { parse, parseStream, selectNumber, serializeToBytes } = await import(PACKAGE);
const { parseFile } = await import(`${PACKAGE}/node`);

/** Writes a document of at least `size` bytes that holds the root element of `source` many times over. */
export function writeCopies(source, path, size) {
  const root = serializeToBytes(parse(readFileSync(source)).documentElement);
  // Under another name until it is whole, so that a run that is stopped leaves no half for the next.
  const partial = `${path}.part`;
  writeFileSync(partial, "<copies>");
  for (let written = 0; written < size; written += root.length) appendFileSync(partial, root);
  appendFileSync(partial, "</copies>");
  renameSync(partial, path);
}

const READERS = { parseStream: (path) => parseStream(createReadStream(path)), parseFile };

export async function measurePeak(reader, path) {
  const before = { held: await memoryInUse(), resident: process.memoryUsage.rss() };
  const document = await READERS[reader](path);
  const held = (await memoryInUse()) - before.held;
  const resident = process.memoryUsage.rss();
  const peak = Math.max(resident, process.resourceUsage().maxRSS * 1024) - before.resident;
  // Pages that malloc has kept overstate one, and room that was never touched the other. Either would hide a peak.
  const finished = Math.min(held, resident - before.resident);
  const [elements, attributes, texts] = ["*", "@*", "text()"].map((test) => selectNumber(document, `count(//${test})`));
  return { digest: { elements, attributes, texts }, memory: { peak, finished, beyond: peak - finished } };
}

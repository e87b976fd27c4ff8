// Each export runs in a fresh process, with one library and one file.
import { readFileSync, statSync } from "node:fs";
import { generate } from "../documents.mjs";
import { loadLibrary } from "../libraries/index.mjs";
import { Digest, Tally } from "../libraries/readers.mjs";
import { memoryInUse, SLOW_CALL, time } from "../measure.mjs";

/** Drops a byte order mark, which some peers refuse. */
export const decode = (bytes) => new TextDecoder().decode(bytes);

export function readInput(library, path) {
  const bytes = readFileSync(path);
  return library.takesBytes ? bytes : decode(bytes);
}

function read(library, document, reader) {
  library.walk(document, reader);
  return reader;
}

export function digestOf(library, document) {
  const { elements, hash } = read(library, document, new Digest());
  return { elements, hash };
}

/** Compiled code is then neither counted as a document's memory nor timed. */
function warmUp(library, walk) {
  const text = generate("records", 50_000);
  for (let round = 0; round < 3; round++) {
    const document = library.parse(library.takesBytes ? Buffer.from(text) : text);
    walk(document);
    library.dispose?.(document);
  }
}

/** The input is read and dropped here, so that it counts as memory only if the document keeps it alive. */
export function parseOnce(library, path) {
  const input = readInput(library, path);
  const start = performance.now();
  return { document: library.parse(input), first: performance.now() - start };
}

/** A small file is parsed several times over, or the runtime's own comings and goings would hide it. */
export async function measureMemory(library, path, walk = (document) => read(library, document, new Tally())) {
  const copies = Math.ceil((library.leastMeasurableInput ?? 500_000) / statSync(path).size);
  warmUp(library, walk);
  const empty = await memoryInUse();
  const perCopy = async () => ((await memoryInUse()) - empty) / copies;
  const parses = Array.from({ length: copies }, () => parseOnce(library, path));
  const parsed = await perCopy();
  if (library.deferred) for (const { document } of parses) walk(document);
  const walked = library.deferred ? await perCopy() : parsed;
  for (const { document } of parses.splice(1)) library.dispose?.(document);
  return { ...parses[0], memory: { parsed, walked } };
}

/** Everything that needs a document at hand, so that it is garbage before parsing is timed. */
async function measureDocument(library, path) {
  const { document, first, memory } = await measureMemory(library, path);
  const digest = digestOf(library, document);
  const limits = { sample: Math.ceil(digest.elements / 100), walk: undefined };
  const milliseconds = {};
  for (const work of ["serialize", "serializeToBytes"]) {
    if (library[work]) milliseconds[work] = await time(() => library[work](document), { brief: true });
  }
  const reading = {};
  for (const [work, limit] of library.deferred ? [] : Object.entries(limits)) {
    reading[work] = await time(() => read(library, document, new Tally(limit)), { brief: true });
  }
  library.dispose?.(document);
  return { first, digest, memory, milliseconds, limits, reading };
}

/** `{ digest, memory, milliseconds }`, as the programs in ../native print them. */
export async function measureAll(name, path) {
  const library = await loadLibrary(name);
  const { first, digest, memory, milliseconds, limits, reading } = await measureDocument(library, path);
  const input = readInput(library, path);
  const isSlow = first > 2 * SLOW_CALL && !library.takesBytes;
  milliseconds.parse = isSlow
    ? first
    : await time(() => library.parse(input), { dispose: library.dispose, settled: true });
  // A tree that is whole after parsing reads no faster the second time, so slow peers need not parse it again.
  for (const [work, limit] of Object.entries(limits)) {
    milliseconds[work] = library.deferred
      ? await time(() => read(library, library.parse(input), new Tally(limit)), { settled: true })
      : milliseconds.parse + reading[work];
  }
  return { digest, memory, milliseconds };
}

/** Parsing alone, with deferdom's `options`, or from a string. */
export async function measureParse(name, path, { options, fromString } = {}) {
  const library = await loadLibrary(name);
  const input = fromString ? decode(readFileSync(path)) : readInput(library, path);
  const parse = await time(() => library.parse(input, options), { dispose: library.dispose, settled: true });
  return { digest: digestOf(library, library.parse(input, options)), milliseconds: { parse } };
}

/** The milliseconds of the first parse of a process: no code is compiled yet, and every page of memory is new. */
export async function measureFirstParse(name, path) {
  return parseOnce(await loadLibrary(name), path).first;
}

/** What a document of deferdom's holds just after parsing. */
export async function measureTables(path) {
  const { stats } = await import("deferdom");
  const library = await loadLibrary("deferdom");
  const { memory } = await measureMemory(library, path);
  return { ...stats(parseOnce(library, path).document), bytes: memory.parsed };
}

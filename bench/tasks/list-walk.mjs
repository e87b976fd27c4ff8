// The list walk: recursion over `childNodes[i]`, reading `tagName`, each `attributes[j]`'s name and value, and each text.
import { ContentDigest, Sum } from "../libraries/content-readers.mjs";
import { loadLibrary } from "../libraries/index.mjs";
import { meanTime } from "../measure.mjs";
import { measureMemory, readInput } from "./parse.mjs";

function read(library, document, reader) {
  library.listWalk(document, reader);
  return reader;
}

export async function timeListWalk(name, path) {
  const library = await loadLibrary(name);
  const input = readInput(library, path);
  const work = await meanTime(() => read(library, library.parse(input), new Sum()));
  return { digest: read(library, library.parse(input), new ContentDigest()), milliseconds: { work } };
}

export async function weighListWalk(name, path) {
  const library = await loadLibrary(name);
  const { document, memory } = await measureMemory(library, path, (parsed) => read(library, parsed, new Sum()));
  return { digest: read(library, document, new ContentDigest()), memory };
}

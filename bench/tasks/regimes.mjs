// deferdom's side of the three regimes. ../native/pugixml-regimes.cpp is pugixml's.
import { readFileSync } from "node:fs";
import * as deferdom from "../libraries/deferdom.mjs";
import { meanTime } from "../measure.mjs";
import { digestOf } from "./parse.mjs";

const REGIMES = {
  first(parse) {
    const start = performance.now();
    const document = parse();
    return { work: performance.now() - start, document };
  },

  /** The first parse has a regime of its own, so it is held but not timed. */
  kept(parse, count) {
    const documents = [parse()];
    const start = performance.now();
    for (let i = 0; i < count; i++) documents.push(parse());
    return { work: (performance.now() - start) / count, document: documents.at(-1) };
  },

  async warm(parse, budget) {
    return { work: await meanTime(parse, { settled: true, budget }), document: parse() };
  },
};

export async function parseInRegime(path, regime, amount, options) {
  const bytes = readFileSync(path);
  const { work, document } = await REGIMES[regime](() => deferdom.parse(bytes, options), amount);
  return { digest: digestOf(deferdom, document), milliseconds: { work } };
}

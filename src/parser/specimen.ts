// When the last instance of a class dies, V8 drops its hidden class and all the optimised code that knows it.
// Between parses that is true of every class of the scanner, and the next parse then runs up to five times
// slower. So one finished scanner, which holds nothing of any user's document, is kept alive.
import { encodeUtf8 } from "../base/utf8.js";
import { InputDecoder } from "./input-decoder.js";
import { Settings } from "./options.js";
import { Scanner } from "./scanner.js";

/** The entity takes a tag away from the kernel, so that both scanners have a part. */
const SPECIMEN = `<!DOCTYPE a [<!ENTITY e "<a b=''/>"><!ATTLIST a c CDATA "">]><a xmlns="u">&e;</a>`;

/** Renewing follows hidden classes that V8 has since replaced. */
const BYTES_PER_RENEWAL = 1 << 20;

const kept = { scanner: null as Scanner | null, bytesSince: 0 };

/** Call after a parse of `length` bytes. */
export function keepSpecimen(length: number, scalarOnly: boolean): void {
  kept.bytesSince += length;
  if (kept.bytesSince < BYTES_PER_RENEWAL) return;
  kept.bytesSince = 0;
  const bytes = encodeUtf8(SPECIMEN);
  kept.scanner = new Scanner(new Settings({ scanner: scalarOnly ? "scalar" : "auto" }), new InputDecoder());
  kept.scanner.feed(bytes, bytes.length, true);
}

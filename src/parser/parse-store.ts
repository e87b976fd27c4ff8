import { describeValue, XmlError } from "../base/errors.js";
import { SpecimenKeeper } from "../base/specimens.js";
import { encodeUtf8 } from "../base/utf8.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { START } from "../model/lines.js";
import { mendSource } from "../model/mended-source.js";
import { InputDecoder } from "./input-decoder.js";
import { type Content, MOST_BYTES, type ParseOptions, Settings } from "./options.js";
import { takePatches } from "./repairer.js";
import { asChunk } from "./resolve.js";
import { Scanner } from "./scanner.js";
import { shapeRows } from "./shape.js";
import { scanIfSmall } from "./small-document.js";
import { keepHeapWarm } from "./warm-heap.js";

function scannerKeeper(scanner: "auto" | "scalar"): SpecimenKeeper {
  return new SpecimenKeeper(() => {
    // The entity takes a tag away from the kernel, so that both scanners have a part.
    const bytes = encodeUtf8(`<!DOCTYPE a [<!ENTITY e "<a b=''/>"><!ATTLIST a c CDATA "">]><a xmlns="u">&e;</a>`);
    const specimen = new Scanner(new Settings({ scanner }), new InputDecoder());
    specimen.feed(bytes, bytes.length, true);
    return specimen;
  }, 2 ** 20);
}

const SPECIMEN = /* @__PURE__ */ scannerKeeper("auto");
const SCALAR_SPECIMEN = /* @__PURE__ */ scannerKeeper("scalar");

/** Refuses a document of `size` bytes, if that is more than may be held. */
export function checkSize(size: number, settings: Settings): void {
  const { maxBytes } = settings.limits;
  if (size <= maxBytes) return;
  throw new XmlError(
    "limit-bytes",
    `The document is larger than ${maxBytes} bytes; read it in parts with records(), or raise limits.maxBytes (to 4 GiB at most)`,
    { position: START, systemId: settings.options.baseURI },
  );
}

/** Makes a finished document of raw rows: applies the options and the schema, and cuts the tables to size. */
export function finishStore(store: Store, settings: Settings, hasRawRows: boolean, spacePreserved = false): Store {
  const { entities, limits } = settings.options;
  if (entities || limits) infoOf(store).parseRules = { entities, limits: settings.limits };
  const patches = settings.repairs === null ? undefined : takePatches(store);
  if (patches !== undefined) {
    // Offsets must fit the mended source too.
    const size = store.source.length + patches.growth;
    if (size > MOST_BYTES) checkSize(size, settings);
    mendSource(store, patches);
  }
  shapeRows(store, settings.options, hasRawRows, spacePreserved);
  infoOf(store).isParsed = true;
  settings.options.schema?.assess(store, settings);
  store.trim();
  store.names.dropIndex();
  keepHeapWarm(store.source.length);
  return store;
}

/** What to do with something that was passed in place of a document's text. */
function adviceOn(input: unknown): string {
  const given = Object(input);
  if (typeof given.then === "function") return "; await it first";
  if (typeof given.href === "string") return "; fetch it, or use parseFile (in deferdom/node)";
  if (typeof given.nodeType === "number") return "; it is parsed already";
  if (typeof given.arrayBuffer === "function") return "; pass what its arrayBuffer() gives, or use parseStream";
  return "; for a stream, use parseStream";
}

/** Parses a whole input into tables, and makes no facade. */
export function parseStore(input: Content, options?: ParseOptions): Store {
  const chunk = asChunk(input);
  if (chunk === undefined) {
    throw new TypeError(
      `The input must be a string, a Uint8Array or an ArrayBuffer, not ${describeValue(input)}${adviceOn(input)}`,
    );
  }
  const settings = new Settings(options);
  checkSize(chunk.length, settings);
  const decoder = new InputDecoder(options?.encoding);
  const scanner = new Scanner(settings, decoder);
  if (options?.borrow || !scanIfSmall(scanner, decoder, chunk)) {
    let bytes = decoder.decode(chunk, true);
    checkSize(bytes.length, settings);
    // A plain Uint8Array either way: a Buffer would make the code that reads it polymorphic.
    if (typeof chunk !== "string" && bytes.buffer === chunk.buffer) {
      bytes = options?.borrow ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : new Uint8Array(bytes);
    }
    scanner.feed(bytes, bytes.length, true);
  }
  (settings.scalarOnly ? SCALAR_SPECIMEN : SPECIMEN).keep(chunk.length);
  return finishStore(scanner.store, settings, scanner.content.hasRawRows);
}

import { Readable } from "node:stream";
import { parseStream } from "../../api/stream.js";
import { abridge, type XmlError } from "../../base/errors.js";
import { Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import type { Document } from "../../dom/index.js";
import { STORE } from "../../model/node-keys.js";
import { positionOf } from "../../model/positions.js";
import type { ParseOptions } from "../../parser/options.js";
import { isRepair } from "../../parser/repair-policy.js";
import { canonicalChunks } from "../../serializer/index.js";
import { resolveIncludes } from "../document.js";
import { laidOut } from "../indentation.js";
import { parseOptionsFor } from "../parse-flags.js";
import type { FileReport } from "../report.js";
import { gather, preservedBytes, type RewriteFlags, type Rewritten, readWithBytes, rewriteEach } from "../rewriting.js";
import { Failure, Status } from "../status.js";

interface FormatFlags extends RewriteFlags {
  indent?: string;
  minify?: boolean;
  reflow?: boolean;
  canonical?: boolean;
  method?: "1.0" | "1.1" | "exclusive";
  withComments?: boolean;
  inclusivePrefix?: string[];
}

const PIECES_PER_BLOCK = 4096;

/**
 * Joins the pieces a block at a time. There are two for each line, and an array of them all would take many times the
 * file's size.
 */
function join(pieces: Iterable<Uint8Array>): Buffer {
  const blocks: Buffer[] = [];
  const waiting: Uint8Array[] = [];
  for (const piece of pieces)
    if (waiting.push(piece) === PIECES_PER_BLOCK) blocks.push(Buffer.concat(waiting.splice(0)));
  return Buffer.concat([...blocks, ...waiting]);
}

function layOut(bytes: Buffer, store: Store, report: FileReport, flags: FormatFlags): Buffer {
  let leftAlone: number | undefined;
  const layout = {
    indent: flags.minify ? null : (flags.indent ?? "  "),
    reflow: flags.reflow === true,
    onLeftAlone(element: number) {
      leftAlone ??= element;
    },
  };
  const result = join(laidOut(bytes, store, layout, report.progress));
  if (leftAlone !== undefined) {
    const element = `<${abridge(store.name(leftAlone).qName)}> on line ${positionOf(store, leftAlone)?.line}`;
    report.note(`${element} is left as it is, since its spaces may part words; --reflow takes them for layout`);
  }
  return result;
}

/** Layout changes only white space. So repairs and includes are first written out, and that text is laid out. */
async function formatOne(report: FileReport, flags: FormatFlags): Promise<Rewritten> {
  const quiet: ParseOptions = { ...parseOptionsFor(report.input, flags), unreadEntities: "keep" };
  // What was not read does no harm here, since its references stay.
  const onError = (error: XmlError): void => {
    if (isRepair(error) || !error.code.startsWith("unread-")) report.add(error);
  };
  const options = flags.xinclude || quiet.repair ? { ...quiet, onError } : quiet;
  let [document, before]: [Document, Buffer] = await readWithBytes(report, {
    ...options,
    entityReferenceNodes: !flags.xinclude,
  });
  let bytes = before;
  if (flags.xinclude) resolveIncludes(document, report, flags, options);
  if (flags.xinclude || report.repairCount > 0) {
    bytes = preservedBytes(document, report.progress);
    const blocks = Readable.from(report.progress.through("rereading", bytes), { highWaterMark: 1 });
    document = await parseStream(blocks, { ...quiet, entityReferenceNodes: true });
  }
  return { before, after: layOut(bytes, document[STORE], report, flags), encoding: flags.encoding };
}

async function canonicalizeOne(report: FileReport, flags: FormatFlags): Promise<Rewritten> {
  const options = report.parseOptions(flags);
  const [document, before] = await readWithBytes(report, options);
  if (flags.xinclude) resolveIncludes(document, report, flags, options);
  const { method, withComments: comments, inclusivePrefix: inclusivePrefixes } = flags;
  const chunks = canonicalChunks(document[STORE], Row.Document, { method, comments, inclusivePrefixes });
  return { before, after: gather(chunks, report.progress), encoding: "UTF-8" };
}

export function format(files: string[], flags: FormatFlags): Promise<void> {
  if (flags.inclusivePrefix && flags.method !== "exclusive")
    throw new Failure(Status.BadUsage, "--inclusive-prefix needs --method exclusive");
  return rewriteEach(files, flags, (report) => (flags.canonical ? canonicalizeOne : formatOne)(report, flags));
}

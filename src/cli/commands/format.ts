import { gzipSync } from "node:zlib";
import { parseStream } from "../../api/stream.js";
import { STORE } from "../../model/node-keys.js";
import { replaceFile } from "../../node/write-file.js";
import { InputDecoder } from "../../parser/input-decoder.js";
import { indented } from "../indentation.js";
import { type ParseFlags, parseOptionsFor } from "../parse-flags.js";
import { type FileReport, forEachInput } from "../report.js";
import { Failure, Status } from "../status.js";
import { writeResult } from "../terminal.js";

interface FormatFlags extends ParseFlags {
  inPlace?: boolean;
  indent?: string;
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

async function formatOne(report: FileReport, flags: FormatFlags): Promise<void> {
  const { input } = report;
  if (flags.inPlace && input.size === undefined) throw new Failure(Status.BadUsage, "--in-place needs a regular file");
  const chunks: Uint8Array[] = [];
  async function* keeping(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks()) {
      chunks.push(chunk);
      yield chunk;
    }
  }
  const { [STORE]: store } = await parseStream(keeping(), {
    ...parseOptionsFor(input, flags),
    entityReferenceNodes: true,
    unreadEntities: "keep",
  });
  const before = Buffer.concat(chunks.splice(0));
  const after = join(indented(before, store, flags.indent ?? "  "));
  if (flags.inPlace) {
    if (!after.equals(before)) await replaceFile(input.path, [input.isGzip ? gzipSync(after) : after]);
  } else if (process.stdout.isTTY) {
    await writeResult(new TextDecoder().decode(new InputDecoder(flags.encoding).decode(after, true)));
  } else await writeResult(after);
}

export function format(files: string[], flags: FormatFlags): Promise<void> {
  if (flags.inPlace && files.length === 0) throw new Failure(Status.BadUsage, "--in-place needs a file");
  return forEachInput(files, flags, (report) => formatOne(report, flags));
}

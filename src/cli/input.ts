import { createReadStream, statSync } from "node:fs";
import { dirname } from "node:path";
import { pipeline, Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { createGunzip } from "node:zlib";
import { NO_BYTES } from "../encodings/bytes.js";
import { RecentText } from "./excerpt.js";
import { FileText } from "./file-text.js";
import type { Progress } from "./progress.js";
import { Failure, Status } from "./status.js";

const CHUNK_BYTES = 256 * 1024;

/** How far back an excerpt can reach in a pipe, or in gzipped input. */
const KEPT_BYTES = 4 * 2 ** 20;

type Chunks = AsyncGenerator<Uint8Array, void>;

/** A file, or standard input for the path "-". */
export class InputFile {
  readonly label: string;
  /** Known once reading has begun. */
  isGzip = false;
  /** Undefined for a pipe or a device. */
  readonly size: number | undefined;
  private readonly recent: RecentText;
  private text: FileText | undefined;

  constructor(
    readonly path: string,
    private readonly encoding?: string,
  ) {
    this.label = this.isStandardInput ? "<stdin>" : path;
    const file = this.isStandardInput ? undefined : statSync(path);
    if (file?.isDirectory()) throw new Failure(Status.BadUsage, "This is a folder; name the files in it");
    this.size = file?.isFile() ? file.size : undefined;
    this.recent = new RecentText(encoding, KEPT_BYTES);
  }

  get isStandardInput(): boolean {
    return this.path === "-";
  }

  /** Undefined for a pipe, even a named one: it has no folder to resolve references against. */
  get url(): string | undefined {
    return this.size === undefined ? undefined : pathToFileURL(this.path).href;
  }

  get folder(): string | undefined {
    return this.size === undefined ? undefined : dirname(this.path);
  }

  /** The content, decompressed. */
  async *chunks(progress: Progress): Chunks {
    for await (const chunk of this.decompressed(this.read(progress))) {
      if (!this.canBeReadAgain) this.recent.add(chunk, false);
      yield chunk;
    }
    if (!this.canBeReadAgain) this.recent.add(NO_BYTES, true);
  }

  excerptAt(offset: number): string | undefined {
    if (!this.canBeReadAgain) return this.recent.excerptAt(offset);
    try {
      this.text ??= new FileText(this.path, this.encoding);
      return this.text.excerptAt(offset);
    } catch {
      // The error that is being reported matters more than its excerpt.
      return undefined;
    }
  }

  close(): void {
    this.text?.close();
    this.text = undefined;
  }

  /** Then nothing is kept for excerpts, so that a document without errors pays nothing for them. */
  private get canBeReadAgain(): boolean {
    return this.size !== undefined && !this.isGzip;
  }

  private async *read(progress: Progress): Chunks {
    const source = this.isStandardInput ? process.stdin : createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    progress.begin("reading", this.size);
    let count = 0;
    for await (const chunk of source) {
      progress.reach(count);
      count += chunk.length;
      yield chunk;
    }
  }

  /** Goes by the first byte and not by the name, so that it works on a pipe too. No XML starts with 0x1F. */
  private async *decompressed(chunks: Chunks): Chunks {
    const first = await chunks.next();
    if (first.done) return;
    async function* all(head: Uint8Array): Chunks {
      try {
        yield head;
        yield* chunks;
      } finally {
        await chunks.return();
      }
    }
    this.isGzip = first.value[0] === 0x1f && (first.value[1] ?? 0x8b) === 0x8b;
    if (!this.isGzip) return yield* all(first.value);
    try {
      const compressed = Readable.from(all(first.value), { highWaterMark: 1 });
      // An error reaches the loop that reads the last stream, so the callback has nothing to do.
      yield* pipeline(compressed, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code?.startsWith("Z_")) throw error;
      throw new Failure(
        Status.BadDocument,
        `The gzip data is ${code === "Z_BUF_ERROR" ? "truncated" : "damaged"}: ${message}`,
      );
    }
  }
}

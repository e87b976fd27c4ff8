import { showStatusLine } from "./terminal.js";

const enum Milliseconds {
  BeforeFirst = 500,
  Between = 100,
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Passes chunks on. Once that has taken a while, a terminal is shown how far it has come. */
export async function* withProgress(
  chunks: AsyncIterable<Uint8Array>,
  label: string,
  totalBytes: number | undefined,
): AsyncGenerator<Uint8Array> {
  const isShown = process.stderr.isTTY && process.env.TERM !== "dumb";
  let due = performance.now() + Milliseconds.BeforeFirst;
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (isShown && performance.now() >= due) {
      due = performance.now() + Milliseconds.Between;
      const share = totalBytes ? ` of ${megabytes(totalBytes)} (${Math.floor((bytes / totalBytes) * 100)}%)` : "";
      showStatusLine(`${megabytes(bytes)}${share}  ${label}`);
    }
    yield chunk;
  }
}

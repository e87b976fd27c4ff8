import type { Store } from "../deferred/store.js";
import { openSource, type StreamSource } from "../stream/source.js";
import { streamStore } from "../stream/stream-store.js";
import type { ParserConfiguration } from "./configuration.js";
import { IOException } from "./exceptions.js";
import { asIOException, isHttp, streamBytes } from "./files.js";
import { finishIncludes } from "./includes.js";
import type { CallerInput } from "./input.js";
import { ParseJob } from "./parse-job.js";

async function download(input: CallerInput, url: string): Promise<CallerInput> {
  const response = await fetch(url, { headers: { accept: "application/xml, text/xml, */*;q=0.5" } }).catch((error) => {
    throw new IOException(`${url} could not be read: ${error.cause?.message ?? error.message}`, error);
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new IOException(`${url} could not be read: the server answered ${response.status} ${response.statusText}`);
  }
  // RFC 7303 §3.2: the charset parameter outranks the declaration.
  const charset = /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
  return { ...input, content: response.body ?? "", systemId: response.url, encoding: input.encoding ?? charset };
}

/** The same chunks, but a failure to read them is an IOException. */
function withIOExceptions(source: StreamSource): StreamSource {
  const open = openSource(source);
  const chunks = {
    async next() {
      try {
        return await open.read();
      } catch (error) {
        throw asIOException(error);
      }
    },
    async return() {
      await open.cancel(undefined);
      return { done: true };
    },
  };
  return { [Symbol.asyncIterator]: () => chunks } as StreamSource;
}

/** The only place that uses the network, and only for a URL that the caller passed. */
export async function buildStoreAsync(configuration: ParserConfiguration, given: CallerInput): Promise<Store> {
  const location = given.systemId as string;
  const input = given.content === null && isHttp(location) ? await download(given, location) : given;
  const job = new ParseJob(configuration, input);
  const { options } = job;
  return streamStore(withIOExceptions(input.content ?? streamBytes(location)), options)
    .then((store) => finishIncludes(job, store))
    .catch((error) => job.fail(error));
}

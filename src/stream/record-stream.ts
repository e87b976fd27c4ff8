import type { Store } from "../deferred/store.js";
import type { Settings } from "../parser/options.js";
import { RecordCutter } from "./record-cutter.js";
import type { RecordPath } from "./record-path.js";
import { SliceReader } from "./slice-reader.js";
import type { StreamSource } from "./source.js";

/** Gives what `present` makes of each record's store. It reads from the source only when it has none left. */
export async function* streamRecords<T>(
  source: StreamSource,
  path: RecordPath,
  settings: Settings,
  present: (record: Store) => T,
): AsyncGenerator<T, void, undefined> {
  const slices = new SliceReader(source, settings.options);
  let failure: unknown;
  try {
    const cutter = new RecordCutter(settings, slices.decoder, path);
    while (!slices.isFinal) {
      cutter.append(await slices.next(), slices.isFinal);
      for (let record = cutter.next(); record !== null; record = cutter.next()) {
        yield present(record);
        slices.throwIfAborted();
      }
    }
  } catch (error) {
    failure = error;
    throw error;
  } finally {
    await slices.close(failure);
  }
}

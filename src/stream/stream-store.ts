import type { Store } from "../deferred/store.js";
import { Settings } from "../parser/options.js";
import { checkSize, finishStore } from "../parser/parse-store.js";
import { Scanner } from "../parser/scanner.js";
import type { StreamOptions } from "./options.js";
import { SliceReader } from "./slice-reader.js";
import type { StreamSource } from "./source.js";
import { WholeInput } from "./whole-input.js";

async function scanWhole(slices: SliceReader, buffer: WholeInput, settings: Settings): Promise<Store> {
  const scanner = new Scanner(settings, slices.decoder);
  const { whole } = slices;
  if (whole !== undefined) {
    checkSize(whole.length, settings);
    if (settings.options.borrow) buffer.borrow(whole);
    else buffer.reserve(whole.length);
  }
  while (!slices.isFinal) {
    const slice = await slices.next();
    checkSize(buffer.length + slice.length, settings);
    buffer.append(slice);
    if (slices.isFinal) buffer.finish();
    scanner.feed(buffer.bytes, buffer.length, slices.isFinal);
  }
  return finishStore(scanner.store, settings, scanner.content.hasRawRows);
}

/** Parses a whole source into tables as it arrives, and makes no facade. */
export async function streamStore(source: StreamSource, options: StreamOptions = {}): Promise<Store> {
  const slices = new SliceReader(source, options ?? {});
  const buffer = new WholeInput();
  let failure: unknown;
  try {
    return await scanWhole(slices, buffer, new Settings(options));
  } catch (error) {
    failure = error;
    buffer.abandon();
    throw error;
  } finally {
    await slices.close(failure);
  }
}

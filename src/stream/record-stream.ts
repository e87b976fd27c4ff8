import type { Store } from "../deferred/store.js";
import type { Settings } from "../parser/options.js";
import { RecordCutter } from "./record-cutter.js";
import type { RecordMatch } from "./record-path.js";
import { SliceReader } from "./slice-reader.js";
import type { StreamSource } from "./source.js";

/**
 * Gives what `present` makes of each record's store, and reads from the source only when it has none left.
 * It is no generator, as one that has not started would not release the source, and each yield costs three promises.
 */
export class RecordStream<T> implements AsyncIterableIterator<T> {
  private readonly slices: SliceReader;
  /** Null once the iteration is over. */
  private cutter: RecordCutter | null;
  /** Settles when all calls so far have. Null while none is waiting. */
  private queue: Promise<unknown> | null = null;

  constructor(
    source: StreamSource,
    match: RecordMatch,
    settings: Settings,
    multiple: boolean,
    private readonly present: (record: Store) => T,
  ) {
    this.slices = new SliceReader(source, settings.options);
    this.cutter = new RecordCutter(settings, this.slices.decoder, match, multiple);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    try {
      const result = this.queue === null ? this.take() : null;
      return result === null ? this.inTurn(() => this.read()) : Promise.resolve(result);
    } catch (error) {
      return this.inTurn(() => this.fail(error));
    }
  }

  return(): Promise<IteratorResult<T, undefined>> {
    return this.inTurn(() => this.close(undefined));
  }

  /** The next record, if it has arrived. */
  private take(): IteratorYieldResult<T> | null {
    if (this.cutter === null) return null;
    this.slices.throwIfAborted();
    const record = this.cutter.next();
    return record === null ? null : { done: false, value: this.present(record) };
  }

  private async read(): Promise<IteratorResult<T, undefined>> {
    const { slices, cutter } = this;
    try {
      let result = this.take();
      for (; result === null && cutter !== null && !slices.isFinal; result = this.take())
        cutter.append(await slices.next(), slices.isFinal);
      if (result !== null) return result;
      cutter?.finish();
      return this.close(undefined);
    } catch (error) {
      return this.fail(error);
    }
  }

  private async fail(error: unknown): Promise<never> {
    await this.close(error);
    throw error;
  }

  private async close(reason: unknown): Promise<IteratorReturnResult<undefined>> {
    this.cutter = null;
    await this.slices.close(reason);
    return { done: true, value: undefined };
  }

  private inTurn<R>(step: () => Promise<R>): Promise<R> {
    const result = this.queue === null ? step() : this.queue.then(step);
    const leave = (): void => {
      if (this.queue === queue) this.queue = null;
    };
    const queue: Promise<void> = result.then(leave, leave);
    this.queue = queue;
    return result;
  }
}

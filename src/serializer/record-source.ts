import type { RecordWriter } from "./records.js";

export type ItemIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** The source of a `ReadableStream`, which gives it one item for each read. */
export class RecordSource {
  private index = 0;
  private hasHead = false;
  private isWaiting = false;
  private isCancelled = false;

  constructor(
    private readonly writer: RecordWriter,
    private readonly items: ItemIterator,
    private readonly bytesOf: (item: unknown, index: number) => Uint8Array,
  ) {}

  async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    let bytes = this.hasHead ? null : this.writer.head;
    this.hasHead = true;
    while (bytes === null || bytes.length === 0) {
      this.isWaiting = true;
      const { done, value } = await this.items.next();
      this.isWaiting = false;
      if (this.isCancelled) return;
      if (done) {
        controller.enqueue(this.writer.tail);
        controller.close();
        return;
      }
      try {
        bytes = this.bytesOf(value, this.index++);
      } catch (error) {
        await this.closeItems();
        throw error;
      }
    }
    controller.enqueue(bytes);
  }

  async cancel(): Promise<void> {
    this.isCancelled = true;
    const closed = this.closeItems();
    // A generator ends only after the item that it is working on, which may never come.
    if (!this.isWaiting) await closed;
  }

  private async closeItems(): Promise<void> {
    try {
      await this.items.return?.();
    } catch {
      // The stream already has its reason to end.
    }
  }
}

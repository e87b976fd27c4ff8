import { describeValue } from "../base/errors.js";
import { warnOfUnknownOptions } from "../base/option-names.js";
import { NodeType, Row } from "../deferred/row.js";
import { ROW, STORE } from "../model/node-keys.js";
import { ObjectBuilder } from "../objects/from-object.js";
import { RecordWriter, type SerializeOptions } from "../serializer/index.js";
import { SERIALIZE_OPTION_NAMES } from "../serializer/option-names.js";
import { type Element, isNode, type Node } from "./index.js";

type Items = Iterable<Node | object> | AsyncIterable<Node | object>;
type ItemIterator = Iterator<unknown> | AsyncIterator<unknown>;

const NO_CHILD_TYPES = [NodeType.Attribute, NodeType.Doctype, NodeType.Entity, NodeType.Notation];

function iteratorOf(items: Items): ItemIterator {
  if (typeof items === "object" && items !== null) {
    if (Symbol.asyncIterator in items) return items[Symbol.asyncIterator]();
    if (Symbol.iterator in items) return items[Symbol.iterator]();
  }
  throw new TypeError(`The items must be an iterable or an async iterable, not ${describeValue(items)}`);
}

/** Gives the stream one item for each read. */
class RecordSource {
  private readonly builder: ObjectBuilder;
  private index = 0;
  private hasHead = false;
  private isWaiting = false;
  private isCancelled = false;

  constructor(
    private readonly writer: RecordWriter,
    private readonly items: ItemIterator,
  ) {
    this.builder = new ObjectBuilder({ inScope: writer.inScope, isXml11: writer.isXml11 });
  }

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
        bytes = this.bytesOf(value);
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

  private bytesOf(item: unknown): Uint8Array {
    const index = this.index++;
    if (!isNode(item)) return this.writer.children(this.builder.build(item, ["items", index]), Row.Document);
    if (NO_CHILD_TYPES.includes(item.nodeType))
      throw new TypeError(`items[${index}] is the node ${item.nodeName}, which cannot be the child of an element`);
    return this.writer.node(item[STORE], item[ROW]);
  }
}

/**
 * Writes the whole document that `container` is in, with `items` as the container's last children. An item is a node,
 * or an object as for `fromObject`. Each is asked for when the reader wants more, so there can be any number.
 */
export function serializeRecords(
  container: Element,
  items: Items,
  options?: SerializeOptions,
): ReadableStream<Uint8Array> {
  if (!isNode(container) || container.nodeType !== NodeType.Element) {
    const hint = isNode(container) && container.nodeType === NodeType.Document ? "; pass its documentElement" : "";
    throw new TypeError(`The container must be an element, not ${describeValue(container)}${hint}`);
  }
  warnOfUnknownOptions("serializeRecords", options, SERIALIZE_OPTION_NAMES);
  const writer = new RecordWriter(container[STORE], container[ROW], options ?? {});
  return new ReadableStream(new RecordSource(writer, iteratorOf(items)), { highWaterMark: 0 });
}

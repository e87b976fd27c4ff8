import { describeValue } from "../base/errors.js";
import { warnOfUnknownOptions } from "../base/option-names.js";
import { NodeType, Row } from "../deferred/row.js";
import { ROW, STORE } from "../model/node-keys.js";
import { ObjectBuilder } from "../objects/from-object.js";
import { type ItemIterator, RecordSource, RecordWriter, type SerializeOptions } from "../serializer/index.js";
import { SERIALIZE_OPTION_NAMES } from "../serializer/option-names.js";
import { type Element, isNode, type Node } from "./index.js";

type Items = Iterable<Node | object> | AsyncIterable<Node | object>;

const NO_CHILD_TYPES = [NodeType.Attribute, NodeType.Doctype, NodeType.Entity, NodeType.Notation];

function iteratorOf(items: Items): ItemIterator {
  if (typeof items === "object" && items !== null) {
    if (Symbol.asyncIterator in items) return items[Symbol.asyncIterator]();
    if (Symbol.iterator in items) return items[Symbol.iterator]();
  }
  throw new TypeError(`The items must be an iterable or an async iterable, not ${describeValue(items)}`);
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
  const builder = new ObjectBuilder({ inScope: writer.inScope, isXml11: writer.isXml11 });
  const bytesOf = (item: unknown, index: number): Uint8Array => {
    if (!isNode(item)) return writer.children(builder.build(item, ["items", index]), Row.Document);
    if (NO_CHILD_TYPES.includes(item.nodeType))
      throw new TypeError(`items[${index}] is the node ${item.nodeName}, which cannot be the child of an element`);
    return writer.node(item[STORE], item[ROW]);
  };
  return new ReadableStream(new RecordSource(writer, iteratorOf(items), bytesOf), { highWaterMark: 0 });
}

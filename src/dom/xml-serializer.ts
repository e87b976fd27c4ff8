import { Store } from "../deferred/store.js";
import { type SerializeOptions, serializeRow, serializeRowToBytes, serializeRowToChunks } from "../serializer/index.js";
import type { Node } from "./index.js";

/** @internal */
export function storeToWrite(node: Node): Store {
  if (node?.store instanceof Store) return node.store;
  throw new TypeError(`Only a node that deferdom made can be serialized, not ${node === null ? "null" : typeof node}`);
}

/** The node as XML. It throws an `XmlError` that names the node where XML cannot hold one. */
export function serialize(node: Node, options?: SerializeOptions): string {
  return serializeRow(storeToWrite(node), node.row, options);
}

export function serializeToBytes(node: Node, options?: SerializeOptions): Uint8Array {
  return serializeRowToBytes(storeToWrite(node), node.row, options);
}

/** Writes a chunk whenever the reader wants one. An edit of the document before the end fails the stream. */
export function serializeToStream(node: Node, options?: SerializeOptions): ReadableStream<Uint8Array> {
  const chunks = serializeRowToChunks(storeToWrite(node), node.row, options);
  return new ReadableStream({
    pull(controller) {
      const { value, done } = chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

export class XMLSerializer {
  serializeToString(node: Node): string {
    return serialize(node);
  }
}

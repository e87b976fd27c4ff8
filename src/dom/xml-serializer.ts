import { keepName } from "../base/class-names.js";
import { warnOfUnknownOptions } from "../base/option-names.js";
import type { Store } from "../deferred/store.js";
import { ROW, STORE } from "../model/node-keys.js";
import {
  type Bytes,
  type SerializeOptions,
  serializeRow,
  serializeRowToBytes,
  serializeRowToChunks,
  Verdict,
} from "../serializer/index.js";
import { SERIALIZE_OPTION_NAMES } from "../serializer/option-names.js";
import { facadeOf, isNode, type Node } from "./index.js";

/** @internal */
export function storeToWrite(node: Node): Store {
  if (isNode(node)) return node[STORE];
  throw new TypeError(`Only a node that deferdom made can be serialized, not ${node === null ? "null" : typeof node}`);
}

/** The node as XML. It throws an `XmlError` that names the node where XML cannot hold one. */
export function serialize(node: Node, options?: SerializeOptions): string {
  warnOfUnknownOptions("serialize", options, SERIALIZE_OPTION_NAMES);
  return serializeRow(storeToWrite(node), node[ROW], options);
}

/** The node as XML, in UTF-8 unless the options say otherwise. It is faster than `serialize`. */
export function serializeToBytes(node: Node, options?: SerializeOptions): Bytes {
  warnOfUnknownOptions("serializeToBytes", options, SERIALIZE_OPTION_NAMES);
  return serializeRowToBytes(storeToWrite(node), node[ROW], options);
}

/** Writes a chunk whenever the reader wants one. An edit of the document before the end fails the stream. */
export function serializeToStream(node: Node, options?: SerializeOptions): ReadableStream<Uint8Array> {
  warnOfUnknownOptions("serializeToStream", options, SERIALIZE_OPTION_NAMES);
  const chunks = serializeRowToChunks(storeToWrite(node), node[ROW], options);
  return new ReadableStream({
    pull(controller) {
      const { value, done } = chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

/** xmldom's filter: it returns the node to keep it, and null to leave it out. */
export type SerializerFilter = (node: Node) => Node | null | undefined;

/** The options of `serialize`, and those of xmldom's `serializeToString`. */
export interface XMLSerializerOptions extends SerializeOptions {
  /** Returns the node to keep it, or null to leave it out. It turns `preserve` off. */
  nodeFilter?: SerializerFilter | null;
  /** Accepted for xmldom's sake: output is always well-formed. */
  requireWellFormed?: boolean;
}

function verdictOf(nodeFilter: SerializerFilter, node: Node): Verdict {
  const result = nodeFilter(node);
  if (result && result !== node)
    throw new TypeError("A nodeFilter can keep a node or leave it out, but not replace it");
  return result ? Verdict.Accept : Verdict.Reject;
}

export class XMLSerializer {
  static {
    keepName(XMLSerializer, "XMLSerializer");
  }

  serializeToString(node: Node, options?: XMLSerializerOptions | SerializerFilter): string;
  /** The form of xmldom 0.8. There is no HTML output, so `isHtml` changes nothing. */
  serializeToString(
    node: Node,
    isHtml?: boolean,
    nodeFilter?: SerializerFilter | null,
    options?: XMLSerializerOptions,
  ): string;
  serializeToString(
    node: Node,
    second?: XMLSerializerOptions | SerializerFilter | boolean,
    third?: SerializerFilter | null,
    fourth?: XMLSerializerOptions,
  ): string {
    const options = (typeof second === "object" ? second : null) ?? fourth;
    const nodeFilter = typeof second === "function" ? second : (third ?? options?.nodeFilter);
    if (typeof nodeFilter !== "function") return serializeRow(storeToWrite(node), node[ROW], options);
    const filter = (row: number): Verdict => verdictOf(nodeFilter, facadeOf(node[STORE], row));
    return serializeRow(storeToWrite(node), node[ROW], { ...options, preserve: false, control: { filter } });
  }
}

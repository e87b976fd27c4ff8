import type { Store } from "../deferred/store.js";
import type { Node } from "../dom/index.js";
import { nameInterface } from "../dom/web-idl.js";
import { storeToWrite } from "../dom/xml-serializer.js";
import { ROW } from "../model/node-keys.js";
import { type NodeFilter, Writer, type XMLSerializerOptions } from "./writer.js";

/** Takes the arguments of 0.9, `(options)` or `(filter)`, and those of 0.8, `(isHtml, filter, options)`. */
export function stringify(store: Store, row: number, args: ArrayLike<unknown>): string {
  const [first, second, third] = [args[0], args[1], args[2]];
  const options = ((typeof first === "object" ? first : null) ?? third ?? {}) as XMLSerializerOptions;
  const nodeFilter = [first, second, options.nodeFilter].find((filter) => typeof filter === "function") as NodeFilter;
  return new Writer(store, { ...options, nodeFilter }, first === true).write(store, row);
}

/** Writes nodes as xmldom does, but throws an `InvalidStateError` for one that would read back as other markup. */
export class XMLSerializer {
  static {
    nameInterface(XMLSerializer, "XMLSerializer");
  }

  /** The form of xmldom 0.9. */
  serializeToString(node: Node, options?: XMLSerializerOptions | NodeFilter): string;
  /** The form of xmldom 0.8. */
  serializeToString(node: Node, isHtml?: boolean, filter?: NodeFilter | null, options?: XMLSerializerOptions): string;
  serializeToString(node: Node, ...args: unknown[]): string {
    return stringify(storeToWrite(node), node[ROW], args);
  }
}

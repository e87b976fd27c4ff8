// Writes a document whose items come one by one, each from a store of its own.

import { hasBlankValue } from "../deferred/reading.js";
import { NodeType } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { joinBytes } from "../encodings/bytes.js";
import { infoOf } from "../model/document-info.js";
import type { Bindings } from "../model/namespace-bindings.js";
import { formatFor } from "./choose-format.js";
import { UTF8 } from "./encoding.js";
import type { Format } from "./format.js";
import { INFORMAL } from "./namespaces.js";
import { Opening, type Surroundings } from "./opening.js";
import type { SerializeOptions } from "./options.js";
import { chunksOf } from "./output.js";
import { TreeWriter } from "./tree-writer.js";
import { writerFor } from "./writers.js";

export class RecordWriter {
  /** What stands before and after the items. Both are made at once, so that later edits of the document do no harm. */
  readonly head: Uint8Array;
  readonly tail: Uint8Array;
  private readonly format: Format;
  private readonly surroundings: Surroundings;
  private readonly itemOptions: SerializeOptions;

  constructor(store: Store, container: number, options: SerializeOptions) {
    const opening = new Opening(store, container);
    const format = formatFor(store, opening.root, options, true);
    // Only writers that visit every node can stop at the container.
    const writer = new (format.preserve ? writerFor(store, format) : TreeWriter)(store, opening.root, format);
    writer.leaveRoom(opening);
    writer.start(false);
    const parts: Uint8Array[][] = [[]];
    for (const chunk of chunksOf(writer)) {
      if (chunk === opening.mark) parts.push([]);
      else parts[parts.length - 1].push(format.encoding.encode(chunk));
    }
    [this.head, this.tail] = parts.map(joinBytes);
    this.format = format;
    this.surroundings = opening.surroundings as Surroundings;
    this.itemOptions = this.optionsForItems();
  }

  /** The namespaces that are bound where the items stand. */
  get inScope(): Bindings {
    const bound = [...this.surroundings.namespaces].filter(([prefix]) => prefix !== INFORMAL);
    return new Map(bound.map(([prefix, { uri }]) => [prefix, uri]));
  }

  get isXml11(): boolean {
    return this.format.xml11;
  }

  /** All the bytes of one node. Nothing is handed on before that, so an item that cannot be written leaves no trace. */
  node(store: Store, row: number): Uint8Array {
    const type = store.type(row);
    if (type === NodeType.Fragment) return this.children(store, row);
    const chunks: Uint8Array[] = [];
    const top = type === NodeType.Document ? rootElementOf(store, row) : row;
    if (top >= 0) this.write(store, top, chunks);
    return joinBytes(chunks);
  }

  /** As `node`, for each child of a row. */
  children(store: Store, parent: number): Uint8Array {
    const chunks: Uint8Array[] = [];
    for (let row = store.firstChild(parent); row >= 0; row = store.nextSibling(row)) this.write(store, row, chunks);
    return joinBytes(chunks);
  }

  private optionsForItems(): SerializeOptions {
    const { options, encoding, newline } = this.format;
    const { lines } = this.surroundings;
    const { indent: _, preserve = false, ...others } = options;
    const itemOptions: SerializeOptions = { ...others, newline: newline === "\r\n" ? newline : "\n" };
    if (encoding !== UTF8) itemOptions.encoding = encoding.name;
    return lines === null ? { ...itemOptions, preserve } : { ...itemOptions, indent: lines.step };
  }

  private write(store: Store, row: number, chunks: Uint8Array[]): void {
    const { surroundings } = this;
    const { version, encoding } = this.format;
    const isText = store.type(row) === NodeType.Text;
    if (isText && surroundings.lines !== null && hasBlankValue(store, row)) return;
    let options = this.itemOptions;
    // Text that is copied as it was spelt could complete a "]]>" with the item before.
    if (isText) options = { ...options, preserve: false };
    if (version !== (infoOf(store).declaration?.version ?? "1.0")) options = { ...options, control: { version } };
    const format = formatFor(store, row, options, false);
    const writer = new (writerFor(store, format))(store, row, format);
    writer.startInside(surroundings);
    for (const chunk of chunksOf(writer)) chunks.push(encoding.encode(chunk));
  }
}

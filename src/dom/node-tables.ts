import { abridge } from "../base/errors.js";
import { findAttribute, nodeNameOf, nodeValueOf } from "../deferred/reading.js";
import { NodeType, Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { Document } from "./document.js";
import { refuse } from "./exception.js";
import { countFacades, facadeOrNull, requireNode } from "./facade.js";
import type { Node } from "./node.js";

/** What `stats` counts. */
export interface Stats {
  /** Rows in use, attributes and the document included. A removed node counts until its row is reclaimed. */
  nodes: number;
  /** The node objects that exist for them. */
  facades: number;
  /** The memory of the node tables, without the source. */
  tableBytes: number;
  /** The input, as UTF-8. */
  sourceBytes: number;
  /** Whether the parse used WebAssembly SIMD or JavaScript alone. Only the speed differs. */
  scanner: "simd" | "scalar";
}

function storeOf(document: Document): Store {
  requireNode(document);
  return document[STORE].home;
}

/** How many nodes and node objects a document has, and the memory of its tables and its source. */
export function stats(document: Document): Stats {
  const store = storeOf(document);
  return {
    nodes: store.nodeCount,
    facades: countFacades(store),
    tableBytes: store.tableBytes,
    sourceBytes: store.source.length,
    scanner: infoOf(store).scanner,
  };
}

const TYPE_NAMES =
  "free element attribute text cdata reference entity instruction comment document doctype fragment notation";

/**
 * Reads the tables by index, under the names of Xerces's `DeferredDocumentImpl`. The document is 0, and -1 is no
 * node. An attribute's parent is its element. After an edit the view throws.
 */
export class NodeTables {
  readonly #store: Store;
  readonly #version: number;

  /** @internal */
  constructor(store: Store) {
    this.#store = store;
    this.#version = store.version;
  }

  /** Indices run from 0 to one less than this. */
  get length(): number {
    this.#has(Row.None);
    return this.#store.rowCount;
  }

  /** The `nodeType`, or -1 for no node. */
  getNodeType(index: number): number {
    return this.#has(index) ? this.#store.type(index) : -1;
  }

  /** The `nodeName`, or null for no node. */
  getNodeName(index: number): string | null {
    return this.#has(index) ? nodeNameOf(this.#store, index) : null;
  }

  /** The `nodeValue`, or null. */
  getNodeValue(index: number): string | null {
    return this.#has(index) ? nodeValueOf(this.#store, index) : null;
  }

  /** The `namespaceURI`, or null. */
  getNodeURI(index: number): string | null {
    return this.#has(index) ? this.#store.name(index).namespaceURI : null;
  }

  /** The index of the parent, or of an attribute's element; -1 for none. */
  getParentNode(index: number): number {
    return this.#has(index) ? this.#store.parent(index) : Row.None;
  }

  /** The index of the last child; -1 for none. */
  getLastChild(index: number): number {
    return this.#has(index) ? this.#store.lastChild(index) : Row.None;
  }

  /** The index of the previous sibling; -1 for none. */
  getPrevSibling(index: number): number {
    return this.#has(index) ? this.#store.previousSibling(index) : Row.None;
  }

  /** The value of an element's attribute, or null. */
  getAttribute(index: number, name: string): string | null {
    if (this.getNodeType(index) !== NodeType.Element) return null;
    return this.getNodeValue(findAttribute(this.#store, index, name));
  }

  /** The node at an index, or null. This makes its object. */
  getNodeObject(index: number): Node | null {
    return facadeOrNull(this.#store, this.#has(index) ? index : Row.None);
  }

  /** -1 for a node that is not in these tables. */
  getNodeIndex(node: Node): number {
    requireNode(node);
    this.#has(Row.None);
    return node[STORE] === this.#store ? node[ROW] : Row.None;
  }

  /** The tables as text: a line for each row, under a heading. */
  print(): string {
    const typeNames = TYPE_NAMES.split(" ");
    const width = Math.max(`${this.length}`.length, 4);
    const line = (index: unknown, type: string, links: unknown[], name: string, value: string): string => {
      const numbers = links.map((link) => `${link}`.padStart(Math.max(width, 11))).join(" ");
      return `${`${index}`.padStart(width + 1)}  ${type.padEnd(11)} ${numbers}  ${name.padEnd(16)} ${value}`.trimEnd();
    };
    const lines = [line("index", "type", ["parent", "prevSibling", "lastChild"], "name", "value")];
    for (let row = 0; row < this.length; row++) {
      const value = this.getNodeValue(row);
      lines.push(
        line(
          row,
          typeNames[this.#store.type(row)],
          [this.getParentNode(row), this.getPrevSibling(row), this.getLastChild(row)],
          this.getNodeName(row) ?? "",
          value === null ? "" : JSON.stringify(abridge(value, 60)),
        ),
      );
    }
    return lines.join("\n");
  }

  /** Whether there is a node at the index. */
  #has(index: number): boolean {
    const store = this.#store;
    if (store.version !== this.#version)
      refuse("InvalidStateError", "The document was edited after this view was taken; call nodeTables() again");
    if (index === Row.None) return false;
    if (!Number.isInteger(index) || index < 0 || index >= store.rowCount)
      throw new RangeError(`The index must be a whole number from -1 to ${store.rowCount - 1}, not ${index}`);
    return store.type(index) !== NodeType.Free;
  }
}

/** A view of the document's tables by index, as in Xerces. It lasts until the next edit. */
export function nodeTables(document: Document): NodeTables {
  return new NodeTables(storeOf(document));
}

import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { ROW, STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { facadeOf } from "../support.js";

export const enum Direction {
  Forward,
  Backward,
}

/** Steps between nodes without making their facades. Each step says whether it moved. An edit may move its row. */
export class Stepper {
  store: Store;
  row: number;

  constructor(
    node: Node,
    private readonly entersReferences = true,
  ) {
    this.store = node[STORE];
    this.row = node[ROW];
  }

  get type(): NodeType {
    return this.store.type(this.row);
  }

  get node(): Node {
    return facadeOf(this.store, this.row);
  }

  is(node: Node | null): boolean {
    return this.row === node?.[ROW] && this.store === node[STORE];
  }

  toNode(node: Node | null): boolean {
    if (node === null) return false;
    this.store = node[STORE];
    this.row = node[ROW];
    return true;
  }

  toParent(): boolean {
    return this.type !== NodeType.Attribute && this.toRow(this.store.parent(this.row));
  }

  toSibling(direction: Direction): boolean {
    const { store, row } = this;
    if (this.type === NodeType.Attribute) return false;
    return this.toRow(direction === Direction.Forward ? store.nextSibling(row) : store.previousSibling(row));
  }

  /** The first child, or backwards the last. */
  toChild(direction: Direction): boolean {
    const { store, row, type } = this;
    const forward = direction === Direction.Forward;
    // A dom3 attribute makes its children when they are asked for.
    if (type === NodeType.Attribute) return this.toNode(forward ? this.node.firstChild : this.node.lastChild);
    if (type === NodeType.EntityReference && !this.entersReferences) return false;
    return this.toRow(forward ? store.firstChild(row) : store.lastChild(row));
  }

  /** To the next node below `root` that is not a descendant. If there is none, it ends on an ancestor. */
  passSubtree(root: Node | null): boolean {
    while (!this.is(root)) {
      if (this.toSibling(Direction.Forward)) return true;
      if (!this.toParent()) break;
    }
    return false;
  }

  /** To the next or the previous node in document order, among `root` and its descendants. */
  advance(direction: Direction, root: Node): boolean {
    if (direction === Direction.Forward) return this.toChild(direction) || this.passSubtree(root);
    if (this.is(root)) return false;
    if (!this.toSibling(direction)) return this.toParent();
    while (this.toChild(direction));
    return true;
  }

  private toRow(row: number): boolean {
    if (row >= 0) this.row = row;
    return row >= 0;
  }
}

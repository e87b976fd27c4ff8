import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import type { Format } from "../format.js";
import { NamespaceScope, type Tag } from "../namespaces.js";

export function enterElement(scope: NamespaceScope, store: Store, element: number): Tag {
  const rows: number[] = [];
  for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) rows.push(row);
  return scope.enter(element, rows);
}

/**
 * `serialize` numbers the prefixes that it makes up (`ns1`, `ns2`) through the whole tree. A canonical form that leaves
 * out a part of the tree has to use the same numbers, so this counts those of the parts left out too.
 */
export class PrefixNumbering {
  private readonly walk: TreeWalk;
  private readonly scope: NamespaceScope;
  private readonly marks: number[] = [];

  constructor(
    private readonly store: Store,
    format: Format,
    anyRow: number,
  ) {
    let top = anyRow;
    while (store.parent(top) >= 0) top = store.parent(top);
    this.walk = new TreeWalk(store, top);
    this.walk.next();
    this.scope = new NamespaceScope(store, format);
  }

  /** The last number that is used before the element. Elements have to be asked about in document order. */
  before(element: number): number {
    const { store, walk, scope, marks } = this;
    while (walk.row !== element) {
      if (store.type(walk.row) === NodeType.Element) {
        if (walk.isLeaving) scope.restore(marks.pop() as number);
        else {
          marks.push(scope.mark);
          enterElement(scope, store, walk.row);
        }
      }
      if (!walk.next()) break;
    }
    return scope.generated;
  }
}

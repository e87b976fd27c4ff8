// DOM §4.2.10.2: the names under which an HTMLCollection has its elements.

import { attributeNamedNS } from "../../deferred/attribute-index.js";
import { Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { STORE } from "../../model/node-keys.js";
import type { Element } from "../element.js";
import { facadeOrNull } from "../facade.js";
import { XHTML_NAMESPACE } from "../names.js";
import type { Node } from "../node.js";
import type { ListSource } from "./indexed-list.js";

/** Looking up many names, as `Object.keys` does, reads the collection once. It is good until the next edit. */
interface NameMap {
  readonly store: Store;
  readonly version: number;
  readonly rows: Map<string, number>;
}

/** What all sources of an HTMLCollection share. */
export abstract class CollectionSource implements ListSource<Element> {
  private nameMaps: WeakMap<Node, NameMap> | null = null;

  abstract count(owner: Node): number;
  /** The row at an index, or -1. */
  protected abstract rowAt(owner: Node, index: number): number;

  item(owner: Node, index: number): Element | null {
    return facadeOrNull(owner[STORE], this.rowAt(owner, index));
  }

  named(owner: Node, name: string): Element | null {
    return facadeOrNull(owner[STORE], this.rowsByName(owner).get(name) ?? Row.None);
  }

  names(owner: Node): Iterable<string> {
    return this.rowsByName(owner).keys();
  }

  private rowsByName(owner: Node): Map<string, number> {
    const store = owner[STORE];
    this.nameMaps ??= new WeakMap();
    const known = this.nameMaps.get(owner);
    if (known?.store === store && known.version === store.version) return known.rows;
    const rows = new Map<string, number>();
    const note = (element: number, attributeName: string): void => {
      const attribute = attributeNamedNS(store, element, null, attributeName);
      const name = attribute < 0 ? "" : store.value(attribute);
      if (name !== "" && !rows.has(name)) rows.set(name, element);
    };
    for (let index = 0, count = this.count(owner); index < count; index++) {
      const element = this.rowAt(owner, index);
      note(element, "id");
      if (store.name(element).namespaceURI === XHTML_NAMESPACE) note(element, "name");
    }
    this.nameMaps.set(owner, { store, version: store.version, rows });
    return rows;
  }
}

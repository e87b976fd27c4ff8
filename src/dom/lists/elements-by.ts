// The lists of `getElementsByTagName` and its like.

import { attributeNamedNS } from "../../deferred/attribute-index.js";
import { namespaceKeyOf } from "../../deferred/names.js";
import { dialectOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import type { Node } from "../node.js";
import { CollectionSource } from "./collection-source.js";
import type { ElementTest } from "./descendants.js";
import { DescendantSequence } from "./descendants.js";
import { live } from "./live.js";
import { HTMLCollection } from "./node-list.js";
import { existingListsOf } from "./registry.js";
import { splitTokens } from "./token-list.js";

class DescendantSource extends CollectionSource {
  readonly collection: HTMLCollection;
  sequence: DescendantSequence | null = null;

  constructor(
    owner: Node,
    private readonly query: string,
    private readonly test: ElementTest,
  ) {
    super();
    this.collection = live(new HTMLCollection(this, owner));
  }

  count(owner: Node): number {
    return this.sequenceAt(owner).length;
  }

  protected rowAt(owner: Node, index: number): number {
    return this.sequenceAt(owner).rowAt(index);
  }

  private sequenceAt(owner: Node): DescendantSequence {
    if (!this.sequence?.isCurrent) this.sequence = new DescendantSequence(owner, this.query, this.test, this);
    return this.sequence;
  }
}

/** A list that is still in use is given again, so that asking for it on each turn of a loop does not count anew. */
function elementsWhere(owner: Node, query: string, test: ElementTest): HTMLCollection {
  const known = existingListsOf(owner[STORE])?.follower(owner, query)?.list;
  return (known ?? new DescendantSource(owner, query, test)).collection;
}

// DOM §4.4 "list of elements with qualified name"
export function elementsByTagName(owner: Node, qName: string): HTMLCollection {
  return elementsWhere(
    owner,
    `<${qName}`,
    qName === "*" ? () => true : (store, row) => store.name(row).qName === qName,
  );
}

// DOM §4.4 "list of elements with namespace and local name"
export function elementsByTagNameNS(owner: Node, namespaceURI: string | null, localName: string): HTMLCollection {
  const namespaceKey = namespaceKeyOf(namespaceURI);
  return elementsWhere(owner, JSON.stringify([namespaceKey, localName]), (store, row) => {
    const name = store.name(row);
    if (localName !== "*" && !name.namespaceAware && !dialectOf(store).plainLocalNames) return false;
    return (
      (localName === "*" || name.localName === localName) &&
      (namespaceURI === "*" || name.namespaceKey === namespaceKey)
    );
  });
}

// DOM §4.4 "list of elements with class names"
export function elementsByClassName(owner: Node, classNames: string): HTMLCollection {
  const wanted = splitTokens(classNames);
  return elementsWhere(owner, `.${classNames}`, (store, row) => {
    const attribute = attributeNamedNS(store, row, null, "class");
    const classes = attribute < 0 ? [] : splitTokens(store.value(attribute));
    return wanted.length > 0 && wanted.every((name) => classes.includes(name));
  });
}

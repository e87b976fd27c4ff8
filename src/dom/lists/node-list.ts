import { attributeNamedNS } from "../../deferred/attribute-index.js";
import type { Store } from "../../deferred/store.js";
import type { Element } from "../element.js";
import type { Node } from "../node.js";
import { DescendantSequence, type ElementTest } from "./descendants.js";
import { fixedSource, IndexedList, type ListSource } from "./indexed-list.js";
import { listsOf } from "./registry.js";
import { SiblingSequence, type Siblings } from "./siblings.js";

/** A list with up to this many rows gets all its items at once. */
const SHORT = 12;

export class NodeList<T extends Node = Node> extends IndexedList<T> {
  /** As in xmldom. */
  filter(predicate: (node: T, index: number) => unknown): T[] {
    return [...this].filter(predicate);
  }

  /** As in xmldom. */
  indexOf(node: Node): number {
    return [...this].indexOf(node as T);
  }

  /** The nodes as XML, as in xmldom. */
  override toString(): string {
    return [...this].join("");
  }
}

/** A live list of elements. DOM Level 3 and xmldom call it a NodeList, so it is both. */
export class HTMLCollection extends NodeList<Element> {
  namedItem(id: string): Element | null {
    const key = `${id}`;
    if (key !== "") for (const element of this) if (element.getAttributeNS(null, "id") === key) return element;
    return null;
  }
}

/** @internal A list that does not follow edits. */
export function nodeListOf<T extends Node>(nodes: readonly T[]): NodeList<T> {
  return new NodeList(fixedSource(nodes), true);
}

/** @internal The same list each time. */
export function siblingList<T extends Node, List extends IndexedList<T>>(
  owner: Node,
  kind: Siblings,
  ListClass: new (source: ListSource<T>, fill: boolean) => List,
): List {
  const column = listsOf(owner.store).siblings[kind];
  let list = column.get(owner.row) as List | undefined;
  if (list === undefined) {
    const sequence = new SiblingSequence<T>(owner, kind);
    list = new ListClass(sequence, sequence.isWithin(SHORT));
    sequence.adopt(list);
    column.set(owner.row, list as IndexedList<unknown>);
  }
  return list;
}

function elementsWhere(owner: Node, test: ElementTest): HTMLCollection {
  return new HTMLCollection(new DescendantSequence(owner, test), false);
}

/** @internal */
export function elementsByTagName(owner: Node, qName: string): HTMLCollection {
  return elementsWhere(owner, qName === "*" ? () => true : (store, row) => store.name(row).qName === qName);
}

/** @internal */
export function elementsByTagNameNS(owner: Node, namespaceURI: string | null, localName: string): HTMLCollection {
  return elementsWhere(owner, (store, row) => {
    const name = store.name(row);
    return (
      (localName === "*" || name.localName === localName) &&
      (namespaceURI === "*" || name.namespaceURI === namespaceURI)
    );
  });
}

/** @internal Infra §4.6 "split on ASCII whitespace" */
export function splitTokens(text: string): string[] {
  return text.match(/[^\t\n\f\r ]+/g) ?? [];
}

/** @internal */
export function classesOf(store: Store, element: number): string[] {
  const attribute = attributeNamedNS(store, element, null, "class");
  return attribute < 0 ? [] : splitTokens(store.value(attribute));
}

/** @internal */
export function elementsByClassName(owner: Node, classNames: string): HTMLCollection {
  const wanted = splitTokens(classNames);
  return elementsWhere(owner, (store, row) => {
    const classes = classesOf(store, row);
    return wanted.length > 0 && wanted.every((name) => classes.includes(name));
  });
}

import { attributeNamedNS } from "../../deferred/attribute-index.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { dialectOf } from "../../model/document-info.js";
import type { Element } from "../element.js";
import { existingFacade, facadeOf, facadeOrNull } from "../facade.js";
import type { Node } from "../node.js";
import { DescendantSequence, type ElementTest } from "./descendants.js";
import { fixedSource, IndexedList, type ListSource } from "./indexed-list.js";
import { existingListsOf, listsOf } from "./registry.js";
import { Short, SiblingSequence, Siblings } from "./siblings.js";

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
  return new NodeList(fixedSource(nodes), nodes);
}

/** @internal The list that a node has of this kind, if it has been asked for before. */
export function knownList<List>({ store, row }: Node, kind: Siblings): List | undefined {
  const list = existingListsOf(store)?.siblings[kind].get(row) as IndexedList<Node> | undefined;
  if (list !== undefined && !list.isFilled) {
    // An edit left it lazy. Filling it again is for `Object.keys` and its like, which see only own properties.
    const sequence = list.source as SiblingSequence;
    if (sequence.isShort) {
      list.fill(sequence.allItems());
      sequence.adopt(list);
    }
  }
  return list as List | undefined;
}

/** @internal Makes the list that `knownList` gives from then on. */
export function keepList<T extends Node, List extends IndexedList<T>>(
  sequence: SiblingSequence<T>,
  ListClass: new (source: ListSource<T>, items: readonly T[] | null) => List,
): List {
  const list = new ListClass(sequence, sequence.isShort ? sequence.allItems() : null);
  sequence.adopt(list);
  const { store, row } = sequence.owner;
  listsOf(store).siblings[sequence.kind].set(row, list as IndexedList<unknown>);
  return list;
}

let emptyList: NodeList | undefined;

/** @internal Nodes that can have no children share one list. */
export function childNodesOf(parent: Node, mayHaveChildren: boolean): NodeList {
  if (mayHaveChildren)
    return (
      knownList(parent, Siblings.Children) ?? keepList(new SiblingSequence(parent, Siblings.Children), NodeList<Node>)
    );
  emptyList ??= nodeListOf([]);
  return emptyList;
}

/** @internal */
export function childElementsOf(parent: Node): HTMLCollection {
  return (
    knownList(parent, Siblings.Elements) ??
    keepList(new SiblingSequence<Element>(parent, Siblings.Elements), HTMLCollection)
  );
}

/** A list that is still in use is given again, so that asking for it on each turn of a loop does not count anew. */
function elementsWhere(owner: Node, query: string, test: ElementTest): HTMLCollection {
  const sequence = existingListsOf(owner.store)?.follower(owner, query) ?? new DescendantSequence(owner, query, test);
  sequence.collection ??= new HTMLCollection(sequence, null);
  return sequence.collection;
}

/** @internal */
export function elementsByTagName(owner: Node, qName: string): HTMLCollection {
  return elementsWhere(
    owner,
    `<${qName}`,
    qName === "*" ? () => true : (store, row) => store.name(row).qName === qName,
  );
}

/** @internal */
export function elementsByTagNameNS(owner: Node, namespaceURI: string | null, localName: string): HTMLCollection {
  return elementsWhere(owner, JSON.stringify([namespaceURI, localName]), (store, row) => {
    const name = store.name(row);
    if (localName !== "*" && !name.namespaceAware && !dialectOf(store).plainLocalNames) return false;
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
  return elementsWhere(owner, `.${classNames}`, (store, row) => {
    const classes = classesOf(store, row);
    return wanted.length > 0 && wanted.every((name) => classes.includes(name));
  });
}

/** @internal It makes no facade, as a short list would, and a long one keeps the count. */
export function countChildElements(parent: Node): number {
  const sequence = new SiblingSequence(parent, Siblings.Elements);
  return sequence.isShort ? sequence.length : childElementsOf(parent).length;
}

/** @internal How many siblings come before a node that has a parent. It is quick near the last one that was asked. */
export function childIndexOf({ store, row }: Node): number {
  let index = 0;
  for (let at = store.previousSibling(row); at >= 0; at = store.previousSibling(at)) {
    if (++index <= Short.Children) continue;
    const siblings = childNodesOf(facadeOf(store, store.parent(row)), true).source as SiblingSequence;
    return siblings.indexOf(store, row);
  }
  return index;
}

/** @internal Removing elements one by one leaves an ever longer run of white space, which only a list can skip. */
export function outerChildElement(parent: Node, isFirst: boolean): Element | null {
  const { store } = parent;
  let row = isFirst ? store.firstChild(parent.row) : store.lastChild(parent.row);
  for (let skipped = 0; row >= 0 && store.type(row) !== NodeType.Element; skipped++) {
    if (skipped === Short.Children) {
      const elements = childElementsOf(parent);
      return elements.item(isFirst ? 0 : elements.length - 1);
    }
    row = isFirst ? store.nextSibling(row) : store.previousSibling(row);
  }
  return facadeOrNull(store, row);
}

/** @internal As `outerChildElement`, it leaves a long run of white space to the parent's list. */
export function siblingElement({ store, row: from }: Node, isForward: boolean): Element | null {
  const nearest = isForward ? store.nextSibling(from) : store.previousSibling(from);
  let row = nearest;
  for (let skipped = 0; row >= 0 && store.type(row) !== NodeType.Element; skipped++) {
    const parent = skipped === Short.Children ? existingFacade(store, store.parent(row)) : undefined;
    if (parent !== undefined)
      return facadeOrNull(store, (childElementsOf(parent).source as SiblingSequence).memberBeyond(nearest, isForward));
    row = isForward ? store.nextSibling(row) : store.previousSibling(row);
  }
  return facadeOrNull(store, row);
}

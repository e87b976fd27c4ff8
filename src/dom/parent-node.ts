import { elementById } from "../model/ids.js";
import { ROW, STORE } from "../model/node-keys.js";
import { containerText } from "../model/text.js";
import { constructFragment } from "./construction.js";
import type { Element } from "./element.js";
import { facadeOrNull } from "./facade.js";
import { FOR_A_ROW } from "./facade-fields.js";
import { childElementsOf } from "./lists/children.js";
import { elementsByClassName, elementsByTagName, elementsByTagNameNS } from "./lists/elements-by.js";
import type { HTMLCollection, NodeList } from "./lists/node-list.js";
import { countChildElements, outerChildElement } from "./lists/sibling-source.js";
import { orNull } from "./names.js";
import { Node } from "./node.js";
import { Placement } from "./placement.js";
import { querySelector, querySelectorAll } from "./query/selectors.js";
import { itemsOf, moveBefore, placeItems, stringReplaceAll } from "./tree-edits.js";
import { nameInterface, requireArguments } from "./web-idl.js";

/** A node whose text is that of its children. */
export abstract class Container extends Node {
  override get textContent(): string | null {
    return containerText(this[STORE], this[ROW]);
  }

  override set textContent(value: string | null) {
    stringReplaceAll(this, `${value ?? ""}`);
  }
}

/** DOM §4.2.6: what documents, fragments and elements share. */
export abstract class ParentNode extends Container {
  get children(): HTMLCollection {
    return childElementsOf(this);
  }

  get childElementCount(): number {
    return countChildElements(this[STORE], this[ROW]);
  }

  get firstElementChild(): Element | null {
    return outerChildElement(this, true);
  }

  get lastElementChild(): Element | null {
    return outerChildElement(this, false);
  }

  append(...nodes: (Node | string)[]): void {
    placeItems(this, itemsOf(nodes), Placement.Before, null);
  }

  prepend(...nodes: (Node | string)[]): void {
    placeItems(this, itemsOf(nodes), Placement.After, null);
  }

  replaceChildren(...nodes: (Node | string)[]): void {
    placeItems(this, itemsOf(nodes), Placement.InsteadOfAll, null);
  }

  /** As `insertBefore`, but only for an element or text that is in the same tree already. */
  moveBefore(node: Node, child: Node | null): void {
    requireArguments(this, 2, arguments.length);
    moveBefore(this, node, child ?? null);
  }

  querySelector(selectors: string): Element | null;
  querySelector<T extends Element = Element>(selectors: string): T | null;
  querySelector(selectors: string): Element | null {
    requireArguments(this, 1, arguments.length);
    return querySelector(this, selectors);
  }

  querySelectorAll(selectors: string): NodeList<Element>;
  querySelectorAll<T extends Element = Element>(selectors: string): NodeList<T>;
  querySelectorAll(selectors: string): NodeList<Element> {
    requireArguments(this, 1, arguments.length);
    return querySelectorAll(this, selectors);
  }

  getElementsByTagName(qualifiedName: string): HTMLCollection {
    requireArguments(this, 1, arguments.length);
    return elementsByTagName(this, `${qualifiedName}`);
  }

  getElementsByTagNameNS(namespace: string | null, localName: string): HTMLCollection {
    requireArguments(this, 2, arguments.length);
    return elementsByTagNameNS(this, orNull(namespace), `${localName}`);
  }

  getElementsByClassName(classNames: string): HTMLCollection {
    requireArguments(this, 1, arguments.length);
    return elementsByClassName(this, `${classNames}`);
  }
}

export class DocumentFragment extends ParentNode {
  static {
    nameInterface(DocumentFragment, "DocumentFragment");
  }

  /** A fragment that belongs to no document of yours. Inserting it in one moves its children there. */
  constructor();
  /** @internal */
  constructor(key: typeof FOR_A_ROW);
  constructor(key?: typeof FOR_A_ROW) {
    super(FOR_A_ROW);
    if (key !== FOR_A_ROW) constructFragment(this);
  }

  getElementById(id: string): Element | null {
    requireArguments(this, 1, arguments.length);
    return facadeOrNull(this[STORE], elementById(this[STORE], `${id}`, this[ROW]));
  }
}

import { elementById } from "../model/ids.js";
import { ROW, STORE } from "../model/node-keys.js";
import { containerText } from "../model/text.js";
import type { Element } from "./element.js";
import { facadeOrNull } from "./facade.js";
import { childElementsOf } from "./lists/children.js";
import { elementsByClassName, elementsByTagName, elementsByTagNameNS } from "./lists/elements-by.js";
import type { HTMLCollection, NodeList } from "./lists/node-list.js";
import { countChildElements, outerChildElement } from "./lists/sibling-source.js";
import { orNull } from "./names.js";
import { Node } from "./node.js";
import { Placement } from "./placement.js";
import { querySelector, querySelectorAll } from "./query/selectors.js";
import { itemsOf, placeItems, stringReplaceAll } from "./tree-edits.js";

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

  querySelector(selectors: string): Element | null {
    return querySelector(this, selectors);
  }

  querySelectorAll(selectors: string): NodeList<Element> {
    return querySelectorAll(this, selectors);
  }

  getElementsByTagName(qualifiedName: string): HTMLCollection {
    return elementsByTagName(this, `${qualifiedName}`);
  }

  getElementsByTagNameNS(namespace: string | null, localName: string): HTMLCollection {
    return elementsByTagNameNS(this, orNull(namespace), `${localName}`);
  }

  getElementsByClassName(classNames: string): HTMLCollection {
    return elementsByClassName(this, `${classNames}`);
  }
}

export class DocumentFragment extends ParentNode {
  getElementById(id: string): Element | null {
    return facadeOrNull(this[STORE], elementById(this[STORE], `${id}`, this[ROW]));
  }
}

import type { Name } from "../deferred/names.js";
import { hasBlankValue } from "../deferred/reading.js";
import { isTextual, NodeType } from "../deferred/row.js";
import { nextOwnRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";

/** An element as plain data: its text alone, or its attributes (`@name`), children and text (`#text`). */
export type PlainValue = string | PlainObject;

export interface PlainObject {
  [name: string]: PlainValue | PlainValue[];
}

const RECENT_KEYS = 1024;
let recentKeys: ({ readonly qName: string; readonly key: string } | undefined)[] | undefined;

/** `@name`. Recent ones are kept, because the engine has to intern a key that is made anew. */
function attributeKey({ qName, hash }: Name): string {
  recentKeys ??= new Array(RECENT_KEYS);
  const slot = hash & (RECENT_KEYS - 1);
  let recent = recentKeys[slot];
  if (recent?.qName !== qName) recent = recentKeys[slot] = { qName, key: `@${qName}` };
  return recent.key;
}

function addChild(parent: PlainObject, name: string, value: PlainValue, asArray: boolean): void {
  const known = parent[name];
  if (known === undefined) parent[name] = asArray ? [value] : value;
  else if (Array.isArray(known)) known.push(value);
  else if (Object.hasOwn(parent, name)) parent[name] = [known, value];
  else {
    // The name is one that objects inherit, such as `__proto__`, where assigning would not make a property.
    const descriptor = { value: asArray ? [value] : value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(parent, name, descriptor);
  }
}

/** The text that is directly in a container. */
function ownText(store: Store, container: number): string {
  let text = "";
  for (let row = store.firstChild(container); row >= 0; row = nextOwnRow(store, row, container)) {
    if (isTextual(store.type(row))) text += store.value(row);
  }
  return text;
}

function withText(object: PlainObject | null, text: string): PlainValue {
  if (object === null) return text;
  if (text !== "") object["#text"] = text;
  return object;
}

function attributesOf(store: Store, container: number): PlainObject | null {
  let row = store.type(container) === NodeType.Element ? store.firstAttribute(container) : -1;
  if (row < 0) return null;
  const object: PlainObject = {};
  for (; row >= 0; row = store.nextSibling(row)) object[attributeKey(store.name(row))] = store.value(row);
  return object;
}

/** What is known of a container's content so far. */
const enum Holds {
  Elements = 1,
  /** Text that is not all white space. */
  Words = 2,
}

/**
 * The content of a container as plain data. `arrays` names the elements that are in an array even when alone.
 * It walks by itself, and not with a `TreeWalk`, to take an element that holds one text in a single step (the users benchmark).
 */
export function rowToObject(store: Store, root: number, arrays: ReadonlySet<string> | null): PlainValue {
  /** For each container around this one: its row, and what it `Holds`. */
  const open: number[] = [];
  const openObjects: (PlainObject | null)[] = [];
  let container = root;
  let object = attributesOf(store, root);
  let holds = 0;
  for (let row = store.firstChild(root); ; row = store.afterSubtree(row, container)) {
    let value: PlainValue | undefined;
    while (row >= 0 && value === undefined) {
      const type = store.type(row);
      if (type !== NodeType.Element) {
        if ((holds & Holds.Words) === 0 && isTextual(type) && !hasBlankValue(store, row)) holds |= Holds.Words;
        row = nextOwnRow(store, row, container);
        continue;
      }
      const attributes = attributesOf(store, row);
      const child = store.firstChild(row);
      if (child < 0) value = attributes ?? "";
      else if (store.nextSibling(child) < 0 && isTextual(store.type(child)))
        value = withText(attributes, store.value(child));
      else {
        open.push(container, holds);
        openObjects.push(object);
        container = row;
        object = attributes;
        holds = 0;
        row = child;
      }
    }
    if (value === undefined) {
      // Beside child elements, mere indentation counts as no text.
      value = withText(object, holds === Holds.Elements ? "" : ownText(store, container));
      if (container === root) return value;
      row = container;
      holds = open.pop() as number;
      container = open.pop() as number;
      object = openObjects.pop() as PlainObject | null;
    }
    const name = store.name(row).qName;
    object ??= {};
    holds |= Holds.Elements;
    addChild(object, name, value, arrays?.has(name) === true);
  }
}

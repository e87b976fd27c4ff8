import type { Name } from "../deferred/names.js";
import { hasBlankValue } from "../deferred/reading.js";
import { isTextual, NodeType } from "../deferred/row.js";
import { nextOwnRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { declaredPrefix } from "../model/namespace-bindings.js";
import { localKeyOf, type Shape } from "./shape.js";

/** An element as plain data: its text alone, or its attributes (`@name`), children and text (`#text`). */
export type PlainValue = string | PlainObject;

/** An element's attributes, children and text, by their keys. */
export interface PlainObject {
  [name: string]: PlainValue | PlainValue[];
}

/** A `PlainValue` where a nil element is `null`. */
export type NillableValue = string | null | NillableObject;

/** A `PlainObject` where a nil element is `null`. */
export interface NillableObject {
  [name: string]: NillableValue | NillableValue[];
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

function addChild(parent: NillableObject, name: string, value: NillableValue, asArray: boolean): void {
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

function withText(object: NillableObject | null, text: string): NillableValue {
  if (object === null) return text;
  if (text !== "") object["#text"] = text;
  return object;
}

/** Without namespace declarations, and without prefixes but where two attributes need them to differ. */
function localAttributes(store: Store, first: number): NillableObject | null {
  let object: NillableObject | null = null;
  let shared: Set<string> | undefined;
  for (let row = first; row >= 0; row = store.nextSibling(row)) {
    const name = store.name(row);
    if (declaredPrefix(name) !== null) continue;
    const local = localKeyOf(name);
    // `p:xmlns` must not pass for a declaration.
    const key = local === name.qName || local === "xmlns" ? attributeKey(name) : `@${local}`;
    object ??= {};
    if (object[key] !== undefined) shared = (shared ?? new Set<string>()).add(key);
    object[key] = store.value(row);
  }
  if (shared === undefined) return object;
  const distinct: NillableObject = {};
  for (let row = first; row >= 0; row = store.nextSibling(row)) {
    const name = store.name(row);
    const key = `@${localKeyOf(name)}`;
    if (declaredPrefix(name) === null)
      distinct[shared.has(key) || key === "@xmlns" ? attributeKey(name) : key] = store.value(row);
  }
  return distinct;
}

function attributesOf(store: Store, container: number, shape: Shape | null): NillableObject | null {
  let row = store.type(container) === NodeType.Element ? store.firstAttribute(container) : -1;
  if (row < 0) return null;
  if (shape?.hasLocalNames) return localAttributes(store, row);
  const object: NillableObject = {};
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
 * The content of a container as plain data. `shape` is null for the default options.
 * It walks by itself, and not with a `TreeWalk`, to take an element that holds one text in a single step (the users benchmark).
 */
export function rowToObject(store: Store, root: number, shape: Shape | null): NillableValue {
  /** For each container around this one: its row, and what it `Holds`. */
  const open: number[] = [];
  const openObjects: (NillableObject | null)[] = [];
  let container = root;
  let object = attributesOf(store, root, shape);
  let holds = 0;
  for (let row = store.firstChild(root); ; row = store.afterSubtree(row, container)) {
    let value: NillableValue | undefined;
    while (row >= 0 && value === undefined) {
      const type = store.type(row);
      if (type !== NodeType.Element) {
        if ((holds & Holds.Words) === 0 && isTextual(type) && !hasBlankValue(store, row)) holds |= Holds.Words;
        row = nextOwnRow(store, row, container);
        continue;
      }
      const attributes = attributesOf(store, row, shape);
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
      object = openObjects.pop() as NillableObject | null;
    }
    object ??= {};
    holds |= Holds.Elements;
    if (shape === null) addChild(object, store.name(row).qName, value, false);
    else {
      const key = shape.keyOf(store.name(row));
      addChild(object, key, shape.isNull(row) ? null : value, shape.isAlwaysArray(row, key));
    }
  }
}

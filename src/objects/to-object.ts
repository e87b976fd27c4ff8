import { hashText, LONGEST_PLAIN_KEY, type Name } from "../deferred/names.js";
import { hasBlankValue, isOnlyText, skipBlankTexts } from "../deferred/reading.js";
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

/** What is known of a container's content so far. The bits above these are the `mark`s of its child elements. */
const enum Holds {
  Elements = 1,
  /** Text that is not all white space. */
  Words = 2,
  MarksShift = 2,
  Marks = 28,
}

interface NameKeys {
  /** The last one that had these keys. Comparing it is much quicker than comparing strings. */
  name: Name | null;
  readonly qName: string;
  /** `@name`. It is kept, because the engine has to intern a key that is made anew. */
  readonly ofAttribute: string;
  /** A bit that few other names have. While a container `Holds` no such bit, its object has nothing by this name. */
  readonly mark: number;
}

const RECENT_KEYS = 1024;
const recentKeys = /* @__PURE__ */ new Array<NameKeys | undefined>(RECENT_KEYS);

function newKeys(qName: string): NameKeys {
  const bit = Holds.MarksShift + ((hashText(qName) >>> 0) % Holds.Marks);
  // An inherited name is taken from the start, and so may be one that looks like an attribute's key.
  const mayBeTaken = qName in {} || qName.startsWith("@");
  return { name: null, qName, ofAttribute: `@${qName}`, mark: mayBeTaken ? Holds.Elements : 1 << bit };
}

function keysOf(name: Name): NameKeys {
  const keys = recentKeys[name.hash & (RECENT_KEYS - 1)];
  return keys !== undefined && keys.name === name ? keys : renewKeys(name, keys);
}

function renewKeys(name: Name, old: NameKeys | undefined): NameKeys {
  const keys = old?.qName === name.qName ? old : newKeys(name.qName);
  // A namespace can be megabytes long, and must not outlive its document here.
  if ((name.namespaceURI ?? "").length <= LONGEST_PLAIN_KEY) keys.name = name;
  recentKeys[name.hash & (RECENT_KEYS - 1)] = keys;
  return keys;
}

function attributeKey(name: Name): string {
  return keysOf(name).ofAttribute;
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
  if (text.length > 0) object["#text"] = text;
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

function attributesOf(store: Store, element: number, shape: Shape | null): NillableObject | null {
  let row = store.firstAttribute(element);
  if (row < 0) return null;
  if (shape?.hasLocalNames) return localAttributes(store, row);
  const object: NillableObject = {};
  for (; row >= 0; row = store.nextSibling(row)) object[attributeKey(store.name(row))] = store.value(row);
  return object;
}

/** The next row that may add to a container's data. */
function nextRow(store: Store, row: number, container: number): number {
  return store.home.hasEntityRows ? nextOwnRow(store, row, container) : skipBlankTexts(store, row);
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
  let object = store.type(root) === NodeType.Element ? attributesOf(store, root, shape) : null;
  let holds = 0;
  for (let row = store.firstChild(root); ; row = nextRow(store, row, container)) {
    let value: NillableValue | undefined;
    while (row >= 0 && value === undefined) {
      const type = store.type(row);
      if (type !== NodeType.Element) {
        if ((holds & Holds.Words) === 0 && isTextual(type) && !hasBlankValue(store, row)) holds |= Holds.Words;
        row = nextRow(store, row, container);
        continue;
      }
      const attributes = attributesOf(store, row, shape);
      const last = store.lastChild(row);
      if (last < 0) value = attributes ?? "";
      else if (isOnlyText(store, last)) value = withText(attributes, store.value(last));
      else {
        open.push(container, holds);
        openObjects.push(object);
        container = row;
        object = attributes;
        holds = 0;
        row = store.firstChild(row);
      }
    }
    if (value === undefined) {
      // Beside child elements, mere indentation counts as no text.
      const isIndented = (holds & (Holds.Elements | Holds.Words)) === Holds.Elements;
      value = withText(object, isIndented ? "" : ownText(store, container));
      if (container === root) return value;
      row = container;
      holds = open.pop() as number;
      container = open.pop() as number;
      object = openObjects.pop() as NillableObject | null;
    }
    object ??= {};
    holds |= Holds.Elements;
    if (shape === null) {
      // Looking up a key that is not there costs more than setting it.
      const { qName, mark } = keysOf(store.name(row));
      if ((holds & mark) === 0) object[qName] = value;
      else addChild(object, qName, value, false);
      holds |= mark;
    } else {
      const key = shape.keyOf(store.name(row));
      addChild(object, key, shape.isNull(row) ? null : value, shape.isAlwaysArray(row, key));
    }
  }
}

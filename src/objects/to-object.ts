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

/** The text that is directly in a container. Beside child elements, mere indentation counts as none. */
function ownText(store: Store, container: number, hasElements: boolean): string {
  const first = store.firstChild(container);
  let row = first;
  if (hasElements) {
    while (row >= 0 && (!isTextual(store.type(row)) || hasBlankValue(store, row)))
      row = nextOwnRow(store, row, container);
    if (row < 0) return "";
  }
  let text = "";
  for (row = first; row >= 0; row = nextOwnRow(store, row, container)) {
    if (isTextual(store.type(row))) text += store.value(row);
  }
  return text;
}

function attributesOf(store: Store, container: number): PlainObject | null {
  let row = store.type(container) === NodeType.Element ? store.firstAttribute(container) : -1;
  if (row < 0) return null;
  const object: PlainObject = {};
  for (; row >= 0; row = store.nextSibling(row)) object[attributeKey(store.name(row))] = store.value(row);
  return object;
}

/** The content of a container as plain data. `arrays` names the elements that are in an array even when alone. */
export function rowToObject(store: Store, root: number, arrays: ReadonlySet<string> | null): PlainValue {
  const openRows: number[] = [];
  const openObjects: (PlainObject | null)[] = [];
  let container = root;
  let object = attributesOf(store, root);
  let hasElements = false;
  for (let row = store.firstChild(root); ; ) {
    while (row >= 0 && store.type(row) !== NodeType.Element) row = nextOwnRow(store, row, container);
    if (row >= 0) {
      openRows.push(container);
      openObjects.push(object);
      container = row;
      object = attributesOf(store, row);
      hasElements = false;
      row = store.firstChild(row);
      continue;
    }
    const text = ownText(store, container, hasElements);
    if (object !== null && text !== "") object["#text"] = text;
    const value: PlainValue = object ?? text;
    if (container === root) return value;

    const name = store.name(container).qName;
    const finished = container;
    container = openRows.pop() as number;
    object = openObjects.pop() ?? {};
    hasElements = true;
    addChild(object, name, value, arrays?.has(name) === true);
    row = store.afterSubtree(finished, container);
  }
}

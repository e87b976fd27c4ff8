// The XPointer Framework, with shorthand pointers and the element() scheme.

import { isNCName, isQName } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import { NodeType, Row } from "../deferred/row.js";
import { followingRow, nextOwnRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { TextKeys } from "../deferred/text-keys.js";
import { isIdAttribute } from "../model/ids.js";

interface Part {
  readonly scheme: string;
  readonly data: string;
}

/** Framework §3.1 [6] SchemeData: where the ")" is that ends data which starts at `start`, or -1. */
function endOfData(pointer: string, start: number): number {
  for (let at = start, depth = 0; at < pointer.length; at++) {
    const char = pointer[at];
    if (char === "^" && !"()^".includes(pointer[++at] ?? " ")) return -1;
    if (char === "(") depth++;
    else if (char === ")" && depth-- === 0) return at;
  }
  return -1;
}

/** Framework §3.1 [1] Pointer. A shorthand means what element() does with the same name. Null if it is malformed. */
function partsOf(pointer: string): Part[] | null {
  if (isNCName(pointer)) return [{ scheme: "element", data: pointer }];
  const parts: Part[] = [];
  for (let at = 0; at < pointer.length || parts.length === 0; ) {
    const open = pointer.indexOf("(", at);
    const written = pointer.slice(at, open);
    const scheme = at === 0 ? written : written.replace(/^[ \t\r\n]+/, "");
    const close = open < 0 || !isQName(scheme) ? -1 : endOfData(pointer, open + 1);
    if (close < 0) return null;
    parts.push({ scheme, data: pointer.slice(open + 1, close) });
    at = close + 1;
  }
  return parts;
}

/** Finds elements in a document that no longer changes. */
export class PointerIndex {
  private ids: Map<string, number> | null = null;
  private readonly idKeys = new TextKeys();
  private readonly children = new Map<number, number[]>();

  constructor(private readonly store: Store) {}

  /** The element that the pointer identifies, or else the reason why there is none. */
  find(pointer: string): number | string {
    const parts = partsOf(pointer);
    const subject = `The pointer "${abridge(pointer)}"`;
    if (parts === null) return `${subject} is malformed; write an ID, or a path such as element(/1/2)`;
    // Framework §3.3: a part with a scheme that is not supported is passed over.
    for (const { scheme, data } of parts) {
      const row = scheme === "element" ? this.follow(data) : Row.None;
      if (row >= 0) return row;
    }
    const other = parts.find(({ scheme }) => scheme !== "element" && scheme !== "xmlns");
    if (other)
      return `${subject} needs the scheme ${abridge(other.scheme)}(), and only element() and IDs are supported`;
    const usesId = parts.some(({ data }) => !data.startsWith("/"));
    return `${subject} identifies no element${usesId ? "; an ID is an xml:id, or an attribute that the DTD declares as one" : ""}`;
  }

  // element() §3 [1] ElementSchemeData
  private follow(data: string): number {
    const [id, ...steps] = data.split("/");
    if (id === "" ? steps.length === 0 : !isNCName(id)) return Row.None;
    let row: number | undefined = id === "" ? Row.Document : this.elementWithId(id);
    for (const step of steps)
      row = row !== undefined && /^[1-9]\d*$/.test(step) ? this.childrenOf(row)[Number(step) - 1] : undefined;
    return row ?? Row.None;
  }

  /** Not `elementById`: the WHATWG DOM takes any attribute named `id` for an ID, and XPointer does not. */
  private elementWithId(id: string): number | undefined {
    const { store } = this;
    if (this.ids === null) {
      this.ids = new Map();
      for (let row: number = Row.Document; row >= 0; row = followingRow(store, row, Row.Document)) {
        const value = isIdAttribute(store, row) ? store.value(row).trim() : "";
        const key = this.idKeys.keyOf(value);
        if (value !== "" && !this.ids.has(key)) this.ids.set(key, store.parent(row));
      }
    }
    return this.ids.get(this.idKeys.keyOf(id));
  }

  private childrenOf(parent: number): number[] {
    const elements = this.children.get(parent) ?? childElementsOf(this.store, parent);
    this.children.set(parent, elements);
    return elements;
  }
}

/** Those inside entity references too. */
export function childElementsOf(store: Store, parent: number): number[] {
  const elements: number[] = [];
  for (let row = store.firstChild(parent); row >= 0; row = nextOwnRow(store, row, parent))
    if (store.type(row) === NodeType.Element) elements.push(row);
  return elements;
}

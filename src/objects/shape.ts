// The options of `toObject`, as questions about rows.
import { XSI_NAMESPACE } from "../base/characters.js";
import type { Name } from "../deferred/names.js";
import { Row } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { enclosingElement } from "../model/namespace-lookup.js";
import { parentOfRecord } from "../model/record-ancestors.js";

interface ArrayPath {
  /** The keys above the last, innermost first. */
  readonly above: readonly string[];
  readonly isAbsolute: boolean;
}

function withoutPrefix(qName: string): string {
  return qName.slice(qName.indexOf(":") + 1) || qName;
}

/** Also for a name that was made without namespaces, and so was never split. */
export function localKeyOf(name: Name): string {
  return name.namespaceAware ? name.localName : withoutPrefix(name.qName);
}

function isNilName({ namespaceAware, localName, namespaceKey, qName }: Name): boolean {
  return namespaceAware ? localName === "nil" && namespaceKey === XSI_NAMESPACE : qName === "xsi:nil";
}

export class Shape {
  private readonly allAreArrays: boolean;
  /** By their last key. */
  private readonly arrayPaths = new Map<string, ArrayPath[]>();

  constructor(
    private readonly store: Store,
    /** The node that is being converted. */
    private readonly top: number,
    arrays: Iterable<string> | boolean,
    readonly hasLocalNames: boolean,
    private readonly hasNil: boolean,
  ) {
    this.allAreArrays = arrays === true;
    if (typeof arrays !== "boolean") for (const path of arrays) this.addArrayPath(String(path));
  }

  keyOf(name: Name): string {
    return this.hasLocalNames ? localKeyOf(name) : name.qName;
  }

  isNull(element: number): boolean {
    if (!this.hasNil) return false;
    const { store } = this;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row))
      if (isNilName(store.name(row))) return /^[ \t\r\n]*(?:true|1)[ \t\r\n]*$/.test(store.value(row));
    return false;
  }

  isAlwaysArray(element: number, key: string): boolean {
    if (this.allAreArrays) return !this.isRootOfDocument(element);
    const paths = this.arrayPaths.get(key);
    if (paths !== undefined) for (const path of paths) if (this.isAt(element, path)) return true;
    return false;
  }

  private isRootOfDocument(element: number): boolean {
    return this.store.parent(element) === Row.Document;
  }

  private addArrayPath(path: string): void {
    const isAbsolute = path.startsWith("/");
    const keys = path.slice(isAbsolute ? 1 : 0).split("/");
    const [last, ...above] = (this.hasLocalNames ? keys.map(withoutPrefix) : keys).reverse();
    this.arrayPaths.set(last, [...(this.arrayPaths.get(last) ?? []), { above, isAbsolute }]);
  }

  /** An absolute path starts at the root element, or at the element that is being converted. */
  private isAt(element: number, { above, isAbsolute }: ArrayPath): boolean {
    const { store } = this;
    let row = element;
    let matched = 0;
    for (let parent = enclosingElement(store, row); parent >= 0; parent = enclosingElement(store, row)) {
      if (matched === above.length) return !isAbsolute || row === this.top;
      if (this.keyOf(store.name(parent)) !== above[matched++]) return false;
      row = parent;
    }
    if (matched === above.length) return true;
    // A record goes on in the elements that were open around it.
    let ancestor = parentOfRecord(store);
    for (; matched < above.length; matched++) {
      if (ancestor === null || this.keyOf(ancestor.name) !== above[matched]) return false;
      ancestor = ancestor.parent;
    }
    return !isAbsolute || ancestor === null;
  }
}

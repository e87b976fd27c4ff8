// Writes plain data as rows. Open objects are on an explicit stack, which also gives the path of a fault.
import { XSI_NAMESPACE } from "../base/characters.js";
import { describeValue } from "../base/errors.js";
import { RowBuilder } from "../deferred/builder.js";
import { countChange } from "../deferred/editing.js";
import { NodeType, Row } from "../deferred/row.js";
import { Store } from "../deferred/store.js";
import { type Bindings, isForbiddenBinding } from "../model/namespace-bindings.js";
import { CYCLE, cycleCheckpoint, firstRepeat, type ObjectFault, type PathStep, unwritablePart } from "./faults.js";
import { KeyNames, prefixDeclaredBy } from "./key-names.js";
import { type Data, explainIllegalText, explainWrongKind, isPlainObject, scalarText } from "./values.js";

export interface BuilderRules {
  /** The namespaces that are bound around the object. */
  readonly inScope?: Bindings | undefined;
  /** The rows make a document: one element, and no text beside it. */
  readonly isDocument?: boolean;
  /** They go into an XML 1.1 document, which allows more characters, and undeclaring a prefix. */
  readonly isXml11?: boolean;
  /** `null` is an element with `xsi:nil`. */
  readonly nil?: boolean | undefined;
}

const enum Sigil {
  Attribute = 0x40,
  Text = 0x23,
}

/** A builder that is used again starts a new store once it has this many names. */
const MOST_NAMES_KEPT = 4096;

const NIL: Data = { "@xsi:nil": "true" };
const NIL_WITH_NAMESPACE: Data = { "@xmlns:xsi": XSI_NAMESPACE, "@xsi:nil": "true" };

/** An object that is being written. Frames are reused. */
class Frame {
  object: Data = NIL;
  keys: readonly string[] = [];
  /** The index of the key that is being written. */
  at = -1;
  /** That key's value, if it is an array, and the index of the item that is being written. */
  items: readonly unknown[] | null = null;
  item = -1;
  /** False for an object that only lists nodes: the outermost one, or an item of `#content`. */
  isElement = false;
  scopeMark = 0;
}

export class ObjectBuilder {
  private store = new Store();
  private rows = new RowBuilder(this.store);
  private names: KeyNames;
  private readonly frames: Frame[] = [];
  private depth = -1;
  private basePath: readonly PathStep[] = [];

  constructor(private readonly rules: BuilderRules) {
    this.names = new KeyNames(this.store.names, rules.inScope ?? new Map());
  }

  /**
   * Returns a store whose document row has the object's nodes as its children. It holds until the next call.
   * `basePath` comes before the paths in errors, as `["items", 7]` gives `items[7].url.loc`.
   */
  build(data: unknown, basePath: readonly PathStep[] = []): Store {
    this.reset();
    this.basePath = basePath;
    if (!isPlainObject(data)) this.fail("object-value", `it is ${describeValue(data)}; expected a plain object`);
    this.push(data, false);
    while (this.depth >= 0) this.advance(this.frames[this.depth]);
    this.rows.finish();
    if (this.rules.isDocument && this.rows.last < 0) this.fail("object-root", "it has no key for the root element");
    return this.store;
  }

  private reset(): void {
    const hasFailed = this.depth >= 0;
    this.depth = -1;
    if (hasFailed || this.store.names.list.length > MOST_NAMES_KEPT) {
      this.store = new Store();
      this.rows = new RowBuilder(this.store);
      this.names = new KeyNames(this.store.names, this.rules.inScope ?? new Map());
    } else if (this.store.rowCount > 1) {
      this.rows.recycle();
      countChange(this.store);
    }
  }

  /** Writes the frame's children up to the next that is an object, which gets a frame of its own, or to its end. */
  private advance(frame: Frame): void {
    const { object, keys } = frame;
    for (;;) {
      const { items } = frame;
      if (items !== null) {
        const key = keys[frame.at];
        const isContent = key === "#content";
        while (++frame.item < items.length) {
          const item = items[frame.item];
          if (isContent ? this.addContent(item) : this.addElement(key, item)) return;
        }
        frame.items = null;
      }
      if (++frame.at === keys.length) break;
      const key = keys[frame.at];
      const sigil = key.charCodeAt(0);
      if (sigil === Sigil.Attribute && frame.isElement) continue;
      const value = object[key];
      if (value === undefined) continue;
      if (sigil === Sigil.Attribute) this.fail("object-key", "an attribute belongs in the object of its element");
      if (sigil === Sigil.Text && key === "#text") this.addText(value);
      else if (Array.isArray(value)) {
        frame.items = value;
        frame.item = -1;
      } else if (sigil === Sigil.Text && key === "#content") {
        if (value !== null) this.fail("object-value", `it is ${describeValue(value)}; expected an array`);
      } else if (this.addElement(key, value)) return;
    }
    if (frame.isElement) {
      this.rows.leave();
      this.names.restore(frame.scopeMark);
    }
    this.depth--;
  }

  /** Returns whether the item got a frame. */
  private addContent(item: unknown): boolean {
    const isObject = isPlainObject(item);
    if (isObject) this.push(item, false);
    else this.addText(item, true);
    return isObject;
  }

  private addText(value: unknown, mayBeObject = false): void {
    const text = value === null || value === undefined ? "" : this.textOf(value, mayBeObject);
    if (text === "") return;
    const { rows, store } = this;
    if (rows.parent === Row.Document && this.rules.isDocument)
      this.fail("object-root", "a document has no text outside its root element");
    // A parser would never give two texts side by side.
    if (rows.last >= 0 && store.type(rows.last) === NodeType.Text)
      store.writeValue(rows.last, store.value(rows.last) + text);
    else rows.addPooledLeaf(NodeType.Text, 0, text, -1, false);
  }

  /** Returns whether the value got a frame. */
  private addElement(key: string, value: unknown): boolean {
    if (value === undefined) return false;
    const { rows } = this;
    if (rows.parent === Row.Document && rows.last >= 0 && this.rules.isDocument)
      this.fail("object-root", "a document has only one root element; put them all under one key");
    if (isPlainObject(value)) return this.openElement(key, value);
    if (value === null && this.rules.nil)
      return this.openElement(key, this.names.namespaceOf("xsi") === XSI_NAMESPACE ? NIL : NIL_WITH_NAMESPACE);
    rows.addElement(this.nameOf(key), -1, false);
    const text = value === null ? "" : this.textOf(value, true);
    if (text === "") return false;
    rows.enter();
    rows.addPooledLeaf(NodeType.Text, 0, text, -1, false);
    rows.leave();
    return false;
  }

  private openElement(key: string, object: Data): true {
    const frame = this.push(object, true);
    const { keys } = frame;
    frame.scopeMark = this.names.mark;
    let attributeCount = 0;
    for (let at = 0; at < keys.length; at++) {
      if (keys[at].charCodeAt(0) !== Sigil.Attribute) continue;
      attributeCount++;
      const prefix = prefixDeclaredBy(keys[at]);
      if (prefix === null) continue;
      frame.at = at;
      this.declare(prefix, keys[at], object[keys[at]]);
    }
    frame.at = -1;
    this.rows.addElement(this.nameOf(key), -1, false);
    if (attributeCount > 0) this.addAttributes(frame);
    this.rows.enter();
    return true;
  }

  private declare(prefix: string, key: string, value: unknown): void {
    if (value === undefined || value === null) return;
    this.nameOf(key);
    if (typeof value !== "string") this.fail("object-value", `it is ${describeValue(value)}; expected a namespace`);
    if (isForbiddenBinding(prefix, value))
      this.fail("object-value", "the prefixes xml and xmlns and their namespaces are reserved");
    if (value === "" && prefix !== "" && !this.rules.isXml11)
      this.fail("object-value", "a prefix cannot be bound to an empty namespace");
    this.names.bind(prefix, value);
  }

  private addAttributes(frame: Frame): void {
    const { object, keys } = frame;
    const { list } = this.store.names;
    /** Keys differ, but two prefixes can stand for one namespace. */
    let expandedNames: Set<string> | undefined;
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at];
      if (key.charCodeAt(0) !== Sigil.Attribute) continue;
      const value = object[key];
      if (value === undefined || value === null) continue;
      frame.at = at;
      const nameId = this.nameOf(key);
      const { prefix, localName, namespaceKey } = list[nameId];
      if (prefix !== null && prefix !== "xml" && prefix !== "xmlns") {
        expandedNames ??= new Set();
        if (expandedNames.size === expandedNames.add(`${localName} ${namespaceKey}`).size)
          this.fail("object-key", "another attribute has the same local name and namespace");
      }
      this.rows.addPooledAttribute(nameId, this.textOf(value, false), -1);
    }
    frame.at = -1;
  }

  private push(object: Data, isElement: boolean): Frame {
    const { frames } = this;
    const depth = ++this.depth;
    if (depth === frames.length) frames.push(new Frame());
    const frame = frames[depth];
    frame.object = object;
    frame.keys = Object.keys(object);
    frame.at = -1;
    frame.items = null;
    frame.isElement = isElement;
    if (depth > 0 && frames[cycleCheckpoint(depth)].object === object) {
      this.depth = firstRepeat(frames.map((open) => open.object)) - 1;
      this.fail("object-cycle", CYCLE);
    }
    return frame;
  }

  private nameOf(key: string): number {
    return this.names.idOf(key) || this.fail("object-key", this.names.explain(key));
  }

  private textOf(value: unknown, mayBeObject: boolean): string {
    if (typeof value !== "string")
      return scalarText(value) ?? this.fail("object-value", explainWrongKind(value, mayBeObject));
    const fault = explainIllegalText(value, this.rules.isXml11 === true);
    return fault === null ? value : this.fail("object-value", fault);
  }

  private fail(code: ObjectFault, why: string): never {
    const steps = [...this.basePath];
    for (const { keys, at, items, item } of this.frames.slice(0, this.depth + 1)) {
      if (at >= 0) steps.push(keys[at]);
      if (items !== null) steps.push(item);
    }
    throw unwritablePart(code, steps, why);
  }
}

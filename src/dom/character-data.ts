import { includeMembers } from "../base/private-fields.js";
import { NodeType } from "../deferred/row.js";
import { ROW, STORE } from "../model/node-keys.js";
import { isElementContentWhitespace } from "../model/text.js";
import { ChildNode } from "./child-node.js";
import { constructLeaf, newText } from "./construction.js";
import { facadeOrNull } from "./facade.js";
import { CharacterDataFields, FOR_A_ROW } from "./facade-fields.js";
import { type NodeList, noChildNodes } from "./lists/node-list.js";
import type { Node } from "./node.js";
import { editData, replaceWholeText, splitText, toCount, toOffset, wholeText } from "./text-edits.js";
import { nameInterface, refuseConstruction, requireArguments } from "./web-idl.js";

/** As a count: all that there is. */
const ALL = 0xffffffff;

export abstract class CharacterData extends ChildNode {
  static {
    nameInterface(CharacterData, "CharacterData");
  }

  get data(): string {
    return this[STORE].value(this[ROW]);
  }

  set data(data: string) {
    editData(this, 0, ALL, data === null ? "" : `${data}`);
  }

  override get nodeValue(): string {
    return this[STORE].value(this[ROW]);
  }

  override set nodeValue(value: string | null) {
    this.data = value ?? "";
  }

  /** @internal */
  override get childNodes(): NodeList {
    return noChildNodes();
  }

  get length(): number {
    return this.data.length;
  }

  substringData(offset: number, count: number): string {
    requireArguments(this, 2, arguments.length);
    const { data } = this;
    const start = toOffset(data, offset);
    return data.slice(start, start + toCount(this[STORE], count));
  }

  appendData(data: string): void {
    requireArguments(this, 1, arguments.length);
    editData(this, null, 0, `${data}`);
  }

  insertData(offset: number, data: string): void {
    requireArguments(this, 2, arguments.length);
    editData(this, Number(offset), 0, `${data}`);
  }

  deleteData(offset: number, count: number): void {
    requireArguments(this, 2, arguments.length);
    editData(this, Number(offset), count, "");
  }

  replaceData(offset: number, count: number, data: string): void {
    requireArguments(this, 3, arguments.length);
    editData(this, Number(offset), count, `${data}`);
  }
}

includeMembers(CharacterData.prototype, CharacterDataFields);

export class Text extends CharacterData {
  static {
    nameInterface(Text, "Text");
  }

  /** A node that belongs to no document of yours until it is inserted in one. */
  constructor(data?: string);
  /** @internal */
  constructor(key: typeof FOR_A_ROW);
  constructor(data: string | typeof FOR_A_ROW = "") {
    super(FOR_A_ROW);
    if (data === FOR_A_ROW) return;
    // biome-ignore lint/correctness/noConstructorReturn: see `newText`
    if (new.target === Text) return newText(`${data}`) as Text;
    constructLeaf(this, NodeType.Text, `${data}`);
  }

  // Copies of Node's, for the reason that Element gives.
  override get nodeType(): number {
    return NodeType.Text;
  }

  /** @internal */
  override get nodeName(): string {
    return "#text";
  }

  override get firstChild(): null {
    return null;
  }

  override get nextSibling(): Node | null {
    const store = this[STORE];
    return facadeOrNull(store, store.nextSibling(this[ROW]));
  }

  override get parentNode(): Node | null {
    const store = this[STORE];
    return facadeOrNull(store, store.parent(this[ROW]));
  }

  /** Its data with that of the text and CDATA sections that adjoin it. */
  get wholeText(): string {
    return wholeText(this);
  }

  /** Whether it is parsed white space in an element that the DTD declares to hold only elements. */
  get isElementContentWhitespace(): boolean {
    return isElementContentWhitespace(this[STORE], this[ROW]);
  }

  splitText(offset: number): Text {
    requireArguments(this, 1, arguments.length);
    return splitText(this, offset);
  }

  /** Returns the node that got the data, or null if that is empty. */
  replaceWholeText(data: string): Text | null {
    return replaceWholeText(this, `${data ?? ""}`);
  }
}

export class CDATASection extends Text {
  static {
    nameInterface(CDATASection, "CDATASection");
  }

  /** @internal */
  constructor(key: typeof FOR_A_ROW) {
    if (key !== FOR_A_ROW) refuseConstruction("a document's createCDATASection makes one");
    super(key);
  }

  /** @internal */
  override get nodeType(): number {
    return NodeType.CData;
  }

  /** @internal */
  override get nodeName(): string {
    return "#cdata-section";
  }
}

export class Comment extends CharacterData {
  static {
    nameInterface(Comment, "Comment");
  }

  /** A node that belongs to no document of yours until it is inserted in one. */
  constructor(data?: string);
  /** @internal */
  constructor(key: typeof FOR_A_ROW);
  constructor(data: string | typeof FOR_A_ROW = "") {
    super(FOR_A_ROW);
    if (data !== FOR_A_ROW) constructLeaf(this, NodeType.Comment, `${data}`);
  }
}

export class ProcessingInstruction extends CharacterData {
  static {
    nameInterface(ProcessingInstruction, "ProcessingInstruction");
  }

  get target(): string {
    return this.nodeName;
  }
}

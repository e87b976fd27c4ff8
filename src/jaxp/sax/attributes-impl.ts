import { keepName } from "../../base/class-names.js";
import type { SaxAttribute } from "../../stream/sax-handler.js";
import type { Attributes } from "./handlers.js";

interface Entry extends SaxAttribute {
  type: string;
  declared: boolean;
  specified: boolean;
}

/** A list of attributes that can be kept and changed, which the one that `startElement` gets cannot. */
export class AttributesImpl implements Attributes {
  static {
    keepName(AttributesImpl, "AttributesImpl");
  }

  private entries: Entry[] = [];

  constructor(attributes?: Attributes) {
    if (attributes) this.setAttributes(attributes);
  }

  get length(): number {
    return this.entries.length;
  }

  getLength(): number {
    return this.entries.length;
  }

  getURI(index: number): string | null {
    return this.entries[index]?.uri ?? null;
  }

  getLocalName(index: number): string | null {
    return this.entries[index]?.localName ?? null;
  }

  getQName(index: number): string | null {
    return this.entries[index]?.qName ?? null;
  }

  getIndex(qNameOrUri: string, localName?: string): number {
    return this.entries.findIndex((entry) =>
      localName === undefined ? entry.qName === qNameOrUri : entry.uri === qNameOrUri && entry.localName === localName,
    );
  }

  getValue(key: number | string, localName?: string): string | null {
    return this.find(key, localName)?.value ?? null;
  }

  getType(key: number | string, localName?: string): string | null {
    return this.find(key, localName)?.type ?? null;
  }

  isDeclared(key: number | string, localName?: string): boolean {
    return this.find(key, localName)?.declared ?? false;
  }

  isSpecified(key: number | string, localName?: string): boolean {
    return this.find(key, localName)?.specified ?? false;
  }

  [Symbol.iterator](): Iterator<SaxAttribute> {
    return this.entries.map(({ uri, localName, qName, value }) => ({ uri, localName, qName, value })).values();
  }

  /** Removes every attribute. */
  clear(): void {
    this.entries = [];
  }

  /** Replaces its attributes with copies of those. */
  setAttributes(attributes: Attributes): void {
    this.entries = Array.from(attributes, (attribute, index) => ({
      ...attribute,
      type: attributes.getType(index) as string,
      declared: attributes.isDeclared(index),
      specified: attributes.isSpecified(index),
    }));
  }

  /** Adds an attribute at the end. */
  addAttribute(uri: string, localName: string, qName: string, type: string, value: string): void {
    this.entries.push({ uri, localName, qName, type, value, declared: type !== "CDATA", specified: true });
  }

  /** Replaces the attribute at an index. */
  setAttribute(index: number, uri: string, localName: string, qName: string, type: string, value: string): void {
    Object.assign(this.require(index), { uri, localName, qName, type, value });
  }

  /** Removes the attribute at an index. Later ones move up. */
  removeAttribute(index: number): void {
    this.require(index);
    this.entries.splice(index, 1);
  }

  /** Sets the namespace of the attribute at an index. */
  setURI(index: number, uri: string): void {
    this.require(index).uri = uri;
  }

  /** Sets the local name of the attribute at an index. */
  setLocalName(index: number, localName: string): void {
    this.require(index).localName = localName;
  }

  /** Sets the name, with its prefix, of the attribute at an index. */
  setQName(index: number, qName: string): void {
    this.require(index).qName = qName;
  }

  /** Sets the type, such as "CDATA", of the attribute at an index. */
  setType(index: number, type: string): void {
    this.require(index).type = type;
  }

  /** Sets the value of the attribute at an index. */
  setValue(index: number, value: string): void {
    this.require(index).value = value;
  }

  private find(key: number | string, localName?: string): Entry | undefined {
    return this.entries[typeof key === "number" ? key : this.getIndex(key, localName)];
  }

  private require(index: number): Entry {
    const entry = this.entries[index];
    if (entry === undefined) throw new RangeError(`There is no attribute ${index}; the list has ${this.length}`);
    return entry;
  }
}

// SAX with a schema: the validator hears of each row just before the handler, and its defaults join the events.

import type { Name } from "../deferred/names.js";
import type { RowListener } from "../parser/listener.js";
import type { SchemaListener, SuppliedValue } from "../parser/schema-listener.js";
import type { ContentEvents } from "./sax-content.js";
import type { SaxAttribute, SaxAttributes } from "./sax-handler.js";

/** An element's attributes, and after them the schema's defaults. */
export class AttributesWithDefaults implements SaxAttributes {
  /** Empty outside `startElement`. */
  defaults: readonly SuppliedValue[] = [];

  constructor(private readonly written: SaxAttributes) {}

  get length(): number {
    return this.getLength();
  }

  getLength(): number {
    return this.written.length + this.defaults.length;
  }

  getURI(index: number): string | null {
    return this.written.getURI(index) ?? this.defaultAt(index)?.uri ?? null;
  }

  getLocalName(index: number): string | null {
    return this.written.getLocalName(index) ?? this.defaultAt(index)?.localName ?? null;
  }

  getQName(index: number): string | null {
    return this.written.getQName(index) ?? this.defaultAt(index)?.qName ?? null;
  }

  getIndex(qNameOrUri: string, localName?: string): number {
    const { written } = this;
    const index = written.getIndex(qNameOrUri, localName as string);
    if (index >= 0) return index;
    const found = this.defaults
      .map(asAttribute)
      .findIndex((attribute) =>
        localName === undefined
          ? attribute.qName === qNameOrUri
          : attribute.localName === localName && attribute.uri === (qNameOrUri ?? ""),
      );
    return found < 0 ? -1 : written.length + found;
  }

  getValue(key: number | string, localName?: string): string | null {
    const index = this.indexOf(key, localName);
    return this.written.getValue(index) ?? this.defaultAt(index)?.value ?? null;
  }

  getType(key: number | string, localName?: string): string | null {
    const index = this.indexOf(key, localName);
    return this.defaultAt(index) ? "CDATA" : this.written.getType(index);
  }

  isDeclared(key: number | string, localName?: string): boolean {
    return this.written.isDeclared(this.indexOf(key, localName));
  }

  isSpecified(key: number | string, localName?: string): boolean {
    return this.written.isSpecified(this.indexOf(key, localName));
  }

  [Symbol.iterator](): Iterator<SaxAttribute> {
    return [...this.written, ...this.defaults.map(asAttribute)].values();
  }

  private indexOf(key: number | string, localName: string | undefined): number {
    return typeof key === "number" ? key : this.getIndex(key, localName);
  }

  private defaultAt(index: number): SaxAttribute | undefined {
    const supplied = this.defaults[index - this.written.length];
    return supplied && asAttribute(supplied);
  }
}

function asAttribute({ name, value }: SuppliedValue): SaxAttribute {
  const { namespaceURI, localName, qName } = name as Name;
  return { uri: namespaceURI ?? "", localName, qName, value };
}

export class ValidatedEvents implements RowListener {
  private readonly attributes: AttributesWithDefaults;

  constructor(
    private readonly validation: SchemaListener,
    private readonly events: ContentEvents,
  ) {
    this.attributes = new AttributesWithDefaults(events.attributes);
  }

  open(row: number): void {
    const { validation, events, attributes } = this;
    validation.open(row);
    if (validation.supplied.length === 0) {
      events.open(row);
      return;
    }
    attributes.defaults = validation.supplied;
    events.shown = attributes;
    events.open(row);
    events.shown = events.attributes;
    attributes.defaults = [];
  }

  leaf(row: number): void {
    this.validation.leaf(row);
    this.events.leaf(row);
  }

  close(end: number): void {
    const { validation, events } = this;
    validation.close(end);
    if (validation.supplied.length > 0) events.defaultText(validation.supplied[0].value, end);
    events.close(end);
  }
}

// The tables and helpers of xmldom's lib/conventions.js and lib/entities.js.
import { htmlEntities } from "../entities.js";

/** A copy of an object's own properties that has no prototype and cannot be changed. */
export function freeze<T extends object>(object: T): Readonly<T> {
  return Object.freeze(Object.create(null, Object.getOwnPropertyDescriptors(object)));
}

/** `Object.hasOwn`. */
export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.hasOwn(object, key);
}

/** `Array.prototype.find`, for any list. */
export function find<T>(list: ArrayLike<T>, predicate: (item: T, index: number) => unknown): T | undefined {
  return Array.prototype.find.call(list, predicate);
}

function tableOf(names: string): Readonly<Record<string, boolean>> {
  return freeze(Object.fromEntries(names.split(" ").map((name) => [name, true])));
}

/** The attributes of HTML that need no value. */
export const HTML_BOOLEAN_ATTRIBUTES = tableOf(
  "allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate hidden ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected",
);

/** The elements of HTML that have neither content nor an end tag. */
export const HTML_VOID_ELEMENTS = tableOf("area base br col embed hr img input link meta param source track wbr");

/** The elements of HTML that hold no markup, each with whether references count in it. */
export const HTML_RAW_TEXT_ELEMENTS: Readonly<Record<string, boolean>> = freeze({
  script: false,
  style: false,
  textarea: true,
  title: true,
});

/** Whether the name, in any case, is in `HTML_BOOLEAN_ATTRIBUTES`. */
export function isHTMLBooleanAttribute(name: string): boolean {
  return name.toLowerCase() in HTML_BOOLEAN_ATTRIBUTES;
}

/** Whether the name, in any case, is in `HTML_VOID_ELEMENTS`. */
export function isHTMLVoidElement(name: string): boolean {
  return name.toLowerCase() in HTML_VOID_ELEMENTS;
}

/** Whether it is `script` or `style`, in any case. */
export function isHTMLRawTextElement(name: string): boolean {
  return HTML_RAW_TEXT_ELEMENTS[name.toLowerCase()] === false;
}

/** Whether it is `textarea` or `title`, in any case. */
export function isHTMLEscapableRawTextElement(name: string): boolean {
  return HTML_RAW_TEXT_ELEMENTS[name.toLowerCase()] === true;
}

/** The five entities of XML. */
export const XML_ENTITIES: Readonly<Record<string, string>> = freeze({
  amp: "&",
  apos: "'",
  gt: ">",
  lt: "<",
  quot: '"',
});

/** The named characters of HTML. */
export const HTML_ENTITIES: Readonly<Record<string, string>> = htmlEntities;

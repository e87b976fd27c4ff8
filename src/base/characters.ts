import { Char } from "./char.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

export const enum ByteClass {
  NameStart = 1,
  Name = 2,
  Space = 4,
  /** Legal in every version of XML, and never rewritten by line-end handling. */
  Plain = 8,
  /** Plain, and without a meaning in character data. */
  Text = 16,
  /** Plain, and without a meaning in an attribute value. */
  AttributeValue = 32,
  /** Plain, and not the start of what ends a comment, a CDATA section, an instruction or a literal. */
  Section = 64,
}

function classify(byte: number): number {
  if (byte === Char.Tab || byte === Char.LineFeed)
    return ByteClass.Space | ByteClass.Plain | ByteClass.Text | ByteClass.Section;
  if (byte === Char.CarriageReturn) return ByteClass.Space;
  if (byte < Char.Space || byte >= Char.Delete) return 0;
  const char = String.fromCharCode(byte);
  let classes: number = ByteClass.Plain;
  if (!"<&]".includes(char)) classes |= ByteClass.Text;
  if (!"<&\"'".includes(char)) classes |= ByteClass.AttributeValue;
  if (!"-]?\"'".includes(char)) classes |= ByteClass.Section;
  if (char === " ") classes |= ByteClass.Space;
  if ("-.0123456789".includes(char)) classes |= ByteClass.Name;
  const lower = byte | 0x20;
  if ((lower >= 0x61 && lower <= 0x7a) || char === "_" || char === ":") classes |= ByteClass.Name | ByteClass.NameStart;
  return classes;
}

/** `ByteClass` bits for each byte. Bytes beyond ASCII have none. */
export const BYTE_CLASSES = new Uint8Array(256).map((_, byte) => classify(byte));

// XML 1.0 §2.3 [3] S
export function isSpace(code: number): boolean {
  return code === Char.Space || code === Char.LineFeed || code === Char.Tab || code === Char.CarriageReturn;
}

// XML 1.0 §2.2 [2] Char
export function isXmlChar(code: number): boolean {
  if (code < Char.Space) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

// XML 1.1 §2.2 [2a] RestrictedChar: legal there, but only as a reference
export function isRestrictedChar(code: number): boolean {
  if (code < Char.Space) return code > 0 && !isSpace(code);
  return code >= Char.Delete && code <= 0x9f && code !== Char.NextLine;
}

// XML 1.0 §2.3 [4] NameStartChar
export function isNameStartChar(code: number): boolean {
  if (code < 0x80) return code >= 0 && (BYTE_CLASSES[code] & ByteClass.NameStart) !== 0;
  if (code < 0x2000)
    return code >= 0xc0 && code !== 0xd7 && code !== 0xf7 && (code < 0x300 || (code >= 0x370 && code !== 0x37e));
  return (
    (code >= 0x3001 && code <= 0xd7ff) ||
    code === 0x200c ||
    code === 0x200d ||
    (code >= 0x2070 && code <= 0x218f) ||
    (code >= 0x2c00 && code <= 0x2fef) ||
    (code >= 0xf900 && code <= 0xfdcf) ||
    (code >= 0xfdf0 && code <= 0xfffd) ||
    (code >= 0x10000 && code <= 0xeffff)
  );
}

// XML 1.0 §2.3 [4a] NameChar
export function isNameChar(code: number): boolean {
  if (code < 0x80) return code >= 0 && (BYTE_CLASSES[code] & ByteClass.Name) !== 0;
  return (
    isNameStartChar(code) || code === 0xb7 || (code >= 0x300 && code <= 0x36f) || code === 0x203f || code === 0x2040
  );
}

// XML 1.0 §2.3 [7] Nmtoken
export function isNmtoken(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (!isNameChar(code)) return false;
    if (code > 0xffff) i++;
  }
  return text !== "";
}

// XML 1.0 §2.3 [5] Name
export function isName(text: string): boolean {
  return isNmtoken(text) && isNameStartChar(text.codePointAt(0) as number);
}

// Namespaces §3 [4] NCName
export function isNCName(text: string): boolean {
  return isName(text) && !text.includes(":");
}

// Namespaces §4 [7] QName
export function isQName(text: string): boolean {
  const colon = text.indexOf(":");
  return colon < 0 ? isName(text) : isName(text.slice(0, colon)) && isNCName(text.slice(colon + 1));
}

/** Whether the text is empty or all XML white space. */
export function isBlank(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (!isSpace(text.charCodeAt(i))) return false;
  return true;
}

// XML 1.0 §3.3.3: the further normalisation of an attribute that is not CDATA
export function collapseSpaces(text: string): string {
  return text.includes(" ") ? text.split(" ").filter(Boolean).join(" ") : text;
}

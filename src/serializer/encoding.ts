import { XmlError } from "../errors.js";

export interface OutputEncoding {
  readonly name: string;
  readonly isUnicode: boolean;
  readonly lacks: ((codePoint: number) => boolean) | null;
  encode(utf8: Uint8Array): Uint8Array;
}

export const UTF8: OutputEncoding = { name: "UTF-8", isUnicode: true, lacks: null, encode: (utf8) => utf8.slice() };

export function outputEncoding(label: string): OutputEncoding {
  if (/^utf-?8$/i.test(label)) return UTF8;
  throw new XmlError("unsupported-encoding", `Cannot write the encoding "${label}"`);
}

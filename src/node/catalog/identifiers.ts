// XML Catalogs 1.1 §6.2 to §6.4: the forms in which identifiers are compared.

import { encodeUtf8 } from "../../base/utf8.js";

// §6.2
export function normalizePublicId(publicId: string): string {
  return publicId.match(/[^ \t\r\n]+/g)?.join(" ") ?? "";
}

// §6.3
export function normalizeUri(uri: string): string {
  return uri.replace(/[^!-~]+|["<>\\^`{|}]/g, (characters) =>
    Array.from(encodeUtf8(characters), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );
}

const URN_PREFIX = /^urn:publicid:/i;
const URN_DELIMITERS: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** §6.4: the public identifier that a `urn:publicid:` stands for; undefined for anything else. */
export function unwrapUrn(identifier: string): string | undefined {
  if (!URN_PREFIX.test(identifier)) return undefined;
  const unwrapped = identifier
    .replace(URN_PREFIX, "")
    .replace(/[+:;]|%(?:2[357BF]|3[ABF])/gi, (token) => URN_DELIMITERS[token] ?? decodeURIComponent(token));
  return normalizePublicId(unwrapped);
}

import type { SAXParseException } from "../exceptions.js";
import type { InputSource } from "../sources.js";

export interface Locator {
  getPublicId(): string | null;
  getSystemId(): string | null;
  getLineNumber(): number;
  getColumnNumber(): number;
  getEncoding(): string | null;
  getXMLVersion(): string | null;
}

/** Where `error` is missing, a validity error is thrown. A fatal error is thrown once `fatalError` returns. */
export interface ErrorHandler {
  warning?(exception: SAXParseException): void;
  error?(exception: SAXParseException): void;
  fatalError?(exception: SAXParseException): void;
}

/** `systemId` is absolute wherever its base is known. Null leaves the entity to the usual rules. */
export type ResolveEntity = (publicId: string | null, systemId: string) => InputSource | null | undefined;

export type EntityResolver = ResolveEntity | { resolveEntity: ResolveEntity };

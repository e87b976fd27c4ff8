import { keepName } from "../base/class-names.js";
import { buildDocument } from "./build-document.js";
import { ConfigurableParser } from "./configurable.js";
import { ParserConfiguration } from "./configuration.js";
import type { DocumentImpl } from "./document.js";
import { Feature } from "./features.js";
import { inputOf } from "./input.js";
import type { Parsable } from "./sources.js";

/** Xerces's own parser class. Unlike a `DocumentBuilder`, it starts with namespaces and EntityReference nodes on. */
export class DOMParser extends ConfigurableParser {
  static {
    keepName(DOMParser, "DOMParser");
  }

  private document: DocumentImpl | null = null;

  constructor() {
    super(new ParserConfiguration("dom"));
    this.setFeature(Feature.Namespaces, true);
    this.setFeature(Feature.EntityReferenceNodes, true);
  }

  /** Reads a path, a `file:` URL, bytes or an `InputSource`. `getDocument` then gives the result. */
  parse(source: Parsable): void {
    this.reset();
    this.document = buildDocument(this.configuration, inputOf(source));
  }

  /** The result of the last `parse`; null if that failed. */
  getDocument(): DocumentImpl | null {
    return this.document;
  }

  /** Lets go of the document. */
  reset(): void {
    this.document = null;
  }
}

import { keepName } from "../base/class-names.js";
import type { Store } from "../deferred/store.js";
import { DOMImplementation, type DocumentType, refuse } from "../dom/index.js";
import { nameInterface } from "../dom/web-idl.js";
import { isSchemaLanguage } from "./configuration.js";
import { DocumentImpl } from "./document.js";
import { LSInput, LSOutput } from "./ls/input-output.js";
import { ItemList } from "./ls/item-list.js";
import { LSParser } from "./ls/parser.js";
import { LSSerializer } from "./ls/serializer.js";

/** Load and Save's factory, and the modes of its `createLSParser`. */
export const DOMImplementationLS = {
  /** `parse` returns the finished document. */
  MODE_SYNCHRONOUS: 1,
  /** Not offered; use `DocumentBuilder.parseAsync`. */
  MODE_ASYNCHRONOUS: 2,
} as const;

export type DOMImplementationLS = DOMImplementationImpl;

let instance: DOMImplementationImpl | undefined;

/** The implementation of the dom3 dialect. It is its own `DOMImplementationLS`. */
export class DOMImplementationImpl extends DOMImplementation {
  static {
    nameInterface(DOMImplementationImpl, "DOMImplementationImpl");
  }

  /** The one instance. */
  static getDOMImplementation(): DOMImplementationImpl {
    instance ??= new DOMImplementationImpl();
    return instance;
  }

  /** @internal */
  override newDocument(store: Store): DocumentImpl {
    return new DocumentImpl(store);
  }

  override hasFeature(feature: string, version?: string | null): boolean {
    if (/^\+?LS$/i.test(feature)) return !version || version === "3.0";
    return super.hasFeature(feature, version);
  }

  /** This object if it has the feature, such as "LS", and otherwise null. */
  override getFeature(feature: "LS" | "+LS", version?: "3.0" | null): DOMImplementationLS;
  override getFeature(feature: string, version?: string | null): DOMImplementationImpl | null;
  override getFeature(feature: string, version?: string | null): DOMImplementationImpl | null {
    return this.hasFeature(feature, version) ? this : null;
  }

  /** A document with a root element of that name, or with none for null. */
  override createDocument(
    namespace: string | null,
    qualifiedName: string | null,
    doctype?: DocumentType | null,
  ): DocumentImpl {
    return super.createDocument(namespace, qualifiedName, doctype) as DocumentImpl;
  }

  /** A parser. `schemaType` is the URI of a schema language, or null for any. */
  createLSParser(mode: number = DOMImplementationLS.MODE_SYNCHRONOUS, schemaType: string | null = null): LSParser {
    if (mode !== DOMImplementationLS.MODE_SYNCHRONOUS) {
      refuse("NotSupportedError", "An LSParser has only MODE_SYNCHRONOUS; DocumentBuilder.parseAsync does not block");
    }
    if (schemaType !== null && !isSchemaLanguage(schemaType)) {
      refuse("NotSupportedError", `The schema language ${schemaType} is not supported`);
    }
    const parser = new LSParser();
    parser.domConfig.setParameter("schema-type", schemaType);
    return parser;
  }

  /** A serializer with the default parameters. */
  createLSSerializer(): LSSerializer {
    return new LSSerializer();
  }

  /** An empty input, to fill in for `LSParser.parse`. */
  createLSInput(): LSInput {
    return new LSInput();
  }

  /** An empty output, to fill in for `LSSerializer.write`. */
  createLSOutput(): LSOutput {
    return new LSOutput();
  }
}

/** The implementations that have the features asked for: one, or none. */
export type DOMImplementationList = ItemList<DOMImplementationImpl>;

/** Finds the DOM implementation by its features, such as "LS". */
export class DOMImplementationRegistry {
  static {
    keepName(DOMImplementationRegistry, "DOMImplementationRegistry");
  }

  private constructor() {}

  /** A registry that knows this implementation. */
  static newInstance(): DOMImplementationRegistry {
    return new DOMImplementationRegistry();
  }

  /** `features` is a list such as "XML 3.0 Traversal +Events 2.0". Null if any of them is not offered. */
  getDOMImplementation(features: string | null): DOMImplementationImpl | null {
    const implementation = DOMImplementationImpl.getDOMImplementation();
    const wanted = [...(features ?? "").matchAll(/(\S+)(?:\s+(\d\S*))?/g)];
    return wanted.every(([, name, version]) => implementation.hasFeature(name, version ?? null))
      ? implementation
      : null;
  }

  /** As `getDOMImplementation`, in a list of one or none. */
  getDOMImplementationList(features: string | null): DOMImplementationList {
    const implementation = this.getDOMImplementation(features);
    return new ItemList(implementation === null ? [] : [implementation]);
  }
}

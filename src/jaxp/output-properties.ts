// XSLT 1.0 §16: the output properties, as options of the serializer.

import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import type { Node } from "../dom/index.js";
import { infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import type { SerializeOptions } from "../serializer/index.js";
import { IllegalArgumentException } from "./exceptions.js";

/** The names that `Transformer.setOutputProperty` takes. */
export const OutputKeys = {
  /** "xml", the default, or "text". */
  METHOD: "method",
  /** "1.0" or "1.1". By default the document's. */
  VERSION: "version",
  /** The output's encoding. Default "UTF-8". */
  ENCODING: "encoding",
  /** "yes" leaves the XML declaration out. */
  OMIT_XML_DECLARATION: "omit-xml-declaration",
  /** "yes" or "no", for the XML declaration. */
  STANDALONE: "standalone",
  /** The doctype's public identifier. It needs `DOCTYPE_SYSTEM` too. */
  DOCTYPE_PUBLIC: "doctype-public",
  /** Writes a doctype with this system identifier. */
  DOCTYPE_SYSTEM: "doctype-system",
  /** The elements whose text is written as CDATA, with spaces between their names. */
  CDATA_SECTION_ELEMENTS: "cdata-section-elements",
  /** "yes" indents, by four spaces unless `indent-amount` is set. */
  INDENT: "indent",
  /** Is kept, and has no effect. */
  MEDIA_TYPE: "media-type",
} as const;

export const INDENT_AMOUNT = "{http://xml.apache.org/xslt}indent-amount";
const XALAN_INDENT_AMOUNT = "{http://xml.apache.org/xalan}indent-amount";

const YES_OR_NO = /^(?:yes|no)$/;

/** Each property's default, and the values that it can have if not just any. */
const PROPERTIES: Record<string, [initial: string | null, allowed?: RegExp]> = {
  method: ["xml", /^(?:xml|text)$/],
  version: ["1.0", /^1\.[01]$/],
  encoding: ["UTF-8"],
  "omit-xml-declaration": ["no", YES_OR_NO],
  standalone: ["no", YES_OR_NO],
  "doctype-public": [null],
  "doctype-system": [null],
  "cdata-section-elements": [null],
  indent: ["no", YES_OR_NO],
  "media-type": ["text/xml"],
  [INDENT_AMOUNT]: ["4", /^\d{1,3}$/],
};

function keyOf(name: string): string {
  const key = name === XALAN_INDENT_AMOUNT ? INDENT_AMOUNT : name;
  // One in a namespace belongs to some processor, and the others keep it without heeding it.
  if (!Object.hasOwn(PROPERTIES, key) && !/^\{[^}]*\}./.test(key))
    throw new IllegalArgumentException(`${name} is not an output property`);
  return key;
}

function hasUnreadEntity(store: Store, root: number): boolean {
  if (infoOf(store).dtd === null) return false;
  for (let row = root; row >= 0; row = store.following(row, root)) {
    if (store.isUnread(row)) return true;
  }
  return false;
}

/** `names` has each element's name as it is written, or as `{namespaceURI}localName`. */
function cdataTest(store: Store, names: string): (row: number) => boolean {
  const listed = new Set(names.split(/\s+/).filter(Boolean));
  return (row) => {
    const parent = store.parent(row);
    if (store.type(row) === NodeType.CData) return true;
    if (parent < 0) return false;
    const { qName, namespaceURI, localName } = store.name(parent);
    return listed.has(qName) || listed.has(`{${namespaceURI ?? ""}}${localName}`);
  };
}

export class OutputProperties {
  readonly chosen = new Map<string, string>();

  get(name: string): string | null {
    const key = keyOf(name);
    return this.chosen.get(key) ?? PROPERTIES[key]?.[0] ?? null;
  }

  set(name: string, value: string): void {
    const key = keyOf(name);
    if (value === null || value === undefined || PROPERTIES[key]?.[1]?.test(value) === false) {
      throw new IllegalArgumentException(`The output property ${name} cannot be ${JSON.stringify(value)}`);
    }
    this.chosen.set(key, String(value));
  }

  optionsFor({ [STORE]: store, [ROW]: row }: Node): SerializeOptions {
    const { chosen } = this;
    const indents = chosen.get(OutputKeys.INDENT) === "yes";
    const systemId = chosen.get(OutputKeys.DOCTYPE_SYSTEM);
    const standalone = chosen.get(OutputKeys.STANDALONE);
    const cdataElements = chosen.get(OutputKeys.CDATA_SECTION_ELEMENTS);
    // XSLT's data model has no doctype, but a reference to an unread entity cannot do without it.
    const ownDoctype = systemId === undefined && hasUnreadEntity(store, row) ? undefined : null;
    return {
      declaration: chosen.get(OutputKeys.OMIT_XML_DECLARATION) !== "yes",
      encoding: chosen.get(OutputKeys.ENCODING),
      indent: indents ? Number(this.get(INDENT_AMOUNT)) : undefined,
      control: {
        version: chosen.get(OutputKeys.VERSION) ?? infoOf(store).declaration?.version ?? "1.0",
        standalone: standalone === undefined ? undefined : standalone === "yes",
        doctype: systemId ? { publicId: chosen.get(OutputKeys.DOCTYPE_PUBLIC) ?? null, systemId } : ownDoctype,
        suppliedAttributes: true,
        entityReferences: false,
        isCData: cdataElements === undefined ? undefined : cdataTest(store, cdataElements),
      },
    };
  }
}

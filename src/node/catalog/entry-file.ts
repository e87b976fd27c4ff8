// XML Catalogs 1.1 §6.5: reads the entries of one catalog file.

import { XmlError } from "../../base/errors.js";
import { attributeNamed } from "../../deferred/attribute-index.js";
import { NodeType } from "../../deferred/row.js";
import { rootElementOf } from "../../deferred/steps.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import { positionOf } from "../../model/positions.js";
import { parseStore } from "../../parser/parse-store.js";
import { targetOf } from "../local-files.js";
import { normalizePublicId, normalizeUri } from "./identifiers.js";

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** For each kind of entry, the attribute that is matched and the one that says where it leads. */
const ENTRY_ATTRIBUTES = {
  public: ["publicId", "uri"],
  delegatePublic: ["publicIdStartString", "catalog"],
  system: ["systemId", "uri"],
  rewriteSystem: ["systemIdStartString", "rewritePrefix"],
  systemSuffix: ["systemIdSuffix", "uri"],
  delegateSystem: ["systemIdStartString", "catalog"],
  uri: ["name", "uri"],
  rewriteURI: ["uriStartString", "rewritePrefix"],
  uriSuffix: ["uriSuffix", "uri"],
  delegateURI: ["uriStartString", "catalog"],
  nextCatalog: [null, "catalog"],
} as const;

export type EntryKind = keyof typeof ENTRY_ATTRIBUTES;

export interface Entry {
  /** The identifier, or its start or its end, normalised. */
  readonly key: string;
  /** An absolute URL. */
  readonly target: string;
  /** The `prefer` setting around the entry; undefined where the file has none. */
  readonly prefersPublic: boolean | undefined;
}

/** The entries of each kind, in document order. */
export type EntryFile = Partial<Record<EntryKind, Entry[]>>;

interface Inherited {
  readonly base: string;
  readonly prefersPublic: boolean | undefined;
}

function attributeOf(store: Store, element: number, name: string): string | undefined {
  const row = attributeNamed(store, element, name);
  return row < 0 ? undefined : store.value(row);
}

function scopeAt(store: Store, element: number, outer: Inherited): Inherited {
  const base = attributeOf(store, element, "xml:base");
  const prefer = attributeOf(store, element, "prefer")?.trim();
  return {
    base: (base === undefined ? undefined : targetOf(base, outer.base)?.href) ?? outer.base,
    prefersPublic: prefer === "public" || prefer === "system" ? prefer === "public" : outer.prefersPublic,
  };
}

/** Undefined if an attribute is missing. */
function entryAt(
  store: Store,
  element: number,
  kind: EntryKind,
  { base, prefersPublic }: Inherited,
): Entry | undefined {
  const [keyName, targetName] = ENTRY_ATTRIBUTES[kind];
  const key = keyName === null ? "" : attributeOf(store, element, keyName);
  const reference = attributeOf(store, element, targetName);
  const target = reference === undefined ? undefined : targetOf(reference, base)?.href;
  if (key === undefined || target === undefined) return undefined;
  return { key: keyName?.startsWith("public") ? normalizePublicId(key) : normalizeUri(key), target, prefersPublic };
}

/** Throws an `XmlError` unless the bytes are a catalog. The DTD that they may name is not read. */
export function parseEntryFile(bytes: Uint8Array, url: string): EntryFile {
  const store = parseStore(bytes, { baseURI: url, borrow: true });
  const root = rootElementOf(store);
  if (store.name(root).localName !== "catalog" || store.name(root).namespaceURI !== CATALOG_NAMESPACE) {
    throw new XmlError("not-a-catalog", `The root of a catalog must be <catalog xmlns="${CATALOG_NAMESPACE}">`, {
      position: positionOf(store, root),
      systemId: url,
    });
  }
  const file: EntryFile = {};
  const scopes: Inherited[] = [{ base: url, prefersPublic: undefined }];
  for (const walk = new TreeWalk(store, root); walk.next(); ) {
    const { row, depth } = walk;
    if (walk.isLeaving || store.type(row) !== NodeType.Element) continue;
    const { namespaceURI, localName } = store.name(row);
    // Elements of other namespaces are ignored with all their content.
    if (namespaceURI !== CATALOG_NAMESPACE) {
      walk.skip();
      continue;
    }
    scopes[depth + 1] = scopeAt(store, row, scopes[depth]);
    if (!Object.hasOwn(ENTRY_ATTRIBUTES, localName)) continue;
    const kind = localName as EntryKind;
    const entry = entryAt(store, row, kind, scopes[depth + 1]);
    if (entry === undefined) continue;
    file[kind] ??= [];
    file[kind].push(entry);
  }
  return file;
}

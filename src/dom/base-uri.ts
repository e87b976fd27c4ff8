// XML Base §4, as DOM Level 3 Core §1.3.4 applies it

import { Char } from "../base/char.js";
import { decodeUtf8 } from "../base/utf8.js";
import { attributeNamed } from "../deferred/attribute-index.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { ROW, STORE } from "../model/node-keys.js";
import { resolveUri } from "../parser/resolve.js";
import { declarationBehind, doctypeDeclaring } from "./entities.js";
import type { Node } from "./node.js";

/** The URI of the external entity whose content starts right below `parent` and holds `row`, if there is one. */
function entityUri(store: Store, row: number, parent: number): string | undefined {
  const entities = infoOf(store).externalEntities;
  if (entities === null) return undefined;
  const parentType = store.type(parent);
  if (parentType === NodeType.Entity || parentType === NodeType.EntityReference)
    return entities.get(store.name(parent).qName)?.uri;
  // Where references were expanded, a row from an entity has the reference as its origin.
  const origin = store.origin(row);
  if (!store.isFromEntity(row) || origin < 0 || origin === store.origin(parent)) return undefined;
  const { source } = store;
  return entities.get(decodeUtf8(source, origin + 1, source.indexOf(Char.Semicolon, origin)))?.uri;
}

export function baseURIOf(node: Node): string | null {
  const { [STORE]: store } = node;
  const type = store.type(node[ROW]);
  if (type === NodeType.Entity || type === NodeType.Notation)
    return (doctypeDeclaring(node) && declarationBehind(node)?.baseURI) ?? null;
  if (type === NodeType.EntityReference)
    return infoOf(store).dtd?.entities.get(node.nodeName)?.baseURI ?? infoOf(store).uri ?? null;
  if (type !== NodeType.Element && type !== NodeType.Instruction && type !== NodeType.Document) return null;
  const references: string[] = [];
  let base: string | undefined;
  for (let row = node[ROW]; row >= 0 && base === undefined; row = store.parent(row)) {
    const attribute = store.type(row) === NodeType.Element ? attributeNamed(store, row, "xml:base") : -1;
    if (attribute >= 0 && store.value(attribute) !== "") references.push(store.value(attribute));
    if (store.parent(row) >= 0) base = entityUri(store, row, store.parent(row));
  }
  base ??= infoOf(store).uri;
  return references.reduceRight<string | undefined>((outer, reference) => resolveUri(reference, outer), base) ?? null;
}

// XML Base §4, as DOM Level 3 Core §1.3.4 applies it

import { attributeNamed } from "../deferred/attribute-index.js";
import { NodeType } from "../deferred/row.js";
import { infoOf } from "../model/document-info.js";
import { entityUri } from "../model/entity-uri.js";
import { ROW, STORE } from "../model/node-keys.js";
import { resolveUri } from "../parser/resolve.js";
import { declarationBehind, doctypeDeclaring } from "./entities.js";
import type { Node } from "./node.js";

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

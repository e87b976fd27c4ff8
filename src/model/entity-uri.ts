import { Char } from "../base/char.js";
import { decodeUtf8 } from "../base/utf8.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "./document-info.js";

/** The URI of the external entity whose content starts right below `parent` and holds `row`, if there is one. */
export function entityUri(store: Store, row: number, parent: number): string | undefined {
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

import { RowBuilder } from "../deferred/builder.js";
import { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { type Ancestor, parentOfRecord } from "../model/record-ancestors.js";

/** A new document in which each of a record's ancestors is the only child of the one before. */
export function ancestorStore(record: Store): Store {
  const ancestors: Ancestor[] = [];
  for (let next = parentOfRecord(record); next !== null; next = next.parent) ancestors.push(next);
  const store = new Store();
  const builder = new RowBuilder(store);
  for (const element of ancestors.reverse()) {
    builder.addElement(store.names.intern(element.name), -1, false);
    for (const { name, value } of element.attributes) builder.addPooledAttribute(store.names.intern(name), value, -1);
    builder.enter();
  }
  for (let depth = ancestors.length; depth > 0; depth--) builder.leave();
  builder.finish();
  for (let row = 0; row < store.rowCount; row++) store.markDiffersFromSource(row);
  const { declaration, uri, namespaceAware } = infoOf(record);
  // A record has a declaration only in XML 1.1, which the values here may need too.
  Object.assign(infoOf(store), { declaration: declaration && { ...declaration, text: "" }, uri, namespaceAware });
  return store;
}

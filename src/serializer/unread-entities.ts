import { decodeUtf8 } from "../base/utf8.js";
import { normalizeLineEnds, predefinedEntity } from "../deferred/escaping.js";
import type { Store } from "../deferred/store.js";
import type { Dtd } from "../model/declarations.js";

/** The names in a text's references, but for the five that XML knows by itself. */
function entityNamesIn(text: string): string[] {
  const names = Array.from(text.matchAll(/&([^\s&#;]+);/g), (match) => match[1]);
  return names.filter((name) => predefinedEntity(name) === undefined);
}

/**
 * The source of a pooled attribute, if that holds a reference to an unread entity. The value has it as `&name;`, which
 * escaping would turn into text.
 */
export function sourceWithUnreadEntity(store: Store, attribute: number, dtd: Dtd | null): string | null {
  const origin = store.origin(attribute);
  if (origin < 0 || store.isEdited(attribute)) return null;
  if (entityNamesIn(store.value(attribute)).every((name) => dtd?.entities.has(name))) return null;
  const { source } = store;
  const typed = decodeUtf8(source, origin, source.indexOf(source[origin - 1], origin));
  // The value may as well have got its `&name;` from `&amp;name;`.
  return entityNamesIn(typed).length > 0 ? normalizeLineEnds(typed, store.lineEnds) : null;
}

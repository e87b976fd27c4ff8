// Selectors 4 §7.2: `:lang()`
import { XHTML_NAMESPACE } from "../base/characters.js";
import { attributeNamed } from "../deferred/attribute-index.js";
import type { Store } from "../deferred/store.js";
import { enclosingElement } from "../model/namespace-lookup.js";
import type { Test } from "./matching.js";

const enum Known {
  Yes = 1,
  No = 2,
}

/** The attribute that gives an element a language of its own, or -1. */
function languageAttribute(store: Store, element: number): number {
  const attribute = attributeNamed(store, element, "xml:lang");
  const isHtml = store.name(element).namespaceURI === XHTML_NAMESPACE;
  return attribute < 0 && isHtml ? attributeNamed(store, element, "lang") : attribute;
}

/** RFC 4647 §3.3.2, extended filtering. Both are split at their hyphens, and in lower case. */
function isInRange(tag: readonly string[], [first, ...others]: readonly string[]): boolean {
  if (first === "*" ? tag[0] === "" : first !== tag[0]) return false;
  let at = 1;
  for (const subtag of others) {
    if (subtag === "*") continue;
    // A subtag of one letter starts an extension, which may not be passed over.
    while (at < tag.length && tag[at] !== subtag && tag[at].length > 1) at++;
    if (tag[at++] !== subtag) return false;
  }
  return true;
}

export function languageTest(written: readonly string[]): Test {
  const ranges = written.map((range) => range.toLowerCase().split("-"));
  return (matching, element) => {
    const { store } = matching;
    const known = matching.memo(ranges, false);
    let holder = element;
    while (holder >= 0 && known.get(holder) === 0 && languageAttribute(store, holder) < 0)
      holder = enclosingElement(store, holder);
    let answer = holder < 0 ? 0 : known.get(holder);
    if (answer === 0) {
      const tag = (holder < 0 ? "" : store.value(languageAttribute(store, holder))).toLowerCase().split("-");
      answer = ranges.some((range) => isInRange(tag, range)) ? Known.Yes : Known.No;
    }
    for (let row = element; row >= 0 && known.get(row) === 0; row = enclosingElement(store, row)) {
      known.set(row, answer);
      if (row === holder) break;
    }
    return answer === Known.Yes;
  };
}

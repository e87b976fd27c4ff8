// A document as a flat list of parts. It comes before the rows because the root declares what all the others use.
import { XMLNS_NAMESPACE } from "../../base/characters.js";
import type { XmlError } from "../../base/errors.js";
import { RowBuilder } from "../../deferred/builder.js";
import { Name } from "../../deferred/names.js";
import { NodeType } from "../../deferred/row.js";
import { Store } from "../../deferred/store.js";
import { declarationName } from "../../model/namespace-bindings.js";
import { type PathStep, unwritablePart } from "../../objects/faults.js";
import { type ExpandedName, entryOf } from "../components/names.js";
import { Prefixes } from "./prefixes.js";

/** Where something is in the user's object. Null is the object itself. */
export type ObjectPath = { readonly parent: ObjectPath; readonly step: PathStep } | null;

export function inside(parent: ObjectPath, step: PathStep): ObjectPath {
  return { parent, step };
}

export function faultAt(place: ObjectPath, code: string, why: string): XmlError {
  const steps: PathStep[] = [];
  for (let at = place; at !== null; at = at.parent) steps.push(at.step);
  return unwritablePart(code, steps.reverse(), why);
}

export interface DraftAttribute {
  readonly name: ExpandedName;
  readonly text: string;
  readonly place: ObjectPath;
}

export interface StartTag {
  readonly name: ExpandedName;
  readonly attributes: readonly DraftAttribute[];
  readonly place: ObjectPath;
}

export const END_TAG = null;

export class Draft {
  readonly prefixes = new Prefixes();
  private readonly parts: (StartTag | string | typeof END_TAG)[] = [];

  add(part: StartTag | string | typeof END_TAG): void {
    const { parts } = this;
    if (typeof part !== "string") parts.push(part);
    else if (typeof parts.at(-1) === "string") parts[parts.length - 1] += part;
    else if (part !== "") parts.push(part);
  }

  /** The rows, and the place of each element and attribute. */
  finish(): { store: Store; places: ObjectPath[] } {
    const { prefixes } = this;
    const store = new Store();
    const idOf = (namespace: string | null, qName: string): number =>
      store.names.intern(Name.qualified(namespace, qName));
    const tags = this.parts.filter((part) => part !== END_TAG && typeof part !== "string");
    const [root] = tags;
    const needsNone = prefixes.usesNoNamespace || tags.some(({ name }) => name.namespace === null);
    const defaultNamespace = needsNone || prefixes.chosen.has(root.name.namespace) ? null : root.name.namespace;
    const elementIds = new Map<ExpandedName, number>();
    const attributeIds = new Map<ExpandedName, number>();
    const prefixedId = ({ namespace, localName }: ExpandedName): number =>
      idOf(namespace, prefixes.qualify(namespace, localName));
    for (const { name, attributes } of tags) {
      const isBare = name.namespace === defaultNamespace;
      entryOf(elementIds, name, () => (isBare ? idOf(name.namespace, name.localName) : prefixedId(name)));
      for (const attribute of attributes) entryOf(attributeIds, attribute.name, () => prefixedId(attribute.name));
    }
    const declarations = [...(defaultNamespace === null ? [] : [["", defaultNamespace]]), ...prefixes.declared];

    const rows = new RowBuilder(store);
    const places: ObjectPath[] = [null];
    for (const part of this.parts) {
      if (part === END_TAG) rows.leave();
      else if (typeof part === "string")
        places[rows.addPooledLeaf(NodeType.Text, 0, part, -1, false)] = places[rows.parent];
      else {
        places[rows.addElement(elementIds.get(part.name) as number, -1, false)] = part.place;
        for (const [prefix, namespace] of part === root ? declarations : [])
          places[rows.addPooledAttribute(idOf(XMLNS_NAMESPACE, declarationName(prefix)), namespace, -1)] = part.place;
        for (const { name, text, place } of part.attributes)
          places[rows.addPooledAttribute(attributeIds.get(name) as number, text, -1)] = place;
        rows.enter();
      }
    }
    rows.finish();
    store.trim();
    return { store, places };
  }
}

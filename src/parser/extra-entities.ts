// The entities option, which gives text to names that the document does not declare.
import type { EntityDeclaration } from "../model/declarations.js";
import type { ParseOptions } from "./options.js";

const asReference = (char: string): string => `&#${char.codePointAt(0)};`;

/** A declaration of the entity, if the option has it. */
export function extraEntity({ entities }: ParseOptions, name: string): EntityDeclaration | undefined {
  if (!entities || !Object.hasOwn(entities, name)) return undefined;
  // Whatever is markup or illegal becomes a reference, which the scanner then resolves or refuses.
  const value = String(entities[name]).replace(
    /[<>&]|[^\t\n\r -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    asReference,
  );
  return {
    kind: "entity",
    name,
    value,
    isParameter: false,
    declaredExternally: false,
    publicId: null,
    systemId: null,
    baseURI: undefined,
    notationName: null,
  };
}

/** What can stand in place of a reference to such an entity, in text or in an attribute, and in any encoding. */
export function spellOut(entity: EntityDeclaration): string {
  return (entity.value as string).replace(/["'\]\r]|[^\t\n -~]/gu, asReference);
}

/** Ends a message about an entity that nothing declares. Nearly always it is one of HTML's, such as &nbsp;. */
export function htmlEntitiesAdvice({ entities }: ParseOptions): string {
  return entities && Object.hasOwn(entities, "nbsp")
    ? "; the entities option does not have it either"
    : "; if it is one of HTML's, pass entities: htmlEntities (in deferdom/entities)";
}

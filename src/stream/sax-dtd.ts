import type { AttributeDeclaration, EntityDeclaration, ExternalId, MarkupDeclaration } from "../model/declarations.js";
import type { DtdListener } from "../parser/listener.js";
import type { ParseOptions } from "../parser/options.js";
import { resolveUri } from "../parser/resolve.js";
import type { SaxHandler } from "./sax-handler.js";

const DTD_EVENTS = [
  "startDTD",
  "endDTD",
  "elementDecl",
  "attributeDecl",
  "internalEntityDecl",
  "externalEntityDecl",
  "unparsedEntityDecl",
  "notationDecl",
  "comment",
  "processingInstruction",
  "startEntity",
  "endEntity",
  "skippedEntity",
] as const;

/** SAX2 gives a declaration's system identifier resolved. */
function resolvedId({ systemId, baseURI }: ExternalId): string | null {
  return systemId === null ? null : resolveUri(systemId, baseURI);
}

function typeText({ type, values }: AttributeDeclaration): string {
  const choices = `(${values.join("|")})`;
  return type === "ENUMERATION" ? choices : type === "NOTATION" ? `NOTATION ${choices}` : type;
}

function reportEntity(handler: SaxHandler, entity: EntityDeclaration): void {
  const name = entity.isParameter ? `%${entity.name}` : entity.name;
  if (entity.value !== null) handler.internalEntityDecl?.(name, entity.value);
  else if (entity.notationName === null) handler.externalEntityDecl?.(name, entity.publicId, resolvedId(entity));
  else handler.unparsedEntityDecl?.(name, entity.publicId, resolvedId(entity), entity.notationName);
}

function reportDeclaration(handler: SaxHandler, declaration: MarkupDeclaration): void {
  const { name } = declaration;
  if (declaration.kind === "entity") reportEntity(handler, declaration);
  else if (declaration.kind === "element") handler.elementDecl?.(name, declaration.model);
  else if (declaration.kind === "notation") handler.notationDecl?.(name, declaration.publicId, resolvedId(declaration));
  else
    handler.attributeDecl?.(
      declaration.element,
      name,
      typeText(declaration),
      declaration.mode,
      declaration.defaultValue,
    );
}

/** Turns a DTD into SAX events. Undefined if the handler wants none, which lets a cached DTD be used as it is. */
export function dtdEvents(handler: SaxHandler, options: ParseOptions, onStart: () => void): DtdListener | undefined {
  if (DTD_EVENTS.every((event) => handler[event] === undefined)) return undefined;
  return {
    startDtd: (name, { publicId, systemId }) => {
      onStart();
      handler.startDTD?.(name, publicId, systemId);
    },
    declaration: (declaration) => reportDeclaration(handler, declaration),
    comment: (text) => {
      if (!options.ignoreComments) handler.comment?.(text);
    },
    instruction: (target, data) => handler.processingInstruction?.(target, data),
    startEntity: (name) => handler.startEntity?.(name),
    endEntity: (name) => handler.endEntity?.(name),
    skippedEntity: (name) => handler.skippedEntity?.(name),
    endDtd: () => handler.endDTD?.(),
  };
}

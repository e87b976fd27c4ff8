/** What a DTD declares, as plain data. It does not change once read, so documents may share it. */
export interface Dtd {
  readonly elements: Map<string, ElementDeclaration>;
  /** By element name, then by attribute name. */
  readonly attributeLists: Map<string, Map<string, AttributeDeclaration>>;
  readonly entities: Map<string, EntityDeclaration>;
  readonly parameterEntities: Map<string, EntityDeclaration>;
  readonly notations: Map<string, NotationDeclaration>;
}

export interface Doctype {
  readonly publicId: string | null;
  readonly systemId: string | null;
  readonly internalSubset: string | null;
  readonly dtd: Dtd | null;
}

interface Declaration {
  readonly name: string;
  /** XML 1.0 §2.9: it stands in the external subset or in a parameter entity. */
  readonly declaredExternally: boolean;
}

export interface Particle {
  readonly kind: "name" | "sequence" | "choice";
  readonly name: string;
  readonly children: readonly Particle[];
  readonly occurs: "" | "?" | "*" | "+";
}

export interface ElementDeclaration extends Declaration {
  readonly kind: "element";
  readonly content: "empty" | "any" | "mixed" | "children";
  /** For mixed content, a repeated choice of the names. */
  readonly particle: Particle | null;
  /** The content specification without white space, as SAX reports it. */
  readonly model: string;
}

export type AttributeType =
  "CDATA" | "ID" | "IDREF" | "IDREFS" | "ENTITY" | "ENTITIES" | "NMTOKEN" | "NMTOKENS" | "NOTATION" | "ENUMERATION";

export interface AttributeDeclaration extends Declaration {
  readonly kind: "attribute";
  readonly element: string;
  readonly type: AttributeType;
  /** The choices of a NOTATION or an ENUMERATION. */
  readonly values: readonly string[];
  readonly mode: "#REQUIRED" | "#IMPLIED" | "#FIXED" | null;
  /** Normalised for its type. */
  readonly defaultValue: string | null;
}

export interface ExternalId {
  readonly publicId: string | null;
  readonly systemId: string | null;
  /** Of the entity that holds the declaration. */
  readonly baseURI: string | undefined;
}

export interface EntityDeclaration extends Declaration, ExternalId {
  readonly kind: "entity";
  readonly isParameter: boolean;
  /** The replacement text; null for an external entity. */
  readonly value: string | null;
  readonly notationName: string | null;
}

export interface NotationDeclaration extends Declaration, ExternalId {
  readonly kind: "notation";
}

export type MarkupDeclaration = ElementDeclaration | AttributeDeclaration | EntityDeclaration | NotationDeclaration;

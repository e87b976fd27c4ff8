import type { Store } from "../deferred/store.js";

/** Writes a node for its `toString`, whose arguments it gets. */
type Stringifier = (store: Store, row: number, args: ArrayLike<unknown>) => string;

export const WEB = {
  /** What `getAttribute` gives for a missing attribute. */
  missingAttribute: null as string | null,
  /** An absent public or system id. */
  missingId: "" as string | null,
  /** The `documentURI` of a document that has none. */
  missingURI: "about:blank" as string | null,
  /** The `inputEncoding` of a document that was not read from bytes. */
  missingEncoding: "UTF-8" as string | null,
  /** The exception for a name that is not a qualified name. */
  malformedName: "InvalidCharacterError" as "InvalidCharacterError" | "NamespaceError",
  /** Inserting a node of another document adopts it, instead of being refused. */
  adoptsOnInsertion: true,
  /** A document's own root or doctype may be inserted again, and the two may stand in any order. */
  reordersDocument: false,
  /** A doctype can be imported and adopted, and a new one has a document. */
  movesDoctypes: true,
  /** Giving a doctype children is refused because it is read-only, and not as a fault of hierarchy. */
  locksDoctypes: false,
  attributesHaveChildren: false,
  /** New elements get the DTD's defaults, and a default returns when its attribute is removed. */
  suppliesDefaults: false,
  /** A name made without a namespace has a `localName`. */
  plainLocalNames: true,
  /** `prefix` can be set, and `setAttributeNS` sets it. */
  writablePrefix: false,
  /** A negative offset or count wraps to unsigned, instead of being refused. */
  wrapsNegatives: true,
  /** A new CDATA section or instruction may not hold its own end. */
  checksNewData: true,
  /** The second half of a split CDATA section is a Text. */
  splitsIntoText: true,
  /** `createDocument` takes "" for "no root". */
  allowsEmptyRootName: true,
  honoursXmlBase: false,
  /**
   * Look-ups take "" for no prefix, know `xml` and `xmlns` undeclared, may give a prefix that a nearer declaration
   * hides, and take no namespace as the default outside any element.
   */
  laxLookups: true,
  /** A null child to remove, or a non-Attr for a NamedNodeMap, is a TypeError instead of a DOMException. */
  checksArgumentTypes: true,
  /** A missing argument is a TypeError, instead of counting as `undefined`. */
  countsArguments: true,
  /** Any attribute named `id` gives its element an ID, whatever its type. */
  idsByName: true,
  /** `textContent` leaves out white space in element content. */
  textSkipsIgnorable: false,
  /** Equal nodes also agree in an attribute's prefix, in whether a local name is null, and in the internal subset. */
  comparesStrictly: false,
  /** `createDocument` gives XHTML and SVG documents their own `contentType`. */
  contentTypeByNamespace: true,
  /** Ranges, events and XPath throw exception classes of their own, and a null root cannot be traversed. */
  hasModuleExceptions: false,
  /** `detach()` ends the use of a range or an iterator. */
  detaches: false,
  /** A range or an XPath expression refuses the nodes of another document, and a range those of entities. */
  confinedToDocument: false,
  firesMutationEvents: false,
  /** An event's target hears it in the capture phase too, and not only its ancestors. */
  capturesAtTarget: true,
  /** What `getNamedItem` gives for a missing node. */
  missingItem: null as null | undefined,
  /** An edit refuses a name that XML does not allow, instead of leaving that to the writer. */
  checksNewNames: true,
  /** A document can have Text children. */
  allowsTextInDocument: false,
  /** `removeChild` refuses a node that has another parent, instead of taking it from that one. */
  removesOnlyChildren: true,
  /** What `toString` uses in place of the standard's serializer. */
  stringifier: null as Stringifier | null,
};

export type Dialect = Readonly<typeof WEB>;

export const DOM3: Dialect = {
  missingAttribute: "",
  missingId: null,
  missingURI: null,
  missingEncoding: null,
  malformedName: "NamespaceError",
  adoptsOnInsertion: false,
  reordersDocument: true,
  movesDoctypes: false,
  locksDoctypes: true,
  attributesHaveChildren: true,
  suppliesDefaults: true,
  plainLocalNames: false,
  writablePrefix: true,
  wrapsNegatives: false,
  checksNewData: false,
  splitsIntoText: false,
  allowsEmptyRootName: false,
  honoursXmlBase: true,
  laxLookups: false,
  checksArgumentTypes: false,
  countsArguments: false,
  idsByName: false,
  textSkipsIgnorable: true,
  comparesStrictly: true,
  contentTypeByNamespace: false,
  hasModuleExceptions: true,
  detaches: true,
  confinedToDocument: true,
  firesMutationEvents: true,
  capturesAtTarget: false,
  missingItem: null,
  checksNewNames: true,
  allowsTextInDocument: false,
  removesOnlyChildren: true,
  stringifier: null,
};

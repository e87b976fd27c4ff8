// Tables that @xmldom/xmldom exports, for programs that switch from it.
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import { CODES } from "./exception.js";
import { SVG_NAMESPACE, XHTML_NAMESPACE } from "./names.js";

/** Well-known namespaces, under xmldom's names. */
export const NAMESPACE = {
  /** The namespace of HTML and XHTML. */
  HTML: XHTML_NAMESPACE,
  /** The namespace of SVG. */
  SVG: SVG_NAMESPACE,
  /** The namespace of the prefix `xml`. */
  XML: XML_NAMESPACE,
  /** The namespace of `xmlns` attributes. */
  XMLNS: XMLNS_NAMESPACE,
} as const;

const UNCODED = [
  "Error",
  "EncodingError",
  "NotReadableError",
  "UnknownError",
  "ConstraintError",
  "DataError",
  "TransactionInactiveError",
  "ReadOnlyError",
  "VersionError",
  "OperationError",
  "NotAllowedError",
  "OptOutError",
  "DomstringSizeError",
] as const;

type ExceptionName = keyof typeof CODES | (typeof UNCODED)[number];

/** Each name of a DOMException, under itself. */
export const DOMExceptionName = Object.fromEntries([...Object.keys(CODES), ...UNCODED].map((name) => [name, name])) as {
  readonly [Name in ExceptionName]: Name;
};

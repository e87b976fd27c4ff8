/** The namespaces, and the names of features and properties, of `javax.xml.XMLConstants`. */
export const XMLConstants = {
  /** Stands for no namespace. */
  NULL_NS_URI: "",
  /** The prefix of the default namespace. */
  DEFAULT_NS_PREFIX: "",
  /** The namespace of the prefix `xml`. */
  XML_NS_URI: "http://www.w3.org/XML/1998/namespace",
  /** The prefix of `xml:lang` and its like. */
  XML_NS_PREFIX: "xml",
  /** The namespace of `xmlns` attributes. */
  XMLNS_ATTRIBUTE_NS_URI: "http://www.w3.org/2000/xmlns/",
  /** The name or the prefix of an attribute that declares a namespace. */
  XMLNS_ATTRIBUTE: "xmlns",
  /** XML Schema's namespace, and its name for `SchemaFactory.newInstance`. */
  W3C_XML_SCHEMA_NS_URI: "http://www.w3.org/2001/XMLSchema",
  /** The namespace of `xsi:type`, `xsi:nil` and the location hints. */
  W3C_XML_SCHEMA_INSTANCE_NS_URI: "http://www.w3.org/2001/XMLSchema-instance",
  /** Names DTDs as a schema language. */
  XML_DTD_NS_URI: "http://www.w3.org/TR/REC-xml",
  /** Names RELAX NG, which is not offered. */
  RELAXNG_NS_URI: "http://relaxng.org/ns/structure/1.0",
  /** The feature that keeps the parser's limits. It is on by default. */
  FEATURE_SECURE_PROCESSING: "http://javax.xml.XMLConstants/feature/secure-processing",
  /** The property for reading DTDs and entities: "file", the default, or "" for none. */
  ACCESS_EXTERNAL_DTD: "http://javax.xml.XMLConstants/property/accessExternalDTD",
  /** The property for reading schemas: "file", the default, or "" for none. */
  ACCESS_EXTERNAL_SCHEMA: "http://javax.xml.XMLConstants/property/accessExternalSchema",
  /** Has no effect, since XSLT is not offered. */
  ACCESS_EXTERNAL_STYLESHEET: "http://javax.xml.XMLConstants/property/accessExternalStylesheet",
} as const;

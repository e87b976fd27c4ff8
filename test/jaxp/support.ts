import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DocumentBuilderFactory, InputSource, StringReader } from "deferdom/jaxp";
import { onTestFinished } from "vitest";

export const SAX = "http://xml.org/sax/features/";
export const XERCES = "http://apache.org/xml/features/";
export const JAXP = "http://java.sun.com/xml/jaxp/properties/";
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const schemaOf = (content) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;

/** `<n>` holds an integer, and has a unit that is "m" by default. */
export const NUMBER_SCHEMA = schemaOf(`<xs:element name="n"><xs:complexType><xs:simpleContent>
  <xs:extension base="xs:int"><xs:attribute name="unit" default="m"/></xs:extension>
</xs:simpleContent></xs:complexType></xs:element>`);

export const text = (xml) => new InputSource(new StringReader(xml));

/** Writes files into a folder that lasts for one test, and returns a function from their names to their paths. */
export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "deferdom-jaxp-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name) => join(folder, name);
}

export function builderWith(configure = () => {}) {
  const factory = DocumentBuilderFactory.newInstance();
  configure(factory);
  return factory.newDocumentBuilder();
}

export const parseText = (xml, configure) => builderWith(configure).parse(text(xml));

/** Sets an error handler that keeps what it hears. */
export function listenTo(parser) {
  const heard = { warning: [], error: [], fatalError: [] };
  parser.setErrorHandler({
    warning: (exception) => heard.warning.push(exception),
    error: (exception) => heard.error.push(exception),
    fatalError: (exception) => heard.fatalError.push(exception),
  });
  return heard;
}

/** The same for a DOMConfiguration. */
export function errorsOf({ domConfig }) {
  const errors = [];
  domConfig.setParameter("error-handler", { handleError: (error) => errors.push(error) > 0 });
  return errors;
}

export const childNames = (node) => [...node.childNodes].map((child) => child.nodeName);

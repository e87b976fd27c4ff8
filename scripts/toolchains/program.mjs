// The one program that every toolchain runs, in the forms that they need, and what it must find.

const IMPORTS = {
  deferdom:
    "Document, SaxParser, Text, XMLSerializer, XmlError, parse, parseStream, selectNumber, serializeToBytes, stats",
  "deferdom/xsd": "Schema, compileSchema",
  "deferdom/entities": "htmlEntities",
  "deferdom/xmldom": "DOMParser",
};
const FILE_IMPORTS = {
  "deferdom/node": "parseFileSync, writeFile",
  "deferdom/jaxp": "DocumentBuilderFactory",
};

const BODY = `
  const text = '<?xml version="1.0" standalone="yes"?><!DOCTYPE a [<!ENTITY e "é">]>' +
    '<a xmlns:p="urn:p">' + '<b n="1">&e; and a text of some length: 𝄞</b>'.repeat(2000) + "</a>";
  const document = parse(text);
  const root = document.documentElement;
  root.lastChild.appendChild(new Text("!"));
  root.normalize();
  const bytes = serializeToBytes(document);
  const schema = compileSchema('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>');
  let elements = 0;
  new SaxParser({ startElement: () => elements++ }).end(bytes);
  let error;
  try { parse("<a>"); } catch (caught) { error = caught; }
  const found = {
    scanner: stats(document).scanner,
    standalone: document.xmlStandalone,
    namespace: root.getAttributeNode("xmlns:p").namespaceURI,
    sum: selectNumber(document, "sum(//b/@n)"),
    last: document.querySelector("b:last-child").textContent,
    faults: ["<a>1</a>", "<a>x</a>"].map((each) => schema.validate(parse(each)).length),
    roundTrip: (await parseStream([bytes])).documentElement.isEqualNode(root),
    elements,
    entity: parse("<a>&euro;</a>", { entities: htmlEntities }).documentElement.textContent,
    xmldom: new XMLSerializer().serializeToString(new DOMParser().parseFromString("<a><b/></a>", "text/xml")),
    isXmlError: error instanceof XmlError,
    names: [root.constructor, document.createRange().constructor, XmlError, SaxParser, XMLSerializer, Schema].map(({ name }) => name),
    tag: Object.prototype.toString.call(root),
  };
`;
const FILE_BODY = `
  const file = "written-" + process.pid + ".xml";
  await writeFile(file, document);
  const read = [parseFileSync(file), DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file)];
  found.files = read.map((each) => each instanceof Document && each.documentElement.textContent === root.textContent);
`;
const MIXED_BODY = "  found.oneCopy = required.Document === Document;\n";

/** Beside the program as required.cjs, so that one that imports deferdom also requires it. */
export const REQUIRED = 'exports.Document = require("deferdom").Document;\n';

/** `style` is "import" or "require". `ending` is code that calls `main`. */
export function programText({ style, hasFiles, alsoRequires = true, ending }) {
  const imports = Object.entries({ ...IMPORTS, ...(hasFiles && FILE_IMPORTS) }).map(([from, names]) =>
    style === "import" ? `import { ${names} } from "${from}";` : `const { ${names} } = require("${from}");`,
  );
  imports.push(
    style === "import" ? 'import required from "./required.cjs";' : 'const required = require("./required.cjs");',
  );
  const body = `${BODY}${hasFiles ? FILE_BODY : ""}${alsoRequires ? MIXED_BODY : ""}  console.log("found " + JSON.stringify(found));`;
  return `${imports.join("\n")}\nasync function main() {${body}\n}\n${ending}\n`;
}

export function expectedFindings({ hasFiles, alsoRequires = true }) {
  return {
    scanner: "simd",
    standalone: true,
    namespace: "http://www.w3.org/2000/xmlns/",
    sum: 2000,
    last: "é and a text of some length: 𝄞!",
    faults: [0, 1],
    roundTrip: true,
    elements: 2001,
    entity: "€",
    xmldom: "<a><b/></a>",
    isXmlError: true,
    names: ["Element", "Range", "XmlError", "SaxParser", "XMLSerializer", "Schema"],
    tag: "[object Element]",
    ...(alsoRequires && { oneCopy: true }),
    ...(hasFiles && { files: [true, true] }),
  };
}

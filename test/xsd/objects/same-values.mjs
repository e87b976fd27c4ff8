// Compares two documents by their names and values, through the DOM alone. The tests and the benchmark share it.
const XMLNS = "http://www.w3.org/2000/xmlns/";
const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const XSD = "http://www.w3.org/2001/XMLSchema";

const expanded = (node) => `{${node.namespaceURI ?? ""}}${node.localName}`;

/** A text in a form that equal values of the node's type share. */
function comparable(node, element, text) {
  const is = (...types) => types.some((type) => node.schemaTypeInfo?.isDerivedFrom(XSD, type, 0));
  const words = text.trim().split(/[ \t\r\n]+/);
  if (is("QName", "NOTATION") || expanded(node) === `{${XSI}}type`) {
    const resolve = ([local, prefix = null]) => `{${element.lookupNamespaceURI(prefix) ?? ""}}${local}`;
    return words
      .map((word) => (/^[^\d:+-][^:]*(:[^:]+)?$/.test(word) ? resolve(word.split(":").reverse()) : word))
      .join(" ");
  }
  if (!is("boolean", "decimal", "float", "double") && expanded(node) !== `{${XSI}}nil`) return text;
  const number = (word) => Number({ true: 1, false: 0 }[word] ?? word.replace("INF", "Infinity"));
  // Long decimals have to agree in every digit.
  const isExact = (word) => word.length > 15 && !is("float", "double", "int", "unsignedInt");
  return words.map((word) => (isExact(word) || Number.isNaN(number(word)) ? word : number(word))).join(" ");
}

function describe(element) {
  const attributes = [...element.attributes]
    .filter((attribute) => attribute.namespaceURI !== XMLNS)
    .map((attribute) => `${expanded(attribute)}=${comparable(attribute, element, attribute.value)}`)
    .filter((text) => text !== `{${XSI}}nil=0`);
  const texts = [""];
  for (let node = element.firstChild; node !== null; node = node.nextSibling) {
    if (node.nodeType === 1) texts.push("");
    else if (node.nodeType === 3 || node.nodeType === 4) texts[texts.length - 1] += node.data;
  }
  const isLayout = texts.every((text) => /^[ \t\r\n]*$/.test(text));
  const content = isLayout ? texts.length : texts.length === 1 ? comparable(element, element, texts[0]) : texts;
  return JSON.stringify([expanded(element), attributes.sort(), content]);
}

/**
 * A line for each element of a document that was parsed with its schema, in order. Prefixes, comments, the spelling
 * of numbers and content that is all white space make no difference.
 */
export const valuesOf = (document) => Array.from(document.querySelectorAll("*"), describe);

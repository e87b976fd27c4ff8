// Counts elements, attributes and characters with SAX, and builds no tree.
import { DefaultHandler, SAXParserFactory } from "deferdom/jaxp";

class Counter extends DefaultHandler {
  elementCount = 0;
  attributeCount = 0;
  characterCount = 0;

  startElement(_uri, _localName, _qName, attributes) {
    this.elementCount++;
    this.attributeCount += attributes.getLength();
  }

  characters(text) {
    this.characterCount += text.length;
  }
}

const counter = new Counter();
const parser = SAXParserFactory.newInstance().newSAXParser();
parser.parse(process.argv[2] ?? new URL("data/movies.xml", import.meta.url), counter);
console.log(
  `${counter.elementCount} elements, ${counter.attributeCount} attributes, ${counter.characterCount} characters`,
);

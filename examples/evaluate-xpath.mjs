// Evaluates XPath for a string, a count and a node set.
import { DocumentBuilderFactory, XPathConstants, XPathFactory } from "deferdom/jaxp";

const builder = DocumentBuilderFactory.newInstance().newDocumentBuilder();
const document = builder.parse(new URL("data/movies.xml", import.meta.url));
const xpath = XPathFactory.newInstance().newXPath();

console.log(`From 1958: ${xpath.evaluate("//movie[@year = 1958]/title", document)}`);
console.log(
  `Monochrome: ${xpath.evaluate("count(//movie[@picture = 'monochrome'])", document, XPathConstants.NUMBER)}`,
);

const titles = xpath.compile("//movie[minutes > 150]/title").evaluate(document, XPathConstants.NODESET);
for (let i = 0; i < titles.length; i++) console.log(`Long: ${titles.item(i).textContent}`);

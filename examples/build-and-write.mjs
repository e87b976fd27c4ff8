// Builds a document, and writes it with an LSSerializer.
import { DOMImplementationRegistry } from "deferdom/jaxp";

const NAMESPACE = "urn:example:menu";

const implementation = DOMImplementationRegistry.newInstance().getDOMImplementation("XML 3.0 LS 3.0");
const document = implementation.createDocument(NAMESPACE, "menu", null);
for (const [name, price] of Object.entries({ "Fish & chips": "9.50", "Crème brûlée": "5.00" })) {
  const dish = document.createElementNS(NAMESPACE, "dish");
  dish.setAttribute("price", price);
  dish.appendChild(document.createTextNode(name));
  document.documentElement.appendChild(dish);
}

const loadAndSave = implementation.getFeature("LS", "3.0");
const serializer = loadAndSave.createLSSerializer();
serializer.domConfig.setParameter("format-pretty-print", true);
const output = loadAndSave.createLSOutput();
output.encoding = "UTF-8";
output.byteStream = process.stdout;
serializer.write(document, output);

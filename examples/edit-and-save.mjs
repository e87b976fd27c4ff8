// Creates, reads, updates and deletes, and then saves with indentation: to the path that is given, or to the terminal.
import { DOMSource, DocumentBuilderFactory, OutputKeys, StreamResult, TransformerFactory } from "deferdom/jaxp";

const builder = DocumentBuilderFactory.newInstance().newDocumentBuilder();
const document = builder.parse(new URL("data/movies.xml", import.meta.url));

// Create
const movie = document.createElement("movie");
movie.setAttribute("id", "m4");
movie.setAttribute("year", "1967");
for (const [name, text] of Object.entries({ title: "Playtime", director: "Jacques Tati", minutes: "124" })) {
  movie.appendChild(document.createElement(name)).textContent = text;
}
document.documentElement.appendChild(movie);

// Read: the DTD makes "id" an ID.
const metropolis = document.getElementById("m1");

// Update
metropolis.getElementsByTagName("minutes").item(0).textContent = "148";

// Delete
document.documentElement.removeChild(document.getElementById("m2"));

const transformer = TransformerFactory.newInstance().newTransformer();
transformer.setOutputProperty(OutputKeys.INDENT, "yes");
transformer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
transformer.setOutputProperty(OutputKeys.DOCTYPE_SYSTEM, document.doctype.systemId);
transformer.transform(new DOMSource(document), new StreamResult(process.argv[2] ?? process.stdout));

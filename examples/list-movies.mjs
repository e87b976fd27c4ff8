// Lists the movies of a file that is validated against an external DTD.
import { DocumentBuilderFactory } from "deferdom/jaxp";

const factory = DocumentBuilderFactory.newInstance();
factory.setValidating(true);
const document = factory.newDocumentBuilder().parse(process.argv[2] ?? new URL("data/movies.xml", import.meta.url));

const movies = document.getElementsByTagName("movie");
for (let i = 0; i < movies.length; i++) {
  const movie = movies.item(i);
  const title = movie.getElementsByTagName("title").item(0).textContent;
  const director = movie.getElementsByTagName("director").item(0).textContent;
  // Where the file has no picture attribute, the DTD supplies it.
  console.log(`${title} (${movie.getAttribute("year")}, ${movie.getAttribute("picture")}) by ${director}`);
}

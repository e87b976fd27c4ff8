// What the faces above the DOM need of it, besides its public names.
export { Document, documentOf, Element, facadeOf, facadeOrNull, Node } from "./node.js";

export { Document, Element, Node } from "../dom/index.js";

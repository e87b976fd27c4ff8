export { fileResolver } from "./file-resolver.js";

export { type Catalog, type CatalogQuery, loadCatalog } from "./catalog/catalog.js";
export { type FileResolverOptions, fileResolver } from "./file-resolver.js";
export { parseFile, parseFileSync } from "./parse-file.js";
export { type WriteFileOptions, writeFile, writeFileSync } from "./write-file.js";
